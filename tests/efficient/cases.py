"""The calls that several test files go through."""

from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

DEFAULTS = {
    name: getattr(urt, name)
    for name in (
        "dfgls", "ers", "ng_perron", "msb", "robust_msb", "elliott_muller", "harvey_leybourne",
        "union_of_rejections", "phillips_perron",
    )
}  # fmt: skip
VARIANTS = {
    "MZa": partial(urt.ng_perron, statistic="MZa"),
    "MPT": partial(urt.ng_perron, statistic="MPT", lag_detrend="same"),
    "DF-GLSu": partial(urt.dfgls, detrend="glsu"),
    "DF-OLS": partial(urt.dfgls, detrend="ols"),
    "QT": partial(urt.ers, detrend="glsu"),
    "MSB-GLSu": partial(urt.msb, detrend="glsu"),
    "MSB-kernel": partial(urt.msb, lrv="kernel"),
    "MSB-ar1": partial(urt.msb, lrv="kernel", bandwidth=2.5, kernel_residuals="ar1"),
    "PP-rho": partial(urt.phillips_perron, statistic="rho", nlags="auto"),
}
ALL = DEFAULTS | VARIANTS

each_default = pytest.mark.parametrize("test", DEFAULTS.values(), ids=DEFAULTS)
each_variant = pytest.mark.parametrize("test", VARIANTS.values(), ids=VARIANTS)
each_test = pytest.mark.parametrize("test", ALL.values(), ids=ALL)
each_trend = pytest.mark.parametrize("regression", ["c", "ct"])

close = partial(pytest.approx, rel=1e-9, abs=1e-9)
SERIES = {
    "short": urt.Process(ar=0.5, level=3).sample(23, rng=1),
    "moving average": urt.Process(ma=-0.7, drift=0.2).sample(120, rng=2),
    "far start": urt.Process(rho=0.85, ar=(0.3, -0.3), initial=5).sample(301, rng=3),
}
SEARCHES = [
    *({"autolag": name} for name in ("MAIC", "MBIC", "AIC", "BIC", "t-stat")),
    {"autolag": None, "maxlag": 3},
    {"maxlag": 5, "minlag": 2},
    {"maxlag": 0},
]
each_series = pytest.mark.parametrize("y", SERIES.values(), ids=SERIES)


def random_cases(count=12):
    rng = np.random.default_rng(2016)
    for _ in range(count):
        process = urt.Process(rho=rng.uniform(0.5, 1), ma=rng.uniform(-0.8, 0.8), initial=2)
        yield process.sample(int(rng.integers(15, 300)), rng=rng), rng


def assert_same(result, expected, tolerance=1e-8):
    assert result.statistic == pytest.approx(expected.statistic, rel=tolerance, abs=tolerance)
    assert result.lags == expected.lags
