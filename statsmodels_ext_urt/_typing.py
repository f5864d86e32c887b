"""Type aliases."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Positions: TypeAlias = NDArray[np.intp]
Seed: TypeAlias = "int | np.random.Generator | np.random.SeedSequence | None"
Tail: TypeAlias = Literal["lower", "upper", "both"]
#: A kernel's outputs for one sample, by name.
Row: TypeAlias = Mapping[str, float]
#: One of the public test functions.
TestFunction: TypeAlias = Callable[..., Any]
