"""Exact maximum likelihood for VARMA models, on data of about unit variance."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import fmin_l_bfgs_b
from scipy.signal import lfilter

from ...._inputs.options import integer
from ...._numerics.status import Status
from ...._typing import Array
from .likelihood import Likelihood
from .varma import Factor, Structure, Varma, radius, structure

NOT_CONVERGED = Status.OWN_FAILURE
#: A fit has converged when no derivative of the log-likelihood per date is above this.
GRADIENT_TOLERANCE = 1e-3
MAX_ITERATIONS, _ATTEMPTS = 1_000, 4
#: The optimiser's first step has length one; in these units that stays inside the model.
_UNIT = 0.25


class FitFailure(Exception):
    """A kernel's status, with the column or lag at fault."""

    def __init__(self, status: int, where: int = 0) -> None:
        self.status, self.where = status, where


def _integers(name: str, value: Any, letters: str) -> list[int]:
    if np.ndim(value) != 1 or len(value) != len(letters):
        raise ValueError(f"{name} must be ({', '.join(letters)}); got {value!r}")
    return [integer(f"{a} in {name}", item) for a, item in zip(letters, value, strict=True)]


@dataclass(frozen=True)
class Order:
    """The orders of a multiplicative model, without the factor that is tested."""

    p: int
    q: int
    seasonal_p: int = 0
    seasonal_d: int = 0
    seasonal_q: int = 0
    period: int = 0

    @classmethod
    def read(cls, order: Any, seasonal_order: Any = None) -> "Order":
        """Check the caller's options."""
        seasonal = (
            [] if seasonal_order is None else _integers("seasonal_order", seasonal_order, "PDQs")
        )
        if any(seasonal[:3]) and seasonal[3] < 2:
            raise ValueError(f"s in seasonal_order must be at least 2; got {seasonal_order!r}")
        return cls(*_integers("order", order, "pq"), *(seasonal if any(seasonal[:3]) else ()))

    @property
    def count(self) -> int:
        """The coefficient matrices."""
        return self.p + self.q + self.seasonal_p + self.seasonal_q

    @property
    def degrees(self) -> tuple[int, int]:
        """The degrees of the AR and MA polynomials."""
        return self.p + self.seasonal_p * self.period, self.q + self.seasonal_q * self.period

    def factors(self, regular: int, seasonal: int) -> tuple[Factor, ...]:
        """The two factors of one side."""
        years = range(1, seasonal + 1)
        return Factor(tuple(range(1, regular + 1))), Factor(tuple(i * self.period for i in years))

    def structure(self, m: int, *last: Factor) -> Structure:
        """The model, with further MA factors on the right."""
        ma = self.factors(self.q, self.seasonal_q)
        return structure(m, self.factors(self.p, self.seasonal_p), (*ma, *last))

    def __str__(self) -> str:
        seasonal = (self.seasonal_p, self.seasonal_d, self.seasonal_q, self.period)
        return f"order={self.p, self.q}" + (f", seasonal_order={seasonal}" if self.period else "")


class Fit(NamedTuple):
    """An invertible model, its log-likelihood, and the tested MA root if it had one."""

    model: Varma
    llf: float
    nobs: int
    theta: float = np.nan


def _lagged(data: Array, lags: int, first: int) -> Array:
    return np.hstack([data[first:, :0], *(data[first - i : -i] for i in range(1, lags + 1))])


def _regress(data: Array, regressors: Array) -> tuple[Array, Array]:
    """Coefficient matrices, one for each lag among the regressors, and residuals."""
    m = data.shape[1]
    coefficients: Any = np.linalg.lstsq(regressors, data, rcond=1e-7)[0]
    return coefficients.reshape(-1, m, m).transpose(0, 2, 1), data - regressors @ coefficients


def _shrunk(matrices: Array, most: float) -> Array:
    """The matrices at lags 1, 2, ... of a polynomial, with its inverse roots at most `most`."""
    ratio = most / max(radius(np.concatenate([np.eye(matrices.shape[1])[None], matrices])), most)
    return matrices * ratio ** np.arange(1, len(matrices) + 1)[:, None, None]


def _start(form: Structure, order: Order, ar: Array, ma: Array, residuals: Array) -> Array:
    """Parameters with these regular factors, and zeros for the others."""
    m, sigma = form.m, residuals.T @ residuals / len(residuals)
    if np.linalg.eigvalsh(sigma)[0] < 1e-15:
        raise FitFailure(Status.EXACT_FIT, order.p)
    params, first = np.zeros(form.nparams), (order.p + order.seasonal_p) * m * m
    params[: ar.size] = _shrunk(-ar, 0.97).ravel()
    params[first : first + ma.size] = ma.ravel()
    params[-m * (m + 1) // 2 :] = np.linalg.cholesky(sigma)[np.tri(m, dtype=bool)]
    return params


def autoregressive_start(form: Structure, order: Order, data: Array) -> Array:
    """Parameters from a least-squares autoregression."""
    ar, residuals = _regress(data[order.p :], _lagged(data, order.p, order.p))
    return _start(form, order, ar, ar[:0], residuals)


def climb(
    likelihood: Likelihood, params: Array, root: int | None, span: tuple[float, float] = (-1, 0)
) -> Array | None:
    """A local maximum, or None. The parameter at `root` is kept within `span`."""
    outside = likelihood.objective(params)[0] + 0.1
    if not np.isfinite(outside):
        return None

    def objective(scaled: Array) -> tuple[float, Array]:
        value, gradient = likelihood.objective(scaled * _UNIT)
        # The line search cannot interpolate an infinite value.
        return (value, gradient * _UNIT) if value < np.inf else (outside, 0 * scaled)

    bounds: Any = None
    if root is not None:
        bounds = [(None, None)] * len(params)
        bounds[root] = span[0] / _UNIT, span[1] / _UNIT
    for _ in range(_ATTEMPTS):
        scaled, _, report = fmin_l_bfgs_b(
            objective, params / _UNIT, bounds=bounds, m=20, factr=1e3, pgtol=2e-6 * _UNIT,
            maxiter=MAX_ITERATIONS,
        )  # fmt: skip
        params = _UNIT * scaled
        value, gradient = likelihood.objective(params)
        if root is not None:
            gradient[root] = params[root] - np.clip(params[root] - gradient[root], *span)
        if np.isfinite(value) and np.abs(gradient).max() <= GRADIENT_TOLERANCE:
            return params
        if report["nit"] >= MAX_ITERATIONS:
            break
    return None


def fits_at(
    form: Structure, likelihood: Likelihood, maxima: Iterable[Any]
) -> list[tuple[Any, Fit]]:
    """The parameters and the fit at each maximum that was found; there must be one."""
    fits = []
    for params in maxima:
        if params is not None:
            llf = likelihood.loglike(params)
            fits.append((params, Fit(form.model(likelihood).invertible(), llf, likelihood.nobs)))
    if not fits:
        raise FitFailure(NOT_CONVERGED)
    return fits


def fit_varma(data: Array, order: Order, guesses: Sequence[Array] = ()) -> Fit:
    """The best of the maxima from several starts. `guesses` are symmetric first MA matrices."""
    (nobs, m), p, q = data.shape, order.p, order.q
    form = order.structure(m)
    likelihood = form.likelihood(data)
    starts = [autoregressive_start(form, order, data)]
    long = min(max(p + q, round(nobs ** (1 / 3))), nobs // (3 * m))
    if q and long >= max(p, 1) and nobs - long - q > (p + q + 2) * m:
        # Hannan and Rissanen (1982): a long autoregression supplies the shocks.
        shocks = _regress(data[long:], _lagged(data, long, long))[1]
        regressors = np.hstack([_lagged(data, p, long + q), _lagged(shocks, q, q)])
        both, residuals = _regress(data[long + q :], regressors)
        if np.linalg.eigvalsh(residuals.T @ residuals)[0] > 1e-8:
            starts.append(_start(form, order, both[:p], _shrunk(both[p:], 0.97), residuals))
    for guess in guesses:
        roots, vectors = np.linalg.eigh(guess)
        parts = zip(roots, vectors.T @ data.T, strict=True)
        filtered = (vectors @ [lfilter([1], [1, root], part) for root, part in parts]).T
        ar, residuals = _regress(filtered[p:], _lagged(filtered, p, p))
        starts.append(_start(form, order, ar, guess[None], residuals))
    fits = fits_at(form, likelihood, (climb(likelihood, start, None) for start in starts))
    return max((fit for _, fit in fits), key=lambda fit: fit.llf)
