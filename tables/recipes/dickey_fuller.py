"""ADF and Phillips-Perron."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import schwert

from ..recipe import BANDWIDTH_LENGTHS, Recipe, any_lags, any_search, lengths, with_and_without_lags

_LEGACY_LENGTHS = lengths(schwert, first=15, steps_until=245, then=(350, 500, 1000, 2000))

RECIPES = []
for terms in ("c", "ct", "ctt", "n"):
    RECIPES += with_and_without_lags(urt.adfuller, {"regression": terms}, seed=1979)
    RECIPES += any_search(urt.adfuller, {"regression": terms}, seed=1979)
for terms in ("c", "ct", "n"):
    RECIPES.append(Recipe(urt.phillips_perron, {"regression": terms}, _LEGACY_LENGTHS, seed=1988))
    RECIPES.append(any_lags(urt.phillips_perron, {"regression": terms}, 1988, "nlags"))
    automatic = {"regression": terms, "nlags": "auto"}
    RECIPES.append(Recipe(urt.phillips_perron, automatic, BANDWIDTH_LENGTHS, seed=1988))
