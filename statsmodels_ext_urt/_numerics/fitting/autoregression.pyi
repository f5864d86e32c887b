from enum import IntEnum

from ..._typing import Array

class Criterion(IntEnum):
    FIXED = 0
    AIC = 1
    BIC = 2
    MAIC = 3
    MBIC = 4
    T_STAT = 5

def lag_order(values: Array, rule: dict[str, int]) -> int: ...
