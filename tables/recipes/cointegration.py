"""The Engle-Granger test for pairs and triples. More series are simulated on demand."""

import statsmodels_ext_urt as urt

from ..recipe import SEARCH_LENGTHS, Recipe

RECIPES = [
    Recipe(urt.coint, {"trend": trend}, SEARCH_LENGTHS, seed=1987, nseries=nseries)
    for trend, nseries in [("c", 2), ("ct", 2), ("c", 3)]
]
