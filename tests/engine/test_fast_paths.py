"""Each faster way gives what the plain one does."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.tsatools import lagmat

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine import monte_carlo
from statsmodels_ext_urt._engine.nulls import simulated
from statsmodels_ext_urt._numerics import vector

from ..support import assert_rate, noise

SEARCHES = [
    *(partial(urt.adfuller, regression=terms) for terms in ("n", "c", "ct", "ctt")),
    partial(urt.dfgls, lag_detrend="same"),
    partial(urt.recursive_adf, lag_detrend="same"),
    partial(urt.recursive_adf, regression="ct"),
    urt.ng_perron,
    urt.robust_msb,
    urt.union_of_rejections,
]


@pytest.fixture(params=[True, False], ids=["wide", "portable"])
def _instructions(request):
    vector.use_avx2(request.param)
    yield
    vector.use_avx2(True)


@pytest.mark.usefixtures("_instructions")
@pytest.mark.parametrize("test", SEARCHES)
@pytest.mark.parametrize("autolag", ["AIC", "BIC", "MAIC", "MBIC", "t-stat"])
def test_lanes_equal_single_calls(test, autolag):
    data = urt.Process(ar=0.4, ma=-0.7).sample(61, 23, rng=0)
    # Lanes that must leave the others: too smooth, constant, gappy and repeating.
    data[:, 2], data[:, 5], data[30, 9] = data[:, 2].cumsum().cumsum(), 1.0, np.nan
    data[:, 14] = np.arange(61) % 3
    for maxlag in (1, 3, 4, 9):
        options = {"maxlag": maxlag, "autolag": autolag, "pvalue": None}
        for column, row in zip(data.T, urt.batch(test, data, **options).itertuples(), strict=True):
            try:
                single = test(column, **options)
            except urt.DataError:
                assert row.error
            else:
                assert (row.statistic, row.lags) == (single.statistic, single.lags)


def test_the_inlined_generator_is_numpys():
    """With the ziggurat's rare slow draws aside, a draw has the sign of its top bit."""
    draws = urt.Process(rho=0).sample(200, rng=np.random.Generator(np.random.SFC64(5)))
    signs = np.random.SFC64(5).random_raw(201)[1:] >> np.uint64(63)
    assert np.mean((draws > 0) == signs) > 0.97


@pytest.mark.parametrize("terms", ["n", "c", "ct", "ctt"])
@pytest.mark.parametrize("lags", [1, 2, 7])
def test_a_long_twice_integrated_series(terms, lags):
    y = noise(400_000).cumsum().cumsum()
    change = np.diff(y)
    columns = np.c_[
        y[lags:-1],
        lagmat(change, lags, "both"),
        np.vander(np.linspace(-1, 1, len(y) - 1 - lags), len(terms.strip("n"))),
    ]
    columns = np.c_[columns[:, 1:], columns[:, 0], change[lags:]]
    r = np.linalg.qr(columns / np.abs(columns).max(axis=0), "r")
    expected = r[-2, -1] * np.sign(r[-2, -2]) / abs(r[-1, -1]) * np.sqrt(len(columns) - len(r) + 1)
    assert_allclose(urt.adfuller(y, lags, terms, None).statistic, expected, atol=1e-6)


@pytest.mark.parametrize(
    ("test", "nobs", "options"),
    [
        (urt.adfuller, 33, {"maxlag": 5, "autolag": "BIC", "regression": "ct"}),
        (urt.adfuller, 71, {"maxlag": 8, "autolag": None}),
        (urt.dfgls, 53, {"maxlag": 12, "autolag": "t-stat"}),
        (urt.ng_perron, 93, {"maxlag": 5, "regression": "ct"}),
        (urt.recursive_adf, 140, {"autolag": "AIC"}),
        (urt.phillips_perron, 41, {"nlags": 5}),
        (urt.kpss, 700, {"nlags": "legacy"}),
    ],
)
def test_surfaces_hold_their_size_between_their_rows(test, nobs, options):
    options = {"pvalue": "auto", **options}
    assert "response surface" in test(noise(nobs), **options).pvalue_method
    study = urt.simulate(test, nobs, reps=40_000, **options)
    for level in (0.01, 0.05, 0.5):
        assert_rate(study.rejection_rate(level), level, 40_000, 100_000)


def test_many_lengths_share_a_few_simulations(monkeypatch):
    lengths, real = [], simulated.draw_statistics

    def counted(kernel, sampler, outputs, reps, entropy):
        lengths.append(kernel.nobs)
        return real(kernel, sampler, outputs, 999, entropy)

    monkeypatch.setattr(simulated, "draw_statistics", counted)
    monkeypatch.setattr(simulated, "_cache", type(simulated._cache)())
    data = {nobs: pd.Series(noise(nobs, nobs).cumsum()) for nobs in range(140, 240)}
    table = urt.batch(urt.dfgls, data, minlag=2, maxlag=6)
    assert lengths == [150, 170, 200, 250]
    assert table.loc[163, "pvalue"] == urt.dfgls(data[163], minlag=2, maxlag=6).pvalue


def test_a_block_of_costly_draws_is_shared_out_with_the_same_stream(monkeypatch):
    whole = urt.simulate(urt.zivot_andrews, 60, reps=1500).statistics
    monkeypatch.setattr(monte_carlo, "TASK_COST", 1e5)
    assert_allclose(urt.simulate(urt.zivot_andrews, 60, reps=1500, n_jobs=2).statistics, whole)
