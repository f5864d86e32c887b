"""`varima_coint` and `coint_rank`."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.signal import lfilter

import statsmodels_ext_urt as urt

from ..reference import varima as reference
from .data import logs, normal, rates


def system(nobs=200, beta=((2.0,),), seed=0, ar=0.5):
    """Deviations that are AR(1) and correlated with the steps of the trends."""
    rank, trends = np.shape(beta)
    shocks = normal(nobs, rank + trends, seed)
    walks = shocks[:, rank:].cumsum(0)
    deviations = lfilter([1], [1, -ar], shocks[:, :rank] + 0.5 * shocks[:, -1:], axis=0)
    values = np.c_[walks @ np.transpose(beta) + deviations, walks]
    return pd.DataFrame(values, columns=list("abcd"[: rank + trends]))


@pytest.mark.parametrize("regression", ["c", "ct"])
@pytest.mark.parametrize("nobs", [25, 150])
def test_with_white_noise_it_is_a_regression_with_an_exact_law(nobs, regression):
    y = system(nobs, [[1, -2]], ar=0).to_numpy()
    result = urt.varima_coint(y, order=(0, 0), regression=regression)
    terms = reference.design(nobs - 1, 1, "common" if regression == "ct" else None)
    x = np.c_[y[1:, 1:], np.diff(y[:, 1:], axis=0), terms]
    assert result.statistic == approx(reference.locally_best(reference.residuals(y[1:, 0], x)))
    assert result.beta.to_numpy().ravel() == approx(np.linalg.lstsq(x, y[1:, 0], rcond=None)[0][:2])
    exact = reference.imhof(reference.eigenvalues(x) - result.statistic * (nobs - 2))
    assert result.pvalue == approx(exact, abs=1e-3)


def test_beta_is_the_gls_estimate_under_the_reported_model():
    y = system(60).to_numpy()
    result, n = urt.varima_coint(y), 59
    unit = np.eye(2)[None]
    v = reference.covariance(np.r_[unit, -result.ar], unit, result.sigma.to_numpy(), n)
    x = np.c_[np.c_[y[1:, 1], np.zeros(n)].ravel(), np.tile(np.eye(2), (n, 1))]
    stacked, weighted = np.c_[y[1:, 0], np.diff(y[:, 1])].ravel(), np.linalg.solve(v, x)
    assert result.beta.iloc[0, 0] == approx(
        np.linalg.solve(weighted.T @ x, weighted.T @ stacked)[0]
    )


@pytest.mark.parametrize("form", ["regression", "common-trends", "unrestricted"])
def test_vectors_are_labelled_and_near_the_truth(form):
    data = system(600, [[2], [-0.5]], ar=0) * [1, 100, 1]
    result = urt.varima_coint(data, 2, form=form, order=(0, 0), pvalue=None)
    assert list(result.vectors.index) == ["a", "b"] and list(result.vectors) == ["a", "b", "c"]
    assert result.vectors.to_numpy() == approx(np.array([[1, 0, -2], [0, 1, 50]]), rel=0.05)
    assert result.beta.equals(-result.vectors[["c"]]) and result.rank == 2


def test_the_unrestricted_form_on_inflation_and_interest():
    options = {"form": "unrestricted", "order": (0, 0)}
    result = urt.varima_coint(rates(), pvalue="inverse-gaussian", **options)
    assert result.llf == approx(-693.48663, abs=1e-4)
    assert result.statistic == approx(0.48639, abs=1e-3)
    assert any("rejects too often" in note for note in result.notes)
    refitted = urt.varima_coint(rates(), reps=19, **options)
    assert "refitting" in refitted.pvalue_method
    assert [note.split()[0] for note in refitted.notes] == ["Estimated", "Deviations"]


def test_unrestricted_vectors_allow_for_the_autoregression():
    # The trend's steps are autocorrelated, so the MA side's null vector is not (1, -2).
    shocks = normal(2000, 2)
    trend = lfilter([1], [1, -1.7, 0.7], shocks[:, 1])
    data = np.c_[2 * trend + shocks[:, 0], trend]
    result = urt.varima_coint(data, form="unrestricted", pvalue=None)
    assert result.beta.iloc[0, 0] == approx(2, rel=0.05)


def test_a_drift_in_the_unrestricted_form_gets_a_note():
    result = urt.varima_coint(logs()[:, :2], form="unrestricted", order=(0, 0), pvalue=None)
    assert any("drift" in note for note in result.notes)


@pytest.mark.parametrize(
    ("options", "mixing"),
    [
        ({}, [[-2, 0, 0], [5, 1, 3], [1, -1, 0.5]]),
        ({"form": "common-trends", "order": (0, 0)}, [[-2, 0, 0], [5, 1, 3], [1, -1, 0.5]]),
        ({"form": "unrestricted", "order": (0, 0)}, [[-2, 1, 4], [5, 1, 3], [1, -1, 0.5]]),
    ],
)
def test_the_mixings_that_keep_the_null_change_nothing(options, mixing):
    y = system(150, [[1, -1]], ar=0).to_numpy()
    plain, mixed = (
        urt.varima_coint(data, pvalue="asymptotic", **options)
        for data in (y, (y @ mixing + 1e4) * [1e-100, 1, 1e100])
    )
    assert mixed[:2] == approx(plain[:2], rel=1e-3)


def test_a_given_beta():
    data = system(beta=[[2, -1]])
    right = urt.varima_coint(data, beta=[2, -1])
    assert right.vectors.loc["a"].tolist() == [1, -2, 1]
    assert not right.reject() and urt.varima_coint(data, beta=[1, 0]).reject()
    assert urt.varima_coint(data, beta=pd.Series({"c": -1, "b": 2}))[:2] == right[:2]
    assert urt.varima_coint(data, beta=right.beta[["c", "b"]])[:2] == right[:2]
    spread = data.assign(a=data["a"] - 2 * data["b"] + data["c"])
    same = urt.noninvertibility(spread, (1, 0), column="a", others="integrated")
    assert same[:2] == approx(right[:2], rel=1e-4)


def test_the_thesis_statistic_adds_the_trends_shocks():
    y = system(80, ar=0).to_numpy()
    result = urt.varima_coint(y, beta=2, order=(0, 0), statistic="T2")
    expected = y[1:, 0] - 2 * y[1:, 1] + 2 * np.diff(y[:, 1])
    assert result.statistic == approx(reference.locally_best(expected))


def test_the_bootstrap_of_a_given_beta_agrees_with_the_law():
    data, options = system(80, [[300]], ar=0), {"beta": 300, "order": (0, 0), "reps": 99}
    law = urt.varima_coint(data, form="common-trends", **options).pvalue
    refitted = urt.varima_coint(data, form="common-trends", pvalue="simulate", **options).pvalue
    assert refitted == approx(law, abs=4 * 0.5 / np.sqrt(99))


def test_defaults_accept_autocorrelated_deviations_and_reject_unrelated_walks():
    accepted = [not urt.varima_coint(system(seed=seed)).reject() for seed in range(40)]
    rejected = [urt.varima_coint(normal(200, 2, seed).cumsum(0)).reject() for seed in range(40)]
    assert np.mean(accepted) > 0.8 and np.mean(rejected) > 0.55


def test_the_rank_whatever_the_order_of_the_columns():
    data = system(400, [[2, 0]], seed=1)
    for columns in ("abc", "cab", "cba"):
        found = urt.coint_rank(data[list(columns)], level=0.01)
        vector = found.vectors.iloc[0]
        assert found.rank == 1 and "".join(vector.index) == columns
        assert (vector / vector["a"])[["b", "c"]].tolist() == approx([-2, 0], abs=0.1)
    assert found.to_frame()["reject"].to_dict() == {3: True, 2: True, 1: False}
    assert "Cointegrating rank: 1" in str(found) and found.results[1].rank == 1


def test_the_extreme_ranks():
    assert urt.coint_rank(normal(200, 2), order=(0, 0)).vectors.shape == (2, 2)
    assert urt.coint_rank(normal(200, 2).cumsum(0), order=(0, 0)).vectors.shape == (0, 2)


def test_a_rank_that_splits_a_complex_pair():
    turn = [[0.2, 0.7], [-0.7, 0.2]]
    y = reference.draw_varma([], [turn], np.eye(2), 300, np.random.default_rng(0)).cumsum(0)
    options = {"form": "unrestricted", "order": (0, 0), "pvalue": "asymptotic"}
    result = urt.varima_coint(y, **options)
    assert np.iscomplex(result.model.gain_eigenvalues).all()
    assert np.linalg.matrix_rank(np.eye(2) + result.ma.sum(0), 1e-9) == 1
    assert result.reject()
    mixed = urt.varima_coint(y @ [[1, 2], [0.5, -3]], **options)
    assert mixed.statistic == pytest.approx(result.statistic, rel=1e-4)
    assert urt.coint_rank(y, **options).rank == 0
