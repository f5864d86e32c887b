"""The Monte Carlo figures of Ferrer Pérez (2016), within the error of both simulations."""

import math
from functools import cache, partial

import numpy as np
import pytest
from scipy.signal import lfilter

import statsmodels_ext_urt as urt

from ..support import Z, assert_quantile, assert_rate, published

REPS = 10_000
ROUNDING = 0.0005
TESTS = {
    "MZa": partial(urt.ng_perron, statistic="MZa"),
    "MPT": partial(urt.ng_perron, statistic="MPT"),
    "PT": urt.ers,
    "EM": urt.elliott_muller,
    "HL05": urt.harvey_leybourne,
    "UR": urt.union_of_rejections,
}


def each_row(name):
    rows = list(published(f"ferrer_perez_{name}", dtype={"table": str}).itertuples())
    return pytest.mark.parametrize("row", rows, ids=[f"{row.table}-{row.Index}" for row in rows])


def call_of(row, nobs=100):
    """The test and its options, as a hashable pair."""
    options = {"regression": row.trend}
    variance = getattr(row, "variance", "known")
    if variance.startswith("bartlett_root"):
        options |= {"lrv": "kernel", "bandwidth": nobs ** (1 / int(variance[-1]))}
    else:
        options["maxlag"] = 0 if variance == "known" else 12
    if variance == "maic_same":
        options["lag_detrend"] = "same"
    if row.test == "MSB":
        return urt.msb, (*options.items(), ("detrend", row.detrend))
    if row.test == "NMSB":
        return urt.robust_msb, (*options.items(), ("cbar", -row.nmsb_cbar), ("known_level", 0))
    return TESTS[row.test], tuple(options.items())


@cache
def shocks():
    return np.random.default_rng(2016).standard_normal((REPS, 100))


def thesis_series(process):
    """Unlike those of `Process`, the thesis's errors start from rest."""
    errors = lfilter([1, *process.ma], [1, *np.negative(process.ar)], shocks())
    if process.initial is not None:
        errors[:, 0] = process.initial / math.sqrt(1 - process.rho**2)
    return lfilter([1], [1, -process.rho], errors).T


@cache
def draws(call, nobs, process):
    test, options = call[0], {"pvalue": None, **dict(call[1])}
    if any((*process.ar, *process.ma)):
        return urt.batch(test, thesis_series(process), **options)["statistic"].to_numpy()
    return urt.simulate(test, nobs, process=process, reps=REPS, **options).statistics


def assert_power(row, call, nobs, null, alternative, level):
    """Allow for the error of each simulated critical value, by the slope of power in the level."""
    points = np.quantile(draws(call, nobs, null), [0.6 * level, level, 1.4 * level])
    low, power, high = (np.mean(draws(call, nobs, alternative) < point) for point in points)
    slope = (high - low) / (0.8 * level)
    variance = max(power * (1 - power), 1 / REPS) + slope**2 * level * (1 - level)
    allowed = Z * math.sqrt(variance * (1 / REPS + 1 / row.reps)) + ROUNDING
    assert power == pytest.approx(row.published, abs=allowed)


@each_row("size")
def test_size_at_published_critical_values(row):
    statistics = draws(call_of(row), 100, urt.Process(ar=row.phi, ma=row.theta))
    rate = np.mean(statistics < row.critical_value)
    assert_rate(rate, row.published, REPS, row.reps, rounding=ROUNDING)


@each_row("power")
def test_size_adjusted_power(row):
    errors = {"ar": row.phi, "ma": row.theta}
    null = urt.Process(**errors) if row.null_errors == "same" else urt.Process()
    start = None if math.isnan(row.alpha) else row.alpha
    alternative = urt.Process(rho=row.rho, initial=start, **errors)
    assert_power(row, call_of(row), 100, null, alternative, row.level)


@each_row("local_power")
def test_local_power(row):
    alternative = urt.Process(rho=1 - row.c / 1000, initial=row.alpha)
    assert_power(row, call_of(row), 1000, urt.Process(), alternative, 0.05)


@each_row("critical_values")
def test_quantiles_of_msb(row):
    # The thesis's limit is a simulation without lags; its lag bound is rounded down.
    nobs = 1000 if math.isinf(row.nobs) else int(row.nobs)
    maxlag = 0 if math.isinf(row.nobs) else int(12 * (nobs / 100) ** 0.25)
    options = ("regression", row.trend), ("detrend", row.detrend), ("maxlag", maxlag)
    statistics = draws((urt.msb, options), nobs, urt.Process())
    assert_quantile(statistics, row.published, row.level, row.reps, rounding=ROUNDING)
