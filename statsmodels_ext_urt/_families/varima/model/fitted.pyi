from collections.abc import Callable

from ...._numerics.kernel import Kernel
from ...._typing import Array

class FittedKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nseries: int,
        nout: int,
        cost: float,
        compute: Callable[[Array], tuple[int, Array]],
    ) -> None: ...
