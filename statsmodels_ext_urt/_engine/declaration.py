"""Tie each public function to its options, so that workflows can run it too."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._inputs.limits import MAX_SERIES, MAX_SIMULATED_VALUES, check_limit
from .._inputs.options import conflict, integer
from .._inputs.sample import Sample
from .._typing import Seed, TestFunction
from .contract import Options
from .plan import Plan, for_sample, make_plan

_Function = TypeVar("_Function", bound=Callable[..., Any])
#: Every public test, by the name of its function.
DECLARED: dict[str, "Declaration"] = {}
#: The functions that stand in for statsmodels' own of the same name.
DROP_INS: dict[str, Callable[..., Any]] = {}


class Columns(NamedTuple):
    """How many series a test of several takes at least, and how many a simulation draws."""

    least: int
    usual: int


@dataclass(frozen=True, eq=False)
class Declaration:
    """What workflows know of a public test before they have its options; see `declares`."""

    function: TestFunction
    options: Any
    columns: Columns | None
    in_reading: bool
    follows_regression: bool
    is_drop_in: bool
    single_call_only: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def multivariate(self) -> bool:
        """Whether its samples have a row for each series."""
        return self.columns is not None

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """The function's keywords, with their defaults."""
        parameters = inspect.signature(self.function).parameters.values()
        return {p.name: p.default for p in parameters if p.default is not p.empty}

    def require_one_series(self, workflow: str) -> None:
        """Refuse a test that needs several series."""
        if self.columns is not None and self.columns.least > 1:
            raise TypeError(
                f"{workflow} tests one series at a time, and {self.name} needs "
                "several. For pairs use coint_pairs."
            )

    def bind(self, keywords: Mapping[str, Any]) -> "Call":
        """The call with these keywords."""
        for name in keywords:
            if name not in self.defaults:
                raise TypeError(f"{self.name}() got an unexpected keyword argument {name!r}")
        given = {**self.defaults, **keywords}
        options = self.options(**{k: given[k] for k in self.options._fields if k in given})
        return Call(self, options, *(given[k] for k in ("pvalue", "reps", "rng", "missing")))


class Call(NamedTuple):
    """The arguments of a public test, but for the data."""

    declaration: Declaration
    options: Options
    pvalue: object
    reps: object
    rng: Seed
    missing: str

    def plan(self, sample: Sample) -> Plan:
        """The plan for a sample."""
        options = for_sample(self.options, sample)
        return make_plan(options, sample.nobs, sample.nseries, self.pvalue, self.reps, self.rng)


def drop_in(function: _Function) -> _Function:
    """Mark a function as one that `patch_statsmodels` puts in place."""
    DROP_INS[function.__name__] = function
    return function


def declares(
    options: type[Options],
    *,
    columns: Columns | None = None,
    in_reading: bool = True,
    follows_regression: bool = True,
    is_drop_in: bool = False,
    single_call_only: tuple[str, ...] = (),
) -> Callable[[_Function], _Function]:
    """Mark a function as the public face of a test; the function itself is unchanged.

    A test of several series gives their `columns`. A report's reading, and `ndiffs`, use it only if
    it is `in_reading`: it decides between a unit root and stationarity. A report passes its own
    ``regression=`` on only if it `follows_regression`. Batches refuse the `single_call_only` flags.
    """

    def mark(function: _Function) -> _Function:
        declaration = DECLARED[function.__name__] = Declaration(
            function, options, columns, in_reading, follows_regression, is_drop_in, single_call_only
        )
        function._declaration = declaration  # type: ignore[attr-defined]
        return drop_in(function) if is_drop_in else function

    return mark


def look_up(test: Any, keywords: Mapping[str, Any]) -> tuple[Declaration, dict[str, Any]]:
    """The declaration of a public test, or of a `functools.partial` of one, and the keywords."""
    if isinstance(test, partial) and not test.args:
        return look_up(test.func, {**test.keywords, **keywords})
    declaration = getattr(test, "_declaration", None)
    if declaration is None or declaration.function is not test:
        raise TypeError(
            "test must be one of this library's test functions, such as urt.adfuller, or a "
            f"functools.partial of one with keywords; got {test!r}"
        )
    return declaration, dict(keywords)


def plan_without_data(
    test: TestFunction, nobs: int, nseries: int | None, keywords: Mapping[str, Any]
) -> Plan:
    """The plan of a single call with these keywords on unlabelled data of this shape."""
    declaration, keywords = look_up(test, keywords)
    call, nobs, columns = declaration.bind(keywords), integer("nobs", nobs), declaration.columns
    usual = columns.usual if columns else 1
    nseries = usual if nseries is None else integer("nseries", nseries, 1)
    check_limit("nseries", nseries, MAX_SERIES)
    check_limit("nobs * nseries", nobs * nseries, MAX_SIMULATED_VALUES)
    if nseries > 1 and not columns:
        raise conflict(f"nseries={nseries}", declaration.name, "it tests one series")
    names = tuple(range(nseries)) if columns else None
    return call.plan(Sample(np.broadcast_to(0.0, (nseries, nobs)), columns=names))
