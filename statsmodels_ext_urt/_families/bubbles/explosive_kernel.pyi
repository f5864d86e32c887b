from typing import Any

from ..._numerics.kernel import Kernel

class ExplosiveKernel(Kernel):
    def __init__(self, nobs: int, lags: int, window: int, marks: Any = ()) -> None: ...
