"""The start of the series, and serial correlation.

The main comparison of Ferrer Pérez (2016), with every test at 5%: rejections in per cent of 10,000
series of 100 (standard error at most 0.5), with default lags and ``pvalue="auto"``. The start is
the first observation's distance from the trend, in standard deviations of the stationary series.
NMSB is ``robust_msb(known_level=...)``.
"""

from functools import partial

import pandas as pd

import statsmodels_ext_urt as urt

from ..harness import print_table

TESTS = {
    "msb": urt.msb,
    "msb, glsu": partial(urt.msb, detrend="glsu"),
    "msb, ols": partial(urt.msb, detrend="ols"),
    "robust_msb": urt.robust_msb,
    "NMSB, true level": partial(urt.robust_msb, known_level=0),
    "NMSB, level off by 10": partial(urt.robust_msb, known_level=10),
    "elliott_muller": urt.elliott_muller,
    "harvey_leybourne": urt.harvey_leybourne,
    "union_of_rejections": urt.union_of_rejections,
    "dfgls": urt.dfgls,
    "ers": urt.ers,
    "ng_perron": urt.ng_perron,
    "recursive_adf": urt.recursive_adf,
    "adfuller": urt.adfuller,
    "phillips_perron": urt.phillips_perron,
}
ERRORS = {
    "None": urt.Process(),
    "MA -0.8": urt.Process(ma=-0.8),
    "MA -0.5": urt.Process(ma=-0.5),
    "MA 0.5": urt.Process(ma=0.5),
    "AR -0.5": urt.Process(ar=-0.5),
    "AR 0.5": urt.Process(ar=0.5),
}
curve = partial(urt.power_curve, TESTS, 100, reps=10_000, pvalue="auto")


def show(rates, caption):
    rows = ([name, *(f"{100 * rate:.0f}" for rate in rates[name])] for name in TESTS)
    print_table(["Test", *map(str, rates.index)], rows, caption)


for regression, rho in [("ct", 0.8), ("c", 0.9)]:
    power = curve(rho=rho, initial=[0, 1, 2, 3, 4, 6], regression=regression)
    show(power, f'Power by the start, against a root of {rho}, with ``regression="{regression}"``:')

size = {
    name: curve(rho=1, process=errors, regression="ct").loc[1] for name, errors in ERRORS.items()
}
show(pd.DataFrame(size).T, 'Size by the errors, with ``regression="ct"``:')
