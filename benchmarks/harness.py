"""Timing, memory and tables for the benchmarks."""

import time
import tracemalloc
import warnings
from timeit import timeit

import numpy as np
import statsmodels.tsa.stattools  # noqa: F401

# After that import, which switches statsmodels' own warnings on.
warnings.simplefilter("ignore")


def best_times(*functions, rounds=5, at_least=0.05):
    """Processor seconds a call: the best of `rounds`, in which the functions take turns."""

    def timed(function, number):
        start = time.process_time()
        for _ in range(number):
            function()
        return (time.process_time() - start) / number

    best = [timed(function, 1) for function in functions]
    for _ in range(rounds):
        for i, function in enumerate(functions):
            best[i] = min(best[i], timed(function, max(1, int(at_least / best[i]))))
    return best


def peak_memory(function):
    """The most bytes that a call holds at once, the kernels' scratch space included."""
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def duration(seconds):
    unit, factor = next((u, f) for u, f in [("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)]
                        if seconds * f >= 1)  # fmt: skip
    return f"{seconds * factor:.3g} {unit}"


def versus(work, ours, peer_name, peer, **keywords):
    """Time two functions, and return a row for `print_table(SPEED, ...)`."""
    mine, theirs = best_times(ours, peer, **keywords)
    return compared(work, mine, peer_name, theirs)


def threads(work, job, rounds=15):
    """Two rows for `job(n_jobs)` on two threads against one: the best times, and the medians."""
    times = np.array(
        [[timeit(lambda n=n: job(n), number=1) for n in (2, 1)] for _ in range(rounds)]
    )
    for name, (two, one) in (("best", times.min(axis=0)), ("median", np.median(times, axis=0))):
        yield [f"{work}, {name}", duration(two), "one thread", "", f"{one / two:.2f}×"]


def compared(work, mine, peer_name, theirs):
    """That row, from the two times."""
    ratio = theirs / mine
    shown = f"{ratio:,.0f}" if ratio >= 20 else f"{ratio:.2f}" if ratio < 2 else f"{ratio:.1f}"
    return [work, duration(mine), peer_name, duration(theirs), f"{shown}×"]


SPEED = ["Work", "Ours", "Peer", "Its time", "Speed-up"]


def print_table(head, rows, caption=None):
    """Print a reStructuredText table, ready for the manual."""
    if caption:
        print(caption, end="\n\n")
    lines = [[str(cell) for cell in row] for row in [head, *rows]]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    rule = ["=" * width for width in widths]
    for line in [rule, lines[0], rule, *lines[1:], rule]:
        print("  ".join(map(str.ljust, line, widths)).rstrip())
    print(flush=True)
