"""Recursive adjustment by refitting at every date (Lizarazu and Villaseñor 2010)."""

import numpy as np

from .autoregression import autoregression, choose_lag, detrended


def recursive_residuals(y, nterms):
    return np.array(
        [detrended(y[:t], nterms)[-1] if t > nterms else 0 for t in range(1, len(y) + 1)]
    )


def adhoc(y):
    return y - np.cumsum(y / np.arange(1, len(y) + 1))


def level_and_change(y, regression, transform, known_level=None):
    d = np.diff(y)
    if transform == "adhoc":
        level = np.r_[0, adhoc(y[1:] - y[0])] if known_level is None else adhoc(y - known_level)
    else:
        level = recursive_residuals(y, len(regression))
    return level, {"shin-so": d, "taylor": np.diff(level)}.get(transform, d - d.mean())


def recursive_adf(y, regression, transform, maxlag, autolag, lag_detrend="ols", known_level=None):
    level, change = level_and_change(y, regression, transform, known_level)
    residuals = detrended(y, len(regression))
    searched = (residuals, np.diff(residuals)) if lag_detrend == "ols" else (level, change)
    lags = choose_lag(*searched, autolag, maxlag)
    fit = autoregression(level, change, lags)
    rho = len(y) * fit.slope / (1 - fit.lag_sum) if fit.lag_sum < 1 else np.nan
    return {"t": fit.t, "rho": rho, "lags": lags}
