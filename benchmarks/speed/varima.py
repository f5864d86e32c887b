"""VARIMA models and their tests.

Beside one fit of statsmodels' ``VARMAX``. Both give standard errors.
"""

from functools import partial

import numpy as np
from statsmodels.tsa.statespace.varmax import VARMAX

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.nulls import select, simulated

from .. import harness
from ..accuracy.varima import arma, system


def against_varmax():
    rng = np.random.default_rng(0)
    data, pair = arma(rng, 200, 2, (0.6, 0.3), 0.4), system(200, 0.5)[0](rng)

    def peer():
        return VARMAX(data, order=(1, 1), trend="n").fit(disp=False)

    def ours():
        return urt.VARIMA(np.r_[[[0, 0]], data.cumsum(axis=0)], (1, 1, 1)).fit()

    def afresh(**options):
        # Otherwise a repeated call would find its null law ready.
        select._ready_law_once.cache_clear()
        simulated._cache.clear()
        return urt.varima_coint(pair, **options)

    work = {
        "VARIMA(1, 1, 1) fit, 200 × 2": ours,
        "varima_coint with its p-value, 200 × 2": afresh,
    }
    rows = [
        harness.versus(name, call, "One VARMAX fit", peer, rounds=2) for name, call in work.items()
    ]
    refits = partial(afresh, form="unrestricted")
    name = "The same, unrestricted (199 refits)"
    rows.append(harness.versus(name, refits, "One VARMAX fit", peer, rounds=0))
    harness.print_table(harness.SPEED, rows)
    print(f"Log-likelihood: ours {ours().llf:.6f}, VARMAX {peer().llf:.6f}\n")


def growth(lengths=(1_000, 10_000, 100_000)):
    calls = {
        "nyblom_harvey": urt.nyblom_harvey,
        "noninvertibility": urt.noninvertibility,
        "noninvertibility, theta=0.9": partial(urt.noninvertibility, theta=0.9),
        "seasonal_stability, period=12": partial(urt.seasonal_stability, period=12),
        "varima_coint": urt.varima_coint,
    }
    rows = []
    for name, test in calls.items():
        row = [name]
        for nobs in lengths:
            call = partial(test, system(nobs, 0.5)[0](np.random.default_rng(0)), pvalue=None)
            seconds = harness.best_times(call, rounds=1)[0]
            row.append(f"{harness.duration(seconds)}, {harness.peak_memory(call) / 1e6:.2g} MB")
        rows.append(row)
    harness.print_table(["Statistic of a pair", *(f"T = {nobs:,}" for nobs in lengths)], rows)


if __name__ == "__main__":
    against_varmax()
    growth()
