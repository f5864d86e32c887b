"""Type aliases."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Positions: TypeAlias = NDArray[np.intp]
Seed: TypeAlias = "int | np.random.Generator | np.random.SeedSequence | None"
Tail: TypeAlias = Literal["lower", "upper", "both"]
#: An array, a Series or a frame of any library, or a dict or list of Series.
Data: TypeAlias = Any
#: A kernel's outputs for one sample, by name.
Row: TypeAlias = Mapping[str, float]
#: One of the public test functions.
TestFunction: TypeAlias = Callable[..., Any]

# The options that many tests share. Other cases of the letters work too.
Terms: TypeAlias = Literal["c", "ct"]
TermsOrNone: TypeAlias = Literal["c", "ct", "n"]
Polynomial: TypeAlias = Literal["c", "ct", "ctt"]
AnyTerms: TypeAlias = Literal["c", "ct", "ctt", "n"]
Autolag: TypeAlias = (
    Literal["AIC", "BIC", "MAIC", "MBIC", "t-stat", "aic", "bic", "maic", "mbic"] | None
)
LagDetrend: TypeAlias = Literal["ols", "same"]
Nlags: TypeAlias = Literal["auto", "legacy"] | int
Shift: TypeAlias = Literal["both", "slope", "level"]
Missing: TypeAlias = Literal["raise", "trim", "drop"]
PValue: TypeAlias = Literal["auto", "simulate", "bootstrap", "robust", "asymptotic"] | None
DropInPValue: TypeAlias = Literal["statsmodels"] | PValue
