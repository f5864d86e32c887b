from collections.abc import Callable

from .._typing import Array
from .kernel import Kernel

class FittedKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nseries: int,
        nout: int,
        cost: float,
        compute: Callable[[Array], tuple[int, Array]],
    ) -> None: ...
