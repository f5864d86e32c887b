"""The invariant tests and the VARMA likelihood by dense algebra. Time runs down the rows."""

import numpy as np
from scipy.integrate import quad
from scipy.linalg import eigh, null_space


def design(nobs, period=1, trend=None):
    time = np.arange(nobs)
    dummies = (time[:, None] % period == np.arange(period)) * 1.0
    slopes = {None: [], "common": [time], "seasonal": [dummies * time[:, None]]}[trend]
    return np.column_stack([dummies, *slopes])


def residuals(y, x):
    return y - x @ np.linalg.lstsq(x, y, rcond=None)[0]


def wandering(nobs, period=1, harmonics=None, seasons=None):
    """The covariance K of what moves under the alternative. Seasons count from one."""
    t, u = np.indices((nobs, nobs))
    if harmonics is None:
        chosen = np.isin(t % period + 1, seasons or range(1, period + 1))
        return (np.minimum(t, u) // period + 1) * ((t - u) % period == 0) * chosen
    cycles = sum(
        (1 if 2 * h in (0, period) else 2) * np.cos(2 * np.pi * h * (t - u) / period)
        for h in harmonics
    )
    return (np.minimum(t, u) + 1) * cycles / period**2


def locally_best(y, period=1, trend=None, **which):
    y = y.reshape(len(y), -1)
    nobs, m = y.shape
    e = residuals(y, design(nobs, period, trend))
    ratio = np.linalg.solve(e.T @ e, e.T @ wandering(nobs, period, **which) @ e)
    return np.trace(ratio) / (m * (nobs / period - 1))


def eigenvalues(x, period=1, **which):
    basis = null_space(x.T)
    return np.linalg.eigvalsh(basis.T @ wandering(len(x), period, **which) @ basis)


def imhof(weights, threshold=0.0):
    """The probability that a weighted sum of chi-square variables exceeds the threshold."""
    norm = np.linalg.norm(weights)
    weights, threshold = weights / norm, threshold / norm

    def integrand(u):
        angle = 0.5 * (np.arctan(weights * u).sum() - threshold * u)
        return np.sin(angle) / u * np.exp(-0.25 * np.log1p((weights * u) ** 2).sum())

    return 0.5 + quad(integrand, 0, np.inf, limit=2000, epsabs=1e-10)[0] / np.pi


def nyblom_harvey(y, lags, trend=None, n_trends=0):
    e, nobs = residuals(y, design(len(y), 1, trend)), len(y)
    omega = e.T @ e / nobs
    for j in range(1, lags + 1):
        gamma = e[j:].T @ e[:-j] / nobs
        omega += (1 - j / (lags + 1)) * (gamma + gamma.T)
    sums = e.cumsum(0)
    return eigh(sums.T @ sums / nobs**2, omega)[0][: y.shape[1] - n_trends].sum()


def automatic_lags(y):
    e, nobs = y - y.mean(0), len(y)
    lags = np.arange(1, int(nobs ** (2 / 9)) + 1)
    traces = np.array([np.trace(np.linalg.solve(e.T @ e, e[j:].T @ e[:-j])) for j in lags])
    ratio = 2 * lags @ traces / (y.shape[1] + 2 * traces.sum())
    return min(int(1.1447 * (ratio**2 * nobs) ** (1 / 3)), int(nobs**0.5))


def point_optimal(y, theta):
    w, n = np.diff(y, axis=0), len(y) - 1

    def variance(root):
        omega = (1 + root**2) * np.eye(n) - root * (np.eye(n, k=1) + np.eye(n, k=-1))
        return np.linalg.det(w.T @ np.linalg.solve(omega, w))

    return variance(theta) / variance(1)


def loadings(ar, ma, nobs, before=400):
    """The matrix from the shocks, with `before` earlier dates, to the stacked observations."""
    m, total = ar.shape[1], nobs + before
    weights = np.zeros((total + 1, m, m))
    for k in range(total):
        weights[k] = ma[k] if k < len(ma) else 0
        for i in range(1, min(k + 1, len(ar))):
            weights[k] -= ar[i] @ weights[k - i]
    lags = np.arange(before, total)[:, None] - np.arange(total)
    return weights[np.where(lags < 0, total, lags)].transpose(0, 2, 1, 3).reshape(nobs * m, -1)


def covariance(ar, ma, sigma, nobs):
    root = loadings(ar, ma @ np.linalg.cholesky(sigma), nobs)
    return root @ root.T


def draw_varma(ar, ma, sigma, nobs, rng):
    """One sample, with the matrices of `ar` and `ma` at lags 1, 2, ... in statsmodels' signs."""
    shocks = rng.standard_normal((nobs + 100, len(sigma))) @ np.linalg.cholesky(sigma).T
    y = shocks.copy()
    for lag, matrix in enumerate(ma, 1):
        y[lag:] += shocks[:-lag] @ np.transpose(matrix)
    for t in range(len(ar), len(y) if len(ar) else 0):
        y[t] += sum(np.dot(matrix, y[t - lag]) for lag, matrix in enumerate(ar, 1))
    return y[100:]
