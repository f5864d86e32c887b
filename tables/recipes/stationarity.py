"""KPSS, whose tables also serve V/S and KS, and the same tests with a break at a known date."""

import math

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import pilot_lags

from ..recipe import BANDWIDTH_LENGTHS, NO_LAG_LENGTHS, Recipe, any_lags, lengths

_AUTO_LENGTHS = lengths(math.isqrt, pilot_lags, first=20, steps_until=144, then=(210, 400, 900))
_NO_LAG_LENGTHS = (20, 24, 30, 40, 56, 80, 126, 250, 600)
_FRACTIONS = (0.0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45)


def _dates(shortest):
    """Rows from the earliest date that can be fitted to the middle; later dates mirror them."""

    def rows(nobs):
        counts = {max(shortest, round(share * nobs)) for share in _FRACTIONS} | {(nobs + 1) // 2}
        return [{"break_index": count - 1} for count in sorted(counts)]

    return rows


RECIPES = []
for terms in ("c", "ct"):
    RECIPES.append(Recipe(urt.kpss, {"regression": terms}, BANDWIDTH_LENGTHS, seed=1992))
    no_lags = {"regression": terms, "nlags": 0}
    RECIPES.append(Recipe(urt.kpss, no_lags, (*NO_LAG_LENGTHS, 1000, 2000), seed=1992))
    RECIPES.append(any_lags(urt.kpss, {"regression": terms}, 1992, "nlags"))
for terms, shift in [("c", "level"), ("ct", "level"), ("ct", "slope"), ("ct", "both")]:
    for nlags, chosen in [("auto", _AUTO_LENGTHS), (0, _NO_LAG_LENGTHS)]:
        recipe = Recipe(
            urt.busetti_harvey,
            {"regression": terms, "shift": shift, "nlags": nlags},
            chosen,
            seed=2001,
            reps=100_000,
            rows=_dates(len(terms) + 1),
            limit_lengths=(120, 1000),
            limit_reps=100_000,
        )
        RECIPES.append(recipe)
