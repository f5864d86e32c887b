"""The settings that the manual gives for urca 1.3.3, tseries 0.10.53, gretl 2022c and Stata."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels

import statsmodels_ext_urt as urt

from ..support import log_gdp, macro

Y = log_gdp()
FIGURES = {
    "adf.test": (urt.adfuller, (Y, 5, "ct", None), -2.466110089),
    "ur.df": (urt.adfuller, (Y, 1, "n", None), 6.623748418),
    "ur.df trend, gretl adf": (urt.adfuller, (Y, 4, "ct", None), -2.259641418),
    "kpss.test": (urt.kpss, (Y, "c", 4), 4.112274025),
    "ur.kpss, gretl kpss": (urt.kpss, (Y, "ct", 14), 0.1628452463),
    "ur.ers, gretl gls": (urt.dfgls, (Y, 4, "ct", None), -1.42905212),
    "ur.za both": (urt.zivot_andrews, (Y, 0.02, 4, "ct", None), -4.364505197),
    "ur.za intercept": (urt.zivot_andrews, (Y, 0.02, 4, "c", None), -3.946994244),
    "gretl AIC": (urt.adfuller, (Y, 8, "ct"), -2.382871839),
    "gretl tstat": (urt.adfuller, (Y, 8, "ct", "t-stat"), -2.382871839),
    "gretl perron-qu, trend": (urt.dfgls, (Y, 8, "ct"), -0.979784118),
    "gretl perron-qu, constant": (urt.dfgls, (Y, 8, "c"), 2.022779805),
}


@pytest.mark.parametrize("name", FIGURES)
def test_statistics_are_equal(name):
    test, arguments, expected = FIGURES[name]
    assert test(*arguments, pvalue=None).statistic == pytest.approx(expected, abs=1e-9)


def test_urca_keeps_the_sample_of_its_lag_search():
    lags = urt.adfuller(Y, 8, minlag=1).lags
    assert urt.adfuller(Y[8 - lags :], lags, "c", None)[0] == pytest.approx(-2.290323831, abs=1e-9)


def test_figures_that_agree_to_fewer_digits():
    rho = urt.phillips_perron(Y, "ct", 4, statistic="rho", pvalue=None)
    assert rho.statistic == pytest.approx(-8.506749933, abs=5e-4)
    assert urt.phillips_perron(Y, "c", 4, pvalue=None)[0] == pytest.approx(-2.092551798, abs=5e-3)
    pair = urt.coint(Y, np.log(macro()["realcons"]), maxlag=4, autolag=None)
    assert pair.statistic == pytest.approx(-3.03794, abs=5e-6)


#: The airline passengers of Box and Jenkins, by month from 1949.
AIR = [
    112, 118, 132, 129, 121, 135, 148, 148, 136, 119, 104, 118, 115, 126, 141, 135, 125, 149, 170,
    170, 158, 133, 114, 140, 145, 150, 178, 163, 172, 178, 199, 199, 184, 162, 146, 166, 171, 180,
    193, 181, 183, 218, 230, 242, 209, 191, 172, 194, 196, 196, 236, 235, 229, 243, 264, 272, 237,
    211, 180, 201, 204, 188, 235, 227, 234, 264, 302, 293, 259, 229, 203, 229, 242, 233, 267, 269,
    270, 315, 364, 347, 312, 274, 237, 278, 284, 277, 317, 313, 318, 374, 413, 405, 355, 306, 271,
    306, 315, 301, 356, 348, 355, 422, 465, 467, 404, 347, 305, 336, 340, 318, 362, 348, 363, 435,
    491, 505, 404, 359, 310, 337, 360, 342, 406, 396, 420, 472, 548, 559, 463, 407, 362, 405, 417,
    391, 419, 461, 472, 535, 622, 606, 508, 461, 390, 432,
]  # fmt: skip


def test_the_examples_of_statas_time_series_manual():
    rows = urt.phillips_perron(AIR, "ct", 4).details["statistic"]
    assert rows.tolist() == pytest.approx([-5.049, -46.405], abs=5e-4)
    path = Path(statsmodels.__file__).parent / "tsa/tests/results/lutkepohl2.dta"
    if not path.exists():
        pytest.skip("this statsmodels has no test data")
    y = pd.read_stata(path)["ln_inv"]
    calls = [(urt.adfuller, 4), (urt.adfuller, 7), (urt.dfgls, 11)]
    found = [test(y, lags, "ct", None).statistic for test, lags in calls]
    assert found == pytest.approx([-3.133, -3.994, -2.925], abs=5e-4)
