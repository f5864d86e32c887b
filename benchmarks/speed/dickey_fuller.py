"""ADF, KPSS and simulation.

On random walks.
"""

import numpy as np
from arch.unitroot import ADF
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, peak_memory, print_table, threads, versus


def walk(nobs, seed=0):
    return np.random.default_rng(seed).standard_normal(nobs).cumsum()


def single_calls():
    def row(name, nobs, peer_name, peer):
        y, ours = walk(nobs), getattr(urt, name)
        return versus(f"{name}, T = {nobs:,}", lambda: ours(y), peer_name, lambda: peer(y))

    for nobs in (100, 1000):
        yield row("adfuller", nobs, "statsmodels", stattools.adfuller)
    for nobs in (10_000, 100_000):
        yield row("adfuller", nobs, "arch, low_memory", lambda y: ADF(y, low_memory=True).pvalue)
    for nobs in (100, 1000, 10_000, 100_000):
        yield row("kpss", nobs, "statsmodels", stattools.kpss)
    yield row("recursive_adf", 100, "statsmodels' adfuller", stattools.adfuller)
    pair = walk(200), walk(200, 1)
    for name, ours in {
        "robust adfuller, 1,999 draws": lambda: urt.adfuller(pair[0], pvalue="robust", reps=1999),
        "ar_root": lambda: urt.ar_root(pair[0]),
    }.items():
        yield versus(
            f"{name}, T = 200", ours, "statsmodels' adfuller", lambda: stattools.adfuller(pair[0])
        )
    yield versus(
        "coint, T = 200", lambda: urt.coint(*pair), "statsmodels", lambda: stattools.coint(*pair)
    )


def simulations():
    def study(reps, n_jobs=1):
        return lambda: urt.simulate(urt.adfuller, 100, reps=reps, n_jobs=n_jobs, progress=False)

    generator, block = np.random.default_rng(0), np.empty((1000, 100))

    def draws_alone():
        for _ in range(100):
            generator.standard_normal(out=block)

    yield versus(
        "simulate ADF, 100,000 of T = 100", study(100_000), "NumPy's draws alone", draws_alone
    )
    yield from threads("500,000 on 2 threads", lambda n: study(500_000, n)(), 9)


def long_series():
    y = walk(10**6)
    for test in (urt.adfuller, urt.kpss, urt.recursive_adf):
        (seconds,) = best_times(lambda test=test: test(y), rounds=2)
        memory = peak_memory(lambda test=test: test(y)) / y.nbytes
        yield [test.__name__, f"{1e3 * seconds:.0f} ms", f"{memory:.1f}×"]


if __name__ == "__main__":
    print_table(SPEED, [*single_calls(), *simulations()])
    print_table(["T = 1,000,000", "Time", "Extra memory"], long_series())
