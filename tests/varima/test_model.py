"""The VARIMA model."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tools.numdiff import approx_hess3
from statsmodels.tools.sm_exceptions import ConvergenceWarning
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.statespace.varmax import VARMAX

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.varima.model import maximum

from ..support import assert_rate, macro

pytestmark = pytest.mark.filterwarnings("ignore::statsmodels.tools.sm_exceptions.EstimationWarning")
AR, MA = np.array([[0.5, 0.2], [-0.2, 0.4]]), np.array([[-0.4, 0.1], [0.2, -0.5]])
PROCESS = urt.Process(ar=AR, ma=-MA, sigma=[[1, 0.5], [0.5, 2]], drift=0.3)
X = pd.DataFrame(PROCESS.sample(200, rng=0), columns=["a", "b"])
PAIR = pd.DataFrame(urt.Process(rho=0.3, beta=1.5).sample(150, rng=1), columns=["a", "b"])


def varmax_llf(fit, changes):
    """At our parameters. Its MA signs are the opposite, and its constant is an intercept."""
    m, mean = len(fit.sigma), fit.params.filter(like="const").to_numpy()
    trend = (np.eye(m) - fit.ar.sum(0)) @ mean if len(mean) else []
    parts = [np.hstack([np.zeros((m, 0)), *side]).ravel() for side in (fit.ar, -fit.ma)]
    root = np.linalg.cholesky(fit.sigma)[np.tri(m, dtype=bool)]
    model = VARMAX(
        changes, order=(len(fit.ar), len(fit.ma)), trend="c" if len(mean) else "n",
        enforce_invertibility=False, tolerance=0,
    )  # fmt: skip
    return model.loglike(np.concatenate([trend, *parts, root]))


@pytest.mark.parametrize("trend", ["n", "c"])
@pytest.mark.parametrize(
    ("order", "seasonal"),
    [((1, 1, 1), None), ((2, 1, 2), None), ((1, 1, 1), (0, 0, 1, 4)), ((1, 1, 1), (1, 0, 0, 4))],
)
def test_the_likelihood_is_that_of_varmax(order, seasonal, trend):
    fit = urt.VARIMA(X, order, seasonal, trend=trend)._fit({})
    assert_allclose(fit.llf, varmax_llf(fit, np.diff(X, axis=0)), rtol=0, atol=1e-8)


def test_the_thesis_pair():
    fit = urt.VARIMA(macro()[["infl", "tbilrate"]].iloc[1:], (0, 1, 1)).fit()
    assert_allclose(fit.llf, -693.48663, atol=1e-5)
    assert_allclose(fit.ma[0], [[0.73154, -0.48392], [0.02501, -0.08549]], atol=1e-4)
    gain = np.eye(2) - fit.ma[0]
    assert_allclose(fit.gain_vectors @ gain, fit.gain_eigenvalues[:, None] * fit.gain_vectors)


def test_one_series_is_statsmodels_arima():
    y = X["a"].diff().dropna().to_numpy()
    theirs = ARIMA(y, order=(1, 0, 1), trend="ct").fit()
    model = urt.VARIMA(y, (1, 0, 1), trend="ct")
    assert_allclose(model.loglike(theirs.params * [1, 1, 1, -1, 1]), theirs.llf, atol=1e-7)
    assert model.fit().llf >= theirs.llf
    assert_allclose(model.fit().aic, theirs.aic, atol=1e-3)


def test_standard_errors_are_those_of_the_observed_information():
    model = urt.VARIMA(X, (1, 1, 0), trend="c")
    fit = model.fit()
    hessian = approx_hess3(fit.params.to_numpy(), model.loglike)
    assert_allclose(fit.bse, np.sqrt(np.diag(np.linalg.inv(-hessian))), rtol=1e-4)


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_units_and_level_do_not_matter(scale):
    plain, moved = (urt.VARIMA(x, (1, 1, 1), trend="c").fit() for x in (X, (X + 1e5) * [scale, 1]))
    assert_allclose(moved.tvalues, plain.tvalues, rtol=1e-3)
    assert_allclose(moved.llf, plain.llf - 199 * np.log(scale))


def test_coefficients_are_held():
    fixed = {"ar.L1[a,b]": 0.1, "ma.L1[b,a]": 0, "sigma[b,a]": 0.25, "const[a]": 0.3}
    model = urt.VARIMA(X, (1, 1, 1), trend="c", fixed=fixed)
    fit, free = model.fit(), urt.VARIMA(X, (1, 1, 1), trend="c").fit()
    assert fit.params[list(fixed)].to_dict() == fixed
    assert set(fit.bse.index[fit.bse.isna()]) == set(fixed)
    assert_allclose(fit.llf, varmax_llf(fit, np.diff(X, axis=0)), atol=1e-8)
    assert_allclose(fit.aic - free.aic, 2 * (free.llf - fit.llf) - 8)
    for name in fit.bse.dropna().index:
        for step in (-1e-3, 1e-3):
            assert model.loglike(fit.params.add(pd.Series({name: step}), fill_value=0)) < fit.llf
    with pytest.raises(ValueError, match=r"such as.*ar\.L1\[a,b\]"):
        urt.VARIMA(X, fixed={"ar.L1[a, b]": 0})
    with pytest.raises(urt.DataError, match="No stationary model"):
        urt.VARIMA(X["a"], fixed={"ar.L1[a,a]": 1.5}).fit()


def test_a_unit_root_has_a_likelihood_and_a_caution():
    y = X["a"].diff().dropna()
    fit = urt.VARIMA(y, (0, 1, 1), fixed={"ma.L1[a,a]": 1}).fit()
    assert_allclose(fit.resid["a"], (y - y.mean()).iloc[1:], atol=1e-9)
    assert "not valid" in " ".join(fit.summary().as_text().split())


def test_whiteness_of_one_series_is_ljung_box():
    fit = urt.VARIMA(X["a"], (1, 1, 0), trend="c").fit()
    ours, n = fit.test_whiteness(8), fit.nobs
    theirs = acorr_ljungbox(fit.resid["a"], [8], model_df=1)["lb_stat"].iloc[0]
    assert_allclose(ours.test_statistic, theirs * n / (n + 2))
    assert ours.df == 7
    assert urt.VARIMA(X, (0, 1, 0)).fit().test_whiteness().pvalue < 1e-6


def test_select_order():
    table = urt.VARIMA.select_order(X, d=1, trend="c")
    assert table["bic"].idxmin() == (1, 1)
    assert table.loc[(1, 0), "llf"] == urt.VARIMA(X, (1, 1, 0), trend="c").fit().llf


def test_failures(monkeypatch):
    with pytest.raises(urt.DataError, match="27 parameters"):
        urt.VARIMA(X[:20], (3, 1, 3))
    with pytest.raises(urt.DegenerateDataError, match="collinear"):
        urt.VARIMA(X.assign(c=X["a"] + X["b"]), (1, 1, 0)).fit()
    monkeypatch.setattr(maximum, "MAX_ITERATIONS", -21)
    with pytest.warns(ConvergenceWarning):
        fit = urt.VARIMA(X, (1, 1, 1)).fit()
    assert not fit.converged
    assert "did not converge" in fit.summary().as_text()


@pytest.mark.parametrize(
    ("test", "order", "seasonal", "options"),
    [
        (urt.noninvertibility, (1, 1, 1), None, {"order": (1, 0)}),
        (urt.seasonal_stability, (1, 0, 0), (0, 1, 1, 4), {"order": (1, 0), "period": 4}),
        (urt.varima_coint, (0, 1, 1), None, {"order": (0, 0)}),
        (urt.varima_coint, (1, 1, 1), None, {"form": "unrestricted", "reps": 19}),
    ],
)
def test_the_tests_take_a_model_and_show_theirs(test, order, seasonal, options):
    result, model = test(PAIR, **options), urt.VARIMA(PAIR, order, seasonal)._fit({})
    others = {key: options[key] for key in options if key not in ("order", "period")}
    assert test(model, **others)[:2] == test(result.model, **others)[:2] == result[:2]
    assert pickle.loads(pickle.dumps(result)).model.params.equals(result.model.params)
    assert "VARIMA" in result.model.summary().as_text()
    if not np.isnan(result.llf):
        assert_allclose(result.model.llf, result.llf)
    with pytest.raises(ValueError, match="a fitted model"):
        test(model, order=(2, 2))


def test_the_rank_from_a_model():
    found = urt.coint_rank(urt.VARIMA(PAIR, (1, 1, 1))._fit({}))
    assert found.rank == 1
    assert found.model.order == (1, 1, 1)


def test_a_restricted_model_is_tested_as_in_the_thesis():
    fit = urt.VARIMA(PAIR, (0, 1, 1), fixed={"ma.L1[b,a]": 0, "ma.L1[b,b]": 0}).fit()
    result = urt.varima_coint(fit, pvalue="inverse-gaussian")
    assert_allclose(result.beta.iloc[0, 0], -fit.ma[0, 0, 1])
    null = urt.VARIMA(PAIR, (0, 1, 1), fixed={**fit.params, "ma.L1[a,a]": 1}).fit()
    # The presample shock completes the exact residuals, whose sum is zero at a unit root.
    shocks = null.resid["a"].to_numpy()
    assert_allclose(result.model.llf, fit.llf)
    sums = (shocks - shocks.mean()).cumsum()
    assert_allclose(result.statistic, sums @ sums / (len(shocks) ** 2 * shocks.var()), rtol=0.15)
    assert 0 < urt.varima_coint(fit, reps=19).pvalue <= 1
    with pytest.warns(urt.DataWarning, match="without the coefficients held"):
        urt.noninvertibility(fit)


def test_each_series_of_a_seasonal_test():
    changes = X.diff().dropna()
    result = urt.seasonal_stability(changes, 4)
    columns = ["statistic", "pvalue"]
    assert_allclose(
        result.by_series.loc["b"], urt.seasonal_stability(changes["b"], 4).details[columns]
    )
    assert_allclose(result.by_series.loc["joint"], result.details[columns])
    wandering = (
        changes + np.c_[np.zeros(199), X["a"].sub(0.3 * X.index)[1:] * (-1) ** np.arange(199)]
    )
    found = urt.seasonal_stability(wandering, 4, order=(1, 0)).by_series["pvalue"]
    assert found["b", "TV(2)"] < found["a", "TV(2)"]


def test_systems_have_the_moments_asked_for():
    fit = urt.VARIMA(PROCESS.sample(20_000, rng=2), (1, 1, 1), trend="c").fit()
    truth = np.r_[0.3, 0.3, AR.ravel(), MA.ravel(), 1, 0.5, 2]
    assert (np.abs(fit.params - truth) < 4 * fit.bse).all()
    a, b = urt.Process(rho=0.6, ar=0.2, beta=2).sample(20_000, rng=3).T
    fit = urt.VARIMA(a - 2 * b, (2, 0, 0)).fit()
    assert (np.abs(fit.params - [0.8, -0.12, 1]) < 4 * fit.bse).all()
    for wrong in (
        {"sigma": [[1, 2], [2, 1]]},
        {"beta": 1, "ar": np.eye(3) / 2},
        {"beta": 1, "level": 1},
    ):
        with pytest.raises(ValueError, match="sigma|system"):
            urt.Process(**wrong)


def test_a_design_of_the_thesis():
    """Díaz Vela (2012), table 3.3: the differences are MA(1) with the matrix diag(1, root)."""
    sigma = [[1, 0.5], [0.5, 1]]
    designs = {root: urt.Process(ma=-np.diag([1, root]), sigma=sigma) for root in (1, 0.8)}
    rates = urt.power_curve(urt.noninvertibility, 101, process=designs, reps=4000).iloc[:, 0]
    assert_rate(rates[1], 0.05, 4000)
    assert (
        rates[0.8]
        == urt.simulate(urt.noninvertibility, 101, process=designs[0.8], reps=4000).rejection_rate()
    )
    assert_rate(rates[0.8], 0.8546, 4000, 5000)


def test_a_mean_that_the_model_lacks_gets_a_note():
    walks = pd.DataFrame(urt.Process().sample(200, 2, rng=0), columns=["a", "b"])
    drifting = walks.assign(b=walks["b"] + 0.6 * np.arange(200))

    def notes(x, d, **options):
        return "".join(urt.VARIMA(x, (0, d, 1), **options).fit().notes)

    assert "a drift in b, " in notes(drifting, 1)
    assert "a mean in b, " in notes(drifting.diff()[1:], 0)
    assert "trend=" not in notes(drifting, 1, trend="c") + notes(walks, 1)
