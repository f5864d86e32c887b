from collections.abc import Sequence

from ..._numerics.kernel import Kernel
from ..._typing import Positions

class UnitsKernel(Kernel):
    def __init__(
        self, nobs: int, kernels: list[Kernel], starts: Positions, kept: Sequence[int], demean: bool
    ) -> None: ...

class WithinKernel(Kernel):
    def __init__(self, nobs: int, nterms: int) -> None: ...

class CADFKernel(Kernel):
    def __init__(self, nobs: int, nterms: int, rule: dict[str, int]) -> None: ...
