"""The default lag rules and frequencies."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.lags import capped_schwert

from ..recipe import BANDWIDTH_LENGTHS, SEARCH_LENGTHS, Recipe, lengths

_FOURIER_LENGTHS = lengths(capped_schwert, first=25, steps_until=101, then=(130, 200, 400))

RECIPES = []
for options in ({"regression": "c"}, {"regression": "ct"}):
    RECIPES += [
        Recipe(urt.kss, options, SEARCH_LENGTHS, 2003, 100_000),
        Recipe(urt.fourier_kpss, options, BANDWIDTH_LENGTHS, 2006, 100_000),
        Recipe(urt.fourier_adf, options, _FOURIER_LENGTHS, 2012, 30_000, limit_lengths=(250, 1000)),
    ]
