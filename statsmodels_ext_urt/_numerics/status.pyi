from enum import IntEnum

class Status(IntEnum):
    OK = 0
    NOT_FINITE = 1
    CONSTANT = 2
    EXACT_TREND = 3
    EXACT_FIT = 4
    SINGULAR = 5
    RAISED = 6
    OWN_FAILURE = 16
