"""The plain maximum of the likelihood, with any coefficients held at given values.

The search runs on standardised series. The caller's coefficients are linear in its parameters, so
to hold some is to keep within a subspace.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import null_space

from ...._errors import DataError
from ...._typing import Array
from .quasi_newton import minimise
from .varma import Structure, Varma, radius
from .varma_fit import Maximum, Order, starting_points

#: A fit has converged when no derivative of the log-likelihood per date is above this.
_CONVERGED, _AIM = 1e-4, 1e-6
MAX_ITERATIONS = 600
#: An invertible maximum is preferred unless its log-likelihood is lower by more than `_WORTH`.
_INVERTIBLE, _WORTH = 1 + 1e-4, 3.0
_NEAR_ONE = 0.85


class _End(NamedTuple):
    value: float
    converged: bool
    params: Array
    steps: int

    def rank(self) -> float:
        return self.value - 1e-7 * self.converged


def trend_design(nobs: int, nterms: int) -> tuple[Array, Array]:
    """Well-scaled regressors, and the matrix that takes their coefficients to those of 1 and t."""
    middle, spread = (nobs + 1) / 2, nobs / np.sqrt(12)
    change = np.array([[1, -middle / spread], [0, 1 / spread]])[:nterms, :nterms]
    return np.vander(np.arange(1.0, nobs + 1), nterms, increasing=True) @ change, change


def _guesses(order: Order, data: Array) -> Iterator[Array]:
    """First MA matrices: near a unit root in all combinations, in all but one, and far from it."""
    unit = np.eye(data.shape[1])
    if order.q:
        yield from (-0.9 * unit, 0.6 * unit)
    if order.q and len(unit) > 1:
        axes = np.linalg.eigh(np.cov(data.cumsum(axis=0).T))[1][:, :-1]
        yield -0.9 * axes @ axes.T


def _starts(
    form: Structure, order: Order, data: Array, nmeans: int, more: Sequence[float]
) -> Iterator[Array]:
    m, lower = form.m, np.tri(form.m, dtype=bool)
    count, first = form.nparams - lower.sum(), (order.count - order.seasonal_q) * m * m
    white = np.r_[np.zeros(count), np.eye(m)[lower]]
    guesses = chain(_guesses(order, data), (theta * np.eye(m) for theta in more))
    for start in chain(starting_points(form, order, data, guesses), [white]):
        root = np.zeros((m, m))
        root[lower] = start[count:]
        yield (
            start := np.concatenate([start[:count], form.halved(root @ root.T), np.zeros(nmeans)])
        )
        if order.seasonal_q:
            start[first : first + m * m] = -0.7 * np.eye(m).ravel()
            yield start


def ma_radius(form: Structure, params: Array) -> float:
    """The largest inverse root of the MA factors, each in its own lag."""
    unit = np.eye(form.m)[None]
    return max(
        radius(np.r_[unit, each]) for side, _, each in form.matrices(params)[0] if side == "ma"
    )


def _on_circle(form: Structure, params: Array) -> Array:
    """Parameters whose largest inverse MA root is stretched to one."""
    (factors, sigma), stretch = form.matrices(params), 1 / ma_radius(form, params)
    parts = [
        each * (stretch if side == "ma" else 1) ** lag
        for side, _, matrices in factors
        for lag, each in enumerate(matrices, 1)
    ]
    return np.concatenate([np.ravel(parts), form.halved(sigma), params[form.nparams :]])


def _reflected(form: Structure, params: Array) -> Array:
    """Parameters with each MA factor made invertible by itself."""
    factors, sigma = form.matrices(params)
    unit, parts = np.eye(form.m)[None], []
    for side, _, matrices in factors:
        if side == "ma":
            model = Varma(unit, np.r_[unit, matrices], sigma).invertible()
            matrices, sigma = model.ma[1:], model.sigma
        parts.append(matrices.ravel())
    return np.concatenate([*parts, form.halved(sigma), params[form.nparams :]])


def maximise(
    changes: Array,
    order: Order,
    nterms: int,
    mixing: Array,
    fixed: Mapping[int, float],
    more: Sequence[float] = (),
) -> Maximum:
    """The best of several local maxima. `fixed` is keyed by place in the coefficients.

    `more` gives further first MA coefficients to start from.
    """
    (nobs, m), design = changes.shape, trend_design(len(changes), nterms)
    means: Any = np.linalg.lstsq(design[0], changes, rcond=None)[0]
    data: Any = np.linalg.solve(mixing, (changes - design[0] @ means).T).T
    form = order.structure(m, direct=True)
    likelihood = form.likelihood(data)
    likelihood.set_terms(np.ascontiguousarray(design[0]))
    size = likelihood.ntotal
    best = Maximum(form, data, np.zeros(size), mixing, np.eye(size), False, *design, means)
    starts = _starts(form, order, data, nterms * m, more)
    rows, targets = np.zeros((0, size)), np.zeros(0)
    if fixed:
        rows = best.jacobian()[list(fixed)]
        norms = np.abs(rows).max(axis=1)
        targets = (np.array(list(fixed.values())) - best.coefficients()[list(fixed)]) / norms
        rows = rows / norms[:, None]
        best = replace(best, basis=null_space(rows))
    projector, correction = best.basis @ best.basis.T, np.linalg.pinv(rows)

    def climbed(start: Array, barrier: bool = True) -> _End:
        start = start + correction @ (targets - rows @ start)
        likelihood.has_barrier = barrier
        params, value, slope, steps = minimise(
            likelihood, start, projector, _AIM, MAX_ITERATIONS + 2 * size
        )
        is_model = np.linalg.eigvalsh(form.matrices(params)[1])[0] > 0
        return _End(value if is_model else np.inf, slope <= _CONVERGED, params, steps)

    ends: list[_End] = []
    for start in starts:
        ends.append(climbed(start))
        # Two quick climbs to one point are the mark of a well-identified model.
        is_plain = len(ends) == 2 and not more and all(end.steps < 25 + size for end in ends)
        if is_plain and abs(ends[0].value - ends[1].value) < 1e-9 and not order.seasonal_q:
            break
    found = min(ends, key=_End.rank)
    if np.isfinite(found.value) and _NEAR_ONE < ma_radius(form, found.params) < 0.999:
        # The likelihood often has a second, narrow peak on the unit circle.
        ends.append(climbed(_on_circle(form, found.params)))
        found = min(ends, key=_End.rank)
    if not np.isfinite(found.value):
        raise DataError(
            "No stationary model with a positive definite covariance was found that has the "
            "coefficients in fixed. Check their values, or difference the series."
        )
    if ma_radius(form, found.params) > _INVERTIBLE:
        # A root and its reciprocal fit alike, or nearly so under restrictions and seasonal factors.
        ends.append(climbed(_reflected(form, found.params)))
        near = (end for end in ends if (end.value - found.value) * nobs < _WORTH)
        inside = (end for end in near if ma_radius(form, end.params) <= _INVERTIBLE)
        found = min(inside, key=_End.rank, default=found)
    # The barrier kept the search from the edge of stationarity, and is no part of the likelihood.
    found = climbed(found.params, barrier=False)
    return replace(best, params=found.params, converged=found.converged)
