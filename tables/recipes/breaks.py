"""The unit-root tests with an unknown break date, with the default lag rule and trimming."""

from typing import Any

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import capped_schwert
from statsmodels_ext_urt._families.breaks.broken_trend import USUAL_TRIM

from ..recipe import Recipe, lengths


def _short_margin(nobs: int) -> int:
    """The trimmed margin, while it is short enough for one more observation to matter."""
    return min(int(USUAL_TRIM * nobs + 1e-9), 9)


_LENGTHS = lengths(
    capped_schwert, _short_margin, first=30, steps_until=245, then=(350, 500, 1000, 2000)
)
_SIZES = {"reps": 50_000, "limit_lengths": (500, 5000), "limit_reps": 50_000}

RECIPES = [
    Recipe(urt.perron_rodriguez, {"shift": shift, "select": select}, _LENGTHS, seed=2003, **_SIZES)
    for shift in ("both", "slope", "level")
    for select in ("inf", "max-t")
]
RECIPES += [
    Recipe(urt.zivot_andrews, {"regression": model}, _LENGTHS, seed=1992, **_SIZES)
    for model in ("c", "t", "ct")
]

# A search over dates costs much, and BIC seldom reaches its bound, so these have few lengths.
_FEW = (30, 34, 35, 39, 40, 44, 45, 49, 50, 54, 55, 70, 100, 140, 200)
_ONE_DATE: dict[str, Any] = {"reps": 25_000, "limit_lengths": (200, 800), "limit_reps": 20_000}
RECIPES += [
    Recipe(urt.perron_vogelsang, {}, (*_FEW, 400), seed=1992, **_ONE_DATE),
    Recipe(urt.perron_vogelsang, {"outlier": "additive"}, _FEW, seed=1992, **_ONE_DATE),
]
_TWO_DATES: dict[str, Any] = {"reps": 10_000, "limit_lengths": (75, 300), "limit_reps": 6000}
for shift in ({}, {"shift": "both"}):
    RECIPES += [
        Recipe(urt.lee_strazicich, {"breaks": 1, **shift}, (*_FEW, 400), seed=2013, **_ONE_DATE),
        Recipe(urt.lee_strazicich, shift, _FEW, seed=2003, **_TWO_DATES),
    ]
