"""The GLS, initial-condition and Phillips-Perron tests, with the default lags and with none."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._procedures.lags import schwert

from ..recipe import NO_LAG_LENGTHS, SEARCH_LENGTHS, Recipe, lengths

_LEGACY_LENGTHS = lengths(schwert, first=15, steps_until=245, then=(350, 500, 1000, 2000))

RECIPES = []
# The table of dfgls also serves ers, ng_perron and msb; that of elliott_muller also serves
# harvey_leybourne and union_of_rejections.
for test in (urt.dfgls, urt.elliott_muller, urt.robust_msb):
    for terms in ("c", "ct"):
        RECIPES.append(Recipe(test, {"regression": terms}, SEARCH_LENGTHS, seed=1996))
        RECIPES.append(Recipe(test, {"regression": terms, "maxlag": 0}, NO_LAG_LENGTHS, seed=1996))
for terms in ("c", "ct", "n"):
    RECIPES.append(Recipe(urt.phillips_perron, {"regression": terms}, _LEGACY_LENGTHS, seed=1988))
