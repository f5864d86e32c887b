"""Dynamic and fully modified least squares for a cointegrating relation."""

from typing import NamedTuple

import numpy as np

from ..._engine.lags import schwert
from ..._engine.regression import pseudo_inverse
from ..._engine.terms import polynomial, project_out
from ..._errors import DataError
from ..._typing import Array
from .uncertainty import Uncertainty, modelled


class Estimates(NamedTuple):
    """The regressors' coefficients, then the polynomial's, whose time is 1 at row `first`."""

    params: Array
    uncertainty: Uncertainty
    nobs: int
    nlags: int | None
    first: int = 0
    lags: int | None = None
    leads: int | None = None


def time_powers(nobs: int, nterms: int, first: int = 0) -> Array:
    """The columns 1, t and t**2."""
    return np.vander(np.arange(1.0, nobs + 1) - first, nterms, increasing=True)


def _bandwidth(errors: Array, nlags: int | None) -> int:
    """Andrews' (1991) rule for an AR(1), at most a quarter of the sample."""
    if nlags is None:
        root = np.clip(errors[1:] @ errors[:-1] / (errors @ errors), -0.97, 0.97)
        return min(
            int(1.1447 * (4 * len(errors) * root**2 / (1 - root**2) ** 2) ** (1 / 3)),
            len(errors) // 4,
        )
    if nlags >= len(errors):
        raise DataError(f"nlags ({nlags}) must be < number of observations ({len(errors)})")
    return nlags


def _long_run(errors: Array, nlags: int) -> tuple[Array, Array]:
    """The Bartlett long-run covariance, and its half that looks back, with lag 0."""
    own = errors.T @ errors
    later = sum((1 - j / (nlags + 1)) * errors[j:].T @ errors[:-j] for j in range(1, nlags + 1))
    return (own + later + np.transpose(later)) / len(errors), (own + later) / len(errors)


def _by_kernel(covariance: Array, nlags: int) -> Uncertainty:
    return Uncertainty(covariance, np.inf, f"Bartlett, {nlags} lags")


def _shifted_changes(x: Array, shifts: list[int], rows: slice) -> Array:
    changes = np.diff(x, axis=0, prepend=x[:1])
    return np.hstack([x[rows, :0], *(changes[rows.start + s : rows.stop + s] for s in shifts)])


def _search(
    y: Array, x: Array, nterms: int, lags: int | None, leads: int | None
) -> tuple[int, int]:
    """The lags and the leads that are not given, by BIC on common rows."""
    nobs, k = x.shape
    most = max(0, min(schwert(nobs), (nobs - nterms - 2 * k) // (6 * k + 2)))
    back, ahead = (range(most + 1) if n is None else range(n, n + 1) for n in (lags, leads))
    rows = slice(back[-1] + 1, nobs - ahead[-1])
    count, criteria = rows.stop - rows.start, {}
    if count <= nterms + k * (2 + back[-1] + ahead[-1]) + 1:
        raise DataError(
            f"The sample size is too short: {nobs} observations cannot carry {k} regressors with "
            f"lags={back[-1]} and leads={ahead[-1]}"
        )
    for lag in back:
        changes = _shifted_changes(x, list(range(-lag, ahead[-1] + 1)), rows)
        table = np.column_stack([polynomial(count, nterms), x[rows], changes, y[rows]])
        left = (np.asarray(np.linalg.qr(table, "r"))[::-1, -1] ** 2).cumsum()[::-1]
        for lead in ahead:
            size = nterms + k * (2 + lag + lead)
            criteria[lag, lead] = np.log(left[size]) + size * np.log(count) / count
    return min(criteria, key=criteria.__getitem__)


class _DynamicFit:
    """Stock and Watson's (1993) regression, with the leads and lags of the regressors' changes."""

    def __init__(
        self, y: Array, x: Array, nterms: int, lags: int | None, leads: int | None
    ) -> None:
        self.lags, self.leads = _search(
            y - y[0] * (nterms > 0), x - x[0] * (nterms > 0), nterms, lags, leads
        )
        rows, self.size = slice(self.lags + 1, len(y) - self.leads), x.shape[1] + nterms
        changes = _shifted_changes(x, list(range(-self.lags, self.leads + 1)), rows)
        self.design = np.hstack([x[rows], time_powers(len(changes), nterms), changes])
        inverse = pseudo_inverse(self.design, x.shape[1] if nterms else None)
        params = inverse @ y[rows]
        self.errors = y[rows] - self.design @ params
        self.params, self.weights = params[: self.size], inverse[: self.size]

    def uncertainty(self, weights: Array) -> Uncertainty:
        return modelled(self.errors, self.design[:, : self.size], self.design.shape[1], weights)


def dynamic(
    y: Array, x: Array, nterms: int, lags: int | None, leads: int | None, nlags: int | None
) -> Estimates:
    """Dynamic OLS."""
    fit = _DynamicFit(y, x, nterms, lags, leads)
    if nlags is None:
        uncertainty = fit.uncertainty(fit.weights)
    else:
        variance = _long_run(fit.errors[:, None], _bandwidth(fit.errors, nlags))[0]
        uncertainty = _by_kernel(variance * (fit.weights @ fit.weights.T), nlags)
    nobs = len(fit.errors)
    return Estimates(fit.params, uncertainty, nobs, nlags, fit.lags + 1, fit.lags, fit.leads)


def fully_modified(y: Array, x: Array, nterms: int, nlags: int | None) -> Estimates:
    """Phillips and Hansen's (1990) corrections for feedback and for serial correlation."""
    nobs, constant = len(x), x.shape[1] if nterms else None
    design = np.hstack([x, time_powers(nobs, nterms)])
    errors = (y - design @ (pseudo_inverse(design, constant) @ y))[1:]
    shocks = np.diff(project_out(x.T, polynomial(nobs, nterms))).T
    bandwidth = _bandwidth(errors, nlags)
    omega, half = _long_run(np.column_stack([errors, shocks]), bandwidth)
    feedback = np.linalg.solve(omega[1:, 1:], omega[1:, 0])
    bias = np.r_[half[0, 1:] - feedback @ half[1:, 1:], np.zeros(nterms)]
    inverse = pseudo_inverse(design[1:], constant)
    moments = inverse @ inverse.T
    params = inverse @ (y[1:] - shocks @ feedback) - (nobs - 1) * moments @ bias
    if nlags is None:
        # Feedback left in the residuals would pass for persistence, so their model is that of DOLS.
        uncertainty = _DynamicFit(y, x, nterms, None, None).uncertainty(inverse)
    else:
        uncertainty = _by_kernel((omega[0, 0] - omega[0, 1:] @ feedback) * moments, nlags)
    return Estimates(params, uncertainty, nobs - 1, bandwidth)
