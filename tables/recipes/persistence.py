"""The ratio and CUSUM of squares tests."""

import statsmodels_ext_urt as urt

from ..recipe import Recipe, lengths

#: Both sides of each jump of the trimmed margin, then lengths half-way between two jumps.
_SPLIT_LENGTHS = lengths(
    lambda nobs: nobs // 5, first=15, steps_until=60, then=(64, 67, 82, 112, 162, 302, 602)
)

RECIPES = []
for terms in ("c", "ct"):
    for test, options in [
        (urt.persistence_change, {"nlags": None}),
        (urt.persistence_change, {"nlags": 0}),
        (urt.cusum_of_squares, {}),
    ]:
        options = {"regression": terms, **options}
        RECIPES.append(Recipe(test, options, _SPLIT_LENGTHS, seed=2000, limit_lengths=(250, 1000)))
