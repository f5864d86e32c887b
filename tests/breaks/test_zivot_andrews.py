import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..reference.breaks import zivot_andrews_t
from ..statsmodels_suite import run_installed_tests
from ..support import log_gdp, noise, walk

SHIFTS = {"c": "level", "t": "slope", "ct": "both"}


def theirs(x, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return stattools.zivot_andrews(x, **options)


def assert_same(ours, expected):
    assert_allclose(ours[:2], expected[:2], rtol=1e-7)
    assert ours[2] == pytest.approx(expected[2])
    assert ours[3:] == expected[3:]


def test_statsmodels_own_tests_pass_with_ours(tmp_path):
    assert run_installed_tests("zivot_andrews", tmp_path) >= 12


@pytest.mark.parametrize("regression", SHIFTS)
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"autolag": "BIC", "trim": 0.3},
        {"autolag": "t-stat", "maxlag": 6},
        {"autolag": None},
        {"autolag": None, "maxlag": 3, "trim": 0.05},
        {"maxlag": 0},
    ],
)
def test_equals_statsmodels(regression, options):
    for x in (log_gdp(), walk(141), noise(120)):
        options = {**options, "regression": regression}
        assert_same(urt.zivot_andrews(x, **options), theirs(x, **options))


@pytest.mark.parametrize("regression", SHIFTS)
@pytest.mark.parametrize("nobs", [16, 20, 30])
def test_short_samples_search_the_feasible_dates_and_say_so(nobs, regression):
    narrowed = []
    for seed in range(25):
        x = walk(nobs, seed)
        result = urt.zivot_andrews(x, regression=regression)
        narrowed.append(any("the search began at" in note for note in result.notes))
        margin = int(0.15 * nobs)
        dates = np.arange(margin + 1, nobs - margin + 1) - (regression == "t")
        ratios = [zivot_andrews_t(x, b, SHIFTS[regression], result.lags) for b in dates]
        assert narrowed[-1] == np.isnan(ratios).any()
        assert result.statistic == pytest.approx(np.nanmin(ratios), rel=1e-8)
        if not narrowed[-1] and not any("Only lags" in note for note in result.notes):
            assert_same(result, theirs(x, regression=regression))
    assert any(narrowed)
    assert nobs < 20 or not all(narrowed)


def test_a_slope_break_keeps_statsmodels_position_in_the_tuple_only():
    x = pd.Series(noise(100) + 5.0 * (np.arange(100) - 59).clip(0), range(1900, 2000))
    result = urt.zivot_andrews(x, maxlag=0, regression="t")
    assert result[4] == result.bpidx == theirs(x, maxlag=0, regression="t")[4]
    assert result.break_index == result[4] - 1 == result.break_date - 1900


def test_maxlag_zero_without_a_search_means_no_lags():
    x = walk(100)
    assert theirs(x, maxlag=0, autolag=None)[3] == 12
    assert_same(urt.zivot_andrews(x, maxlag=0, autolag=None), theirs(x, maxlag=0))


def test_a_level_shift_is_dated_by_position_and_label():
    dates = pd.date_range("2000-01-01", periods=200, freq="MS")
    result = urt.zivot_andrews(pd.Series(noise(200) + 6 * (np.arange(200) >= 120), dates))
    assert (result[4], result.break_index, result.break_date) == (119, 119, dates[119])
    assert "old regime ends 2009-12 (position 119), new one starts 2010-01" in " ".join(
        result.summary().as_text().split()
    )
    restored = pickle.loads(pickle.dumps(result))
    assert tuple(restored) == tuple(result)
    assert restored.path.equals(result.path)


def test_our_pvalues_cap_the_default_lags():
    x = walk(30)
    for autolag in ("AIC", None):
        result = urt.zivot_andrews(x, autolag=autolag, pvalue="auto", reps=99)
        assert any("capped at T // 5 = 6" in note for note in result.notes)
    assert result.lags == 6
    assert urt.zivot_andrews(x, autolag=None).lags == 8


def test_result_object_unpacks_as_a_pair():
    result = urt.zivot_andrews(walk(80), result_object=True)
    assert tuple(result) == tuple(urt.zivot_andrews(walk(80)))[:2]


def test_collinear_dates_are_passed_over_with_a_note():
    # Up to its last value, the lagged level is the step of the date 13.
    x = np.r_[np.zeros(13), np.ones(20), 3.0]
    result = urt.zivot_andrews(x, maxlag=0)
    assert 13 not in result.path.index
    assert any("collinear at 1 of the candidate dates" in note for note in result.notes)


def test_a_dummy_that_completes_an_exact_fit_is_refused():
    x = np.zeros(60)
    for t in range(1, 60):
        x[t] = 0.9 * x[t - 1] + 1 + 2 * (t > 30)
    with pytest.raises(urt.DegenerateDataError, match="fits exactly"):
        urt.zivot_andrews(x, maxlag=0)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"trim": 0.5}, ValueError, "trim value must be a float in range"),
        ({"trim": -0.1}, ValueError, "trim value must be a float in range"),
        ({"trim": "a"}, TypeError, "trim must be a number"),
        ({"regression": "n"}, ValueError, "regression must be one of"),
        ({"maxlag": 30}, urt.DataError, "at most 17"),
        ({"maxlag": 17, "autolag": None, "regression": "ct"}, urt.DataError, "at most 16"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        urt.zivot_andrews(walk(40), **options)
