from ..._numerics.kernel import Kernel
from ..._typing import Array

class ZivotAndrewsKernel(Kernel):
    def __init__(
        self, nobs: int, shift: int, first: int, last: int, rule: dict[str, int], most: int
    ) -> None: ...
    def path(self, values: Array) -> Array: ...
