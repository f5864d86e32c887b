"""Notes on what would mislead a reading."""

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..support import rate_tolerance
from .data import MONTHS, SHIFTED, E, T, V, W


def reading(y, **options):
    return urt.report(y, **options).to_frame()["reading"].iloc[0]


def has(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize("places", [[70], [0], [199], [70, 71, 72], [70, 120]])
def test_a_wild_value_is_named(places):
    y = pd.Series(np.where(np.isin(T, places), -999, W + 50), MONTHS)
    date = f"{MONTHS[places[0]]:%Y-%m}"
    assert has(urt.adfuller(y), f"-999 at position {places[0]} ({date})")
    assert f"do not trust this: wild value at {date}" in reading(y)
    assert "wild value" in urt.report(y, differences=1).as_text()


def test_a_wild_value_in_a_pair():
    assert has(urt.coint(np.where(T == 70, 0, W + 100), V + 100), "in y0, 0 at position 70")


def test_a_shift_growth_or_a_seasonal_peak_is_no_wild_value():
    for y in (SHIFTED, E + 50 * (T >= 120), np.exp(0.04 * T + 0.02 * W), W + 40 * (T % 12 == 11)):
        assert not has(urt.adfuller(pd.Series(y, MONTHS)), "wild")
    assert not has(urt.adfuller(SHIFTED), "trend")


def test_an_omitted_trend():
    for y in (0.05 * T + E, 0.5 * T + W):
        assert 'regression="ct"' in reading(y)
        assert 'regression="ct"' not in reading(y, regression="ct")
        assert "Use regression" not in repr(urt.report(y, regression=["c", "ct"], differences=1))


def test_a_seasonal_pattern():
    y = pd.Series(W + 5 * np.sin(2 * np.pi * T / 12), MONTHS)[:48]
    assert "period 12" in reading(y, regression="ct")
    assert has(urt.kpss(y.to_numpy(), pvalue="auto"), "period 12")
    assert not has(urt.seasonal_stability(y), "seasonal pattern of")


@pytest.mark.parametrize("rho", [1, 0.5])
@pytest.mark.parametrize("nobs", [50, 250])
def test_false_alarms_are_rare(rho, nobs):
    from scipy.signal import lfilter

    reps, days = 400, pd.bdate_range("2001", periods=nobs + 2).delete([7, 31])
    draws = lfilter([1], [1, -rho], np.random.default_rng(0).standard_t(5, (reps, nobs)))
    results = [urt.adfuller(pd.Series(y, days), pvalue=None) for y in draws]
    for words in ("wild", "trends", "seasonal"):
        assert np.mean([has(each, words) for each in results]) < 0.02 + rate_tolerance(0.02, reps)
    assert not has(results[0], "gap")
