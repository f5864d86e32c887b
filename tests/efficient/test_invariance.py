"""What must not change a statistic, on seeded random series."""

from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..support import noise, walk
from .cases import each_test, each_trend


def random_cases(count=12):
    rng = np.random.default_rng(2016)
    for _ in range(count):
        process = urt.Process(rho=rng.uniform(0.5, 1), ma=rng.uniform(-0.8, 0.8), initial=2)
        yield process.sample(int(rng.integers(15, 300)), rng=rng), rng


def assert_same(result, expected, tolerance=1e-8):
    assert result.statistic == pytest.approx(expected.statistic, rel=tolerance, abs=tolerance)
    assert result.lags == expected.lags


@each_test
@each_trend
def test_scale_sign_and_deterministic_terms_do_not_matter(test, regression):
    call = partial(test, regression=regression, pvalue=None)
    for y, rng in random_cases():
        expected, trend = call(y), np.arange(len(y)) * (regression == "ct")
        assert_same(call(y * rng.choice([-1, 1]) * 10 ** rng.uniform(-150, 150)), expected)
        assert_same(call(y + rng.normal(0, 1e3) + rng.normal(0, 10) * trend), expected)


@each_test
@each_trend
def test_small_movement_on_a_high_level(test, regression):
    high = noise(200) + 1e8
    call = partial(test, regression=regression, pvalue=None)
    assert_same(call(high), call(high - 1e8))


@pytest.mark.parametrize("test", [urt.dfgls, urt.ers, urt.ng_perron, urt.msb, urt.phillips_perron])
def test_without_deterministic_terms_only_the_scale_is_free(test):
    call = partial(test, regression="n", pvalue=None)
    for y, rng in random_cases():
        assert_same(call(-y * 10 ** rng.uniform(-150, 150)), call(y))
        assert call(y + 20).statistic != pytest.approx(call(y).statistic, rel=1e-3)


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


@each_trend
def test_identities_between_the_statistics(regression):
    for y, _ in random_cases():
        options = {"x": y, "regression": regression, "pvalue": None}
        four = urt.ng_perron(**options).details["statistic"]
        assert four["MZt"] == pytest.approx(four["MZa"] * four["MSB"])
        assert four["MSB"] == urt.msb(**options).statistic
        gls, ols = (urt.dfgls(**options, detrend=name).statistic for name in ("gls", "ols"))
        mean, union = urt.harvey_leybourne(**options), urt.union_of_rejections(**options)
        assert (mean.t_gls, mean.t_ols) == (union.t_gls, union.t_ols) == pytest.approx((gls, ols))
        assert mean.statistic == pytest.approx(mean.weight * gls + (1 - mean.weight) * ols)
