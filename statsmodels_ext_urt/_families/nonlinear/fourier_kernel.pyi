from ..._numerics.kernel import Kernel
from ..._typing import Array

class FourierADFKernel(Kernel):
    def __init__(self, waves: Array, nterms: int, rule: dict[str, int]) -> None: ...

class FourierKPSSKernel(Kernel):
    def __init__(self, waves: Array, nterms: int, rule: dict[str, int]) -> None: ...
