from ..._numerics.kernel import Kernel

class StationarityKernel(Kernel):
    def __init__(self, nobs: int, nterms: int, rule: dict[str, int], period: int = 0) -> None: ...
