"""The default horizons."""

import statsmodels_ext_urt as urt

from ..recipe import Recipe

_LENGTHS = (33, 36, 40, 45, 50, 60, 70, 85, 100, 140, 200, 300, 500, 1000)

RECIPES = [
    Recipe(
        urt.variance_ratio,
        {},
        _LENGTHS,
        1988,
        100_000,
        limit_lengths=(1600, 6400),
        limit_reps=50_000,
    )
]
