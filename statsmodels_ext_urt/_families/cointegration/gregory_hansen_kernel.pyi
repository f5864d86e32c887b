from ..._numerics.kernel import Kernel
from ..._typing import Array

class GregoryHansenKernel(Kernel):
    def __init__(
        self,
        terms: Array,
        nseries: int,
        shifted: int,
        first: int,
        dates: int,
        which: int,
        rule: dict[str, int],
        nlags: int,
    ) -> None: ...
    def path(self, values: Array) -> Array: ...
