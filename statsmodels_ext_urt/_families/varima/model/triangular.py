"""The test of an MA unit root in the first series of a system, or in combinations of them.

Under the null the first `tested` series, less beta times the others, are stationary. So are the
others, or their differences. Together they follow a VARMA model (Phillips 1991).
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from ...._inputs.sample import Sample
from ...._typing import Array
from ..invariant_kernel import PointOptimalKernel
from ..joint import JointProcess, noise_and_walks
from ..laws.forms import Form, locally_best_kernel
from ..laws.regressors import LEADING, leading_spectrum
from .correction import Corrected, Estimates, each_column, standardise, statistics_of
from .limits import orthonormal
from .root_fit import fit_root, white_noise_maximum
from .varma import Factor, Varma
from .varma_fit import FitFailure


@contextmanager
def blaming(columns: tuple[int, ...]) -> Iterator[None]:
    """Put a failure of rearranged series down to the caller's column."""
    try:
        yield
    except FitFailure as failure:
        raise FitFailure(failure.status, columns[failure.where]) from None


class Triangular(Corrected):
    #: The leading columns whose root is tested.
    tested: int
    #: Whether the other columns have unit roots under the null.
    integrated = False
    #: The coefficients of those in the tested combinations; None if they are estimated.
    beta: Array | None

    @property
    def estimates_beta(self) -> bool:
        return self.integrated and self.beta is None

    def resolve(self, pvalue: Any, fitted: tuple[float, ...] | None, refit: bool = False) -> None:
        """Set the forms, the kernel and the null. With `refit` the law is always a bootstrap."""
        m, r, order = self.nseries, self.tested, self.order
        lost = order.period * order.seasonal_d + self.integrated
        degree = order.degrees[1] + self.noisy_trends
        self.system = Form(self.nobs - lost, m, 1, self.slopes)
        nregressors = 2 * (m - r) * self.estimates_beta
        self.check_model(self.system, lost, degree + 1, nregressors, self.noisy_trends)
        rows = {name: self.system.nobs + degree * (name == "T2") for name in self.statistics}
        self.forms = {name: Form(count, r, 1, self.slopes) for name, count in rows.items()}
        self._kernels = {name: locally_best_kernel([form]) for name, form in self.forms.items()}
        if self.alternative is not None:
            self._kernels["POI"] = PointOptimalKernel(self.system.nobs, r, self.alternative)
        leading = (min(LEADING, self.system.nobs - 1) + 1) * self.estimates_beta
        trends = (m - r) * self.integrated
        self.use_model(degree, beta=(r, trends), drift=(trends,), spectrum=(leading,))
        self.null = self._arranged(noise_and_walks(m, trends), self.beta)
        if refit or (str(pvalue).lower() == "simulate" and order.count + degree + leading):
            self.bootstrap(fitted, "beta", "drift")
        elif self.estimates_beta and self.statistic == "GLS":
            self.condition(fitted, "spectrum")

    def _arranged(self, process: JointProcess, beta: Array | None) -> JointProcess:
        """The process with the relations, the columns' order and the seasonal sums of this null."""
        mixing = np.eye(self.nseries)
        if self.integrated and beta is not None:
            mixing[: self.tested, self.tested :] = beta
        mixing, order = np.eye(self.nseries)[:, self.columns] @ mixing, self.order
        return replace(process, mixing=mixing, period=order.period, seasonal_sums=order.seasonal_d)

    def fitted_null(self) -> JointProcess:
        process = replace(super().fitted_null(), drift=self.array(self.given, "drift"))
        return self._arranged(process, self.array(self.given, "beta"))

    def _stationary(self, values: Array, scales: Array) -> tuple[Array, Array]:
        """The series that are stationary under the null, and a first beta."""
        r, trends = self.tested, self.nseries - self.tested
        if not self.integrated:
            return values, np.zeros((r, 0))
        values = values - values[:, :1]
        changes, values = np.diff(values[r:]), values[:, 1:]
        beta: Any
        if self.beta is None:
            # Least squares with the current changes as further regressors.
            stacked = np.vstack([changes, values[r:], values[:r]])
            with blaming(2 * self.columns[r:] + self.columns[:r]):
                lower = orthonormal(stacked, 1, self.slopes)[0]
            block = lower[trends:, trends : 2 * trends]
            beta = np.linalg.solve(block[:trends].T, block[trends:].T).T
        else:
            with np.errstate(over="ignore"):
                beta = (self.beta * scales[r:] / scales[:r, None]).clip(-1e100, 1e100)
        return np.vstack([values[:r] - beta @ values[r:], changes]), beta

    def _innovations(self, model: Varma, white: Array) -> Array:
        """The combinations of whitened residuals that a walk in the tested series would move."""
        response = np.linalg.pinv(model.ma.sum(0)) @ model.ar.sum(0)[:, : self.tested]
        return white @ np.linalg.qr(np.linalg.solve(np.linalg.cholesky(model.sigma), response))[0]

    def modelled(self, sample: Sample) -> list[Any]:
        labels, r = self.model_labels(sample), self.tested
        if not self.integrated:
            return labels
        return [
            *(f"{name} deviation" for name in labels[:r]),
            *(f"D({name})" for name in labels[r:]),
        ]

    def estimate(self, values: Array, scales: Array, whole: bool = False) -> Estimates:
        m, r = self.nseries, self.tested
        stationary, beta = self._stationary(values, scales)
        with blaming(self.columns):
            levels, mixing = standardise(stationary, self.system, r)
        extra = [Factor((1,), "free", r)] * self.noisy_trends
        fit = fit_root(levels, self.order, 1, r, *extra)
        if whole and fit.maximum is None:
            fit = fit._replace(maximum=white_noise_maximum(levels, r))
        model, design = fit.model, self.system.design()
        regressors = each_column(design, m, m)
        others: dict[str, Any] = {"beta": beta, "drift": np.zeros(0), "spectrum": np.zeros(0)}
        if self.integrated:
            walks = np.linalg.solve(mixing[r:, r:], values[r:] - values[r:, :1]).T
            others["drift"] = walks[-1] / (len(walks) - 1)
            others["beta"] = np.linalg.solve(mixing[:r, :r], beta @ mixing[r:, r:])
        if self.estimates_beta:
            basis = np.linalg.qr(np.hstack([design, walks[1:], np.diff(walks, axis=0)]))[0]
            others["spectrum"] = leading_spectrum(basis[:, 1:].T)
            terms = basis[:, : design.shape[1]]
            walks = walks[1:] - terms @ (terms.T @ walks[1:])
            regressors = np.concatenate([each_column(walks, m, r), regressors])
        coefficients, white = model.gls(levels, regressors)
        if self.estimates_beta:
            step = coefficients[: beta.size].reshape(beta.shape)
            others["beta"] = others["beta"] + step
            levels[:, :r] -= walks @ step.T
        statistics = []
        for name in self.statistics:
            if name == "T1":
                statistics.append(model.score_statistic(levels))
                continue
            if name == "T2":
                shocks = model.differenced().exact_residuals(np.diff(levels, axis=0))
                residuals = shocks[:, :r]
                if self.integrated:
                    residuals = residuals + shocks[:, r:] @ others["beta"].T
            else:
                residuals = white if r == m else self._innovations(model, white)
            statistics += statistics_of(self._kernels[name], residuals)
        return Estimates(statistics, fit, mixing, others)
