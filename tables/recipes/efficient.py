"""DF-GLS, whose tables also serve `ers`, `ng_perron` and `msb`."""

import statsmodels_ext_urt as urt

from ..recipe import any_search, with_and_without_lags

RECIPES = []
for terms in ("c", "ct"):
    RECIPES += with_and_without_lags(urt.dfgls, {"regression": terms}, seed=1996)
    RECIPES += any_search(urt.dfgls, {"regression": terms}, seed=1996)
