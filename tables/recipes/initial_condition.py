"""`robust_msb`, and `elliott_muller`, whose tables also serve the weighted and the union tests."""

import statsmodels_ext_urt as urt

from ..recipe import with_and_without_lags

RECIPES = []
for test in (urt.elliott_muller, urt.robust_msb):
    for terms in ("c", "ct"):
        RECIPES += with_and_without_lags(test, {"regression": terms}, seed=1996)
