"""The checks of the data.

Percentages of 2,000 monthly series on which each note appears, with `adfuller` and a constant. The
first rows lack the feature; the last three have a value of -999, a slope of 10 / T beside white
noise, and a sine wave of amplitude 5.
"""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

import statsmodels_ext_urt as urt

from ..harness import print_table

REPS = 2000


def designs(nobs):
    rng, time = np.random.default_rng([13, nobs]), np.arange(nobs)
    normal, heavy = rng.standard_normal((REPS, nobs)), rng.standard_t(5, (REPS, nobs))
    for name, shocks in (("Gaussian", normal), ("t(5)", heavy)):
        yield f"random walk, {name}", shocks.cumsum(axis=1)
        yield f"AR(0.5), {name}", lfilter([1], [1, -0.5], shocks)
    yield "walk with a wild value", np.where(time == nobs // 3, -999, normal.cumsum(axis=1))
    yield "line and noise", normal + 10 * time / nobs
    yield "seasonal walk", normal.cumsum(axis=1) + 5 * np.sin(np.pi * time / 6)


def rows():
    for nobs in (50, 250):
        months = pd.date_range("2000", periods=nobs, freq="MS")
        for name, draws in designs(nobs):
            notes = [" ".join(urt.adfuller(pd.Series(y, months), pvalue=None).notes) for y in draws]
            rates = (np.mean([w in n for n in notes]) for w in ("wild", "trends", "seasonal"))
            yield [name, nobs, *(f"{100 * rate:.1f}" for rate in rates)]


if __name__ == "__main__":
    print_table(["Series", "T", "Wild value", "Trend", "Seasonal"], rows())
