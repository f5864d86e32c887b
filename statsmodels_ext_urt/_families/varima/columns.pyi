from enum import IntEnum

from ..._typing import Array

class Slopes(IntEnum):
    NO_SLOPE = 0
    COMMON_SLOPE = 1
    SEASONAL_SLOPES = 2

def orthonormal_residuals(
    values: Array, period: int, slopes: int
) -> tuple[int, int, Array, Array]: ...
