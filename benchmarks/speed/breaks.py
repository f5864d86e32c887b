"""Breaks.

"NumPy refitting" is the plain version in ``tests/reference``.
"""

from functools import partial

from arch.unitroot import ZivotAndrews
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt
from tests.reference import breaks as reference
from tests.reference.autoregression import default_maxlag
from tests.support import walk

from ..harness import SPEED, best_times, compared, duration, peak_memory, print_table, versus


def refit(x):
    return reference.select(reference.gls_scan(x, "both", "MAIC", default_maxlag(len(x))), "inf")


def against_peers():
    for nobs in (100, 200):
        x = walk(nobs)
        ours, plain = partial(urt.perron_rodriguez, x), partial(refit, x)
        yield versus(f"perron_rodriguez, T = {nobs}", ours, "NumPy refitting", plain, rounds=3)
    for nobs in (200, 1000):
        x = walk(nobs)
        peers = {
            "statsmodels": partial(stattools.zivot_andrews, x),
            "arch": lambda x=x: ZivotAndrews(x).pvalue,
        }
        mine, *theirs = best_times(partial(urt.zivot_andrews, x), *peers.values())
        for name, time in zip(peers, theirs, strict=True):
            yield compared(f"zivot_andrews, T = {nobs:,}", mine, name, time)


def scaling():
    for test in (urt.perron_rodriguez, urt.zivot_andrews):
        calls = [partial(test, walk(nobs), maxlag=12, pvalue=None) for nobs in (10_000, 100_000)]
        short, long = best_times(*calls)
        small, large = (peak_memory(call) / 1e6 for call in calls)
        yield [
            test.__name__,
            f"{duration(short)}, {small:.2f} MB",
            f"{duration(long)}, {large:.1f} MB",
            f"{long / short:.1f}×, {large / small:.1f}×",
        ]


if __name__ == "__main__":
    print_table(SPEED, against_peers())
    print_table(["With maxlag=12", "T = 10,000", "T = 100,000", "Growth"], scaling())
