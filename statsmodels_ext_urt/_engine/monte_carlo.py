"""The Monte Carlo engine.

Replications come in blocks whose size depends on the shape of the sample alone, and each block
has its own child of the seed. So the draws depend on neither the workers nor the test.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._inputs.limits import MAX_REPS, check_limit
from .._inputs.options import integer
from .._numerics.draws.sampler import Sampler
from .._numerics.drivers import replicate
from .._numerics.kernel import Kernel
from .._typing import Array, Seed
from .parallel import TASK_COST, Workers

#: The entropy of a `SeedSequence`.
Entropy = tuple[int, ...]
DEFAULT_ENTROPY: Entropy = (19_790_427,)


def entropy_from(rng: Seed) -> Entropy:
    """Turn `rng=` into a reusable seed. A generator advances; None is the fixed default."""
    if rng is None:
        return DEFAULT_ENTROPY
    try:
        return tuple(np.random.default_rng(rng).integers(2**32, size=4).tolist())
    except (TypeError, ValueError) as error:
        raise type(error)(f"rng must be a seed or a numpy Generator; got {rng!r}") from None


def check_reps(reps: Any, minimum: int = 1) -> int:
    """`reps` as an int within the limit."""
    reps = integer("reps", reps, minimum)
    check_limit("reps", reps, MAX_REPS)
    return reps


def _block_size(sampler: Sampler) -> int:
    return max(1, min(1024, 2**17 // (sampler.nobs * sampler.nseries)))


def _generator(entropy: Entropy, block: int) -> np.random.BitGenerator:
    return np.random.SFC64(np.random.SeedSequence(entropy, spawn_key=(block,)))


def _run_blocks(
    kernel: Kernel, sampler: Sampler, outputs: list[int], entropy: Entropy, start: int, stop: int
) -> Array:
    size = _block_size(sampler)
    generators = [_generator(entropy, block) for block in range(start // size, -(-stop // size))]
    kept = np.empty((len(outputs), stop - start))
    replicate(
        kernel, sampler, generators, size, np.array(outputs, dtype=np.intp), kept, start % size
    )
    return kept


def draw_statistics(
    kernel: Kernel,
    sampler: Sampler,
    outputs: Sequence[int],
    reps: int,
    entropy: Entropy,
    *,
    n_jobs: int | None = 1,
    progress: bool = True,
) -> Array:
    """A row of `reps` draws for each of the kernel's `outputs`; NaN where a draw failed."""
    size, cost = _block_size(sampler), kernel.cost + sampler.cost
    name = f"reps times the {len(outputs)} numbers kept for each"
    check_limit(name, reps * len(outputs), MAX_REPS, "Use fewer reps.")
    step = size * int(TASK_COST / (size * cost))
    # Costly draws share out a block, and each task first passes over the draws before its own.
    step = step or min(size, 1 + int(max(TASK_COST, 10 * size * sampler.cost) / cost))
    starts = range(0, reps, step)
    tasks = ((kernel, sampler, list(outputs), entropy, i, min(i + step, reps)) for i in starts)
    workers = Workers(n_jobs, progress)
    parts = workers.spread(_run_blocks, tasks, len(starts), reps * cost, "Simulating")
    draws = np.empty((len(outputs), reps))
    for part, start in zip(parts, starts, strict=True):
        draws[:, start : start + step] = part
    return draws


def draw_samples(sampler: Sampler, reps: int, entropy: Entropy) -> Iterator[Array]:
    """The samples behind `draw_statistics`, one at a time, each with a row per series."""
    size = _block_size(sampler)
    for first in range(0, reps, size):
        block = np.empty((min(size, reps - first), sampler.nseries, sampler.nobs))
        sampler.fill(_generator(entropy, first // size), block)
        yield from block
