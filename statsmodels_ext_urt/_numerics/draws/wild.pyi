from ..._typing import Array
from .sampler import Sampler

class WildSampler(Sampler):
    def __init__(
        self, residuals: Array, ar: Array, integrate: bool, mean: Array, carry: Array | None = None
    ) -> None: ...
