"""Persistence.

The work is linear in T.
"""

from functools import partial

import numpy as np

import statsmodels_ext_urt as urt
from tests.reference import persistence as plain

from ..harness import SPEED, best_times, duration, peak_memory, print_table, versus

PEER = "NumPy, refitting"


def against_refitting():
    rows = []
    for nobs in (200, 1000):
        y = np.random.default_rng(0).standard_normal(nobs)
        calls = {
            "persistence_change": (
                partial(urt.persistence_change, y),
                partial(plain.persistence_change, y),
            ),
            "cusum_of_squares": (
                partial(urt.cusum_of_squares, y),
                partial(plain.cusum_of_squares, y),
            ),
        }
        for regression, shift in [("c", "level"), ("ct", "both")]:
            ours = partial(urt.busetti_harvey, y, regression, shift=shift)
            theirs = partial(plain.two_step, y, regression, shift, ours().lags)
            calls[f"busetti_harvey, {shift}"] = ours, theirs
        for name, (ours, theirs) in calls.items():
            rows.append(versus(f"{name}, T = {nobs:,}", ours, PEER, theirs))
    print_table(SPEED, rows)


def growth():
    tests = {
        "persistence_change": urt.persistence_change,
        "busetti_harvey": urt.busetti_harvey,
        "busetti_harvey, infimum": partial(urt.busetti_harvey, select="inf"),
    }
    rows = []
    for name, test in tests.items():
        for nobs in (10_000, 100_000, 1_000_000):
            call = partial(test, urt.Process(rho=0, level_shift=1).sample(nobs, rng=0))
            (seconds,) = best_times(call)
            each = f"{1e9 * seconds / nobs:.0f}", f"{peak_memory(call) / nobs:.0f}"
            rows.append([name, f"{nobs:,}", duration(seconds), *each])
    print_table(["Test", "T", "Time", "ns a value", "Bytes a value"], rows)


if __name__ == "__main__":
    against_refitting()
    growth()
