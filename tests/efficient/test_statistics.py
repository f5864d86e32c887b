"""Each statistic against a plain NumPy version, and against check values on log real GDP."""

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..reference import efficient as reference
from ..support import log_gdp
from .cases import SEARCHES, close, each_series

DETRENDINGS = [("n", "gls"), *((r, d) for r in ("c", "ct") for d in ("gls", "glsu", "ols"))]


@each_series
@pytest.mark.parametrize(("regression", "detrend"), DETRENDINGS)
@pytest.mark.parametrize("lag_detrend", ["ols", "same"])
def test_detrended_statistics(y, regression, detrend, lag_detrend):
    for search in SEARCHES:
        options = {"regression": regression, "lag_detrend": lag_detrend, **search}
        options["cbar"] = None if detrend == "ols" else -9.5
        expected = reference.detrended_statistics(y, detrend=detrend, **options)
        tests = {"t": urt.dfgls, "MSB": urt.msb} | ({} if detrend == "ols" else {"PT": urt.ers})
        for name, test in tests.items():
            result = test(y, detrend=detrend, pvalue=None, **options)
            assert (result.statistic, result.lags) == (close(expected[name]), expected["lags"])
            assert result.long_run_variance == close(expected["variance"])
        if detrend == "gls":
            four = urt.ng_perron(y, pvalue=None, **options).details["statistic"].to_dict()
            assert four == close({name: expected[name] for name in ("MZa", "MZt", "MSB", "MPT")})


@each_series
@pytest.mark.parametrize(("regression", "detrend"), DETRENDINGS)
@pytest.mark.parametrize("residuals", ["diff", "ar1"])
def test_kernel_msb(y, regression, detrend, residuals):
    for bandwidth in ("auto", 0, 0.4, 3, len(y) ** 0.5, len(y) - 1.5, len(y) - 1):
        options = {"detrend": detrend, "bandwidth": bandwidth, "kernel_residuals": residuals}
        statistic, width = reference.kernel_msb(y, regression, **options)
        result = urt.msb(y, regression=regression, lrv="kernel", pvalue=None, **options)
        assert result.statistic == close(statistic)
        assert (result.bandwidth, result.lags) == (width, np.ceil(width))


# From an independent program, with maxlag=14. Its MSB was normalised by T rather than T - 1.
RENORMALISED = 203 / 202
KERNEL = {"lrv": "kernel", "maxlag": None}
ROOT4 = {**KERNEL, "bandwidth": 203**0.25}
CHECK_VALUES = [
    (urt.msb, {}, 1.379221, 0.2832872, 1),
    (urt.msb, {"lag_detrend": "same"}, 1.226067, 0.2278793, RENORMALISED),
    (urt.msb, {"maxlag": 4, "autolag": None}, 2.047337, 0.2204368, RENORMALISED),
    (urt.msb, {"detrend": "ols"}, 0.5327234, 0.2066219, RENORMALISED),
    (urt.msb, {"detrend": "glsu"}, 0.5228027, 0.2192736, RENORMALISED),
    (urt.msb, ROOT4, 2.728775, 0.2855061, RENORMALISED),
    (urt.msb, {**ROOT4, "kernel_residuals": "ar1"}, 3.349149, 0.2849548, RENORMALISED),
    (urt.msb, KERNEL, 1.976830, 0.2739626, RENORMALISED),
    (urt.ers, {}, 155.4732, 22.69696, 1),
    (urt.ers, {"detrend": "glsu"}, 43.12063, 9.241020, 1),
    (urt.dfgls, {}, 1.011494, -0.9797841, 1),
    (urt.dfgls, {"detrend": "ols"}, -0.8756802, -1.677226, 1),
    (urt.dfgls, {"detrend": "glsu"}, -0.8218437, -1.760943, 1),
    (urt.elliott_muller, {}, 18.66067, -2.681477, 1),
    (urt.harvey_leybourne, {}, 0.01172747, -1.380803, 1),
    (urt.union_of_rejections, {}, -0.5939929, -1.401787, 1),
    (urt.robust_msb, {"known_level": 0}, 2.690234, 4.547858, 1),
    (urt.robust_msb, {"known_level": 8}, 0.8054568, 0.1736435, 1),
    (urt.robust_msb, {"maxlag": 12}, 0.684431, 0.162165, 1),
]


def on_gdp(test, regression, **options):
    return test(log_gdp(), **{"maxlag": 14, **options}, regression=regression, pvalue=None)


@pytest.mark.parametrize(("test", "options", "constant", "trend", "factor"), CHECK_VALUES)
def test_check_values(test, options, constant, trend, factor):
    found = [on_gdp(test, terms, **options).statistic / factor for terms in ("c", "ct")]
    assert found == pytest.approx([constant, trend], rel=5e-7, abs=5e-7)


@pytest.mark.parametrize(
    ("regression", "cbar", "variance", "msb", "mza", "mpt", "start", "orders"),
    [
        ("c", -7, 0.001692115, 1.372427, 1.152441, 129.6838, -1.886329, [9, 9, 2, 2]),
        ("ct", -13.5, 0.0001462824, 0.2818917, -3.637507, 20.59976, -2.139085, [1, 2, 2, 1]),
    ],
)
def test_m_family_check_values(regression, cbar, variance, msb, mza, mpt, start, orders):
    # Recover the two sums, in units of the variance, and normalise them by T - 1.
    area, end = msb**2, 1 + 2 * mza * msb**2
    weight = (regression == "ct") - cbar
    assert cbar**2 * area + weight * end == pytest.approx(mpt, rel=2e-6)
    area, end = area * RENORMALISED**2, end * RENORMALISED
    expected = [(end - 1) / (2 * area), (end - 1) / (2 * area**0.5), area**0.5]
    result = on_gdp(urt.ng_perron, regression)
    assert result.details["statistic"].tolist() == pytest.approx(
        [*expected, cbar**2 * area + weight * end], rel=2e-6
    )
    assert result.long_run_variance == pytest.approx(variance, rel=5e-7)
    assert on_gdp(urt.harvey_leybourne, regression).initial_condition == pytest.approx(start)
    criteria = ("MAIC", "AIC", "BIC", "MBIC")
    assert [on_gdp(urt.msb, regression, autolag=name).lags for name in criteria] == orders


def test_check_value_without_deterministic_terms():
    result = on_gdp(urt.msb, "n")
    assert (result.statistic, result.lags) == (pytest.approx(41.62686 * RENORMALISED), 4)
