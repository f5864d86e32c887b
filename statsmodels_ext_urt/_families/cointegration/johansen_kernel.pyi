from ..._numerics.draws.sampler import Sampler
from ..._numerics.kernel import Kernel
from ..._typing import Array

class JohansenKernel(Kernel):
    def __init__(
        self,
        terms: Array,
        nseries: int,
        restricted: bool,
        removed: int,
        rank: int,
        minlag: int,
        maxlag: int,
        penalty: float,
    ) -> None: ...

class VarSampler(Sampler):
    def __init__(self, ar: Array, mean: Array, shocks: Array) -> None: ...
