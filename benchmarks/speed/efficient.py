"""GLS tests and Phillips-Perron.

Beside arch, and then beside `dfgls`.
"""

from functools import partial

import numpy as np
from arch.unitroot import DFGLS, PhillipsPerron

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, duration, peak_memory, print_table, versus

TESTS = [
    urt.dfgls, urt.ers, urt.ng_perron, urt.msb, urt.robust_msb, urt.elliott_muller,
    urt.harvey_leybourne, urt.union_of_rejections, urt.phillips_perron,
]  # fmt: skip


def walk(nobs):
    return np.random.default_rng(0).standard_normal(nobs).cumsum()


def pvalue_of(test, y):
    return lambda: test(y).pvalue


def against_arch():
    rows = []
    for nobs in (100, 1000):
        y = walk(nobs)
        for ours, theirs in [(urt.dfgls, DFGLS), (urt.phillips_perron, PhillipsPerron)]:
            work, peer = f"{ours.__name__}, T = {nobs:,}", f"arch {theirs.__name__}"
            rows.append(versus(work, pvalue_of(ours, y), peer, pvalue_of(theirs, y)))
    print_table(SPEED, rows)


def against_dfgls():
    columns = []
    for nobs in (100, 1000):
        times = best_times(*(pvalue_of(test, walk(nobs)) for test in TESTS), rounds=9)
        columns.append([f"{time / times[0]:.2f}×" for time in times])
    long = walk(1_000_000)
    calls = [partial(test, long) for test in TESTS]
    columns.append([duration(time) for time in best_times(*calls, rounds=2)])
    columns.append([f"{peak_memory(call) / long.nbytes:.1f}×" for call in calls])
    head = ["Test", "T = 100, of dfgls", "T = 1,000", "T = 1,000,000", "Its memory / input"]
    print_table(head, zip((test.__name__ for test in TESTS), *columns, strict=True))


if __name__ == "__main__":
    against_arch()
    against_dfgls()
