"""The recursive tests."""

import statsmodels_ext_urt as urt

from ..recipe import any_search, with_and_without_lags

RECIPES = []
for terms, transforms in [("c", ("shin-so", "taylor")), ("ct", ("taylor", "chang", "adhoc"))]:
    for transform in transforms:
        options = {"regression": terms, "transform": transform}
        RECIPES += with_and_without_lags(urt.recursive_adf, options, seed=1979)
        RECIPES += any_search(urt.recursive_adf, options, seed=1979)
