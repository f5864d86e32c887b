from collections.abc import Sequence

from ..._numerics.kernel import Kernel

class VarianceRatioKernel(Kernel):
    def __init__(
        self, nobs: int, horizons: Sequence[int], drift: bool, debiased: bool, robust: bool
    ) -> None: ...
