from ..._numerics.kernel import Kernel

class ADFKernel(Kernel):
    def __init__(
        self, nobs: int, nterms: int, rule: dict[str, int], with_slope: bool = False
    ) -> None: ...
