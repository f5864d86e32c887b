import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..reference.scans import backward_sup_adf
from ..support import assert_rate, macro, noise, walk


def bubble(seed=0):
    y = [100.0]
    for t, shock in enumerate(noise(199, seed), 1):
        y.append(y[-1] * (1.05 if 100 <= t < 120 else 1) + shock)
    return pd.Series(y, pd.period_range("2000", periods=200, freq="M"))


def test_known_values():
    found = urt.explosive(macro()["unemp"], 1, pvalue=None).details["statistic"]
    assert_allclose(found, [0.455595, -0.697640], atol=1e-6)


@pytest.mark.parametrize("lags", [0, 2])
@pytest.mark.parametrize("is_stale", [False, True])
def test_against_numpy_at_a_high_level(lags, is_stale):
    y = np.round(64 * walk(60, lags)) / 64
    y[20:40] = y[20] if is_stale else y[20:40]
    result = urt.explosive(y + 1e9, lags, min_window=12, pvalue=None)
    assert_allclose(result.sequence["statistic"], backward_sup_adf(y, lags, 12), rtol=1e-7)
    assert result.statistic == result.sequence["statistic"].max()


@pytest.mark.parametrize("pvalue", ["auto", "bootstrap"])
def test_a_bubble_is_dated(pvalue):
    result = pickle.loads(pickle.dumps(urt.explosive(bubble()[:120], pvalue=pvalue)))
    last = result.episodes.iloc[-1]
    assert last["ongoing"]
    assert 98 <= bubble().index.get_loc(last["start"]) <= 108
    assert f"{last['start']} to 2009-12, rising, and ongoing" in result.verdict
    pytest.importorskip("matplotlib")
    assert len(result.plot().axes[0].patches) == len(result.episodes)


def test_size_and_the_pointwise_values():
    assert_rate(urt.simulate(urt.explosive, 120, reps=5000).rejection_rate(), 0.05, 5000, 30_000)
    last = [urt.explosive(walk(60, seed)).sequence.iloc[-1] for seed in range(500)]
    assert_rate(np.mean([value > critical for value, critical in last]), 0.05, 500, 1000)


def test_hours_of_work_are_refused():
    for test in (urt.explosive, urt.lee_strazicich):
        with pytest.raises(ValueError, match="above the limit of 200"):
            test(walk(10**6))


@pytest.mark.parametrize(("nobs", "point"), [(100, 2.00), (200, 2.08)])
def test_published_critical_values(nobs, point):
    """The 5% points of GSADF in Phillips, Shi and Yu (2015), from 2,000 draws."""
    draws = urt.simulate(urt.explosive, nobs, reps=10_000).statistics
    assert_rate(np.mean(draws > point), 0.05, 10_000, 2000)


def test_a_crash_is_told_from_a_bubble():
    up, down = urt.explosive(bubble()), urt.explosive(-bubble())
    assert up.statistic == pytest.approx(down.statistic)
    assert [each.episodes["direction"].iloc[-1] for each in (up, down)] == ["rising", "falling"]
    assert "the series falling" in urt.explosive(-bubble(), min_duration=150).verdict
