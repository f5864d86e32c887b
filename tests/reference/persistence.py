"""The persistence and break statistics by their definitions, with a regression at each date."""

import numpy as np


def grid(nobs, trim):
    """The lengths of the first regime."""
    margin = int(nobs * trim + 1e-9)
    return range(margin, nobs - margin + 1)


def residuals(y, design):
    y = y - y[0]
    return y - design @ np.linalg.lstsq(design, y, rcond=None)[0]


def detrended(y, nterms):
    return residuals(y, np.vander(np.linspace(-1, 1, len(y)), nterms))


def long_run_variance(e, lags, divisor=None):
    products = sum((1 - h / (lags + 1)) * (e[h:] @ e[:-h]) for h in range(1, lags + 1))
    return (e @ e + 2 * products) / (divisor or len(e))


def ratios(y, nterms, dates, lags):
    """K at each date, and the ratio of sums of squares that dates the change."""
    pairs = []
    for s in dates:
        scores, spreads = [], []
        for part in (y[:s], y[s:]):
            e = detrended(part, nterms)
            sums = e.cumsum()
            variance = 1 if lags is None else long_run_variance(e, lags)
            scores.append(sums @ sums / len(e) ** 2 / variance)
            spreads.append(e @ e / len(e) ** 2)
        pairs.append((scores[1] / scores[0], spreads[1] / spreads[0]))
    return np.array(pairs).T


def functionals(k):
    top = k.max() / 2
    return {"mean": k.mean(), "max": k.max(), "exp": top + np.log(np.exp(k / 2 - top).mean())}


def persistence_change(y, nterms=1, lags=0, trim=0.2):
    """The nine statistics by name, each with the length of its first regime."""
    dates = grid(len(y), trim)
    k, spread = ratios(y, nterms, dates, lags)
    up, down, found = functionals(k), functionals(1 / k), {}
    for name in up:
        rise = found[f"{name} 0to1"] = up[name], dates[spread.argmax()]
        fall = found[f"{name} 1to0"] = down[name], dates[spread.argmin()]
        found[f"{name} either"] = max(rise, fall)
    return found


def cusum_of_squares(y, nterms=1, lags=0, trim=0.2):
    """R and the length of the first regime."""

    def score(part):
        v = detrended(part, nterms)
        return v @ v / len(v) ** 2 / long_run_variance(np.diff(v), lags, len(v))

    dates = grid(len(y), trim)
    before, after = np.array([(score(y[:s]), score(y[s:])) for s in dates]).T
    r = before.min() / after.min()
    return r, dates[(before if r < 1 else after).argmin()]


def broken_residuals(y, regression, shift, k):
    """`k` counts the first regime, or is a pair of counts for the level and the slope."""
    t = np.arange(1.0, len(y) + 1)
    columns = [(t / len(y)) ** power for power in range(len(regression))]
    if isinstance(k, tuple):
        columns += [t > k[0], t * (t > k[1]) / len(y)]
    else:
        columns += [t > k] if shift != "slope" else []
        columns += [(t - k) * (t > k) / len(y)] if shift != "level" else []
    return residuals(y, np.column_stack(columns))


def stationarity(e, lags):
    """KPSS, V/S and KS."""
    n, sums, variance = len(e), e.cumsum(), long_run_variance(e, lags)
    return (
        sums @ sums / n**2 / variance,
        sums.var() / n / variance,
        np.abs(sums).max() / np.sqrt(n * variance),
    )


def two_step(y, regression, shift, lags, trim=0.1):
    """The three statistics at the least-squares date, and the length of the first regime."""
    k = min(
        grid(len(y), trim), key=lambda k: np.sum(broken_residuals(y, regression, shift, k) ** 2)
    )
    return stationarity(broken_residuals(y, regression, shift, k), lags), k


def stationarity_paths(y, regression, shift, lags, trim=0.1):
    """A row over the dates for each of the three statistics."""
    fits = (broken_residuals(y, regression, shift, k) for k in grid(len(y), trim))
    return np.array([stationarity(e, lags) for e in fits]).T
