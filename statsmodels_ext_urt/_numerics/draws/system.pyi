from ..._typing import Array
from .sampler import Sampler

class VarimaSampler(Sampler):
    def __init__(
        self,
        nobs: int,
        ar: Array,
        ma: Array,
        burn: int,
        drift: Array,
        mixing: Array,
        period: int,
        seasonal: int,
    ) -> None: ...
