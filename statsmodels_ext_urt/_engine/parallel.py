"""Spread tasks over threads or a joblib backend, with a progress bar for long jobs."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from itertools import chain, islice
from threading import Event
from typing import Any, NamedTuple

from .._inputs.options import integer
from .._numerics.interrupt import checkpoint, stop_when

#: The nanoseconds of work that a task aims at: enough to hide joblib's own cost.
TASK_COST = 4e7
#: Jobs expected to be shorter than this, in nanoseconds, do not set up a progress bar.
_BRIEF = 5e8
#: Seconds before the bar appears.
BAR_DELAY = 2.0


def _await(future: Future[Any]) -> Any:
    """In short waits, since a worker may itself wait, and Windows ends no wait for Ctrl-C."""
    while not (future.done() or wait([future], timeout=0.1).done):
        checkpoint()
    return future.result()


def _on_threads(calls: Iterable[Callable[[], Any]], workers: int) -> Iterator[Any]:
    """joblib's own threads are polled every 10 ms, which is much of a batch's whole time."""
    over, pending = Event(), deque[Future[Any]]()
    pool = ThreadPoolExecutor(workers, initializer=stop_when, initargs=(over,))
    try:
        for call in calls:
            pending.append(pool.submit(call))
            if len(pending) > 8 * workers:
                yield _await(pending.popleft())
        while pending:
            yield _await(pending.popleft())
    finally:
        over.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _results(calls: Iterable[Callable[[], Any]], n_jobs: int | None, shared: bool) -> Iterator[Any]:
    if n_jobs == 1:
        return (call() for call in calls)
    from joblib import Parallel, delayed
    from joblib.parallel import ThreadingBackend, get_active_backend

    # The backend, and with n_jobs=None the number of workers, are left to joblib.parallel_config.
    backend, configured = get_active_backend(prefer="threads")[0], get_active_backend()[1]
    if shared or isinstance(backend, ThreadingBackend):
        workers = ThreadingBackend().effective_n_jobs(n_jobs or configured or 1)
        return _on_threads(calls, workers) if workers > 1 else _results(calls, 1, shared)
    if not backend.supports_return_generator:
        pool, queue = Parallel(n_jobs=n_jobs, batch_size=1), iter(calls)
        rounds = iter(lambda: list(islice(queue, 256)), [])
        return chain.from_iterable(pool(delayed(call)() for call in some) for some in rounds)
    # Dask would scatter bare array arguments, and what is scattered is lost with its worker.
    pool = Parallel(n_jobs=n_jobs, return_as="generator", batch_size=1)
    return pool(delayed(call)() for call in calls)


class Workers(NamedTuple):
    """The `n_jobs=` and `progress=` of a call."""

    n_jobs: int | None = 1
    progress: bool = True

    @classmethod
    def read(cls, n_jobs: Any, progress: bool) -> "Workers":
        """Check the caller's options."""
        if n_jobs is not None and (n_jobs := integer("n_jobs", n_jobs, -1024)) == 0:
            raise ValueError("n_jobs must not be 0: give a number of workers, or -1 for all cores")
        return cls(n_jobs, progress)

    def spread(
        self,
        function: Callable[..., Any],
        tasks: Iterable[tuple[Any, ...]],
        count: int,
        cost: float,
        label: str,
        shared: bool = False,
    ) -> Iterator[Any]:
        """Yield `function(*task)` for each of `count` tasks, in order; `cost` is their total.

        Tasks that need `shared` memory stay on threads, whatever the backend.
        """
        calls = (partial(function, *task) for task in tasks)
        results = _results(calls, 1 if count == 1 else self.n_jobs, shared)
        if not self.progress or cost < _BRIEF or sys.stderr is None:
            return results
        # In a notebook without widgets tqdm.auto warns, and then draws the same text bar.
        tqdm = import_module("tqdm.auto" if find_spec("ipywidgets") else "tqdm").tqdm
        layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
        return iter(tqdm(results, label, count, leave=False, delay=BAR_DELAY, bar_format=layout))
