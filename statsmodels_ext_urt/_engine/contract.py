"""What a test declares: how it is computed, where its null law comes from, and how it is worded.

Fields without a default are all that a simple test needs. `Procedure` holds the parts together.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol

import pandas as pd

from .._errors import DataError
from .._numerics.draws.sampler import Sampler
from .._numerics.kernel import Kernel
from .._typing import Array, Row, Tail
from .failures import Failure
from .lags import NO_LAGS, LagRule
from .nulls.laws import Law

if TYPE_CHECKING:
    from .finding import Finding
    from .procedure import Procedure
    from .regression import Regression


class Options(Protocol):
    """A test's own arguments: a NamedTuple whose fields are named as in its public function.

    One whose options depend on the data's labels also has ``for_sample(sample)``, which returns
    them resolved. If it seldom does, ``reads_labels`` says when, which spares batches the calls.
    """

    def procedure(self, nobs: int, nseries: int) -> "Procedure":
        """Check the options, and declare the test for data of this shape."""

    @property
    def _replace(self) -> Callable[..., Any]: ...


class Source(Protocol):
    """A process to draw samples from, such as a `Process`."""

    def _sampler(self, nobs: int, nseries: int) -> Sampler: ...


@dataclass(frozen=True, eq=False)
class Computation:
    """The kernel, and what its outputs mean."""

    kernel: Kernel
    #: The names of the kernel's first outputs, and the one of them that was asked for.
    statistics: tuple[str, ...]
    statistic: str
    #: The polynomial terms, a key of `NTERMS`.
    regression: str
    #: The names of the other outputs. The engine knows "lags", "searched", "criterion" and those in
    #: `BREAK_OUTPUTS`. "lags:NAME" and so on hold those of the statistic NAME, if each has its own.
    outputs: tuple[str, ...] = ()
    lag_rule: LagRule = NO_LAGS
    #: The deterministic regressors beside the polynomial, such as those of a break that was found.
    regressors: Callable[[Row], Array] | None = None
    #: The coefficients fitted besides the level and its lags, if not the polynomial's alone.
    parameters: int | None = None
    #: Whether a single call returns an infinite statistic, as statsmodels' `coint` does.
    allows_infinite: bool = False
    #: Whether it allows for a seasonal pattern.
    has_seasons: bool = False
    #: The values less their deterministic terms, where the regressors are too many to build.
    residuals: Callable[[Array], Array] | None = None


@lru_cache(maxsize=512)
def _table_path(module: str, name: str) -> Path:
    return Path(module).parent / "tables" / name


class Tables(NamedTuple):
    """Where the shipped quantiles are: in the folder ``tables`` beside `module`."""

    #: The ``__file__`` of a module in the family's folder.
    module: str
    #: Names the options on which the limit law depends, in characters fit for a file name.
    name: str
    #: Quantiles approach their limit as T to minus this power; 0.5 suits the maximum of a path.
    convergence: float = 1.0
    #: A further number on which the law depends, such as a break fraction; it is interpolated.
    coordinate: float | None = None
    #: The limit is too far to interpolate towards from a table that ends before this length.
    long_enough: int = 500

    def path(self, variant: str) -> Path:
        """The file for a lag rule's variant, or for "limit"."""
        return _table_path(self.module, f"{self.name}-{variant}.npz")


class Given(NamedTuple):
    """The outputs on which a null law depends, and the options whose law applies given them."""

    outputs: tuple[str, ...]
    options: Callable[[tuple[float, ...]], Options]


class Resampling(NamedTuple):
    """A bootstrap of one sample: the source of its draws, and what a result says of it."""

    sampler: Sampler
    name: str
    notes: tuple[str, ...] = ()
    #: Lines of a summary, such as the model that the draws come from.
    settings: Mapping[str, str] = {}


#: Builds the bootstrap of a sample, from its values and the kernel's outputs for it.
Resampler = Callable[["Procedure", Array, Row], Resampling]
#: Gives a statistic's law, or None to leave it to the tables and to simulation.
LawSource = Callable[[str], Law | None]


@dataclass(frozen=True, eq=False)
class Null:
    """The null hypothesis, and the ways to its law. Without any of them it is simulated."""

    kind: Literal["unit root", "stationary"]
    #: The values that reject; `tails` has any statistic that differs.
    tail: Tail
    #: The process whose draws give the null law.
    process: Source
    tables: Tables | None = None
    tails: Mapping[str, Tail] = field(default_factory=dict)
    #: The test's own choices of ``pvalue=``, or its own way to a usual one: by a law that needs no
    #: data, or by a bootstrap of the sample.
    laws: Mapping[str, LawSource] = field(default_factory=dict)
    bootstraps: Mapping[str, Resampler] = field(default_factory=dict)
    #: Choices of ``pvalue=`` that these options rule out: what rules each out, and why.
    refused: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    given: Given | None = None
    #: Set where `process` is fitted to the data, to name that parametric bootstrap.
    parametric: str | None = None
    #: The default draws of any bootstrap.
    bootstrap_reps: int = 999
    #: No series shorter than this stands in for a long one in a simulation; None if none may.
    shortest_stand_in: int | None = 0
    #: The options for a stand-in of a given length, where they hold dates.
    resize: Callable[[int], Options] | None = None

    def tail_of(self, statistic: str) -> Tail:
        """The values of a statistic that reject."""
        return self.tails.get(statistic, self.tail)


@dataclass(frozen=True, eq=False)
class Wording:
    """What summaries and errors say."""

    #: The heading of a summary, and the short one of a report's column.
    title: str
    label: str
    #: The null and the alternative, if not a unit root and stationarity around the polynomial.
    hypotheses: tuple[str, str] | None = None
    #: The deterministic terms, if not the polynomial alone.
    terms: str | None = None
    #: Lines of a summary that follow the terms and the lag rule.
    settings: Mapping[str, str] = field(default_factory=dict)
    #: What the user should know about a result.
    notes: Callable[["Finding"], list[str]] | None = None
    #: The error for a failure of the kernel, or None for the usual one.
    explain: Callable[[Failure], DataError | None] | None = None
    #: Why the statistic can be NaN although the kernel succeeded.
    undefined: str = "its variance estimate is zero or infinite"
    #: Words for the names of statistics, which may depend on the sample's dates.
    labels: Mapping[str, str] | Callable[["Finding"], Mapping[str, str]] = field(
        default_factory=dict
    )
    #: Lines of a summary that depend on the data.
    lines: Callable[["Finding"], Mapping[str, str]] | None = None
    #: What follows from the decision, to end a summary.
    conclusion: Callable[["Finding"], str] | None = None


@dataclass(frozen=True, eq=False)
class Extras:
    """What a result offers beyond its statistic. Each is worked out when it is first read."""

    #: The attributes that the test's class of result declares: plain values or pandas objects.
    attributes: Callable[["Finding"], dict[str, Any]] | None = None
    #: The statistics that `details` lists, if not all of them; or else the whole frame.
    reported: tuple[str, ...] | None = None
    details: Callable[["Finding"], pd.DataFrame] | None = None
    #: False if a summary is to show the chosen statistic alone, and not that frame.
    details_in_summary: bool = True
    #: The statistic at each candidate date, by label.
    path: Callable[["Finding"], pd.Series] | None = None
    #: The regression on which the test rests.
    regression: Callable[["Finding"], "Regression"] | None = None
    #: Further tables of a summary, by title.
    tables: Callable[["Finding"], dict[str, pd.DataFrame]] | None = None
    #: Whether a break's date is more than a candidate; by default, if the test rejects at 5%.
    break_supported: Callable[["Finding"], bool] | None = None
    #: Further columns of a batch's frame, from each output for all the samples.
    columns: Callable[[Mapping[str, Array]], dict[str, Any]] | None = None


def outputs_named(*names: str) -> Callable[["Finding"], dict[str, Any]]:
    """`Extras.attributes` for attributes that are outputs of the kernel."""
    return lambda found: {name: found.row[name] for name in names}
