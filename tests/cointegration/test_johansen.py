import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar import vecm

import statsmodels_ext_urt as urt

from ..support import assert_rate, macro

LOGS = np.log(macro()[["realgdp", "realcons", "realinv"]])
OTHER = macro()[["unemp", "tbilrate", "infl", "m1"]].iloc[1:].reset_index(drop=True)
X = pd.DataFrame(urt.Process(rho=0.1, ar=0.3, beta=[[1, -2]]).sample(150, rng=0), columns=[*"abc"])


@pytest.mark.parametrize(
    ("data", "terms", "options", "expected"),
    [
        (LOGS, "ci", {}, [88.14952, 19.68697, 5.81807]),
        (LOGS, "co", {}, [30.64107, 10.55079, 2.95783]),
        (LOGS, "coli", {}, [34.14125, 13.85415, 4.74747]),
        (OTHER, "ci", {}, [89.98924977, 38.68116772, 14.70212467, 5.58721914]),
        (OTHER, "coli", {}, [101.86551946, 39.72885287, 17.74718421, 5.93975597]),
        (OTHER, "co", {"seasons": 4}, [81.30231769, 30.06155012, 8.05342067, 1.77781313]),
    ],
)
def test_traces_are_urcas(data, terms, options, expected):
    """ca.jo of R's urca 1.3.3, with K = 3."""
    result = urt.johansen(data, 2, terms, None, pvalue=None, **options)
    assert_allclose(result.details["trace"], expected, atol=6e-6 if data is LOGS else 1e-7)


@pytest.mark.parametrize("terms", ["n", "ci", "co", "coli", "colo"])
@pytest.mark.parametrize("seasons", [0, 4])
def test_the_model_is_statsmodels_vecm(terms, seasons):
    result = urt.johansen(X, 2, terms, None, seasons=seasons)
    fit = pickle.loads(pickle.dumps(result)).vecm()
    assert fit.coint_rank == result.selected_rank >= 1
    assert_allclose(result.beta, fit.beta, atol=1e-7)
    assert_allclose(result.alpha, fit.alpha, atol=1e-7)
    assert_allclose(result.spread, X @ fit.beta, atol=1e-6)
    assert_allclose(result.details.loc[1, "maxeig"], 2 * (result.vecm(2).llf - result.vecm(1).llf))


@pytest.mark.parametrize("rule", ["AIC", "BIC", "HQIC"])
def test_the_lag_search_is_a_plain_one(rule):
    y, top = OTHER.to_numpy(), 6
    changes, rows = np.diff(y, axis=0), len(y) - 1 - top
    penalty = {"AIC": 2, "BIC": np.log(rows), "HQIC": 2 * np.log(np.log(rows))}[rule]
    criteria = []
    for k in range(top + 1):
        design = np.hstack(
            [np.ones((rows, 1)), y[top:-1], *(changes[top - j : -j] for j in range(1, k + 1))]
        )
        errors = changes[top:] - design @ np.linalg.lstsq(design, changes[top:], rcond=None)[0]
        criteria.append(np.linalg.slogdet(errors.T @ errors / rows)[1] + penalty * k * 16 / rows)
    result = urt.johansen(y, top, autolag=rule, pvalue=None)
    assert result.lags == np.argmin(criteria)
    assert_allclose(result.icbest, min(criteria))


def test_units_levels_and_mixing_change_nothing():
    plain = urt.johansen(X)
    moved = urt.johansen((X @ [[1, 0, 0], [1e3, 1, 0], [0, 2, 1]] + 1e6) * [1e-9, 1, 1e12])
    assert_allclose(moved.details, plain.details, rtol=1e-5)


def test_smooth_series_take_the_accurate_route():
    y = urt.Process(ar=0.9999).sample(3000, 2, rng=0).cumsum(axis=0)
    levels, changes = y[1:-1] - y[1:-1].mean(axis=0), np.diff(y, axis=0)
    past = np.linalg.qr(np.c_[changes[:-1], np.ones(len(levels))])[0]
    one, two = (np.linalg.qr(z - past @ (past.T @ z))[0] for z in (levels, changes[1:]))
    found = urt.johansen(y, 1, "co", None, pvalue=None).details["eigenvalue"]
    assert_allclose(found, np.linalg.svd(one.T @ two)[1] ** 2, rtol=1e-6)


def test_the_bootstrap_holds_its_size_where_the_limit_does_not():
    def size(**options):
        return urt.simulate(urt.johansen, 50, nseries=4, reps=1000, **options).rejection_rate()

    assert_rate(size(), 0.05, 1000)
    assert size(pvalue="asymptotic") > 0.05 + 4 * np.sqrt(0.05 * 0.95 / 1000)


def test_bad_columns_are_named():
    for column, words in (
        (X["a"], "'d'.*collinear"),
        (X["a"] - X["b"], "'d'.*collinear"),
        (1.0, "'d'.*constant"),
    ):
        for call in (urt.johansen, lambda x: urt.coint_johansen(x, 0, 1), urt.coint_report):
            with pytest.raises(urt.DegenerateDataError, match=words):
                call(X.assign(d=column))
    with pytest.raises(urt.DataError, match="12 series"):
        urt.johansen(urt.Process().sample(20, 12, rng=0))


def test_an_explosive_model_is_noted():
    assert any(
        "explosive" in n for n in urt.johansen(urt.Process(rho=1.05).sample(150, 2, rng=0)).notes
    )


@pytest.mark.filterwarnings("ignore:Critical values are only")
@pytest.mark.parametrize("det_order", [-1, 0, 1, 2, 3])
@pytest.mark.parametrize("lags", [1, 3])
def test_the_drop_in(det_order, lags):
    ours, theirs = (f(OTHER, det_order, lags) for f in (urt.coint_johansen, vecm.coint_johansen))
    for result in (ours, pickle.loads(pickle.dumps(ours))):
        assert isinstance(result, vecm.JohansenTestResult)
        for name in ("eig", "evec", "lr1", "lr2", "cvt", "cvm", "ind", "r0t", "rkt", "trace_stat"):
            assert_allclose(getattr(result, name), getattr(theirs, name), rtol=1e-7, atol=1e-8)


def test_the_drop_in_is_right_without_lags_and_is_patched():
    expected = urt.johansen(X, 0, "co", pvalue=None).details["trace"]
    with urt.patch_statsmodels():
        assert_allclose(vecm.select_coint_rank(X, 0, 0).test_stats[0], expected[0])


@pytest.mark.parametrize("det_order", [-1, 0, 1])
def test_critical_values_go_on_smoothly_beyond_twelve_series(det_order):
    result = urt.coint_johansen(urt.Process().sample(200, 13, rng=0), det_order, 1)
    for table in (result.cvt, result.cvm):
        # The published points are nearly quadratic in the number of series.
        assert_allclose(
            table[0, 1], np.polyval(np.polyfit(range(1, 7), table[1:7, 1], 2), 0), rtol=0.02
        )
