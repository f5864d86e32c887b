"""What every test declares, and the defaults that most of them share."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Literal

import numpy as np
import pandas as pd

from .._errors import DataError, DegenerateDataError
from .._inputs.options import conflict
from .._inputs.sample import Sample
from .._kernels.base import Kernel, trend_degree
from .._kernels.status import Status
from .._typing import Array, Row, Tail
from .lags import LagRule, LagSearch
from .process import RANDOM_WALK, Process

#: The number of polynomial terms for each value of `regression`.
NTERMS = {"n": 0, "c": 1, "ct": 2, "ctt": 3}
TERMS = {
    "n": "none",
    "c": "constant",
    "ct": "constant and trend",
    "ctt": "constant, trend and squared trend",
}
AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend", "ctt": "a quadratic trend"}
#: The outputs that follow the statistics of a kernel with a lag search.
SEARCH_OUTPUTS = ("lags", "searched", "criterion")


def _scaled(value: Any, ratio: float) -> Any:
    if isinstance(value, Mapping):
        return {key: _scaled(item, ratio) for key, item in value.items()}
    return round(value * ratio) if isinstance(value, int) else value * ratio


def polynomial(nobs: int, nterms: int) -> Array:
    """Well-conditioned columns that span the first `nterms` of 1, t and t**2."""
    return np.vander(np.linspace(-1, 1, nobs), nterms, increasing=True)


def project_out(values: Array, design: Array) -> Array:
    """The residuals of each row of `values` on `design`, which spans a constant if anything."""
    if not design.shape[1]:
        return values
    basis = np.linalg.qr(design)[0]
    values = values - values[..., :1]
    return values - (values @ basis) @ basis.T


class Procedure:
    """A test with its options resolved for one length of series.

    A subclass takes `nobs` and the public function's options as keywords, checks them, and sets
    the attributes below. Single calls, batches, simulations, bootstraps and tables all run it.
    Build one through `declare`, and do not change it afterwards: it is cached and shared.
    """

    #: The heading of a summary, and the short one of a report's column.
    title: str
    label: str
    tail: Tail = "lower"
    #: What the null says, for a report's reading and for the bootstrap.
    null_kind: Literal["unit root", "stationary"] = "unit root"
    #: Whether rejecting points to the other kind, so that a report's reading may count it.
    in_reading = True
    #: The process whose draws give the null law.
    null: Process = RANDOM_WALK
    #: A multivariate procedure also takes `nseries`, and its samples have a row for each.
    multivariate: ClassVar[bool] = False
    #: Whether one series alone is never enough.
    needs_several: ClassVar[bool] = False
    #: The columns that a simulation draws unless told otherwise.
    usual_nseries: ClassVar[int] = 1

    kernel: Kernel
    #: The names of the kernel's first outputs, and the one of them that was asked for.
    statistics: tuple[str, ...]
    statistic: str
    #: The names of its other outputs. Results know "lags", "criterion" and "break_index";
    #: "lags:NAME" and so on hold those of the statistic NAME, where each has its own.
    outputs: tuple[str, ...] = ()
    regression: str
    lag_rule: LagRule = LagRule()
    #: Names the options on which the limit law depends, in characters fit for a file name.
    family: str
    #: A further number on which the law depends, such as a break fraction; tables interpolate it.
    coordinate: float | None = None
    #: Quantiles approach their limit as T to minus this power; 0.5 suits the maximum of a path.
    convergence = 1.0
    #: The outputs on which the null law depends; see `judged_by`.
    conditioned_on: tuple[str, ...] = ()
    #: Set where the null law is a parametric bootstrap, to name it and to use fewer draws.
    bootstrap_name: str | None = None
    #: The default draws of that bootstrap.
    bootstrap_reps = 999
    #: Why the statistic can be NaN although the kernel succeeded.
    undefined = "its variance estimate is zero or infinite"
    #: What to know when the test rejects.
    rejection_note: str | None = None
    #: Whether a single call returns an infinite statistic, as statsmodels' `coint` does.
    allows_infinite = False

    options: Mapping[str, Any]

    def __init__(self, nobs: int) -> None:
        self.nobs = nobs

    def __reduce__(self) -> tuple[Any, ...]:
        return _redeclare, (type(self), self.nobs, dict(self.options))

    def require(self, minimum: int, what: str = "", subject: str = "x") -> None:
        """Refuse a series shorter than `minimum`."""
        if self.nobs < minimum:
            raise DataError(
                f"The sample size is too short: {subject} has {self.nobs} observations, and "
                f"{self.label} needs at least {minimum} with "
                f"{what or f'regression={self.regression!r}'}"
            )

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of all the kernel's outputs."""
        return self.statistics + self.outputs

    @cached_property
    def position(self) -> int:
        """Where the chosen statistic is among the outputs."""
        return self.names.index(self.statistic)

    @cached_property
    def lags_position(self) -> int | None:
        """Where the chosen statistic's lags are among the outputs."""
        return self.output("lags")

    @cached_property
    def criterion_position(self) -> int:
        """Where the value of the lag criterion is, for a procedure with a lag search."""
        return self.output("criterion") or self.names.index("criterion")

    @property
    def reported(self) -> tuple[str, ...]:
        """The statistics that a result's `details` lists."""
        return self.statistics

    def output(self, name: str, statistic: str | None = None) -> int | None:
        """Where a statistic's own output `name` is, or else the shared one."""
        for candidate in (f"{name}:{statistic or self.statistic}", name):
            if candidate in self.names:
                return self.names.index(candidate)
        return None

    def row(self, outputs: Sequence[float]) -> dict[str, float]:
        """The outputs by name; the chosen statistic's own lags and date go by the plain names."""
        row = dict(zip(self.names, outputs, strict=True))
        for name in ("lags", "break_index"):
            if (position := self.output(name)) is not None and math.isfinite(outputs[position]):
                row[name] = int(outputs[position])
        return row

    # The null law

    @property
    def table(self) -> str | None:
        """The name that a shipped table for these options would have."""
        variant = self.lag_rule.variant
        return None if variant is None else f"{self.family}-{variant}"

    @property
    def lengths(self) -> dict[str, Any]:
        """The resolved options that count observations."""
        return self.lag_rule.lengths

    def replace(self, nobs: int | None = None, **changes: Any) -> "Procedure":
        """The same test with another length or other options."""
        nobs = self.nobs if nobs is None else nobs
        return declare(type(self), nobs, **{**self.options, **changes})

    def resized(self, nobs: int, **changes: Any) -> "Procedure":
        """A stand-in of another length, with lags and dates in the same proportion to it."""
        return self.replace(nobs, **{**_scaled(self.lengths, nobs / self.nobs), **changes})

    def limit(self, nobs: int) -> "Procedure":
        """A cheap procedure whose law tends to this one's limit as `nobs` grows."""
        return self.resized(nobs, **self.lag_rule.without_lags)

    def centred(self) -> "Procedure":
        """The procedure to run on simulated null data, whose level is zero."""
        return self.replace(known_level=0.0) if self.options.get("known_level") else self

    def statistics_kernel(self) -> Kernel:
        """The kernel, less a search among one lag order, which gives only a criterion's value."""
        rule = self.lag_rule
        if isinstance(rule, LagSearch) and rule.criterion and rule.minlag == rule.maxlag:
            return self.replace(autolag=None).kernel
        return self.kernel

    def judged_by(self, *outputs: float) -> "Procedure":
        """The procedure whose null law applies, given the outputs in `conditioned_on`."""
        return self

    def check_bootstrap(self) -> None:
        """Refuse `pvalue="bootstrap"` where the wild bootstrap cannot impose the null."""
        if self.kernel.nseries > 1:
            several = f"{self.kernel.nseries} series"
            raise conflict(
                "pvalue='bootstrap'", several, "it is for one series. Use pvalue='simulate'."
            )

    # The result

    def hypotheses(self) -> tuple[str, str]:
        """The null and the alternative in words."""
        pair = (
            "The series has a unit root.",
            f"The series is stationary around {AROUND[self.regression]}.",
        )
        return pair if self.null_kind == "unit root" else (pair[1], pair[0])

    def settings(self) -> dict[str, str]:
        """The options in words, for a summary."""
        return {"Deterministic terms": TERMS[self.regression], "Lag rule": self.lag_rule.describe()}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        """What the user should know about this result."""
        return self.lag_rule.notes(row)

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        """Further attributes of the result: plain values, arrays or pandas objects."""
        return {}

    def table_columns(self, outputs: Array) -> dict[str, Any]:
        """Further columns of a batch's frame, from a row of outputs for each sample."""
        return {}

    def design(self, row: Row) -> Array:
        """The deterministic regressors, with any break that was found."""
        return polynomial(self.nobs, NTERMS[self.regression])

    def residuals(self, values: Array, row: Row) -> Array:
        """The least-squares residuals of a sample's values on `design`."""
        return project_out(values, self.design(row))

    def residual_df(self, lags: int) -> int:
        """The residual degrees of freedom of the test's regression."""
        rows = self.lag_rule.rows(self.nobs, lags)
        return rows - NTERMS[self.regression] - (self.nobs - rows)

    def path(self, sample: Sample) -> pd.Series | None:
        """The statistic at each candidate date, by label, for a test that searches for one."""
        return None

    def explain(self, status: int, outputs: Sequence[float] | Array, sample: Sample) -> DataError:
        """The error for a run of the kernel that gave no finite statistic."""
        return self.failure(status, int(outputs[0]) if math.isfinite(outputs[0]) else 0, sample)

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        """The error for a kernel's `status`, in the caller's terms."""
        if status == Status.CONSTANT:
            value = np.atleast_2d(sample.values)[where, 0]
            return DegenerateDataError(
                f"Invalid input, {sample.subject(where)} is constant: every value is {value:.15g}"
            )
        subject = sample.subject()
        if status == Status.OK:
            return DegenerateDataError(
                f"The {self.statistic} statistic of {subject} is undefined: {self.undefined}"
            )
        for column, values in enumerate(np.atleast_2d(sample.values)):
            if degree := trend_degree(values):
                return DegenerateDataError(
                    f"{sample.subject(column)} is an exact {('linear', 'quadratic')[degree - 1]} "
                    "trend, with nothing random to test. Is it a row counter or a year?"
                )
        if status == Status.EXACT_TREND:
            reason = f"is its trend ({TERMS[self.regression]}) up to rounding, with nothing to test"
        elif status == Status.EXACT_FIT:
            reason = (
                f"is deterministic: its autoregression fits exactly at lag {where}, as for a "
                "repeating pattern or a series that stops changing"
            )
        else:
            reason = (
                f"varies too little: the regressors of its autoregression are collinear at lag "
                f"{where}, so no lag order asked for is feasible. Is it mostly zeros or repeats?"
            )
        return DegenerateDataError(f"{subject} {reason}")


def _redeclare(cls: type[Procedure], nobs: int, options: dict[str, Any]) -> Procedure:
    return declare(cls, nobs, **options)


def _build(cls: type[Procedure], nobs: int, /, **options: Any) -> Procedure:
    procedure = cls(nobs, **options)
    procedure.options = options
    return procedure


_build_once: Callable[..., Procedure] = lru_cache(maxsize=256, typed=True)(_build)
#: Longer procedures are not kept: they may hold arrays, and building one is cheap beside a run.
LONGEST_CACHED = 20_000


def is_hashable(value: Any) -> bool:
    """Whether `value` can be a key of a cache."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def declare(cls: type[Procedure], nobs: int, /, **options: Any) -> Procedure:
    """The procedure for a length and options, resolved only once."""
    if nobs <= LONGEST_CACHED and is_hashable(tuple(options.values())):
        return _build_once(cls, nobs, **options)
    return _build(cls, nobs, **options)
