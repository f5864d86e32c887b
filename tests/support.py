"""Data and Monte Carlo tolerances that the tests share."""

import math
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.datasets import macrodata

#: Standard errors allowed. A correct figure fails one comparison in about 16,000.
Z = 4


@cache
def macro():
    return macrodata.load_pandas().data


def log_gdp():
    return np.log(macro()["realgdp"].to_numpy())


def noise(nobs, seed=0):
    return np.random.default_rng(seed).standard_normal(nobs)


def walk(nobs, seed=0):
    return noise(nobs, seed).cumsum()


def published(name, **keywords):
    """Figures from a paper; the file's first lines cite it."""
    return pd.read_csv(Path(__file__).parent / "published" / f"{name}.csv", comment="#", **keywords)


def rate_tolerance(rate, *reps):
    """Z standard errors of the difference of rates from independent runs of these sizes."""
    floor = 1 / min(reps)
    return Z * math.sqrt(max(rate * (1 - rate), floor) * sum(1 / count for count in reps))


def assert_rate(observed, expected, *reps, rounding=0.0):
    allowed = rate_tolerance(expected, *reps) + rounding
    assert abs(observed - expected) <= allowed, f"{observed} is not {expected} ± {allowed:.4f}"


def assert_quantile(draws, value, probability, *reps, rounding=0.0):
    """`value`, printed to within `rounding`, has `probability` of the `draws` below it."""
    draws = draws[~np.isnan(draws)]
    allowed = rate_tolerance(probability, len(draws), *reps)
    low, high = np.mean(draws < value - rounding), np.mean(draws <= value + rounding)
    assert low - allowed <= probability <= high + allowed, f"{value}: {low} to {high} lie below"
