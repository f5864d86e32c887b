"""The calls that several test files go through."""

from functools import partial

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
