"""Tie each public function to its procedure, so that workflows can run it too."""

import inspect
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from .._inputs.gate import read_columns, read_series
from .._inputs.options import choice, conflict
from .._inputs.sample import Sample
from .._nulls.engine import check_reps, entropy_from
from .._nulls.laws import Law
from .._nulls.select import METHODS, LawSource, Method, ready_law
from .._procedures.base import LONGEST_CACHED, Procedure, declare, is_hashable
from .._typing import TestFunction

Arguments = dict[str, Any]
_Function = TypeVar("_Function", bound=Callable[..., Any])
#: The p-values for which a drop-in function switches to the capped default lag bounds.
_CAPPED = ("auto", "simulate", "bootstrap")
#: With fewer draws no p-value reaches 5%.
_FEWEST_REPS = 19


class Plan(NamedTuple):
    """All that a call resolves before it looks at the values."""

    procedure: Procedure
    method: Method
    #: The null law, if it depends on neither the data nor a simulation.
    law: Law | None


def known_date(sample: Sample, arguments: Arguments) -> Arguments:
    """An `adapt` that turns `break_date=`, a label or a dict of them, into `break_index=`."""
    date = arguments["break_date"]
    if date is None:
        return arguments
    if arguments["break_index"] is not None:
        raise conflict("break_date", "break_index", "give the date in one way")
    if isinstance(date, Mapping):
        index: Any = {term: sample.position(label, "break_date") for term, label in date.items()}
    else:
        index = sample.position(date, "break_date")
    return {**arguments, "break_date": None, "break_index": index}


class Declaration:
    """A public test: its function, its procedure, and what is special about its calls.

    The procedure gets each argument of the function that its own constructor names. It also gets
    `nseries` if it is multivariate, and `capped` if it is that of a drop-in function.
    """

    def __init__(
        self,
        function: TestFunction,
        procedure: type[Procedure],
        laws: Mapping[str, LawSource],
        adapt: Callable[[Sample, Arguments], Arguments] | None,
        follows_regression: bool,
    ) -> None:
        self.function = function
        self.procedure = procedure
        self.laws = laws
        self.adapt = adapt
        self.follows_regression = follows_regression
        self.read = read_columns if procedure.multivariate else read_series
        parameters = inspect.signature(function).parameters.values()
        self.defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        self.is_drop_in = "statsmodels" in laws
        self.methods = tuple(dict.fromkeys([*laws, *METHODS]))
        taken = inspect.signature(procedure.__init__).parameters
        self._names = tuple(name for name in self.defaults if name in taken)
        self._values = itemgetter("pvalue", "reps", *self._names)
        self._plan_once = lru_cache(maxsize=256, typed=True)(self._plan)

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self.function, "_declaration")

    def _plan(self, nobs: int, nseries: int, pvalue: Any, reps: Any, *values: Any) -> Plan:
        name = None if pvalue is None else choice("pvalue", pvalue, self.methods)
        reps = None if reps is None else check_reps(reps, _FEWEST_REPS)
        method = Method(name, reps, entropy_from(None), self.laws)
        options = dict(zip(self._names, values, strict=True))
        if self.is_drop_in:
            options["capped"] = name in _CAPPED
        if self.procedure.multivariate:
            options["nseries"] = nseries
        procedure = declare(self.procedure, nobs, **options)
        if name == "bootstrap":
            procedure.check_bootstrap()
        if procedure.conditioned_on or name == "bootstrap":
            return Plan(procedure, method, None)
        return Plan(procedure, method, ready_law(procedure, procedure.statistic, method))

    def plan(self, nobs: int, nseries: int, arguments: Arguments) -> Plan:
        """Resolve the arguments of a call for data of this shape."""
        values = self._values(arguments)
        cached = nobs <= LONGEST_CACHED and is_hashable(values)
        plan = (self._plan_once if cached else self._plan)(nobs, nseries, *values)
        if (rng := arguments["rng"]) is None:
            return plan
        method = Method(plan.method.name, plan.method.reps, entropy_from(rng), self.laws)
        return Plan(plan.procedure, method, plan.law)

    def require_one_series(self, workflow: str) -> None:
        """Refuse a test that needs several series."""
        if self.procedure.needs_several:
            raise TypeError(
                f"{workflow} tests one series at a time, and {self.function.__name__} needs "
                "several. For pairs use coint_pairs."
            )

    def bind(self, keywords: Mapping[str, Any]) -> Arguments:
        """The arguments of a call with these keywords, but for the data."""
        for name in keywords:
            if name not in self.defaults:
                raise TypeError(
                    f"{self.function.__name__}() got an unexpected keyword argument {name!r}"
                )
        return {**self.defaults, **keywords}


def declares(
    procedure: type[Procedure],
    *,
    laws: Mapping[str, LawSource] | None = None,
    adapt: Callable[[Sample, Arguments], Arguments] | None = None,
    follows_regression: bool = True,
) -> Callable[[_Function], _Function]:
    """Mark a function as the public face of `procedure`; the function itself is unchanged.

    `laws` adds choices of `pvalue=`, or puts exact laws ahead of the tables for the usual ones.
    `adapt` fills in the arguments that depend on the data's index. A report passes its own
    `regression=` on only to tests that have that option and `follows_regression`.
    """

    def mark(function: _Function) -> _Function:
        declaration = Declaration(function, procedure, laws or {}, adapt, follows_regression)
        function._declaration = declaration  # type: ignore[attr-defined]
        return function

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
