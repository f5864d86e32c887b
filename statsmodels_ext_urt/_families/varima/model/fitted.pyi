from collections.abc import Callable

from ...._numerics.draws.sampler import Sampler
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

class VarimaSampler(Sampler):
    def __init__(
        self,
        nobs: int,
        ar: Array,
        ma: Array,
        burn: int,
        drift: Array,
        mixing: Array,
        period: int,
        seasonal: int,
    ) -> None: ...
