from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..support import assert_rate, noise, walk


@pytest.mark.parametrize("test", [urt.kpss, urt.adfuller])
def test_finds_the_order(test):
    e = noise(500)
    assert [urt.ndiffs(y, test) for y in (e, e.cumsum(), e.cumsum().cumsum())] == [0, 1, 2]
    assert urt.ndiffs(e.cumsum().cumsum(), test, max_order=1) == 1
    assert urt.ndiffs(e + np.arange(500), test, regression="ct") == 0


def test_level_is_the_chance_of_differencing_noise():
    orders = [urt.ndiffs(y, level=0.2) for y in urt.Process(rho=0).sample(40, 2000, rng=0).T]
    assert_rate(np.mean(np.array(orders) > 0), 0.2, 2000)


def test_exact_polynomials():
    t = np.arange(50)
    assert [urt.ndiffs(y) for y in (0 * t + 0.1, 0.1 * t + 1e3, 0.3 * t**2)] == [0, 1, 2]
    assert urt.ndiffs(0.1 * t, regression="ct") == 0


def test_bad_calls():
    with pytest.raises(ValueError, match="level must be above 0"):
        urt.ndiffs(walk(50), level=5)
    with pytest.raises(urt.MissingValuesError):
        urt.ndiffs(np.r_[np.nan, walk(50)])


@pytest.mark.parametrize("test", [urt.dfgls, urt.recursive_adf])
def test_random_walks_are_not_taken_for_twice_integrated(test):
    orders = [urt.ndiffs(y, test) for y in urt.Process().sample(200, 200, rng=0).T]
    assert orders.count(2) / 200 < 0.05


@pytest.mark.parametrize("count", [urt.ndiffs, partial(urt.nsdiffs, period=4)])
def test_columns_may_be_ragged(count):
    data = np.log(urt.datasets.nelson_plosser())
    assert count(data).tolist() == [count(data[name].dropna()) for name in data]
    with pytest.raises(urt.MissingValuesError, match="real_gnp"):
        count(data, missing="raise")
