from ..._numerics.kernel import Kernel

class RobustMSBKernel(Kernel):
    def __init__(
        self, nobs: int, nterms: int, cbar: float, known_level: float, rule: dict[str, int]
    ) -> None: ...

class InitialConditionKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nterms: int,
        cbar: float,
        g: float,
        weights: tuple[float, float, float],
        ratio: float,
        rule: dict[str, int],
    ) -> None: ...
