"""Seeded property tests of every public test."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..catalogue import SINGLE, TESTS, call, each, takes

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)

ANY_ARRAY = st.one_of(
    arrays(float, st.integers(0, 70)),
    arrays(float, st.integers(0, 70), elements=st.floats(allow_nan=False, allow_infinity=False)),
    arrays(float, st.integers(10, 70), elements=st.integers(-2, 2), fill=st.nothing()),
    arrays(float, st.integers(10, 70), elements=st.integers(-9, 9)).map(np.cumsum),
)


@each(TESTS)
@seeded
@given(x=ANY_ARRAY, trend=st.booleans())
def test_any_array_gives_a_finite_result_or_our_error(test, x, trend):
    options = {"regression": "ct"} if trend and takes(test, "regression") else {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            result = call(test, x, pvalue=None, **options)
            result.summary()
    except urt.DataError:
        return
    assert np.isfinite(result.statistic) or (test is urt.coint and result.statistic == -np.inf)


@each(SINGLE)
@settings(seeded, max_examples=25)
@given(
    seed=st.integers(0, 2**32),
    nobs=st.integers(40, 150),
    rho=st.sampled_from([0, 0.8, 1]),
    scale=st.floats(-200, 200).map(lambda power: 10**power),
    sign=st.sampled_from([-1, 1]),
    level=st.floats(-1e4, 1e4),
    slope=st.none() | st.floats(-100, 100),
)
def test_statistics_ignore_units_and_the_deterministic_terms(
    test, seed, nobs, rho, scale, sign, level, slope
):
    y = urt.Process(rho=rho).sample(nobs, rng=seed)
    moved, options = y + level, {"pvalue": None}
    if slope is not None and takes(test, "regression"):
        moved, options = moved + slope * np.arange(nobs), {"pvalue": None, "regression": "ct"}
    options |= {"arlags": 1} if takes(test, "arlags") else {}
    found, expected = call(test, sign * scale * moved, **options), call(test, y, **options)
    assert_allclose(found.statistic, expected.statistic, rtol=1e-7, atol=1e-9)
    assert (found.lags, found.break_index) == (expected.lags, expected.break_index)
