"""The tests that fit a model."""

import pickle
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy.signal import lfilter
from statsmodels.tsa.statespace.sarimax import SARIMAX

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.varima.joint import JointProcess
from statsmodels_ext_urt._families.varima.model import varma_fit
from statsmodels_ext_urt._families.varima.model.varma import Varma

from ..reference import varima as reference
from ..support import assert_rate
from .data import growth, normal, sea
from .test_varma import KNOWN


def null_model(result):
    unit = np.eye(len(result.sigma))[None]
    return Varma(np.r_[unit, -result.ar], np.r_[unit, result.ma], result.sigma.to_numpy())


def test_the_maximum_is_that_of_sarimax():
    y = lfilter([1, -0.7], [1, -1.4, 0.4], normal(150, 1).ravel())
    result = urt.noninvertibility(y, (1, 0))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer = SARIMAX(np.diff(y), order=(1, 0, 1)).fit(disp=False, pgtol=1e-8)
    assert result.llf == approx(peer.llf, abs=1e-5)
    assert result.fitted_theta == approx(-peer.params[1], abs=1e-3)


def test_the_three_statistics_follow_from_the_reported_model():
    y = growth()[:80, :2]
    result = urt.noninvertibility(y, (1, 1))
    model, n = null_model(result), len(y) - 1
    levels = reference.covariance(model.ar, model.ma, model.sigma, n + 1)
    difference = np.kron(np.diff(np.eye(n + 1), axis=0), np.eye(2))
    x = np.linalg.solve(difference @ levels @ difference.T, difference @ y.ravel())
    loadings = difference @ reference.loadings(model.ar, model.ma, n + 1)
    shocks = (loadings.T @ x).reshape(-1, 2)[-n - 2 :] @ model.sigma
    found = result.details["statistic"]
    assert found["T1"] == approx(x @ levels[2:, 2:] @ x / (2 * n**2))
    assert found["T2"] == approx(reference.locally_best(shocks))
    white = np.linalg.solve(np.linalg.cholesky(levels), (levels @ difference.T @ x))
    # The reference whitens by a Cholesky factor, which turns the first few residuals.
    assert found["GLS"] == approx(reference.locally_best(white.reshape(-1, 2)), rel=0.02)


@pytest.mark.parametrize(
    ("test", "options"),
    [
        (urt.noninvertibility, {"order": (1, 0), "regression": "ct"}),
        (urt.noninvertibility, {"order": (0, 1), "statistic": "T2"}),
        (urt.noninvertibility, {"order": (1, 0), "theta": 0.9}),
        (urt.seasonal_stability, {"order": (1, 0), "period": 4, "trend": "seasonal"}),
    ],
)
def test_mixing_and_units_change_nothing(test, options):
    y = growth()[:, :2]
    mixed = (y @ [[1, 2], [-3, 0.5]] + 1e3) * [1e-150, 1e150]
    assert test(mixed, **options)[:2] == approx(test(y, **options)[:2], rel=1e-3)


def test_seasonal_order_differences_and_multiplies():
    y = normal(120, 1).cumsum()
    plain = urt.noninvertibility(y, seasonal_order=(0, 1, 0, 4))
    assert plain[:2] == approx(urt.noninvertibility(y[4:] - y[:-4])[:2])
    result = urt.noninvertibility(sea()[:240], (1, 0), seasonal_order=(1, 1, 1, 12))
    ar, ma = result.ar.ravel(), result.ma.ravel()
    assert list(np.flatnonzero(ar)) == [0, 11, 12] and list(np.flatnonzero(ma)) == [11]
    assert ar[12] == approx(-ar[0] * ar[11])


@pytest.mark.parametrize("others", ["stationary", "integrated"])
def test_the_root_of_one_series(others):
    y = growth()
    result = urt.noninvertibility(y, column=1, others=others)
    rest = y[:, [0, 2]]
    tested, rest = (y[:, 1], rest) if others == "stationary" else (y[1:, 1], np.diff(rest, axis=0))
    partial = reference.residuals(tested, np.c_[np.ones(len(rest)), rest])
    expected = [reference.locally_best(partial), reference.locally_best(tested)]
    assert result.details["statistic"].tolist() == approx(expected)


def test_the_correction_holds_the_size_and_keeps_power():
    def rate(process, reps, **options):
        study = urt.simulate(urt.noninvertibility, 100, process=process, reps=reps, **options)
        return study.rejection_rate()

    stationary = urt.Process(rho=0, ar=0.5)
    assert rate(stationary, 1000) > 0.25
    assert_rate(rate(stationary, 400, order=(1, 0)), 0.05, 400)
    assert rate(urt.Process(ar=0.5), 40, order=(1, 0)) > 0.5


def test_one_random_walk_among_stationary_series_is_found():
    def mixed(seed):
        shocks = normal(200, 2, seed)
        return np.c_[shocks[:, 0].cumsum(), shocks[:, 1]] @ [[1, 1], [1, -2]]

    assert np.mean([urt.noninvertibility(mixed(seed), (1, 0)).reject() for seed in range(20)]) > 0.5


def test_the_bootstrap_draws_have_the_model_s_covariance():
    process = JointProcess("", KNOWN, np.zeros(0), np.eye(2))
    draws = np.empty((20_000, 2, 3))
    process._sampler(3, 2).fill(np.random.SFC64(0), draws)
    expected = reference.covariance(KNOWN.ar, KNOWN.ma, KNOWN.sigma, 3)
    error = expected.max() * np.sqrt(2 / len(draws))
    assert np.cov(draws.transpose(0, 2, 1).reshape(-1, 6).T) == approx(expected, abs=4 * error)


def test_the_bootstrap_draws_are_cumulated_and_mixed():
    mixing, draws = np.array([[1.0, 2], [0, 1]]), np.empty((2, 1, 2, 12))
    processes = [(np.zeros(0), np.eye(2)), (np.array([0.5]), mixing, 4, 1)]
    for out, settings in zip(draws, processes, strict=True):
        JointProcess("", KNOWN, *settings)._sampler(12, 2).fill(np.random.SFC64(0), out)
    plain = draws[0, 0]
    expected = mixing @ [plain[0], (plain[1] + 0.5).cumsum()]
    assert draws[1, 0] == approx(expected.reshape(2, 3, 4).cumsum(1).reshape(2, 12))


def test_simulate_refits_and_results_pickle():
    result = urt.noninvertibility(growth()[:60, 0], (1, 0), pvalue="simulate", reps=19)
    assert result.pvalue_method == "parametric bootstrap with refitting, 19 draws"
    restored = pickle.loads(pickle.dumps(result))
    assert restored.details.equals(result.details) and restored.ar == result.ar
    kernel = result._facts.procedure.kernel
    values = growth()[:60, :1].T.copy()
    assert pickle.loads(pickle.dumps(kernel)).evaluate(values) == kernel.evaluate(values)


def test_a_fit_that_stops_early_is_an_error(monkeypatch):
    monkeypatch.setattr(varma_fit, "MAX_ITERATIONS", 1)
    with pytest.raises(urt.DataError, match=r"order=\(1, 1\) did not converge"):
        urt.noninvertibility(growth(), (1, 1))
    table = urt.batch(urt.noninvertibility, growth(), order=(1, 1))
    assert table["statistic"].isna().all() and table["error"].str.contains("converge").all()


@pytest.mark.parametrize("error", [KeyboardInterrupt, MemoryError])
def test_exceptions_in_the_optimiser_reach_the_caller_at_once(error, monkeypatch):
    calls = []

    def interrupted(*args, **keywords):
        calls.append(args)
        raise error

    monkeypatch.setattr(varma_fit, "fmin_l_bfgs_b", interrupted)
    with pytest.raises(error):
        urt.noninvertibility(growth(), (1, 0))
    with pytest.raises(error):
        urt.simulate(urt.noninvertibility, 50, order=(1, 0), reps=10)
    with pytest.raises(error):
        urt.batch(urt.noninvertibility, growth(), order=(1, 0))
    assert len(calls) == 3


def test_threads_share_a_fitted_kernel():
    def draws(n_jobs):
        options = {"reps": 6, "n_jobs": n_jobs, "seasonal_order": (0, 1, 0, 4), "progress": False}
        return urt.simulate(urt.noninvertibility, 70_000, **options).statistics

    assert np.array_equal(draws(1), draws(2))


def test_a_persistent_fit_gets_a_note():
    y = urt.Process(rho=0.92).sample(3000, rng=0)
    assert "hard to tell from a unit root" in urt.noninvertibility(y, (1, 0)).notes[0]
