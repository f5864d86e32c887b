import signal
import subprocess
import sys
import threading
import tracemalloc

import joblib
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from statsmodels.tsa.arima_process import arma_acovf

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine import monte_carlo, parallel
from statsmodels_ext_urt._workflows.simulate import study_entropy

from ..support import Z, assert_rate, walk


def test_draws_are_standard_normal_into_the_far_tails():
    draws = urt.Process(rho=0).sample(1000, 8000, rng=0).ravel("K")
    # The ziggurat's own tail begins near 4.04.
    edges = np.r_[-np.inf, -4.4, np.linspace(-4, 4, 201), 4.4, np.inf]
    counts = np.histogram(draws, edges)[0]
    assert stats.chisquare(counts, np.diff(stats.norm.cdf(edges)) * len(draws)).pvalue > 1e-4
    assert abs(draws.var() - 1) < Z * np.sqrt(2 / len(draws))
    assert abs(draws[1:] @ draws[:-1]) < Z * np.sqrt(len(draws))


@pytest.mark.parametrize(
    ("rho", "ar", "ma"),
    [(0.8, (), ()), (0, (0.5, 0.3), ()), (0, (), (0.6, -0.3)), (0.7, (-0.5,), (0.4, 0.2))],
)
def test_stationary_start_has_the_stationary_covariance(rho, ar, ma):
    reps = 100_000
    draws = urt.Process(rho=rho, ar=ar, ma=ma, initial="stationary").sample(4, reps, rng=0)
    polynomial = np.convolve([1, -rho], np.r_[1, -np.array(ar)])
    gamma = arma_acovf(polynomial, np.r_[1, ma], 4)
    expected = gamma[np.abs(np.subtract.outer(range(4), range(4)))]
    assert_allclose(np.cov(draws), expected, atol=Z * gamma[0] * np.sqrt(2 / reps))


def test_process_parts_add_up_on_common_shocks():
    shocks = urt.Process(rho=0).sample(30, rng=5)
    assert_allclose(urt.Process(drift=2, level=1).sample(30, rng=5), 1 + (shocks + 2).cumsum())
    y = urt.Process(rho=0.6, initial=4).sample(30, rng=5)
    assert y[0] == pytest.approx(5)
    assert_allclose(y[1:] - 0.6 * y[:-1], shocks[1:])


@pytest.mark.parametrize(
    "options",
    [
        {"ar": 1.0},
        {"rho": np.nan},
        {"initial": "stationary"},
        {"initial": "big"},
        {"walk_span": (1, 0)},
    ],
)
def test_bad_processes_are_refused(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        urt.Process(**options)


def test_each_replication_is_the_single_call():
    process = urt.Process(rho=0.9, ma=-0.3)
    study = urt.simulate(urt.recursive_adf, 60, process=process, reps=40, rng=3, regression="ct")
    samples = monte_carlo.draw_samples(process._sampler(60), 40, study_entropy(3))
    results = [urt.recursive_adf(x[0], regression="ct") for x in samples]
    assert_array_equal(study.statistics, [result.statistic for result in results])
    assert_allclose(study.pvalues, [result.pvalue for result in results], rtol=1e-12)
    assert study.rejection_rate(0.1) == np.mean([result.reject(0.1) for result in results])


def test_same_seed_gives_the_same_numbers_on_any_workers():
    def draws(reps=60_000, rng=7, **options):
        return urt.simulate(urt.adfuller, 80, reps=reps, rng=rng, **options).statistics

    expected = draws()
    assert len(np.unique(expected)) == len(expected)
    for n_jobs in (2, 5):
        assert_array_equal(draws(n_jobs=n_jobs), expected)
    assert_array_equal(draws(1500, np.random.default_rng(7)), expected[:1500])
    assert not np.isin(draws(100, 8), expected).any()


def test_a_study_is_not_judged_by_its_own_draws():
    options = {"maxlag": 2, "autolag": None, "pvalue": "simulate"}
    study = urt.simulate(urt.adfuller, 40, reps=999, **options)
    assert urt.critical_values(urt.adfuller, 40, reps=999, **options)["5%"] not in study.statistics


def test_monte_carlo_errors_match_the_scatter_between_seeds():
    studies = [urt.simulate(urt.adfuller, 30, maxlag=0, reps=2000, rng=seed) for seed in range(200)]
    for figure in ("quantile", "rejection_rate"):
        scatter = np.std([getattr(study, figure)(0.1) for study in studies], ddof=1)
        claimed = np.mean([getattr(study, f"{figure}_error")(0.1) for study in studies])
        assert abs(scatter / claimed - 1) < Z / np.sqrt(2 * 199)


def test_memory_grows_only_by_the_statistics():
    def peak(reps):
        tracemalloc.start()
        urt.simulate(urt.adfuller, 20, maxlag=0, reps=reps, n_jobs=1, progress=False)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    small = peak(200_000)
    assert peak(800_000) - small < 1.1 * 8 * 600_000


def test_critical_values_are_those_of_a_result():
    y = walk(77)
    for test, options in [
        (urt.recursive_adf, {"regression": "ct"}),
        (urt.kpss, {"pvalue": "auto"}),
        (urt.adfuller, {"maxlag": 3, "autolag": None}),
        (urt.adfuller, {"pvalue": "simulate", "reps": 500, "rng": 1}),
    ]:
        assert urt.critical_values(test, 77, **options) == test(y, **options).critical_values
    with pytest.raises(ValueError, match="depend on the data"):
        urt.critical_values(urt.recursive_adf, 77, regression="ct", transform="shin-so")


def test_mistakes_in_a_workflow_name_the_argument():
    with pytest.raises(TypeError, match="one of this library's test functions"):
        urt.simulate(np.mean, 50)
    with pytest.raises(TypeError, match="kpss.*unexpected keyword argument 'maxlag'"):
        urt.simulate(urt.kpss, 50, maxlag=2)
    with pytest.raises(TypeError, match="process must be a Process"):
        urt.simulate(urt.kpss, 50, process=0.9)
    with pytest.raises(TypeError, match="rng must be a seed"):
        urt.simulate(urt.kpss, 50, rng="seed")


def test_statsmodels_pvalues_over_reject_in_short_samples_and_ours_do_not():
    assert urt.simulate(urt.adfuller, 30).rejection_rate() > 0.11
    assert_rate(urt.simulate(urt.adfuller, 30, pvalue="auto").rejection_rate(), 0.05, 10_000)


@pytest.mark.parametrize("progress", [True, False])
def test_progress_bar(progress, capsys, monkeypatch):
    monkeypatch.setattr(parallel, "BAR_DELAY", 0)
    monkeypatch.setattr(parallel, "_BRIEF", 0)
    urt.simulate(urt.adfuller, 50, reps=100, progress=progress)
    urt.batch(urt.adfuller, walk(50), progress=progress)
    shown = capsys.readouterr().err
    assert ("Simulating" in shown) == ("Testing" in shown) == progress


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_stops_long_jobs():
    # Each job would take many minutes; the timer sends what Ctrl-C sends.
    script = f"""
import os, signal, threading
import statsmodels_ext_urt as urt
signal.signal(signal.SIGINT, signal.default_int_handler)
y = urt.Process().sample(300_000, rng=0)
for n_jobs in (1, 2):
    for job in (
        lambda: urt.simulate(urt.adfuller, 5000, reps=50_000_000, n_jobs=n_jobs),
        lambda: urt.rolling(urt.adfuller, y, 150_000, n_jobs=n_jobs),
    ):
        threading.Timer(0.7, os.kill, (os.getpid(), {int(signal.SIGINT)})).start()
        try:
            job()
        except KeyboardInterrupt:
            print("stopped")
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert done.stdout.split() == ["stopped"] * 4, done.stderr[-2000:]


def test_a_search_among_one_order_changes_no_statistic():
    study = urt.simulate(urt.recursive_adf, 40, maxlag=2, minlag=2, reps=5, rng=3)
    samples = monte_carlo.draw_samples(urt.Process()._sampler(40), 5, study_entropy(3))
    expected = [urt.recursive_adf(x[0], 2, minlag=2, pvalue=None).statistic for x in samples]
    assert_array_equal(study.statistics, expected)


@pytest.mark.parametrize(("config", "many"), [({}, False), ({"n_jobs": 2}, True)])
def test_joblibs_configuration_sets_the_default_workers(config, many):
    with joblib.parallel_config(**config):
        threads = set(parallel.Workers(None, False).spread(threading.get_ident, [()] * 4, 4, 0, ""))
    assert (threading.get_ident() not in threads) == many
