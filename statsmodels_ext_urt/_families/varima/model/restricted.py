"""The thesis's test of cointegration with coefficients held: fit so, then set the root."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...._errors import DataError
from ...._typing import Array
from ..joint import JointProcess
from .correction import Estimates, statistics_of
from .limits import standardiser
from .maximum import maximise
from .relations import Relations, impose_rank
from .varma import Varma
from .varma_fit import NOT_CONVERGED, Fit, FitFailure


def _product(regular: Array, seasonal: Array, period: int) -> Array:
    """The product of two polynomials from lag 0, the second in powers of `period`."""
    whole = np.zeros((len(regular) + (len(seasonal) - 1) * period, *regular.shape[1:]))
    for year, matrix in enumerate(seasonal):
        whole[year * period :][: len(regular)] += regular @ matrix
    return whole


class Restricted(Relations):
    """Restrictions are in the caller's units, so its null model is too."""

    def __init__(self, options: Any, nobs: int, nseries: int) -> None:
        super().__init__(options, nobs, nseries)
        self.held, r = dict(self.options.held), self.tested
        first = nseries * (self.slopes + nseries * (self.order.p + self.order.seasonal_p))
        places = np.arange(first, first + (self.order.q + 1) * nseries**2)
        below = places.reshape(-1, nseries, nseries)[:, r:, :r]
        #: Whether the restrictions put the roots in the first columns, as in the regression form.
        self.is_triangular = r < nseries and all(self.held.get(i) == 0 for i in below.flat)
        if self.is_triangular:
            self.test_columns(r)

    def estimate(self, values: Array, scales: Array, whole: bool = False) -> Estimates:
        changes, r = np.diff(values) * scales[:, None], self.tested
        order, unit = replace(self.order, q=self.order.q + 1), np.eye(self.nseries)[None]
        try:
            best = maximise(
                changes.T, order, self.slopes, standardiser(changes, self.slopes), self.held
            )
        except DataError:
            raise FitFailure(NOT_CONVERGED) from None
        if not best.converged:
            raise FitFailure(NOT_CONVERGED)
        mixing, (factors, sigma) = best.mixing, best.form.matrices(best.params)
        ar, seasonal_ar, ma, seasonal_ma = (
            np.r_[unit, mixing @ matrices @ np.linalg.inv(mixing)] for *_, matrices in factors
        )
        null = Varma(_product(ar, seasonal_ar, order.period), ma, mixing @ sigma @ mixing.T)
        roots = np.sort(np.abs(np.linalg.eigvals(ma.sum(0))))
        if self.is_triangular:
            ma[1, :r, :r] -= ma.sum(0)[:r, :r]
            gain = ma.sum(0)
            relations = np.c_[
                np.eye(r), -gain[:r, r:] @ np.linalg.pinv(gain[r:, r:])
            ] @ null.ar.sum(0)
        else:
            null, relations = impose_rank(null, r)
        null = replace(null, ma=_product(null.ma, seasonal_ma, order.period))
        centred = changes.T - best.coefficients()[: self.nseries] * self.slopes
        tested = null.exact_residuals(centred)[:, : r if self.is_triangular else None]
        likelihood = best.likelihood()
        llf = likelihood.loglike(best.params) - len(centred) * np.linalg.slogdet(mixing)[1]
        back = np.diag(1 / scales)
        fit = Fit(null, llf, len(centred), 1 - roots[r - 1], best)
        others = {"relations": relations, "roots": roots}
        return Estimates(statistics_of(self._kernels["T2"], tested), fit, back, others)

    def fitted_null(self) -> JointProcess:
        return replace(super().fitted_null(), mixing=np.eye(self.nseries))

    def settings(self) -> dict[str, str]:
        return {
            **super().settings(),
            "Form": f"the model's own, with {len(self.held)} coefficients held",
        }
