from ..._numerics.kernel import Kernel
from ..._typing import Array

class KnownBreakKernel(Kernel):
    def __init__(
        self, nobs: int, nterms: int, rule: dict[str, int], level: int, slope: int
    ) -> None: ...

class BreakSearchKernel(KnownBreakKernel):
    def __init__(
        self,
        nobs: int,
        nterms: int,
        rule: dict[str, int],
        level: bool,
        slope: bool,
        margin: int,
        infimum: int,
    ) -> None: ...
    def path(self, values: Array) -> Array: ...
