"""Unit-root tests with a break, refitted from scratch at every date.

A date `b` is the length of the old regime.
"""

from types import SimpleNamespace

import numpy as np

from .autoregression import autoregression, choose_lag, ols_residuals

STATISTICS = ("ADF", "MZa", "MZt", "MSB", "PT")


def broken_trend(nobs, shift, b):
    time = np.arange(1.0, nobs + 1)
    step, ramp = time > b, (time - b).clip(0) / nobs
    added = {"level": [step], "slope": [ramp], "both": [step, ramp]}[shift]
    return np.column_stack([np.ones(nobs), time / nobs, *added])


def least_squares(y, design):
    """The coefficients, the sum of squared residuals and the t ratios."""
    q, r = np.linalg.qr(design)
    inverse = np.linalg.inv(r)
    beta = inverse @ (q.T @ y)
    ssr = np.sum((y - design @ beta) ** 2)
    variance = ssr / (len(y) - design.shape[1])
    return beta, ssr, beta / np.sqrt(variance * np.sum(inverse**2, axis=1))


def quasi_regression(y, design, root):
    def differences(a):
        return np.concatenate([a[:1], a[1:] - root * a[:-1]])

    return least_squares(differences(y), differences(design))


def gls_test(y, b, shift, criterion, maxlag, minlag=0, on_ols=False, cbar=None):
    """The five statistics at one date."""
    n = len(y)
    root = 1 + (cbar or (-13.5 if shift == "level" else -22.5)) / n
    design = broken_trend(n, shift, b)
    beta, ssr, ratios = quasi_regression(y, design, root)
    null_ssr = quasi_regression(y, design, 1)[1]
    u = y - design @ beta
    judged = ols_residuals(y, design) if on_ols else u
    lags = choose_lag(judged[:-1], np.diff(judged), criterion, maxlag, minlag)
    fit = autoregression(u[:-1], np.diff(u), lags)
    variance = fit.ssr / fit.rows / (1 - fit.lag_sum) ** 2
    area = u[:-1] @ u[:-1] / (n - 1) ** 2
    mza, msb = (u[-1] ** 2 / (n - 1) - variance) / (2 * area), np.sqrt(area / variance)
    return SimpleNamespace(
        values=np.array([fit.t, mza, mza * msb, msb, (ssr - root * null_ssr) / variance]),
        b=b,
        lags=lags,
        rho=1 + fit.slope,
        root=root,
        ssr=ssr,
        null_ssr=null_ssr,
        variance=variance,
        break_t=ratios[-1],
    )


def gls_scan(y, shift, criterion, maxlag, trim=0.15, **options):
    margin = max(2, int(trim * len(y) + 1e-9))
    dates = range(margin, len(y) - margin + 1)
    return [gls_test(y, b, shift, criterion, maxlag, **options) for b in dates]


def select(scan, rule):
    """Each statistic's value and the test at its date."""
    if rule == "max-t":
        best = max(scan, key=lambda test: abs(test.break_t))
        return [(value, best) for value in best.values]
    least = [scan[i] for i in np.argmin([test.values[:4] for test in scan], axis=0)]
    best = min(scan, key=lambda test: test.ssr)
    point = (best.ssr - best.root * min(test.null_ssr for test in scan)) / best.variance
    return [*((test.values[i], test) for i, test in enumerate(least)), (point, best)]


def zivot_andrews_t(y, b, shift, lags):
    """The t ratio on the lagged level, or NaN if the date is not identified."""
    rows, change = np.arange(lags + 1, len(y)), np.diff(y, prepend=np.nan)
    trend = broken_trend(len(y), shift, b)[rows]
    if np.linalg.matrix_rank(trend) < trend.shape[1]:
        return np.nan
    lagged = [change[rows - j] for j in range(1, lags + 1)]
    return least_squares(change[rows], np.column_stack([trend, *lagged, y[rows - 1]]))[2][-1]
