"""Power against the initial condition: the main comparison of Ferrer Pérez (2016).

Every test runs at 5%. The thesis ran two of its three MSB tests at 1%, which is why it ranks
MSB-GLSu far above them. The last table shows what serial correlation does to the size.
"""

from functools import partial

import pandas as pd

import statsmodels_ext_urt as urt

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
    "white noise": urt.Process(),
    "MA -0.8": urt.Process(ma=-0.8),
    "MA -0.5": urt.Process(ma=-0.5),
    "MA 0.5": urt.Process(ma=0.5),
    "AR -0.5": urt.Process(ar=-0.5),
    "AR 0.5": urt.Process(ar=0.5),
}
curve = partial(urt.power_curve, TESTS, 100, pvalue="auto")

for regression, rho in [("ct", 0.8), ("c", 0.9)]:
    power = curve(rho=rho, initial=[0, 1, 2, 3, 4, 6], regression=regression)
    print(f"Power with T = 100, root {rho} and regression={regression!r}")
    print(power.T.round(2), end="\n\n")

size = {
    name: curve(rho=1, process=errors, regression="ct").loc[1] for name, errors in ERRORS.items()
}
print("Size with T = 100 and regression='ct'")
print(pd.DataFrame(size).round(2).to_string())
