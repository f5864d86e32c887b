from collections.abc import Sequence

from numpy.random import BitGenerator

from ..._typing import Array
from ..kernel import Compiled

class Sampler(Compiled):
    def fill(self, bit_generator: BitGenerator, out: Array) -> None: ...

class ProcessSampler(Sampler):
    def __init__(
        self,
        nobs: int,
        nseries: int,
        rho: float,
        ar: Sequence[float],
        ma: Sequence[float],
        start: Array,
        first: float,
        scale: Array | None,
        walk: Array | None,
        mean: Array | None,
    ) -> None: ...
