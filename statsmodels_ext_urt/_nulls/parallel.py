"""Spread tasks over joblib's workers, with a progress bar for long jobs."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from .._inputs.options import integer

#: The nanoseconds of work that a task aims at: enough to hide joblib's own cost.
TASK_COST = 4e7
#: Jobs expected to be shorter than this, in nanoseconds, do not set up a progress bar.
_BRIEF = 5e8
#: Seconds before the bar appears.
BAR_DELAY = 2.0


def check_jobs(n_jobs: Any) -> int | None:
    """`n_jobs` as joblib takes it."""
    if n_jobs is not None and (n_jobs := integer("n_jobs", n_jobs, -1024)) == 0:
        raise ValueError("n_jobs must not be 0: give a number of workers, or -1 for all cores")
    return n_jobs


def _results(
    function: Callable[..., Any], tasks: Iterable[tuple[Any, ...]], n_jobs: int | None, shared: bool
) -> Iterator[Any]:
    if n_jobs == 1:
        return (function(*task) for task in tasks)
    from joblib import Parallel, delayed

    # n_jobs=None leaves the number of workers, like the backend, to joblib.parallel_config.
    where = {"require": "sharedmem"} if shared else {"prefer": "threads"}
    pool = Parallel(n_jobs=n_jobs, return_as="generator", batch_size=1, **where)
    # Dask would scatter bare array arguments, and what is scattered is lost with its worker.
    return pool(delayed(partial(function, *task))() for task in tasks)


def spread(
    function: Callable[..., Any],
    tasks: Iterable[tuple[Any, ...]],
    *,
    count: int,
    cost: float,
    n_jobs: int | None,
    progress: bool,
    label: str,
    shared: bool = False,
) -> Iterator[Any]:
    """Yield `function(*task)` for each of `count` tasks, in order; `cost` is their total.

    Tasks that write to `shared` memory stay on threads, whatever the backend.
    """
    results = _results(function, tasks, 1 if count == 1 else n_jobs, shared)
    if not progress or cost < _BRIEF:
        return results
    from tqdm.auto import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    return iter(tqdm(results, label, count, leave=False, delay=BAR_DELAY, bar_format=layout))
