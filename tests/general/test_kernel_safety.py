"""Threads, both sets of vector loops, memory and limits."""

import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest
from numpy.testing import assert_allclose, assert_array_equal

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.nulls import simulated
from statsmodels_ext_urt._numerics.vector import use_avx2

from ..catalogue import SINGLE, TESTS, call, each
from ..support import noise, walk

pytestmark = pytest.mark.filterwarnings(
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning"
)


@each(TESTS)
def test_many_threads_give_the_single_threaded_numbers(test):
    series = [walk(90 + seed % 3, seed) for seed in range(6 if test is urt.varima_coint else 48)]

    def figures(y):
        return call(test, y)[:2], call(test, y, pvalue="simulate")[:2]

    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(figures, series))
    simulated._cache.clear()
    assert together == [figures(y) for y in series]


@pytest.fixture
def on_both_paths():
    if not use_avx2(True):
        pytest.skip("this processor has only the portable loops")

    def run(function):
        try:
            assert not use_avx2(False)
            portable = function()
        finally:
            use_avx2(True)
        return portable, function()

    return run


@each(TESTS)
def test_portable_loops_agree_with_avx2(test, on_both_paths):
    def statistics():
        lengths = (*range(41, 50), 1100)
        return [call(test, walk(n, n) + noise(n), pvalue=None).statistic for n in lengths]

    assert_allclose(*on_both_paths(statistics), rtol=1e-4 if test is urt.varima_coint else 1e-9)


def test_both_paths_draw_the_same_numbers(on_both_paths):
    assert_array_equal(*on_both_paths(lambda: urt.Process(rho=0).sample(1001, 50, rng=0)))


@each([test for test in SINGLE if not any(word in test.__doc__ for word in ("break_index",))])
def test_memory_of_a_long_series(test):
    y = walk(10_000 if test is urt.explosive else 300_000)  # whose work is quadratic
    call(test, y[:100], pvalue=None)
    tracemalloc.start()
    call(test, y, pvalue=None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # These write their regressors out, a column for each lag and season.
    columns = {urt.hegy: 104, urt.ocsb: 12, urt.canova_hansen: 8, urt.leybourne: 18}
    columns |= {urt.explosive: 9, urt.fourier_adf: 120, urt.fourier_kpss: 35}
    assert peak < columns.get(test, 5) * y.nbytes


PAST_THE_LIMITS = [
    "urt.adfuller(long, maxlag=40_000)",
    "urt.adfuller(long, regresults=True)",
    "urt.dfgls(long, maxlag=1001)",
    "urt.adfuller(long[:50], pvalue='simulate', reps=10**10)",
    "urt.adfuller(long[:50], pvalue='bootstrap', reps=10**10)",
    "urt.simulate(urt.kpss, 100, reps=10**12)",
    "urt.simulate(urt.kpss, 10**11)",
    "urt.simulate(urt.coint, 1000, nseries=10**4)",
    "urt.critical_values(urt.adfuller, 10**12, pvalue='simulate')",
    "urt.Process().sample(10**6, 10**6)",
    "urt.Process(ma=[0.1] * 10**5)",
    "urt.coint(long[:20], long.reshape(20, -1))",
    "urt.coint_pairs(long.reshape(20, -1))",
    "urt.nyblom_harvey(long.reshape(20, -1))",
    "urt.power_curve(urt.dfgls, 100, reps=10**12)",
    "urt.perron_rodriguez(long, maxlag=900)",
    "urt.busetti_harvey(long, select='inf', statistic='ks', shift='both', regression='ct')",
    "urt.noninvertibility(long, order=(500, 500))",
]


@pytest.mark.skipif(
    sys.platform != "linux", reason="caps memory and time through /proc and rlimits"
)
def test_work_past_a_limit_is_refused_before_allocating():
    script = f"""
import resource
import statsmodels_ext_urt as urt
long = urt.Process().sample(1_000_000, rng=0)
urt.adfuller(long[:100], store=True)
held = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (held + 300 * 2**20,) * 2)
used = int(sum(resource.getrusage(resource.RUSAGE_SELF)[:2]))
resource.setrlimit(resource.RLIMIT_CPU, (used + 30,) * 2)
for call in {PAST_THE_LIMITS!r}:
    try:
        eval(call)
    except ValueError as error:
        print(call if "limit" in str(error) else error)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=300
    )
    assert done.stdout.splitlines() == PAST_THE_LIMITS, done.stderr[-2000:]
