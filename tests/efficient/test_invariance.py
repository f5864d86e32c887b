"""What must not change a statistic, on seeded random series."""

from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..support import noise
from .cases import assert_same, each_test, each_trend, random_cases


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
