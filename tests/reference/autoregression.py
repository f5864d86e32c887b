"""Dickey-Fuller regressions by separate least-squares fits."""

from types import SimpleNamespace

import numpy as np


def trend_columns(nobs, nterms):
    return np.vander(np.arange(1.0, nobs + 1) / nobs, nterms, increasing=True)


def ols_residuals(y, design):
    return y - design @ np.linalg.lstsq(design, y, rcond=None)[0]


def detrended(y, nterms):
    return ols_residuals(y - y[0], trend_columns(len(y), nterms)) if nterms else y


def default_maxlag(nobs):
    return min(int(np.ceil(12 * (nobs / 100) ** 0.25)), nobs // 5)


def autoregression(level, change, lags, first=None, nterms=0):
    """Regress change[i] on level[i], its own lags and a trend, for i from `first`."""
    rows = np.arange(lags if first is None else first, len(change))
    lagged = [change[rows - j] for j in range(1, lags + 1)]
    design = np.column_stack([level[rows], *lagged, trend_columns(len(rows), nterms)])
    q, r = np.linalg.qr(design)
    inverse = np.linalg.inv(r)
    beta = inverse @ (q.T @ change[rows])
    ssr = np.sum((change[rows] - design @ beta) ** 2)
    errors = np.sqrt(ssr / (len(rows) - design.shape[1]) * np.sum(inverse**2, axis=1))
    return SimpleNamespace(
        slope=beta[0],
        t=beta[0] / errors[0],
        last_t=beta[lags] / errors[lags],
        lag_sum=beta[1 : lags + 1].sum(),
        ssr=ssr,
        rows=len(rows),
        level_squares=level[rows] @ level[rows],
    )


def choose_lag(level, change, criterion, maxlag, minlag=0):
    if criterion is None:
        return maxlag
    fits = {k: autoregression(level, change, k, maxlag) for k in range(minlag, maxlag + 1)}
    if criterion == "t-stat":
        significant = [k for k, fit in fits.items() if abs(fit.last_t) >= 1.6448536269514722]
        return max(significant, default=minlag)

    def value(k):
        fit = fits[k]
        variance = fit.ssr / fit.rows
        tau = fit.slope**2 * fit.level_squares / variance if criterion[0] == "M" else 0
        penalty = 2 if "AIC" in criterion else np.log(fit.rows)
        return np.log(variance) + penalty * (k + tau) / fit.rows

    return min(fits, key=value)
