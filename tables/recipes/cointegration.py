"""The residual-based tests for pairs and triples. More series are simulated on demand."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import capped_schwert

from ..recipe import SEARCH_LENGTHS, Recipe, any_lags, lengths

#: Beyond the short samples, BIC seldom reaches its bound.
_BIC_LENGTHS = lengths(capped_schwert, first=25, steps_until=55, then=(70, 100, 150, 250, 500))

RECIPES = []
for trend, nseries in [("c", 2), ("ct", 2), ("c", 3)]:
    RECIPES.append(Recipe(urt.coint, {"trend": trend}, SEARCH_LENGTHS, seed=1987, nseries=nseries))
    RECIPES.append(any_lags(urt.phillips_ouliaris, {"trend": trend}, 1990, "nlags", nseries))
for trend, shift in [("c", "level"), ("ct", "level"), ("c", "regime")]:
    RECIPES.append(
        Recipe(
            urt.gregory_hansen, {"trend": trend, "shift": shift}, _BIC_LENGTHS, seed=1996,
            reps=25_000, limit_lengths=(150, 600), limit_reps=20_000,
        )
    )  # fmt: skip
