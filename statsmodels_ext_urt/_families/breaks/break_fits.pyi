from enum import IntEnum

class Shift(IntEnum):
    LEVEL = 1
    SLOPE = 2
    BOTH = 3

class BreakStatus(IntEnum):
    BROKEN_LINE = 16
    TOO_SMOOTH = 17
