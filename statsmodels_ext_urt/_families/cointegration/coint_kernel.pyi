from ..._numerics.kernel import Kernel

class EngleGrangerKernel(Kernel):
    def __init__(self, nobs: int, nseries: int, nterms: int, rule: dict[str, int]) -> None: ...
