from ..._numerics.kernel import Kernel

class KSSKernel(Kernel):
    def __init__(self, nobs: int, nterms: int, rule: dict[str, int]) -> None: ...
