from ..kernel import Kernel

class CycleKernel(Kernel):
    def __init__(
        self, nobs: int, span: int, period: int, nterms: int, rule: dict[str, int]
    ) -> None: ...
