"""Standard errors for a relation whose deviations are persistent.

A kernel understates their long-run variance, the more so as the fit has absorbed their slowest
movements: 95% intervals then cover 80% or so. Restricted likelihood allows for what the fit
absorbed, and a t law for the error that is left in the variance.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import matmul_toeplitz
from statsmodels.tsa.arima_process import arma_acovf

from ..._engine.nulls.arma import ArmaFit
from ..._typing import Array

_STEP = 1e-6


class Uncertainty(NamedTuple):
    """The covariance of some coefficients, their t ratios' degrees of freedom, and its source."""

    covariance: Array
    df: float
    source: str


def _sandwich(weights: Array, phi: float, theta: float) -> Array:
    """The covariance of `weights` times ARMA(1,1) errors whose shocks have variance one."""
    lags = arma_acovf([1, -phi], [1, theta], len(weights.T))
    return weights @ matmul_toeplitz(lags, weights.T)


def modelled(errors: Array, terms: Array, fitted: int, weights: Array) -> Uncertainty:
    """That of coefficients which are `weights` times the deviations, from a model of those.

    `errors` are the residuals of `fitted` columns, of which `terms` are those in levels.
    """
    fit, spare = ArmaFit(errors, np.linalg.qr(terms)[0]), len(errors) - fitted
    model = fit.of_deviations()
    phi, theta, shocks = model.phi, model.theta, fit.errors(model)[0]
    covariance = _sandwich(weights, phi, theta)
    # Satterthwaite's rule, with the variance of the log variance by the delta method.
    moved = (_sandwich(weights[:1], phi - a, theta - b) for a, b in _STEP * np.eye(2))
    slopes = np.log(covariance[0, 0] / np.array([each.item() for each in moved])) / _STEP
    cross = 1 / (1 + phi * theta)
    information = np.array([[1 / (1 - phi**2), cross], [cross, 1 / (1 - theta**2)]])
    kept = slice(1 + (theta != 0))
    spread = slopes[kept] @ np.linalg.pinv(information[kept, kept]) @ slopes[kept]
    df = max(1.0, spare / (1 + spread / 2))
    return Uncertainty(covariance * (shocks @ shocks) / spare, df, model.describe())
