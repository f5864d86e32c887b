from .._typing import Array

class Compiled:
    nobs: int
    nseries: int
    nwork: int
    cost: float

class Kernel(Compiled):
    nout: int
    def evaluate(self, values: Array) -> tuple[int, list[float]]: ...

def all_finite(values: Array) -> bool: ...
def trend_degree(values: Array) -> int | None: ...
