"""The series that these tests share."""

import numpy as np
from statsmodels.datasets import nile

from ..support import macro, noise, walk

#: The four break models, as (regression, shift).
MODELS = {"1": ("c", "level"), "2": ("ct", "both"), "2a": ("ct", "level"), "2b": ("ct", "slope")}
#: The same around a parabola, which no table covers.
ALL_MODELS = MODELS | {f"curved, {shift}": ("ctt", shift) for shift in ("level", "slope", "both")}

REAL = {
    "infl": macro()["infl"].iloc[1:].to_numpy(),
    "nile": nile.load_pandas().data["volume"].to_numpy(),
}
FLOW = nile.load_pandas().data["volume"].set_axis(range(1871, 1971))

_TIME = np.arange(123)
HARD = {
    "noise": noise(123),
    "walk": walk(123, 1),
    "level of 1e6": 1e6 + noise(123, 2),
    "shift of 1e4": noise(123, 3) + 1e4 * (_TIME >= 50),
    "kink of 100": noise(123, 4) + 100 * (_TIME - 80).clip(0),
    "wild second half": noise(123, 5) + 1e3 * (noise(123, 6) * (_TIME >= 60)).cumsum(),
}
