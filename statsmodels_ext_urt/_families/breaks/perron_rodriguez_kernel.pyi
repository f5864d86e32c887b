from ..._numerics.kernel import Kernel
from ..._typing import Array

class PerronRodriguezKernel(Kernel):
    scan_cost: float
    def __init__(
        self,
        nobs: int,
        shift: int,
        cbar: float,
        first: int,
        count: int,
        infimum: bool,
        rule: dict[str, int],
        own_residuals: bool,
    ) -> None: ...
    def path(self, values: Array) -> Array: ...
