"""Scans over windows and dates, with a new least-squares fit at each."""

from itertools import combinations

import numpy as np


def fit(y, x):
    """The first coefficient's t ratio and the sum of squares; NaN if degenerate."""
    beta, ssr, rank, _ = np.linalg.lstsq(x, y, rcond=1e-11)
    if rank < x.shape[1] or ssr[0] < 1e-18:
        return np.nan, np.nan
    return beta[0] / np.sqrt(ssr[0] / (len(y) - rank) * np.linalg.inv(x.T @ x)[0, 0]), ssr[0]


def adf(level, change, terms, lags, skipped):
    lagged = [change[skipped - k : len(change) - k] for k in range(1, lags + 1)]
    return fit(change[skipped:], np.column_stack([level[skipped:], terms[skipped:], *lagged]))


def bic_order(level, change, terms, maxlag):
    rows = len(change) - maxlag
    fits = [adf(level, change, terms, k, maxlag)[1] for k in range(maxlag + 1)]
    return int(np.argmin(rows * np.log(fits) + np.log(rows) * np.arange(maxlag + 1)))


def backward_sup_adf(y, lags, window):
    def tratio(part):
        return adf(part[:-1], np.diff(part), np.ones(len(part) - 1), lags, lags)[0]

    least = window + lags + 1
    ends = range(least, len(y) + 1)
    return [np.nanmax([tratio(y[i:end]) for i in range(end - least + 1)]) for end in ends]


def grid(nobs, maxlag, trim):
    margin = max(2, int(trim * nobs))
    return range(max(margin, maxlag + 2) - 1, nobs - margin)


def lee_strazicich(y, maxlag, breaks=2, shift="level"):
    time, found = np.arange(len(y) - 1), []
    for dates in combinations(grid(len(y), maxlag, 0.1), breaks):
        if breaks == 1 or dates[1] - dates[0] >= 2 + (shift == "both"):
            steps = [time >= date for date in dates if shift == "both"]
            z = np.column_stack([np.ones(len(time)), *(time == date for date in dates), *steps])
            e = np.diff(y) - z @ np.linalg.lstsq(z, np.diff(y), rcond=None)[0]
            k = bic_order(level := e.cumsum() - e, e, z, maxlag)
            found.append((adf(level, e, z, k, k)[0], k, *dates))
    return min(found)


def perron_vogelsang(y, maxlag, outlier):
    time, found = np.arange(len(y) - 1), []
    for date in grid(len(y), maxlag, 0.15):
        v, pulses = y, np.equal.outer(time, date + np.arange(maxlag + 1))
        z = np.c_[np.ones(len(time)), time >= date, pulses[:, 0]]
        if outlier == "additive":
            v, z = np.concatenate([part - part.mean() for part in np.split(y, [date + 1])]), pulses
        k = bic_order(v[:-1], np.diff(v), z, maxlag)
        found.append((adf(v[:-1], np.diff(v), z if v is y else z[:, : k + 1], k, k)[0], k, date))
    return min(found)
