"""Exact maximum likelihood for VARMA models, on data of about unit variance."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import fmin_l_bfgs_b
from scipy.signal import lfilter

from ...._inputs.options import integer
from ...._numerics.status import Status
from ...._typing import Array
from .likelihood import Likelihood
from .quasi_newton import minimise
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


def read_integers(name: str, value: Any, letters: str) -> list[int]:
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
            []
            if seasonal_order is None
            else read_integers("seasonal_order", seasonal_order, "PDQs")
        )
        if any(seasonal[:3]) and seasonal[3] < 2:
            raise ValueError(f"s in seasonal_order must be at least 2; got {seasonal_order!r}")
        return cls(*read_integers("order", order, "pq"), *(seasonal if any(seasonal[:3]) else ()))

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

    def structure(self, m: int, *last: Factor, direct: bool = False) -> Structure:
        """The model, with further MA factors on the right."""
        ma = self.factors(self.q, self.seasonal_q)
        return structure(m, self.factors(self.p, self.seasonal_p), (*ma, *last), direct)

    @property
    def seasonal(self) -> tuple[int, int, int, int]:
        """(P, D, Q, s)."""
        return self.seasonal_p, self.seasonal_d, self.seasonal_q, self.period

    def __str__(self) -> str:
        return f"order={self.p, self.q}" + (
            f", seasonal_order={self.seasonal}" if self.period else ""
        )


@dataclass(frozen=True, eq=False)
class Maximum:
    """Where a search ended, on standardised `data` that `mixing` takes back to the caller's."""

    form: Structure
    data: Array
    params: Array
    mixing: Array
    #: Orthonormal directions in which the parameters were free.
    basis: Array
    converged: bool = True
    #: The regressors of the mean, the matrix from their coefficients to those of 1 and t, and the
    #: coefficients that were taken out of the data beforehand.
    design: Array = field(default_factory=lambda: np.zeros((1, 0)))
    change: Array = field(default_factory=lambda: np.zeros((0, 0)))
    means: Array = field(default_factory=lambda: np.zeros((0, 0)))

    @classmethod
    def at(cls, form: Structure, data: Array, params: Array) -> "Maximum":
        """That of a search with no mean and nothing held."""
        return cls(form, data, params, np.eye(form.m), np.eye(len(params)))

    def likelihood(self) -> Likelihood:
        """The likelihood itself, with no barrier."""
        likelihood = self.form.likelihood(self.data)
        likelihood.set_terms(np.ascontiguousarray(self.design))
        likelihood.has_barrier = False
        return likelihood

    def _linear(self, params: Array) -> Array:
        """`coefficients` for each row of `params`, less the means that were taken out."""
        mixing, inverse, m, count = (
            self.mixing,
            np.linalg.inv(self.mixing),
            self.form.m,
            len(params),
        )
        factors, sigma = self.form.matrices(params)
        means = params[:, self.form.nparams :].reshape(count, -1, m) @ mixing.T
        parts = [self.change @ means, *(0 - mixing @ each @ inverse for *_, each in factors)]
        parts.append((mixing @ sigma @ mixing.T)[:, np.tri(m, dtype=bool)])
        return np.hstack([part.reshape(count, -1) for part in parts])

    def coefficients(self) -> Array:
        """The trend, each factor's matrices and the covariance, in the caller's units and signs."""
        values = self._linear(self.params[None])[0]
        values[: self.means.size] += (self.change @ self.means).ravel()
        return values

    def jacobian(self) -> Array:
        """The derivatives of `coefficients`, which are at most quadratic: differences are exact."""
        steps = np.eye(len(self.params))
        ups, downs = np.split(self._linear(self.params + np.vstack([steps, -steps])), 2)
        return (ups - downs).T / 2

    def dynamic_count(self) -> int:
        """The free AR and MA coefficients."""
        dynamic = self.basis[: self.form.nparams - self.form.m * (self.form.m + 1) // 2]
        return round(float((dynamic**2).sum()))


class Fit(NamedTuple):
    """An invertible model, its log-likelihood, and the tested MA root if it had one."""

    model: Varma
    llf: float
    nobs: int
    theta: float = np.nan
    maximum: Maximum | None = None


def _lagged(data: Array, lags: int, first: int) -> Array:
    return np.hstack([data[first:, :0], *(data[first - i : -i] for i in range(1, lags + 1))])


def _regress(data: Array, regressors: Array) -> tuple[Array, Array]:
    """Coefficient matrices, one for each lag among the regressors, and residuals."""
    m = data.shape[1]
    coefficients: Any = np.linalg.lstsq(regressors, data, rcond=1e-7)[0]
    return coefficients.reshape(-1, m, m).transpose(0, 2, 1), data - regressors @ coefficients


def _shrunk(matrices: Array, most: float) -> Array:
    """The matrices at lags 1, 2, ... of a polynomial, with its inverse roots at most `most`."""
    if np.linalg.norm(matrices, axis=(1, 2)).sum() <= most ** len(matrices):
        return matrices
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


def starting_points(
    form: Structure, order: Order, data: Array, guesses: Iterable[Array]
) -> Iterator[Array]:
    """Parameters from regressions. `guesses` are symmetric first MA matrices."""
    (nobs, m), p, q = data.shape, order.p, order.q
    yield autoregressive_start(form, order, data)
    long = min(max(p + q, round(nobs ** (1 / 3))), nobs // (3 * m))
    if q and long >= max(p, 1) and nobs - long - q > (p + q + 2) * m:
        # Hannan and Rissanen (1982): a long autoregression supplies the shocks.
        shocks = _regress(data[long:], _lagged(data, long, long))[1]
        regressors = np.hstack([_lagged(data, p, long + q), _lagged(shocks, q, q)])
        both, residuals = _regress(data[long + q :], regressors)
        if np.linalg.eigvalsh(residuals.T @ residuals)[0] > 1e-8:
            yield _start(form, order, both[:p], _shrunk(both[p:], 0.97), residuals)
    yield from (guessed_start(form, order, data, guess) for guess in guesses)


def guessed_start(form: Structure, order: Order, data: Array, guess: Array) -> Array:
    """Parameters with this symmetric first MA matrix."""
    roots, vectors = np.linalg.eigh(guess)
    parts = zip(roots, vectors.T @ data.T, strict=True)
    filtered = (vectors @ [lfilter([1], [1, root], part) for root, part in parts]).T
    ar, residuals = _regress(filtered[order.p :], _lagged(filtered, order.p, order.p))
    return _start(form, order, ar, guess[None], residuals)


def fit_varma(data: Array, order: Order, guesses: Sequence[Array] = (), quick: bool = False) -> Fit:
    """The best of the maxima from several starts, within the barrier on the AR part.

    A `quick` fit, for a bootstrap's draws, takes that from the first guess if it is one.
    """
    form = order.structure(data.shape[1])
    likelihood, free = form.likelihood(data), np.eye(form.nparams)

    def maxima(starts: Iterable[Array], aim: float) -> list[Array]:
        ends = (minimise(likelihood, start, free, aim, MAX_ITERATIONS) for start in starts)
        return [params for params, _, slope, _ in ends if slope <= GRADIENT_TOLERANCE]

    found = maxima([guessed_start(form, order, data, guesses[0])], 1e-4) if quick else []
    found = found or maxima(starting_points(form, order, data, guesses), 2e-6)
    if not found:
        raise FitFailure(NOT_CONVERGED)
    params = max(found, key=likelihood.loglike)
    fit = fits_at(form, likelihood, [params])[0][1]
    if not order.seasonal_q:
        # The same likelihood, at the invertible one of its solutions.
        m, first = form.m, (order.p + order.seasonal_p) * form.m**2
        root = np.linalg.cholesky(fit.model.sigma)[np.tri(m, dtype=bool)]
        params = np.r_[params[:first], fit.model.ma[1:].ravel(), root]
    return fit._replace(maximum=Maximum.at(form, data, params))
