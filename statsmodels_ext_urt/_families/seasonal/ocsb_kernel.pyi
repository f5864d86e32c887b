from ..._numerics.draws.sampler import Sampler
from ..._numerics.kernel import Kernel

class OCSBKernel(Kernel):
    def __init__(self, nobs: int, period: int, seasonal: bool, rule: dict[str, int]) -> None: ...

class SeasonalWalkSampler(Sampler):
    def __init__(self, nobs: int, period: int, twice: bool) -> None: ...
