import numpy as np
from numpy.typing import NDArray

from .._typing import Array, Positions
from .draws.sampler import Sampler
from .kernel import Kernel

def replicate(
    kernel: Kernel,
    sampler: Sampler,
    bit_generators: list[np.random.BitGenerator],
    block: int,
    outputs: Positions,
    kept: Array,
    skipped: int = 0,
) -> None: ...
def evaluate_many(
    kernel: Kernel,
    data: Array,
    columns: Positions,
    starts: Positions,
    out: Array,
    status: NDArray[np.intc],
) -> None: ...
