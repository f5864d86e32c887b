"""ADF, KPSS and the recursive tests, with the default lag rule and with no lags."""

import statsmodels_ext_urt as urt

from ..recipe import BANDWIDTH_LENGTHS, NO_LAG_LENGTHS, SEARCH_LENGTHS, Recipe

_AUTOREGRESSIONS = [
    *((urt.adfuller, {"regression": terms}) for terms in ("c", "ct", "ctt", "n")),
    *(
        (urt.recursive_adf, {"regression": terms, "transform": transform})
        for terms, transforms in [
            ("c", ("shin-so", "taylor")),
            ("ct", ("taylor", "chang", "adhoc")),
        ]
        for transform in transforms
    ),
]

RECIPES = []
for test, options in _AUTOREGRESSIONS:
    RECIPES.append(Recipe(test, options, SEARCH_LENGTHS, seed=1979))
    RECIPES.append(Recipe(test, {**options, "maxlag": 0}, NO_LAG_LENGTHS, seed=1979))
for terms in ("c", "ct"):
    RECIPES.append(Recipe(urt.kpss, {"regression": terms}, BANDWIDTH_LENGTHS, seed=1992))
    no_lags = {"regression": terms, "nlags": 0}
    RECIPES.append(Recipe(urt.kpss, no_lags, (*NO_LAG_LENGTHS, 1000, 2000), seed=1992))
