"""The default window without lags. Its rule has steps, so short lengths stand on both sides."""

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.bubbles.explosive import usual_window

from ..recipe import Recipe, lengths

_LENGTHS = lengths(usual_window, first=20, steps_until=70, then=(85, 100, 140, 200, 300, 450, 700))

RECIPES = [
    Recipe(urt.explosive, {}, _LENGTHS, 2015, 30_000, limit_lengths=(400, 1600), limit_reps=10_000)
]
