"""A declared test, and what the engine derives from its declaration."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from .._errors import DataError, DegenerateDataError
from .._inputs.options import conflict
from .._inputs.sample import Sample
from .._numerics.kernel import Kernel
from .._numerics.memo import Memo
from .._typing import Array, Row, Tail
from .contract import Computation, Extras, Null, Options, Wording
from .failures import Failure, usual_error
from .terms import NTERMS, polynomial, project_out

#: The outputs that hold break dates, each the position of a regime's last observation.
BREAK_OUTPUTS = ("break_index", "second_break_index")
#: Longer procedures are not kept: they may hold arrays, and building one is cheap beside a run.
LONGEST_CACHED = 20_000
_Found = TypeVar("_Found")


@dataclass(frozen=True, eq=False)
class Procedure:
    """A test with its options resolved for one shape of data.

    Single calls, batches, simulations, bootstraps and tables all run it. Get one from `declare`.
    """

    options: Options
    computation: Computation
    null: Null
    wording: Wording
    extras: Extras = field(default_factory=Extras)

    def __reduce__(self) -> tuple[Any, ...]:
        return declare, (self.options, self.nobs, self.kernel.nseries)

    # The outputs

    @cached_property
    def kernel(self) -> Kernel:
        return self.computation.kernel

    @cached_property
    def nobs(self) -> int:
        return self.kernel.nobs

    @cached_property
    def statistic(self) -> str:
        return self.computation.statistic

    @cached_property
    def tail(self) -> Tail:
        return self.null.tail_of(self.statistic)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of all the kernel's outputs."""
        return self.computation.statistics + self.computation.outputs

    @cached_property
    def places(self) -> dict[str, int]:
        """Where each output is. The chosen statistic's own outputs also go by their plain names."""
        places, own = {name: i for i, name in enumerate(self.names)}, f":{self.statistic}"
        return places | {name[: -len(own)]: i for name, i in places.items() if name.endswith(own)}

    @cached_property
    def position(self) -> int:
        """Where the chosen statistic is."""
        return self.places[self.statistic]

    def row(self, outputs: Sequence[float]) -> dict[str, float]:
        """The outputs for one sample, by name."""
        return {name: outputs[i] for name, i in self.places.items()}

    def design(self, row: Row) -> Array:
        """The deterministic regressors, with any break that was found."""
        terms = polynomial(self.nobs, NTERMS[self.computation.regression])
        further = self.computation.regressors
        return terms if further is None else np.hstack([terms, further(row)])

    def residuals(self, values: Array, row: Row) -> Array:
        """The least-squares residuals of a sample's values on `design`."""
        own = self.computation.residuals
        return own(values) if own else project_out(values, self.design(row))

    def explain(self, status: int, outputs: Sequence[float] | Array, sample: Sample) -> DataError:
        """The error for a run of the kernel that gave no finite statistic."""
        if not status:
            return DegenerateDataError(
                f"The {self.statistic} statistic of {sample.subject()} is undefined: "
                f"{self.wording.undefined}"
            )
        failure = Failure(status, int(outputs[0]) if math.isfinite(outputs[0]) else 0, sample)
        own = self.wording.explain and self.wording.explain(failure)
        return own or usual_error(failure, self.computation.regression)

    # Its relatives, whose null laws are the same or nearly so

    @property
    def table(self) -> Path | None:
        """The file that a shipped table for these options would be."""
        tables, variant = self.null.tables, self.computation.lag_rule.variant
        return None if tables is None or variant is None else tables.path(variant)

    @cached_property
    def conditions(self) -> list[int]:
        """Where the outputs are on which the null law depends."""
        return [self.places[name] for name in self.null.given.outputs] if self.null.given else []

    def judged_by(self, conditions: Sequence[float]) -> "Procedure":
        """The procedure whose null law applies, given the values of those outputs."""
        if self.null.given is None:
            return self
        return declare(self.null.given.options(tuple(conditions)), self.nobs, self.kernel.nseries)

    def replace(self, nobs: int | None = None, **changes: Any) -> "Procedure":
        """The same test with another length or other options."""
        nobs = self.nobs if nobs is None else nobs
        return declare(self.options._replace(**changes), nobs, self.kernel.nseries)

    def resized(self, nobs: int, **changes: Any) -> "Procedure":
        """A stand-in of another length, with lags and dates in the same proportion to it."""
        null, nseries = self.null, self.kernel.nseries
        if null.shortest_stand_in is None or nobs < min(self.nobs, null.shortest_stand_in):
            raise conflict(f"T = {nobs}", f"{nseries} series", "it stands in for no longer one")
        options = self.options if null.resize is None else null.resize(nobs)
        lags = self.computation.lag_rule.scaled(nobs / self.nobs)
        return declare(options._replace(**lags | changes), nobs, nseries)

    def limit(self, nobs: int) -> "Procedure":
        """A cheap procedure whose law tends to this one's limit as `nobs` grows."""
        nobs = max(nobs, self.null.shortest_stand_in or 0)
        return self.resized(nobs, **self.computation.lag_rule.without_lags)

    def centred(self) -> "Procedure":
        """The procedure to run on simulated null data, whose level is zero."""
        return self.replace(known_level=0.0) if getattr(self.options, "known_level", 0) else self

    def statistics_kernel(self) -> Kernel:
        """The kernel, less any work that the statistics themselves do not need."""
        changes = self.computation.lag_rule.without_search
        return self.replace(**changes).kernel if changes else self.kernel


def remembering(build: Callable[..., _Found]) -> Callable[..., _Found]:
    """Cache ``build(options, nobs, ...)`` where the options can be a key and `nobs` is modest."""
    return Memo(build, 512, LONGEST_CACHED)


@remembering
def _declare(options: Options, nobs: int, nseries: int) -> Procedure:
    return options.procedure(nobs, nseries)


def declare(options: Options, nobs: int, nseries: int = 1) -> Procedure:
    """The procedure for these options and this shape, resolved only once."""
    return _declare(options, nobs, nseries)
