"""The settings of docs/other_software.rst, against urca 1.3.3, tseries 0.10.53 and gretl 2022c."""

import numpy as np
import pytest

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
