from ..._numerics.kernel import Kernel

class LeybourneKernel(Kernel):
    def __init__(self, nobs: int, nterms: int, lags: int, search: int, var99: bool) -> None: ...
