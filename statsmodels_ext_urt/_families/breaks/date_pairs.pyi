from enum import IntEnum

from ..._numerics.kernel import Kernel

class Model(IntEnum):
    LM_LEVEL = 0
    LM_BOTH = 1
    INNOVATIONAL = 2
    ADDITIVE = 3

class DatePairKernel(Kernel):
    def __init__(
        self,
        nobs: int,
        model: int,
        breaks: int,
        first: int,
        last: int,
        rule: dict[str, int],
        stepwise: bool,
    ) -> None: ...
