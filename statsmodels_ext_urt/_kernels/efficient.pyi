from enum import IntEnum

from .base import Kernel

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
