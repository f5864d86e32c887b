"""Estimate cointegrating relations in a VARIMA model (Díaz Vela 2012, chapter 5)."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ...._engine.contract import Options
from ...._engine.finding import Finding
from ...._errors import DataError
from ...._inputs.options import choice, conflict, integer, real
from ...._inputs.sample import Sample
from ...._typing import Array, Row
from ..joint import JointProcess, all_are, noise_and_walks
from ..laws.forms import Form, locally_best_kernel
from .correction import Estimates, standardise, statistics_of
from .triangular import Triangular
from .varma import Varma
from .varma_fit import Order, fit_varma

if TYPE_CHECKING:
    from ..varima_coint import VarimaCoint


FORMS = ("regression", "common-trends", "unrestricted")
#: A mean change of more standard errors than this is taken for a drift.
_DRIFT = 4


def impose_rank(model: Varma, rank: int) -> tuple[Varma, Array]:
    """Move the `rank` MA roots nearest one to one. Also the rows that are then stationary."""
    gain = model.ma.sum(0)
    values, vectors = np.linalg.eig(gain)
    chosen = np.argsort(np.abs(values), kind="stable")[:rank]
    if abs(values[chosen].imag.sum()) > 1e-10:
        # One root of a complex pair cannot move alone. Take the nearest gain of the lower rank,
        # in units of the shocks, so that no mixing of the series matters.
        root = np.linalg.cholesky(model.sigma)
        axes = np.linalg.svd(np.linalg.solve(root, gain @ root))[0][:, -rank:]
        projector = root @ axes @ axes.T @ np.linalg.inv(root)
    else:
        projector = (vectors[:, chosen] @ np.linalg.inv(vectors)[chosen]).real
    ma = model.ma.copy()
    ma[1] -= projector @ gain
    return replace(model, ma=ma), np.linalg.svd(projector)[2][:rank] @ model.ar.sum(0)


def _read_beta(beta: Any, shape: tuple[int, int]) -> Array:
    given = np.array(beta, dtype=object)
    if given.shape != shape and (given.ndim > 1 or given.size != max(shape) or min(shape) != 1):
        raise ValueError(
            f"beta must have shape {shape}: for each of the first {shape[0]} columns, the "
            f"coefficients of the other {shape[1]}; got shape {given.shape}"
        )
    return np.array([real("beta", value) for value in given.flat]).reshape(shape)


class Relations(Triangular):
    title = "VARIMA cointegration test"
    label = "VARIMA cointegration"

    def __init__(self, options: "VarimaCoint", nobs: int, nseries: int) -> None:
        super().__init__(options, nobs, nseries, options.regression)
        beta, statistic, pvalue = options.beta, options.statistic, options.pvalue
        if nseries < 2:
            raise DataError("x must have at least 2 columns to be cointegrated; it has 1")
        self.tested = rank = integer("rank", options.rank, 1)
        if rank > nseries:
            raise DataError(f"rank must be at most the number of series, {nseries}; got {rank}")
        self.form = choice("form", options.form, FORMS)
        self.free = self.form == "unrestricted"
        usual = "T2" if self.free else "GLS"
        self.statistic = choice(
            "statistic", usual if statistic is None else statistic, ("GLS", "T2")
        )
        self.statistics = (self.statistic,)
        self.order = Order.read(options.order, options.seasonal_order)
        self.columns = tuple(range(nseries))
        self.integrated = rank < nseries
        self.noisy_trends = self.integrated and self.form == "common-trends"
        if beta is not None and (self.free or not self.integrated):
            other = "form='unrestricted'" if self.free else f"rank={rank}"
            raise conflict("beta", other, "it has no regression on the other columns")
        self.beta = None if beta is None else _read_beta(beta, (rank, nseries - rank))
        #: Whether the thesis's law is wrong for this statistic.
        self.needs_refit = self.free or (self.estimates_beta and self.statistic == "T2")
        refit = self.needs_refit and str(pvalue).lower() in ("auto", "simulate")
        if self.free:
            self._resolve_free(options.fitted, refit)
        else:
            self.resolve(pvalue, options.fitted, refit)

    def _resolve_free(self, fitted: tuple[float, ...] | None, refit: bool) -> None:
        if self.statistic != "T2":
            raise conflict("statistic='GLS'", "form='unrestricted'", "it has only 'T2'")
        m, order = self.nseries, self.order
        lost, degree = order.period * order.seasonal_d, order.degrees[1] + 1
        self.system = Form(self.nobs - lost, m, 1, self.slopes)
        self.check_model(self.system, lost, degree, m, extra=1)
        self.test_columns(m)
        self.use_model(degree, relations=(self.tested, m), roots=(m,))
        self.null = self._arranged(noise_and_walks(m, m - self.tested), None)
        if refit:
            self.bootstrap(fitted)

    def test_columns(self, count: int) -> None:
        """Compute the statistic on the exact residuals of the first `count` series."""
        rows = self.system.nobs + self.order.degrees[1]
        self.forms = {"T2": replace(self.system, nobs=rows, nseries=count)}
        self._kernels = {"T2": locally_best_kernel([self.forms["T2"]])}

    def modelled(self, sample: Sample) -> list[Any]:
        return self.model_labels(sample) if self.free else super().modelled(sample)

    def origin(self) -> dict[str, Any]:
        fixed = dict(self.options.held)
        return {**super().origin(), "fixed": fixed, "options": {} if fixed else {"form": self.form}}

    def tables(self, found: Finding) -> dict[str, pd.DataFrame]:
        title = f"{'Estimated' if self.beta is None else 'Given'} cointegrating vectors"
        return {title: self.attributes(found)["vectors"]} if self.integrated else {}

    def fitted_null(self) -> JointProcess:
        if not self.free:
            return super().fitted_null()
        process = super(Triangular, self).fitted_null()
        return replace(process, drift=np.zeros(self.nseries))

    def judged_by(self, outputs: tuple[float, ...]) -> Options:
        if not self.bootstrap_name or self.beta is None:
            return super().judged_by(outputs)
        # The draws are of standardised series, whose coefficients are not the caller's.
        beta = self.array(dict(zip(self.conditioned_on, outputs, strict=True)), "beta")
        return self.options._replace(fitted=outputs, beta=tuple(map(tuple, beta.tolist())))

    def estimate(self, values: Array, scales: Array, whole: bool = False) -> Estimates:
        if not self.free:
            return super().estimate(values, scales, whole)
        levels, mixing = standardise(values, self.system)
        changes, order = np.diff(levels, axis=0), replace(self.order, q=self.order.q + 1)
        calmest = np.linalg.eigh(levels.T @ levels)[1][:, : self.tested]
        fit = fit_varma(changes, order, [-0.9 * calmest @ calmest.T], quick=self.given is not None)
        roots = np.sort(np.abs(np.linalg.eigvals(fit.model.ma.sum(0))))
        null, relations = impose_rank(fit.model, self.tested)
        statistics = statistics_of(self._kernels["T2"], null.exact_residuals(changes))
        others = {"relations": relations, "roots": roots}
        fit = fit._replace(model=null, theta=1 - roots[self.tested - 1])
        return Estimates(statistics, fit, mixing, others)

    def _coefficients(self, row: Row) -> Array:
        """Beta in the caller's units."""
        if self.beta is not None:
            return self.beta
        r, mixing, scales = self.tested, self.array(row, "mixing"), self.array(row, "scales")
        if not self.integrated:
            return np.zeros((r, 0))
        if self.free:
            vectors = self.array(row, "relations") @ np.linalg.inv(mixing)
            beta = -np.linalg.pinv(vectors[:, :r]) @ vectors[:, r:]
        else:
            beta = mixing[:r, :r] @ self.array(row, "beta") @ np.linalg.inv(mixing[r:, r:])
        with np.errstate(over="ignore"):
            return beta * (scales[:r, None] / scales[r:])

    def attributes(self, found: Finding) -> dict[str, Any]:
        row, sample = found.row, found.sample
        r, labels, beta = self.tested, self.model_labels(sample), self._coefficients(row)
        return {
            **super().attributes(found),
            "rank": r,
            "beta": pd.DataFrame(beta, labels[:r], labels[r:]),
            "vectors": pd.DataFrame(np.hstack([np.eye(r), -beta]), labels[:r], labels),
        }

    def hypotheses(self) -> tuple[str, str]:
        if not self.integrated:
            return f"{all_are(self.nseries)} stationary (rank {self.tested}).", "The rank is lower."
        if self.beta is not None:
            return "The given combinations of the series are stationary.", "They have a unit root."
        null = f"The {self.nseries} series are cointegrated, with rank at least {self.tested}."
        return null, "The rank is lower." if self.tested > 1 else "They are not cointegrated."

    def settings(self) -> dict[str, str]:
        settings = {"Form": self.form, **super().settings()}
        if self.free:
            settings["Short-run model"] = f"{self.order}, and one more MA lag for the differences"
        return settings

    def notes(self, found: Finding) -> list[str]:
        notes, row, sample = super().notes(found), found.row, found.sample
        names = [
            str(label) if sample.index is not None else f"x[{label}]"
            for label in self.model_labels(sample)
        ]
        for name, slopes in zip(
            names, self._coefficients(row) if self.integrated else (), strict=False
        ):
            terms = zip(slopes, names[self.tested :], strict=True)
            rest = "".join(f" {'+' if b < 0 else '-'} {abs(b):.4g} {other}" for b, other in terms)
            notes.append(f"{'Estimated' if self.beta is None else 'Given'} relation: {name}{rest}")
        if self.needs_refit and not self.bootstrap_name and self.options.pvalue is not None:
            notes.append(
                "This p-value treats the estimated vectors as known, and rejects too often; "
                'pvalue="auto" allows for their estimation.'
            )
        if self.free and self.regression == "c" and self._drifts(sample.values):
            notes.append(
                "The series seem to drift, and the unrestricted form has no drift unless "
                'regression="ct".'
            )
        if found.pvalue <= 0.1:
            notes.append(
                "Deviations that revert slowly, with a root of about 0.85 or more, are often taken "
                "for a random walk. A rejection does not rule out such a relation."
            )
        return notes

    def _drifts(self, values: Array) -> bool:
        lag = self.order.period if self.order.seasonal_d else 0
        values = values / np.abs(values).max(axis=1, keepdims=True)
        changes = np.diff(values[:, lag:] - values[:, :-lag] if lag else values)
        errors = changes.std(axis=1) / np.sqrt(changes.shape[1])
        return bool((np.abs(changes.mean(axis=1)) > _DRIFT * errors).any())
