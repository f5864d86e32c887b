"""Fit a VARMA model to differences, with the MA root that is to be tested left free."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...._typing import Array
from .varma import Factor, Varma, inverse_roots
from .varma_fit import Fit, FitFailure, Maximum, Order, autoregressive_start, climb, fits_at

#: The weights of the prior against other AR and MA unit roots, in choosing among local maxima.
#: More on the AR side buys power against a random walk with size under a persistent null.
_PRIOR = (0.7, 1.0)
#: The other parameters are those at a root nearer one by this, over the number of values tested.
_PULL = 6.0


def _merit(fit: Fit) -> float:
    # A random walk is fitted about as well by theta = 1 and an AR root near one, and a
    # stationary series by theta = 0 and a unit root among the other MA terms.
    gains = np.linalg.slogdet(np.array([fit.model.ar.sum(0), fit.model.ma.sum(0)]))[1]
    return fit.llf + float(np.minimum(gains, 0) @ _PRIOR)


class _Search:
    """The best fit with a last MA factor of the kind "root"."""

    def __init__(
        self, levels: Array, order: Order, factor: Factor, extra: tuple[Factor, ...]
    ) -> None:
        lag, free = factor.lags[0], factor.split
        m, changes = levels.shape[1], levels[lag:] - levels[:-lag]
        self.free, self.years = free, len(changes) / lag
        self.form = order.structure(m, *extra, factor)
        self.likelihood = self.form.likelihood(changes)
        self.root = self.form.nparams - m * (m + 1) // 2 - 1
        walks = np.hstack([changes[:, :free], levels[lag:, free:]])
        maxima: list[Array | None] = []
        for theta, data in ((max(0.8, 1 - 5 / self.years), levels), (0.0, walks)):
            start = autoregressive_start(self.form, order, data)
            start[self.root] = -theta
            maxima += self._maxima(start)
        fits = fits_at(self.form, self.likelihood, maxima)
        self.params, fit = max(fits, key=lambda pair: _merit(pair[1]))
        maximum = Maximum.at(self.form, changes, self.params)
        self.fit = fit._replace(theta=abs(self.params[self.root]), maximum=maximum)

    def _maxima(self, start: Array) -> Iterator[Array | None]:
        root, objective = self.root, self.likelihood.objective
        yield (found := climb(self.likelihood, start, root))
        # The slope is zero at a unit root, so the optimiser may have stopped at a minimum.
        if found is not None and found[root] < -1 + 0.1 / self.years:
            nearby = found.copy()
            nearby[root] = -max(0.5, 1 - 2 / self.years)
            nearby[root + 1 : root + 1 + self.free * (self.free + 1) // 2] /= np.sqrt(-nearby[root])
            if objective(nearby)[0] < objective(found)[0]:
                yield climb(self.likelihood, nearby, root)

    def null_model(self) -> Varma:
        """The other parameters, refitted with the root a little nearer one.

        Under the null, a root below one by chance takes persistence from them just when the
        statistic is large, and a 5% test rejects 9% of the time at T = 100. A step of order 1 / T
        undoes that. It stops short of a fit at theta = 1, which would absorb a random walk.
        """
        if self.fit.theta == 1:
            return self.fit.model
        params = self.params.copy()
        held = -min(1.0, self.fit.theta + _PULL / (self.fit.nobs * self.free))
        params[self.root] = held
        found = climb(self.likelihood, params, self.root, (held, held))
        return fits_at(self.form, self.likelihood, [found])[0][1].model


def fit_root(levels: Array, order: Order, lag: int, tested: int, *extra: Factor) -> Fit:
    """Fit the differences at `lag`, with the root of the first `tested` series free.

    The model returned is that of `levels` under the null; the root and the likelihood are those
    of the maximum.
    """
    nobs, unit = len(levels) - lag, np.eye(levels.shape[1])
    if not order.count and not extra:
        # The statistics do not depend on the shocks' covariance, so nothing needs a search.
        return Fit(Varma(unit[None], unit[None], levels.T @ levels / nobs), np.nan, nobs)
    best, axes = _Search(levels, order, Factor((lag,), "root", tested), extra), unit
    # If only some combinations are random walks, a common root stays at one and the AR part
    # absorbs them. So where it has roots near one, free the most persistent combinations alone.
    suspects = int((inverse_roots(best.fit.model.ar).real > 1 - 2.5 / np.sqrt(nobs)).sum())
    for free in range(1, min(suspects + 1, tested)):
        turn, block = unit.copy(), levels[:, :tested]
        turn[:tested, :tested] = np.linalg.eigh(block.T @ block)[1][:, ::-1]
        with contextlib.suppress(FitFailure):
            other = _Search(
                levels @ turn, order, Factor((lag,), "root", free, tested - free), extra
            )
            if _merit(other.fit) > _merit(best.fit):
                best, axes = other, turn
    model = best.null_model()
    parts = (axes @ part @ axes.T for part in (model.ar, model.ma, model.sigma))
    assert best.fit.maximum is not None
    return best.fit._replace(model=Varma(*parts), maximum=replace(best.fit.maximum, mixing=axes))


def white_noise_maximum(levels: Array, tested: int) -> Maximum:
    """The search that `fit_root` skips."""
    maximum = _Search(levels, Order(0, 0), Factor((1,), "root", tested), ()).fit.maximum
    assert maximum is not None
    return maximum
