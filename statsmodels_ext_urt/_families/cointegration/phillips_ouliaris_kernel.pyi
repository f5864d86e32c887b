from ..._numerics.kernel import Kernel

class PhillipsOuliarisKernel(Kernel):
    def __init__(self, nobs: int, nseries: int, nterms: int, lags: int) -> None: ...
