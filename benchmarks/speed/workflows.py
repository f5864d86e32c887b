"""Workflows.

With `adfuller` as the test. A peer's loop is timed on a part and scaled up.
"""

import numpy as np
import pandas as pd
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, compared, peak_memory, print_table, threads, versus


def walks(nobs, count):
    return pd.DataFrame(np.random.default_rng(0).standard_normal((nobs, count)).cumsum(0))


def against_part(work, ours, peer_name, part, share):
    mine, theirs = best_times(ours, part, rounds=3)
    return compared(work, mine, peer_name, theirs / share)


def rows():
    data, y, prices = walks(250, 10_000), walks(5000, 1)[0], walks(500, 100)
    some = data.to_numpy().T[:100]
    yield against_part(
        "batch, 10,000 series of 250",
        lambda: urt.batch(urt.adfuller, data),
        "statsmodels loop",
        lambda: [stattools.adfuller(column) for column in some],
        100 / 10_000,
    )
    yield from threads(
        "the same on 2 threads", lambda n: urt.batch(urt.adfuller, data, n_jobs=n), 60
    )
    yield against_part(
        "rolling, 5,000 points, window 250",
        lambda: urt.rolling(urt.adfuller, y, 250),
        "Series.rolling.apply",
        lambda: y[:349].rolling(250).apply(lambda w: stattools.adfuller(w)[1], raw=True),
        100 / 4751,
    )
    columns = prices.to_numpy().T
    yield against_part(
        "coint_pairs, 100 series of 500",
        lambda: urt.coint_pairs(prices),
        "statsmodels loop",
        lambda: [stattools.coint(columns[0], other) for other in columns[1:]],
        1 / 100,
    )
    short = y[:100].to_numpy()
    yield versus(
        "adfuller, 999 bootstrap draws, T = 100",
        lambda: urt.adfuller(short, pvalue="bootstrap"),
        "one statsmodels call",
        lambda: stattools.adfuller(short),
    )


def at_scale():
    def study(_):
        return urt.simulate(urt.adfuller, 100, reps=10**6, progress=False)

    def joint(data):
        return urt.coint(data[:, 0], data[:, 1:], pvalue=None)

    for name, data, job in [
        ("batch, 100,000 series of 250", walks(250, 100_000), lambda d: urt.batch(urt.adfuller, d)),
        ("rolling, 50,000 points", walks(50_000, 1), lambda d: urt.rolling(urt.adfuller, d, 250)),
        ("coint_pairs, 320 series of 500", walks(500, 320), urt.coint_pairs),
        ("simulate, 1,000,000 of T = 100", None, study),
        ("coint, 60 series of 5,000", walks(5000, 60).to_numpy(), joint),
        ("adfuller, T = 100,000, maxlag=1,000", walks(100_000, 1), lambda d: urt.adfuller(d, 1000)),
        ("adfuller, T = 10,000,000", walks(10**7, 1), urt.adfuller),
    ]:  # fmt: skip
        (seconds,) = best_times(lambda job=job, data=data: job(data), rounds=1)
        size = "" if data is None else f"{8e-6 * data.size:.1f} MB"
        memory = peak_memory(lambda job=job, data=data: job(data))
        yield [name, f"{seconds:.2f} s", size, f"{memory / 1e6:.1f} MB"]


if __name__ == "__main__":
    print_table(SPEED, rows())
    print_table(["Work", "Time", "Data", "Extra memory"], at_scale())
