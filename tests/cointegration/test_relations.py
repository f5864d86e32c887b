"""The residual-based tests, the long-run regression, screens and the report."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.linalg import toeplitz
from scipy.optimize import minimize_scalar

import statsmodels_ext_urt as urt

from ..support import assert_rate, macro, noise, walk

LOGS = np.log(macro()[["realcons", "realgdp"]])
Y0, Y1 = LOGS["realcons"], LOGS["realgdp"]
DATES = pd.date_range("2000", periods=150, freq="MS")
X = pd.DataFrame(urt.Process(rho=0.6, ar=0.3, beta=[[1, -2]]).sample(150, rng=0), DATES, [*"abc"])
RESIDUAL = [urt.coint, urt.phillips_ouliaris, urt.gregory_hansen]


def test_known_values():
    found = urt.phillips_ouliaris(Y0, Y1, nlags=4).details["statistic"]
    assert_allclose(found, [-3.540302, -24.323709, 24.661958, 45.628982], atol=1e-6)
    for options, statistic, date in [
        ({"maxlag": 2, "autolag": None}, -3.632469, 172),
        ({"maxlag": 2, "autolag": None, "shift": "regime"}, -3.890636, 145),
        ({"statistic": "Zt", "nlags": 4}, -4.240225, 171),
    ]:
        result = urt.gregory_hansen(Y0, Y1, pvalue=None, **options)
        assert (round(result.statistic, 6), result.break_index) == (statistic, date)
    fit = urt.cointegrating_regression(Y0, Y1, lags=2, leads=2, nlags=4)
    assert_allclose([fit.params.iloc[0], fit.bse.iloc[0]], [1.075232, 0.004349], atol=1e-6)


@pytest.mark.parametrize("trend", ["n", "c", "ct", "ctt"])
def test_arch_agrees(trend):
    arch, pair = pytest.importorskip("arch.unitroot.cointegration"), (X["a"], X[["b", "c"]])
    ours = urt.phillips_ouliaris(*pair, trend, 5, pvalue=None).details["statistic"]
    theirs = [
        arch.phillips_ouliaris(*pair, trend, test_type=k, bandwidth=5).stat for k in ours.index
    ]
    assert_allclose(ours, theirs, rtol=1e-7)
    for options, model in [
        ({"lags": 3, "leads": 1}, arch.DynamicOLS(*pair, trend, lags=3, leads=1)),
        ({}, arch.DynamicOLS(*pair, trend, max_lag=10, max_lead=10)),
        ({"method": "fmols"}, arch.FullyModifiedOLS(*pair, trend)),
    ]:
        fit, peer = (
            urt.cointegrating_regression(*pair, trend, nlags=5, **options),
            model.fit(bandwidth=5),
        )
        assert_allclose([fit.params, fit.bse], [peer.params, peer.std_errors], rtol=1e-7)


@pytest.mark.parametrize("shift", ["level", "regime"])
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_gregory_hansen_is_a_plain_scan(shift, trend):
    y, fixed = (
        X["a"].to_numpy(),
        np.c_[np.vander(np.arange(150.0), len(trend), True), X[["b", "c"]]],
    )
    ratios, squares = {}, {}
    for date in range(21, 128):
        after = (np.arange(150) > date)[:, None]
        design = np.c_[fixed, after * (fixed if shift == "regime" else 1)]
        errors = y - design @ np.linalg.lstsq(design, y, rcond=None)[0]
        ratios[date] = urt.adfuller(errors, 14, "n", "BIC").statistic
        squares[date] = errors @ errors
    result = urt.gregory_hansen(X["a"], X[["b", "c"]], trend, shift=shift, pvalue=None)
    assert_allclose(result.path, list(ratios.values()), rtol=1e-8)
    assert result.break_index == min(ratios, key=ratios.get)
    assert result.fitted_break_date == DATES[min(squares, key=squares.get)]
    assert_allclose(result.regression.tvalues.iloc[0], result.statistic)


@pytest.mark.parametrize("test", RESIDUAL[1:])
def test_size(test):
    assert_rate(urt.simulate(test, 85, reps=6000).rejection_rate(), 0.05, 6000, 25_000)


@pytest.mark.parametrize("test", RESIDUAL)
def test_a_result_names_its_series_and_has_a_spread(test):
    result = pickle.loads(pickle.dumps(test(X["a"], X[["b", "c"]])))
    slopes = result.coefficients
    assert f"a = {slopes['b']:.4g} b - {-slopes['c']:.4g} c" in result.summary().as_text()
    assert result.spread.index.equals(DATES)
    assert (X["a"] - X[["b", "c"]] @ slopes[:2] - result.spread).round(8).nunique() <= 2
    assert_allclose(result.half_life, np.log(0.5) / np.log(result.root))
    moved = test(1e9 * X["a"] + 1e12, X[["b", "c"]] * [1e-9, 1] + [0, 1e5])
    assert_allclose(moved[:2], result[:2], rtol=1e-6)
    pytest.importorskip("matplotlib")
    assert_allclose(result.plot().axes[1].lines[0].get_ydata(), result.spread)


@pytest.mark.parametrize("test", RESIDUAL)
def test_a_stationary_leg_is_noted(test):
    assert any("y0 seems stationary" in note for note in test(noise(200), walk(200, 1)).notes)


def test_a_decision_that_rests_on_the_order_is_noted():
    for y0, y1 in urt.Process(rho=0.85, beta=0.3).sample(100, 30, rng=0).transpose(2, 1, 0):
        one, other = urt.coint(y0, y1), urt.coint(y1, y0)
        assert any("decision" in note for note in one.notes) == (one.reject() != other.reject())


@pytest.mark.parametrize("test", [*RESIDUAL[1:], urt.cointegrating_regression])
def test_collinear_series_are_named(test):
    with pytest.raises(urt.DegenerateDataError, match="a, twin are"):
        test(X["a"], (2 * X["a"]).rename("twin"))
    with pytest.raises(urt.DegenerateDataError, match="'d' of y1"):
        test(X["a"], X[["b", "c"]].assign(d=X["b"]))


def test_a_spurious_regression_is_noted():
    assert "spurious" in urt.cointegrating_regression(walk(200), walk(200, 1)).notes[-1]


@pytest.mark.parametrize("test", RESIDUAL[:2])
def test_screens(test):
    table = urt.coint_pairs(X, against="b", test=test)
    assert table.index.tolist() == [("a", "b"), ("c", "b")]
    single = test(X["c"], X["b"])
    expected = [single.pvalue, single.coefficients["b"], single.half_life]
    assert_allclose(table.loc[("c", "b"), ["pvalue", "slope", "half_life"]].astype(float), expected)


def test_the_report():
    def reading(data):
        return urt.coint_report(data).to_frame()["reading"].iloc[0]

    assert reading(urt.Process(rho=0.5, beta=[[1, -2]]).sample(400, rng=0)).startswith(
        "Cointegrated, with 1 relation."
    )
    assert reading(np.c_[walk(200), walk(200, 1)]).startswith("No evidence")
    assert reading({"e": noise(200), "w": walk(200, 1)}).startswith("e is stationary")
    frame = urt.coint_report(X).to_frame()
    assert (
        frame.loc[("Engle-Granger", "b"), "pvalue"]
        == urt.coint(X["b"], X[["a", "c"]], pvalue="auto")[1]
    )


@pytest.mark.parametrize("method", ["dols", "fmols"])
def test_intervals_cover_a_relation_with_persistent_deviations(method):
    pairs = urt.Process(rho=0.93, beta=1).sample(400, 300, rng=0).transpose(2, 1, 0)
    fits = (urt.cointegrating_regression(y, x, method=method) for y, x in pairs)
    misses = [not low < 1 < high for low, high in (fit.conf_int().iloc[0] for fit in fits)]
    assert_rate(np.mean(misses), 0.05, len(misses))


def test_default_standard_errors_are_those_of_a_plain_restricted_likelihood():
    y, x = urt.Process(rho=0.7, beta=2).sample(80, rng=3).T
    fit = urt.cointegrating_regression(y, x, lags=0, leads=0)
    design, n = np.c_[x[1:], np.ones(79), np.diff(x)], 79
    weights, terms = np.linalg.pinv(design), design[:, :2]
    errors = y[1:] - design @ weights @ y[1:]

    def deviance(phi):
        precision = np.linalg.inv(toeplitz(phi ** np.arange(n)) / (1 - phi**2))
        gram, moments = terms.T @ precision @ terms, terms.T @ precision @ errors
        squares = errors @ precision @ errors - moments @ np.linalg.solve(gram, moments)
        return (n - 2) * np.log(squares) + np.linalg.slogdet(gram)[1] - np.log(1 - phi**2)

    phi = minimize_scalar(deviance, bounds=(0, 0.98)).x
    shape = toeplitz(phi ** np.arange(n)) / (1 - phi**2)
    variance = errors @ np.linalg.solve(shape, errors) / (n - 3)
    assert "AR(1)," in fit.summary().as_text()
    assert_allclose(fit.cov_params(), variance * weights[:2] @ shape @ weights[:2].T, rtol=1e-2)
    assert_allclose(fit.pvalues, 2 * stats.t.sf(fit.tvalues.abs(), fit.df_inference))
    moved = urt.cointegrating_regression(1e6 * y + 1e9, x + 1e6, lags=0, leads=0)
    assert_allclose(moved.bse.iloc[0], 1e6 * fit.bse.iloc[0], rtol=1e-3)
