from enum import IntEnum

from ..._numerics.kernel import Kernel
from ..._typing import Array

class Transform(IntEnum):
    SHIN_SO = 0
    TAYLOR = 1
    CHANG = 2
    ADHOC = 3
    ADHOC_KNOWN_LEVEL = 4

class RecursiveKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        trend: bool,
        transform: int,
        known_level: float,
        rule: dict[str, int],
        search_own: bool,
    ) -> None: ...
    def variables(self, values: Array) -> tuple[Array, Array]: ...

def recursive_residuals(values: Array, trend: bool) -> Array: ...
