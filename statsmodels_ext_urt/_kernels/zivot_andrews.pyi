from .._typing import Array
from .base import Kernel

class ZivotAndrewsKernel(Kernel):
    def __init__(
        self, nobs: int, shift: int, first: int, last: int, rule: dict[str, int], most: int
    ) -> None: ...
    def path(self, values: Array) -> Array: ...
