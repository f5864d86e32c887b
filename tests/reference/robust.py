"""The robust bootstrap and the grid bootstrap, with dense matrices and plain loops."""

import numpy as np
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_acovf


def covariance(phi, theta, nobs):
    return toeplitz(arma_acovf([1, -phi], [1, theta], nobs))


def criterion(values, terms, phi, theta):
    """The restricted likelihood's."""
    root = np.linalg.cholesky(covariance(phi, theta, len(values)))
    y, x = np.linalg.solve(root, values), np.linalg.solve(root, terms)
    residuals = y - x @ np.linalg.lstsq(x, y, rcond=None)[0]
    dets = 2 * np.log(root.diagonal()).sum() + np.linalg.slogdet(x.T @ x)[1]
    return (len(y) - x.shape[1]) * np.log(residuals @ residuals) + dets


def draws(values, phi, theta, reps, rng):
    """The one-step prediction errors get random signs, and go back through the model."""
    root = np.linalg.cholesky(covariance(phi, theta, len(values)))
    errors = np.linalg.solve(root, values)
    return (rng.choice([-1, 1], (reps, len(values))) * errors) @ root.T


def root_and_error(y):
    """Of an AR(1) with a constant, for each row."""
    past, now = (part - part.mean(-1, keepdims=True) for part in (y[..., :-1], y[..., 1:]))
    root = (past * now).sum(-1) / (past**2).sum(-1)
    residuals = now - root[..., None] * past
    return root, np.sqrt((residuals**2).sum(-1) / (y.shape[-1] - 3) / (past**2).sum(-1)), residuals


def share_below(y, root, reps, rng):
    """The share of bootstrap t ratios below the sample's, if this is the true root."""
    ols, error, residuals = root_and_error(y)
    shocks = np.c_[
        np.full(reps, y[0] - y.mean()), rng.choice([-1, 1], (reps, len(y) - 1)) * residuals
    ]
    roots, errors, _ = root_and_error(lfilter([1], [1, -root], shocks))
    return np.mean((roots - root) / errors < (ols - root) / error)
