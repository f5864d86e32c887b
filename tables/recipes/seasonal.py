"""Quarterly and monthly data with the default options. The rest is simulated on demand."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import schwert

from ..recipe import Recipe, lengths

RECIPES = []
for period, first, longer in [(4, 56, (120, 200, 400)), (12, 92, (180, 240, 360, 720))]:
    limit = {"limit_lengths": (80 * period, 200 * period), "limit_reps": 30_000}
    years = tuple(period * count for count in (5, 6, 8, 10, 14, 20, 30, 60))
    for terms in ("c", "ct"):
        # From `first` on, the spare degrees of freedom no longer bound the lags.
        steps = lengths(
            lambda nobs, s=period: max(schwert(nobs), s + 1),
            first=first, steps_until=longer[0] - 10, then=longer,
        )  # fmt: skip
        options = {"period": period, "regression": terms}
        RECIPES.append(Recipe(urt.hegy, options, steps, seed=1990, reps=60_000, **limit))
    RECIPES.append(Recipe(urt.ocsb, {"period": period}, years, seed=1988, reps=100_000, **limit))
    RECIPES.append(Recipe(urt.canova_hansen, {"period": period}, years, 1995, 100_000, **limit))
