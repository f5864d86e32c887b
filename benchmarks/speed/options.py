"""Off the default options.

A first call is timed in a new process, after one call with the default options, and counted in
statsmodels' ``adfuller`` calls at T = 100. It is the worst of T = 30, 100, 1,000 and 5,000.
"""

import multiprocessing
import time

import numpy as np
import pandas as pd
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, compared, print_table, versus

CALLS = [
    ("adfuller", {"autolag": "BIC"}),
    ("adfuller", {"maxlag": 4}),
    ("dfgls", {"maxlag": 3, "autolag": None}),
    ("ng_perron", {"autolag": "MBIC"}),
    ("recursive_adf", {"autolag": "t-stat"}),
    ("phillips_perron", {"nlags": 4}),
    ("kpss", {"nlags": 4}),
]


def walk(nobs):
    return np.random.default_rng(0).standard_normal(nobs).cumsum()


def first(function, *arguments, **options):
    start = time.process_time()
    function(*arguments, **options)
    return time.process_time() - start


def first_calls():
    urt.adfuller(walk(100), pvalue="auto")
    return [
        max(
            first(getattr(urt, name), walk(nobs), pvalue="auto", **options)
            for nobs in (30, 100, 1000, 5000)
        )
        for name, options in CALLS
    ]


def ragged():
    return pd.DataFrame({nobs: pd.Series(walk(nobs)) for nobs in range(100, 300)})


def first_batch():
    urt.batch(urt.adfuller, walk(99))
    return first(urt.batch, urt.adfuller, ragged(), autolag="BIC", pvalue="auto")


def afresh(function):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function)


if __name__ == "__main__":
    y, columns = walk(100), [column.dropna() for _, column in ragged().items()]
    one, loop = best_times(
        lambda: stattools.adfuller(y),
        lambda: [stattools.adfuller(c, autolag="BIC") for c in columns],
        rounds=2,
    )
    rows = zip(CALLS, afresh(first_calls), strict=True)
    print_table(
        ["First call", "Options", "statsmodels calls"],
        [
            [name, ", ".join(f"{k}={v!r}" for k, v in o.items()), f"{t / one:.1f}"]
            for (name, o), t in rows
        ],
    )
    long, dated = walk(10**6), pd.Series(y, pd.date_range("2000", periods=100, freq="MS"))
    twice = long.cumsum()
    rows = [
        compared("First batch, BIC, 200 lengths", afresh(first_batch), "statsmodels loop", loop),
        versus(
            "adfuller, a dated Series",
            lambda: urt.adfuller(dated),
            "its array",
            lambda: urt.adfuller(y),
            rounds=20,
        ),
        versus(
            "adfuller, I(2), T = 1,000,000",
            lambda: urt.adfuller(twice),
            "I(1)",
            lambda: urt.adfuller(long),
        ),
    ]
    print_table(SPEED, rows)
