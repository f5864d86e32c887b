from ..._typing import Array
from ..kernel import Compiled

class ArmaLikelihood(Compiled):
    def __init__(self, columns: Array) -> None: ...
    def optimum(
        self, phi_bounds: tuple[float, float], theta_bounds: tuple[float, float]
    ) -> tuple[float, float, float]: ...

def innovations(values: Array, phi: float, theta: float, errors: Array, carry: Array) -> None: ...
