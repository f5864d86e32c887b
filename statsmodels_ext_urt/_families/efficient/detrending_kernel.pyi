from enum import IntEnum

from ..._numerics.kernel import Kernel

class Detrending(IntEnum):
    OLS = 0
    GLS = 1
    GLSU = 2

class DetrendedKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nterms: int,
        method: int,
        cbar: float,
        rule: dict[str, int],
        search_own: bool,
    ) -> None: ...

class BartlettMSBKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        nterms: int,
        method: int,
        cbar: float,
        rule: dict[str, int],
        bandwidth: float,
        from_ar1: bool,
    ) -> None: ...
