"""The parametric correction: fit a VARMA model with the root free, impose it, take residuals."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...._engine.contract import Computation, Extras, Given, Null, Options, Source, Wording
from ...._engine.failures import Failure, require_length
from ...._engine.finding import Finding
from ...._engine.procedure import Procedure
from ...._engine.process import WHITE_NOISE
from ...._errors import DataError
from ...._inputs.sample import Sample
from ...._numerics.fitted import FittedKernel
from ...._numerics.kernel import Kernel, trend_degree
from ...._numerics.status import Status
from ...._results.outcome import Later
from ...._results.result import Result
from ...._typing import Array, Row
from ..columns import Slopes
from ..joint import STAND_IN_ROWS, JointProcess, Layout, explain_columns, read_terms
from ..laws.forms import Form
from ..laws.invariant import invariant_laws
from .estimates import figures_of
from .limits import check_size, orthonormal
from .results import VARIMAResults
from .varma import Varma, radius
from .varma_fit import NOT_CONVERGED, Fit, FitFailure, Order

#: Above this AR root the size is no longer reliable in a sample of a few hundred.
_PERSISTENT = 0.85


def standardise(values: Array, form: Form, split: int = 0) -> tuple[Array, Array]:
    """Residuals by date whose differences have unit covariance, and the matrix that undoes that.

    The series before `split` are not mixed with the others.
    """
    lower, rows = orthonormal(values, form.period, form.slopes)
    changes = lower @ (rows[:, form.period :] - rows[:, : -form.period])
    mixing = np.zeros_like(lower)
    for block in (slice(split), slice(split, None)):
        factor = np.transpose(np.linalg.qr(changes[block].T, "r")) / np.sqrt(changes.shape[1])
        mixing[block, block] = factor * np.sign(factor.diagonal())
    return np.ascontiguousarray((np.linalg.solve(mixing, lower) @ rows).T), mixing


def each_column(regressors: Array, nseries: int, columns: int) -> Array:
    """Samples that hold one of the `regressors` in one of the first `columns`, and else zeros."""
    samples = np.einsum("ij,tk->iktj", np.eye(columns, nseries), regressors)
    return samples.reshape(-1, len(regressors), nseries)


def statistics_of(kernel: Kernel, residuals: Array) -> list[float]:
    """The outputs of a compiled kernel for residuals with a row for each date."""
    status, outputs = kernel.evaluate(np.ascontiguousarray(residuals.T))
    if status:
        raise FitFailure(Status.EXACT_FIT)
    return outputs


class FittedResult(Result):
    """A result with these if the test fitted a model; otherwise only `model`, which is None."""

    ar: Array
    ma: Array
    sigma: pd.DataFrame
    fitted_theta: float
    llf: float
    model: VARIMAResults | None


class Estimates(NamedTuple):
    """What a fitted test finds. The model is that of standardised series."""

    statistics: Sequence[float]
    fit: Fit
    #: Takes the standardised series to those given to `estimate`.
    mixing: Array
    others: dict[str, Array]


class Corrected:
    """Sets up a locally best test that may first fit a model, and does the fitting.

    A subclass reads the options in its constructor, and gives `estimate` and `hypotheses`.
    """

    title: str
    label: str
    kernel: Kernel
    statistics: tuple[str, ...]
    statistic: str
    outputs: tuple[str, ...] = ()
    #: The deterministic terms in words, if there are more than the polynomial.
    terms: str | None = None
    null: Source = WHITE_NOISE
    #: The outputs on which the null law depends, and the name of its bootstrap if it is one.
    conditioned_on: tuple[str, ...] = ()
    bootstrap_name: str | None = None
    order = Order(0, 0)
    #: Whether the differences of integrated columns get an MA term of their own.
    noisy_trends = False
    #: The form behind each statistic, for the residuals that it is computed on.
    forms: dict[str, Form]
    #: The MA root against which the test is point optimal.
    alternative: float | None = None
    #: The caller's columns, in the order of the model's.
    columns: tuple[int, ...]
    #: None unless a model is fitted.
    layout: Layout | None = None
    #: The outputs of the sample that this procedure judges, if its law depends on them.
    given: Row | None = None

    def __init__(self, options: Any, nobs: int, nseries: int, regression: object) -> None:
        self.options, self.nobs, self.nseries = options, nobs, nseries
        self.regression, self.slopes = read_terms(regression)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.options, self.nobs, self.nseries)

    def procedure(self) -> Procedure:
        """The test, as the engine takes it."""
        fitted = self.nobs - self.forms[self.statistic].df + self.order.count * self.nseries
        reason = "its draws would lack the seasonal unit roots. Use pvalue='simulate'."
        is_seasonal = any(form.period > 1 for form in self.forms.values())
        changes_with_length = is_seasonal or self.alternative is not None
        return Procedure(
            self.options,
            Computation(
                self.kernel, self.statistics, self.statistic, self.regression, self.outputs,
                regressors=self.regressors, parameters=fitted,
                has_seasons=is_seasonal or self.order.period > 1,
                residuals=self.residuals if is_seasonal else None,
            ),
            Null(
                "stationary",
                "upper" if self.alternative is None else "lower",
                self.null,
                laws=invariant_laws(self),
                refused={"bootstrap": ("a seasonal difference", reason)}
                if self.order.seasonal_d
                else {},
                given=Given(self.conditioned_on, self.judged_by) if self.conditioned_on else None,
                parametric=self.bootstrap_name,
                bootstrap_reps=199,
                shortest_stand_in=None if changes_with_length else STAND_IN_ROWS * self.nseries,
            ),
            Wording(
                self.title, self.label, self.hypotheses(), self.terms, self.settings(), self.notes,
                self.explain,
            ),
            Extras(self.attributes, tables=self.tables),
        )  # fmt: skip

    def require_rows(self, minimum: int, options: str) -> None:
        """Refuse a sample too short for this many series."""
        require_length(self.nobs, minimum, self.label, f"{self.nseries} series and {options}")

    def regressors(self, row: Row) -> Array:
        """The deterministic regressors beside the polynomial."""
        return np.empty((self.nobs, 0))

    def residuals(self, values: Array) -> Array:
        """The values less their seasonal terms, without a column for each season."""
        period = self.forms[self.statistic].period
        rows = (
            np.dot(*orthonormal(row[None], period, self.slopes)) for row in np.atleast_2d(values)
        )
        return np.vstack(list(rows)).reshape(values.shape)

    @abstractmethod
    def hypotheses(self) -> tuple[str, str]:
        """The null and the alternative in words."""

    @abstractmethod
    def estimate(self, values: Array, scales: Array, whole: bool = False) -> Estimates:
        """Test the series, seasonally differenced and divided by `scales`.

        With `whole`, find the maximum even where the statistics do not need it.
        """

    def check_model(
        self, form: Form, lost: int, ma_degree: int, nregressors: int, extra: int = 0
    ) -> None:
        """Refuse a model, with `extra` MA matrices, that exceeds a limit or the sample."""
        m, order, p = self.nseries, self.order, self.order.degrees[0]
        lags = p + ma_degree + m * (order.count + 1) + 2
        self.require_rows(lost + form.nterms + lags + nregressors, str(order))
        check_size(self.nobs, m, order, ma_degree, form.nterms + nregressors, extra)

    def use_model(self, ma_degree: int, lag: int = 1, **others: tuple[int, ...]) -> None:
        """Set the kernel and the outputs, for a fitted model of this MA degree."""
        m, p = self.nseries, self.order.degrees[0]
        self.layout = Layout(
            theta=(), llf=(), ar=(p + 1, m, m), ma=(ma_degree + 1, m, m), sigma=(m, m),
            mixing=(m, m), scales=(m,), **others,
        )  # fmt: skip
        self.outputs = self.layout.names()
        width = m * max(p, ma_degree + lag + 1)
        step = 8e4 + self.nobs * m * (40 + 2 * width**2) + 0.1 * (m * m * (p + 1)) ** 3
        cost = step * (10 + (40 + 3 * m * m * self.order.count) * bool(p + ma_degree))
        count = len(self.statistics) + len(self.outputs)
        self.kernel = FittedKernel(self.nobs, m, count, cost, self._compute)

    def condition(self, fitted: tuple[float, ...] | None, *arrays: str) -> None:
        """Let the null law depend on these arrays; `fitted` holds them once they are known."""
        assert self.layout is not None
        names = self.layout.names(*arrays)
        if fitted is None:
            self.conditioned_on = names
        else:
            self.given = dict(zip(names, fitted, strict=True))

    def bootstrap(self, fitted: tuple[float, ...] | None, *arrays: str) -> None:
        """Take the null law from draws of the fitted null model, each fitted afresh."""
        self.bootstrap_name = "parametric bootstrap with refitting"
        self.condition(fitted, "ar", "ma", "sigma", *arrays)
        if fitted is not None:
            self.null = self.fitted_null()

    def fitted_null(self) -> JointProcess:
        """The process that the bootstrap draws from."""
        model = Varma(*(self.array(self.given, name) for name in ("ar", "ma", "sigma")))
        mixing = np.eye(self.nseries)[:, self.columns]
        seasons = self.order.period, self.order.seasonal_d
        return JointProcess("the fitted null model", model, np.zeros(0), mixing, *seasons)

    def array(self, row: Row | None, name: str) -> Array:
        """One of the arrays among the outputs."""
        assert self.layout is not None and row is not None
        return self.layout.unpack(row, name)

    def judged_by(self, outputs: tuple[float, ...]) -> Options:
        """The options whose null law applies, given the outputs in `conditioned_on`."""
        return self.options._replace(fitted=outputs)

    def _prepare(self, values: Array) -> tuple[Array, Array]:
        """Screen the series while their rounding error is known, then scale and difference them."""
        order = self.order
        for column, series in enumerate(values):
            if trend_degree(series) is not None:
                raise FitFailure(Status.EXACT_TREND, column)
        scales = np.ldexp(1.0, np.frexp(np.abs(values).max(axis=1))[1] - 1)
        values = values / scales[:, None]
        if order.seasonal_d:
            orthonormal(values, order.period, Slopes.COMMON_SLOPE)
        else:
            orthonormal(values, self.forms[self.statistic].period, self.slopes)
        for _ in range(order.seasonal_d):
            values = values[:, order.period :] - values[:, : -order.period]
        return values[list(self.columns)], scales[list(self.columns)]

    def _compute(self, values: Array) -> tuple[int, Array]:
        assert self.layout is not None
        if not np.isfinite(values).all():
            return Status.NOT_FINITE, np.zeros(1)
        try:
            values, scales = self._prepare(values)
            statistics, fit, mixing, others = self.estimate(values, scales)
        except FitFailure as failure:
            return failure.status, np.array([float(failure.where)])
        except np.linalg.LinAlgError:
            return NOT_CONVERGED, np.zeros(1)
        llf = fit.llf - fit.nobs * (np.linalg.slogdet(mixing)[1] + np.log(scales).sum())
        arrays = {**vars(fit.model), **others, "theta": fit.theta, "llf": llf}
        return Status.OK, self.layout.pack(
            statistics, arrays | {"mixing": mixing, "scales": scales}
        )

    def model_labels(self, sample: Sample) -> list[Any]:
        """The caller's names for the model's columns."""
        return [(sample.columns or (0,))[column] for column in self.columns]

    def attributes(self, found: Finding) -> dict[str, Any]:
        """Those of `FittedResult`, if a model was fitted."""
        row, sample = found.row, found.sample
        if self.layout is None:
            return {"model": None}
        mixing, scales = self.array(row, "mixing"), self.array(row, "scales")
        labels, inverse = self.model_labels(sample), np.linalg.inv(mixing)
        with np.errstate(all="ignore"):  # a variance in extreme units may not fit a float
            ratios = scales[:, None] / scales
            sigma = mixing @ self.array(row, "sigma") @ mixing.T * np.outer(scales, scales)
            ar, ma = (
                mixing @ self.array(row, name)[1:] @ inverse * ratios for name in ("ar", "ma")
            )
        back, model = np.argsort(self.columns), Later(partial(self.fitted_model, sample))
        extras = {"ar": -ar[:, back][:, :, back], "ma": ma[:, back][:, :, back]}
        extras["sigma"] = pd.DataFrame(sigma, labels, labels).iloc[back, back]
        return extras | {"fitted_theta": row["theta[0]"], "llf": row["llf[0]"], "model": model}

    def modelled(self, sample: Sample) -> list[Any]:
        """What to call the series that the model describes."""
        return self.model_labels(sample)

    def origin(self) -> dict[str, Any]:
        """The `VARIMA` arguments of the model with the root free, and the options that set it."""
        order, trend = self.order, "c" if self.slopes else "n"
        return {
            "order": (order.p, 1, order.q + 1),
            "seasonal_order": order.seasonal,
            "trend": trend,
        }

    def fitted_model(self, sample: Sample) -> VARIMAResults:
        """The fit with the root free. It is made again, since a kernel returns only numbers."""
        values, scales = self._prepare(sample.values)
        _, fit, mixing, _ = self.estimate(values, scales, whole=True)
        assert fit.maximum is not None
        maximum = replace(fit.maximum, mixing=scales[:, None] * mixing @ fit.maximum.mixing)
        figures, origin = figures_of(maximum, self.modelled(sample), sample.labels), self.origin()
        if self.slopes and not maximum.design.shape[1]:
            figures["notes"].append("The series were first detrended by least squares.")
        data = (sample.values.T, sample.labels, list(sample.columns or ()))
        orders = {name: origin[name] for name in ("order", "seasonal_order")}
        return VARIMAResults({**figures, **orders, "origin": {"x": data, "fixed": {}, **origin}})

    def tables(self, found: Finding) -> dict[str, pd.DataFrame]:
        """Further tables of the summary."""
        return {}

    def settings(self) -> dict[str, str]:
        model = str(self.order) if self.order.count or self.order.period else "white noise"
        return {"Short-run model": model}

    def notes(self, found: Finding) -> list[str]:
        if self.layout is None or (root := radius(self.array(found.row, "ar"))) < _PERSISTENT:
            return []
        return [
            f"The fitted AR part has a root of {root:.2f}. So near one it is hard to tell from a "
            "unit root: the test has little power, and may reject too often."
        ]

    def explain(self, failure: Failure) -> DataError | None:
        if failure.status == NOT_CONVERGED:
            return DataError(
                f"The model with {self.order} did not converge on {failure.sample.subject()} from "
                "any starting point, so there is no statistic. Try a lower order, and check that "
                "the data are not explosive or nearly deterministic."
            )
        return explain_columns(failure)
