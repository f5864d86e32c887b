from enum import IntEnum

class Criterion(IntEnum):
    FIXED = 0
    AIC = 1
    BIC = 2
    MAIC = 3
    MBIC = 4
    T_STAT = 5
