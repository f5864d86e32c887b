"""adfuller and kpss against statsmodels."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels import datasets
from statsmodels.tools.sm_exceptions import InterpolationWarning
from statsmodels.tsa import stattools as theirs

import statsmodels_ext_urt as urt

from ..reference.autoregression import autoregression, choose_lag, detrended
from ..support import macro, noise, walk

pytestmark = pytest.mark.filterwarnings(
    "ignore::FutureWarning", "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning"
)

SERIES = {
    **{name: macro()[name].to_numpy() for name in macro().columns[2:]},
    "sunspots": datasets.sunspots.load_pandas().data["SUNACTIVITY"].to_numpy(),
    "nile": datasets.nile.load_pandas().data["volume"].to_numpy(),
    "co2": datasets.co2.load_pandas().data["co2"].dropna().to_numpy()[:600],
    **{f"walk{nobs}": walk(nobs, nobs) for nobs in (11, 17, 25, 31, 51, 333)},
    "noise": noise(120),
    "drift": walk(150) + 40.0 * np.arange(150),
    "twice integrated": walk(300).cumsum(),
    "negative MA": urt.Process(ma=-0.8).sample(150, rng=1),
    "smooth": np.sin(np.arange(200) / 9) + 1e-4 * noise(200),
}


def assert_same_items(ours, expected):
    assert len(ours) == len(expected)
    for mine, item in zip(ours, expected, strict=True):
        if isinstance(item, dict):
            assert list(mine) == list(item)
            assert_allclose(list(mine.values()), list(item.values()), rtol=1e-12)
        elif isinstance(item, int | np.integer):
            assert mine == item
        else:
            assert_allclose(mine, item, rtol=1e-8, atol=1e-8)


@pytest.mark.parametrize("name", SERIES)
@pytest.mark.parametrize("regression", ["n", "c", "ct", "ctt"])
def test_adfuller_equals_statsmodels(name, regression):
    for autolag in ("AIC", "BIC", "t-stat", None):
        arguments = (SERIES[name], None, regression, autolag)
        assert_same_items(urt.adfuller(*arguments), theirs.adfuller(*arguments))


@pytest.mark.parametrize("name", SERIES)
def test_kpss_equals_statsmodels(name):
    for regression in ("c", "ct"):
        for nlags in ("auto", "legacy", 0, 3):
            arguments = (SERIES[name], regression, nlags)
            assert_same_items(urt.kpss(*arguments), theirs.kpss(*arguments))


@pytest.mark.parametrize("autolag", ["AIC", "t-stat", None])
@pytest.mark.parametrize("regression", ["n", "ctt"])
def test_stored_regressions_equal_statsmodels(autolag, regression):
    arguments = (SERIES["infl"], 5, regression, autolag, False, True)
    *ours, store = urt.adfuller(*arguments)
    *expected, their_store = theirs.adfuller(*arguments)
    assert_same_items(ours, expected)
    assert vars(store).keys() == vars(their_store).keys()
    for name in ("maxlag", "usedlag", "nobs", "H0", "HA", "_str"):
        assert getattr(store, name) == getattr(their_store, name)
    assert_allclose(store.resols.params, their_store.resols.params)
    for width, fit in getattr(their_store, "autolag_results", {}).items():
        assert_allclose(store.autolag_results[width].params, fit.params)


def test_kpss_store_equals_statsmodels():
    *ours, store = urt.kpss(walk(80), "ct", store=True)
    *expected, their_store = theirs.kpss(walk(80), "ct", store=True)
    assert_same_items(ours, expected)
    assert vars(store) == vars(their_store)


@pytest.mark.parametrize("autolag", ["MAIC", "MBIC"])
@pytest.mark.parametrize("minlag", [0, 3])
def test_modified_criteria_run_on_detrended_data(autolag, minlag):
    for y in (SERIES["negative MA"], SERIES["infl"], SERIES["noise"]):
        residuals = detrended(y, 2)
        lags = choose_lag(residuals, np.diff(residuals), autolag, 10, minlag)
        result = urt.adfuller(y, 10, "ct", autolag, minlag=minlag)
        assert result.lags == lags
        assert_allclose(result.statistic, autoregression(y, np.diff(y), lags, nterms=2).t, 1e-9)


def test_ill_conditioned_data_fall_back_on_reflections():
    # Cross-products of these would lose twelve digits.
    y = np.sin(np.arange(400) / 15) + 1e-6 * noise(400)
    expected = autoregression(y, np.diff(y), 6, nterms=1).t
    assert_allclose(urt.adfuller(y, 6, autolag=None).statistic, expected, rtol=1e-7)


def test_no_future_warning_and_result_classes():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert isinstance(urt.adfuller(walk(100)), tuple)
    for test, name in ((urt.adfuller, "ADFullerResult"), (urt.kpss, "KPSSResult")):
        result = test(walk(100), result_object=True)
        assert tuple(result) == (result.statistic, result.pvalue)
        assert isinstance(result, getattr(theirs, name, tuple))
        assert isinstance(result, urt.Result)


def test_clipped_pvalue_warns_at_the_callers_line_and_decides_by_critical_values():
    with pytest.warns(InterpolationWarning, match="smaller") as caught:
        far = urt.kpss(np.arange(100) + noise(100))
    assert caught[0].filename == __file__
    assert far.pvalue == 0.01
    assert far.reject(0.01)
    near = urt.kpss(noise(200))
    assert near.pvalue == 0.1
    assert not near.reject(0.1)
    with pytest.raises(ValueError, match="beyond the p-values"):
        far.reject(0.001)


def test_finite_sample_pvalues_cap_the_default_bounds_only():
    y = walk(30)
    assert "0 to 9" in urt.adfuller(y).summary().as_text()
    assert 'pvalue="auto"' in " ".join(urt.adfuller(y).notes)
    assert "0 to 9" in urt.adfuller(y, pvalue="asymptotic").summary().as_text()
    assert "0 to 9" in urt.adfuller(y, 9, pvalue="auto", reps=99).summary().as_text()
    capped = urt.adfuller(y, pvalue="auto")
    assert capped.statistic == urt.adfuller(y, 6).statistic
    assert "capped at T // 5 = 6" in capped.notes[0]
    assert not urt.adfuller(walk(200), pvalue="auto").notes
    alternating = np.diff(noise(31, 3))
    assert urt.kpss(alternating).lags > 5 == urt.kpss(alternating, pvalue="auto").lags


def test_default_bound_leaves_a_degree_of_freedom():
    assert urt.adfuller(walk(20), regression="n", store=True)[-1].maxlag == 8


def test_stattools_hands_other_names_on():
    assert urt.stattools.adfuller is urt.adfuller
    assert urt.stattools.acf is theirs.acf
    namespace = {}
    exec("from statsmodels_ext_urt.stattools import *", namespace)
    for name in ("adfuller", "kpss", "zivot_andrews", "coint"):
        assert namespace[name] is getattr(urt, name)
    assert namespace["pacf"] is theirs.pacf
    assert "grangercausalitytests" in dir(urt.stattools)
    with pytest.raises(AttributeError):
        _ = urt.stattools.no_such_name


def test_tuples_hold_numpy_floats_as_statsmodels_do():
    y = walk(80)
    for result in (urt.adfuller(y), urt.kpss(y), urt.zivot_andrews(y), urt.coint(y, walk(80, 1))):
        assert all(isinstance(item, np.float64) for item in result[:2])
    assert type(urt.adfuller(y)[4]["5%"]) is type(urt.zivot_andrews(y)[2]["5%"]) is np.float64


@pytest.mark.filterwarnings("ignore:.*rank-deficient")
def test_inaccurate_stored_regressions_are_flagged():
    with pytest.warns(urt.DataWarning, match="stored regressions"):
        urt.adfuller(noise(200) + 1e8, store=True)
