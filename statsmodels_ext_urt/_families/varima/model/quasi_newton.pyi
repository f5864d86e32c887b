from ...._numerics.kernel import Compiled
from ...._typing import Array

class Objective(Compiled):
    ntotal: int

def minimise(
    f: Objective, start: Array, projector: Array, tolerance: float, iterations: int
) -> tuple[Array, float, float, int]: ...
