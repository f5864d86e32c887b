"""The GLS, M, initial-condition and Phillips-Perron statistics, straight from their definitions."""

import numpy as np

from .autoregression import (
    autoregression,
    choose_lag,
    default_maxlag,
    detrended,
    ols_residuals,
    trend_columns,
)

NTERMS = {"n": 0, "c": 1, "ct": 2}
CBAR = {"n": -7, "c": -7, "ct": -13.5}


def quasi_regression(y, nterms, root, detrend="gls"):
    """The detrended series, and the sum of squares of the quasi-differenced regression."""
    columns = np.column_stack([y, trend_columns(len(y), nterms)])
    first = np.sqrt(1 - root**2) if detrend == "glsu" else 1
    quasi = np.vstack([first * columns[0], columns[1:] - root * columns[:-1]])
    beta = np.linalg.lstsq(quasi[:, 1:], quasi[:, 0], rcond=None)[0] if nterms else np.empty(0)
    return y - columns[:, 1:] @ beta, np.sum((quasi[:, 0] - quasi[:, 1:] @ beta) ** 2)


def residuals(y, regression, detrend, cbar=None):
    if detrend == "ols":
        return detrended(y, NTERMS[regression])
    root = 1 + (cbar or CBAR[regression]) / len(y)
    return quasi_regression(y, NTERMS[regression], root, detrend)[0]


def order(v, maxlag=None, autolag="MAIC", minlag=0):
    maxlag = default_maxlag(len(v)) if maxlag is None else maxlag
    return choose_lag(v, np.diff(v), autolag, maxlag, minlag)


def ratio_and_variance(v, lags):
    fit = autoregression(v, np.diff(v), lags)
    return fit.t, fit.ssr / fit.rows / (1 - fit.lag_sum) ** 2


def detrended_statistics(y, regression, detrend="gls", cbar=None, lag_detrend="ols", **search):
    nobs, nterms, cbar = len(y), NTERMS[regression], cbar or CBAR[regression]
    v, root = residuals(y, regression, detrend, cbar), 1 + cbar / nobs
    lags = order(v if lag_detrend == "same" else detrended(y, nterms), **search)
    t, variance = ratio_and_variance(v, lags)
    area, end = np.sum(v[:-1] ** 2) / (nobs - 1) ** 2, v[-1] ** 2 / (nobs - 1)
    local, unit = (quasi_regression(y, nterms, a, detrend)[1] for a in (root, 1))
    return {
        "lags": lags,
        "variance": variance,
        "t": t,
        "PT": (local - root * unit) / variance,
        "MSB": np.sqrt(area / variance),
        "MZa": (end - variance) / (2 * area),
        "MZt": (end - variance) / (2 * np.sqrt(area * variance)),
        "MPT": (cbar**2 * area + (1 - cbar if nterms == 2 else -cbar) * end) / variance,
    }


def bartlett(u, width, divisor):
    covariances = np.correlate(u, u, "full") / divisor
    lags = np.abs(np.arange(1 - len(u), len(u)))
    return covariances @ (1 - lags / (width + 1)).clip(0)


def kernel_msb(y, regression, detrend, bandwidth, kernel_residuals):
    nobs, v = len(y), residuals(y, regression, detrend)
    u = np.diff(v) if kernel_residuals == "diff" else ols_residuals(v[1:], v[:-1, None])
    if bandwidth == "auto":
        lags = np.arange(1, int(4 * (nobs / 100) ** (2 / 9)) + 1)
        products = np.array([u[j:] @ u[:-j] for j in lags])
        ratio = 2 * lags @ products / (u @ u + 2 * products.sum())
        bandwidth = min(int(1.1447 * (nobs * ratio**2) ** (1 / 3)), nobs - 1)
    return np.sqrt(np.sum(v[:-1] ** 2) / bartlett(u, bandwidth, nobs)) / (nobs - 1), bandwidth


def robust_msb(y, regression, cbar=-20, known_level=None, **search):
    nobs, nterms = len(y), NTERMS[regression]
    decay = (1 + cbar / nobs) ** np.arange(nobs)
    if known_level is None:
        v = ols_residuals(y, np.column_stack([trend_columns(nobs, nterms), decay]))
    else:
        v = detrended(y - decay * (y[0] - known_level), nterms)
    lags = order(v, **search)
    return np.sqrt(v @ v / ratio_and_variance(detrended(y, nterms), lags)[1]) / nobs, lags


def initial_condition_statistics(y, regression, constants=None, **search):
    nobs, v = len(y), detrended(y, NTERMS[regression])
    lags = order(v, **search)
    t_ols, variance = ratio_and_variance(v, lags)
    t_gls = ratio_and_variance(residuals(y, regression, "gls"), lags)[0]
    if regression == "c":
        (g, k), ratio = constants or (10, 3.8), 1.94 / 2.86
        q = np.array([-g * (1 + g) * (k - 2), g * (2 - k + g * k), 2 * g * (k - 2)]) / (2 + g * k)
    else:
        (g, k), ratio = constants or (15, 3.968), 2.85 / 3.41
        h = 8 * g**2 + (8 - 3 * k) * g**3
        q = np.array([h - (k - 2) * g**4, h + k * g**4, 8 * g**2 + (8 - 6 * k) * g**3])
        q /= 24 + 24 * g + 8 * g**2 + k * g**3
    m = v / np.sqrt(nobs * variance)
    weight = np.exp(-0.4 * abs(v[0]) / v.std())
    return {
        "lags": lags,
        "Q": -g + q @ [m[0] ** 2, m[-1] ** 2, m[0] * m[-1]] + g**2 * np.mean(m**2),
        "HL": weight * t_gls + (1 - weight) * t_ols,
        "UR": min(t_gls, ratio * t_ols),
    }


def phillips_perron(y, regression, lags):
    rows, nterms = len(y) - 1, NTERMS[regression]
    fit = autoregression(y, np.diff(y), 0, nterms=nterms)
    u = ols_residuals(y[1:], np.column_stack([y[:-1], trend_columns(rows, nterms)]))
    short, long = u @ u / rows, bartlett(u, lags, rows)
    spread = rows * fit.slope / fit.t / np.sqrt(u @ u / (rows - nterms - 1))
    return {
        "t": np.sqrt(short / long) * fit.t - (long - short) * spread / (2 * np.sqrt(long)),
        "rho": rows * fit.slope - (long - short) * spread**2 / 2,
    }
