from collections.abc import Sequence

from ..._numerics.kernel import Kernel
from ..._typing import Array

class CanovaHansenKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nterms: int,
        ar: int,
        lags: int,
        basis: Array,
        groups: Sequence[Sequence[int]],
    ) -> None: ...
