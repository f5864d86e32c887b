"""The tests that are robust to the initial condition: their statistics and their invariances."""

from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..efficient.cases import SEARCHES, assert_same, close, each_series, each_trend, random_cases
from ..reference import efficient as reference
from ..support import noise, rate_tolerance, walk

W, REPS = walk(200), 10_000


@each_series
@each_trend
@pytest.mark.parametrize(("cbar", "known_level"), [(-20, None), (-30, None), (-20, 1.5), (-1, 0)])
def test_robust_msb(y, regression, cbar, known_level):
    for search in SEARCHES:
        options = {"regression": regression, "cbar": cbar, "known_level": known_level, **search}
        statistic, lags = reference.robust_msb(y, **options)
        result = urt.robust_msb(y, pvalue=None, **options)
        assert (result.statistic, result.lags) == (close(statistic), lags)


@each_series
@each_trend
def test_initial_condition_statistics(y, regression):
    tests = {"Q": urt.elliott_muller, "HL": urt.harvey_leybourne, "UR": urt.union_of_rejections}
    for search in SEARCHES:
        expected = reference.initial_condition_statistics(y, regression, **search)
        for name, test in tests.items():
            result = test(y, regression=regression, pvalue=None, **search)
            assert (result.statistic, result.lags) == (close(expected[name]), expected["lags"])


@each_trend
def test_elliott_muller_with_other_constants(regression):
    call = partial(urt.elliott_muller, regression=regression, maxlag=0)
    expected = reference.initial_condition_statistics(W, regression, (7.0, 1.0), maxlag=0)
    result = call(W, cbar=-7, kappa=1, reps=9999)
    assert result.statistic == close(expected["Q"]) and "simulation" in result.pvalue_method
    usual = {"c": {"cbar": -10, "kappa": 3.8}, "ct": {"cbar": -15}}[regression]
    assert call(W, **usual)[:2] == call(W)[:2]
    for bad in ({"cbar": 10}, {"cbar": 0}, {"kappa": -1}):
        with pytest.raises(ValueError, match=next(iter(bad))):
            call(W, **bad)


def test_nmsb_is_judged_by_one_law_whatever_the_level():
    first, second = (urt.robust_msb(W + level, known_level=level, reps=999) for level in (0, 50))
    assert (first.pvalue, first.critical_values) == (second.pvalue, second.critical_values)
    assert "known_level" in first.notes[0]


def test_robust_msb_refuses_a_start_that_only_decays():
    with pytest.raises(urt.DegenerateDataError, match="decaying start"):
        urt.robust_msb(3 + 0.8 ** np.arange(100), maxlag=0)


def test_a_known_level_that_overflows_is_our_error():
    with pytest.raises(urt.DataError):
        urt.robust_msb(noise(50) * 1e-300, known_level=1e300, pvalue=None)


@each_trend
def test_nmsb_moves_with_the_level_unless_it_is_told(regression):
    call = partial(urt.robust_msb, regression=regression, pvalue=None)
    for y, rng in random_cases():
        expected, level = call(y, known_level=0), rng.normal(0, 100)
        slope = np.arange(len(y)) * rng.normal() * (regression == "ct")
        assert_same(call(-3 * (y + level + slope), known_level=-3 * level), expected)
        assert call(y + 1000, known_level=0).statistic > 2 * expected.statistic


@each_trend
@pytest.mark.parametrize("known_level", [None, 0])
def test_numerator_of_robust_msb_ignores_a_start_that_dies_at_its_root(regression, known_level):
    call = partial(urt.robust_msb, regression=regression, known_level=known_level, pvalue=None)
    for y, rng in random_cases():
        near, far = call(y), call(y + rng.normal(0, 30) * (1 - 20 / len(y)) ** np.arange(len(y)))
        assert near.lags == far.lags
        squares = [result.statistic**2 * result.long_run_variance for result in (near, far)]
        assert squares[0] == pytest.approx(squares[1], rel=1e-8)


def test_nmsb_with_the_first_value_as_level_is_msb_on_ols_residuals():
    y = walk(150)
    v = y - y.mean()
    nmsb = urt.robust_msb(y, known_level=y[0], pvalue=None)
    msb = urt.msb(y, detrend="ols", pvalue=None)
    ratio = np.sqrt(v @ v / (v[:-1] @ v[:-1])) * 149 / 150
    assert nmsb.statistic == pytest.approx(msb.statistic * ratio)


@pytest.mark.parametrize("level", [0, 10, -1e6])
def test_robust_msb_keeps_its_power_from_a_far_start(level):
    process = urt.Process(rho=0.8, initial=6, level=level)
    robust, plain = (
        urt.simulate(test, 100, process=process, regression="ct").rejection_rate()
        for test in (urt.robust_msb, urt.msb)
    )
    assert robust > 0.55 + rate_tolerance(0.55, REPS)
    assert plain < 0.01
