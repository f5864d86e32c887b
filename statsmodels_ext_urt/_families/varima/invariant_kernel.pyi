from ..._numerics.kernel import Kernel
from ..._typing import Array

class LocallyBestKernel(Kernel):
    def __init__(
        self, nobs: int, nseries: int, period: int, slopes: int, weights: Array
    ) -> None: ...

class PointOptimalKernel(Kernel):
    def __init__(self, nobs: int, nseries: int, theta: float) -> None: ...

class NyblomHarveyKernel(Kernel):
    def __init__(
        self, nobs: int, nseries: int, slopes: int, rule: dict[str, int], ntrends: int
    ) -> None: ...
