from ..._numerics.kernel import Kernel

class RangeKernel(Kernel):
    def __init__(self, nobs: int) -> None: ...
