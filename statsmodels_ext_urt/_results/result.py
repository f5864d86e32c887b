"""The object that every test returns."""

import math
from collections.abc import Iterator
from copy import copy
from functools import cache
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import pandas as pd
from statsmodels.tsa import stattools

from .._inputs.options import fraction
from .._nulls.laws import decide
from .outcome import Outcome
from .plots import plot_result
from .render import Summary
from .summary import show_pvalue, summarise

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Result:
    """The immutable, picklable result of a test.

    It unpacks and indexes as the tuple of statsmodels' ``adfuller`` does, for tests with that
    signature, or else as that of ``kpss``. With ``result_object=True`` it unpacks as
    ``(statistic, pvalue)``. Some tests add attributes, which their docstrings list.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["unemployment_rate"].dropna()
    >>> result = urt.adfuller(y)
    >>> statistic, pvalue, lags, nobs, critical_values, icbest = result
    >>> result.null_hypothesis, result.reject(0.05)
    ('The series has a unit root.', True)
    """

    __slots__ = ()
    _facts: Any

    if TYPE_CHECKING:

        def __iter__(self) -> Iterator[Any]: ...
        def __getitem__(self, index: Any) -> Any: ...
        def __len__(self) -> int: ...

    @property
    def statistic(self) -> float:
        """The test statistic."""
        return self._facts.statistic

    @property
    def pvalue(self) -> float:
        """The p-value; NaN with ``pvalue=None``. Beyond its method's range it is that bound."""
        return self._facts.pvalue

    @property
    def lags(self) -> int:
        """The lag order, or the bandwidth of the long-run variance."""
        return self._facts.lags

    @property
    def nobs(self) -> int:
        """The observations in the test's regression."""
        return self._facts.nobs

    @property
    def critical_values(self) -> Any:
        """Keyed by "1%", "5%" and "10%"; each a (lower, upper) pair for a two-sided test."""
        return copy(self._facts.critical_values)

    @property
    def pvalue_method(self) -> str:
        """Where the p-value and the critical values came from."""
        return self._facts.pvalue_method

    @property
    def null_hypothesis(self) -> str:
        """The null, in words."""
        return self._facts.hypotheses[0]

    @property
    def alternative_hypothesis(self) -> str:
        """The alternative, in words."""
        return self._facts.hypotheses[1]

    @property
    def notes(self) -> tuple[str, ...]:
        """What to know before relying on this result."""
        return self._facts.notes

    @property
    def name(self) -> Any:
        """The name of the series, or None."""
        return self._facts.name

    @property
    def break_index(self) -> int | None:
        """The zero-based position of the old regime's last observation, among those tested."""
        return self._facts.break_index

    @property
    def break_date(self) -> Any:
        """The index label of that observation."""
        return self._facts.break_date

    @property
    def details(self) -> pd.DataFrame:
        """A row for each statistic of the test's family."""
        return self._facts.details.copy()

    @property
    def path(self) -> pd.Series | None:
        """The statistic at each candidate date, for a test that searches over dates."""
        return copy(self._facts.path)

    def reject(self, level: float = 0.05) -> bool:
        """Whether the null is rejected at `level`.

        Raises ValueError if there is no p-value, or if it is only a bound that leaves this open.
        """
        if math.isnan(self.pvalue):
            raise ValueError("there is no p-value to decide by; the test ran with pvalue=None")
        return bool(decide(self.pvalue, self._facts.pvalue_span, fraction("level", level)))

    def summary(self) -> Summary:
        """A table with ``as_text``, ``as_html`` and ``as_latex``."""
        return summarise(self._facts)

    def plot(self, kind: str = "series", *, ax: "Axes | None" = None) -> "Figure":
        """Draw the result. Needs matplotlib, the ``plot`` extra.

        Parameters
        ----------
        kind : {"series", "null", "path"}, default "series"
            The data with their fitted trend and break; the statistic against its null
            distribution; or the statistic over the candidate dates.
        ax : matplotlib.axes.Axes, optional
            Where to draw; a new figure by default.

        Returns
        -------
        matplotlib.figure.Figure
        """
        return plot_result(self._facts, kind, ax)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._facts.extras:
            raise AttributeError(f"this result has no attribute {name!r}")
        value = self._facts.extras[name]
        return value.copy() if hasattr(value, "copy") else value

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._facts.extras]

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("results are immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("results are immutable")

    def __repr__(self) -> str:
        facts = self._facts
        pvalue = show_pvalue(facts.pvalue, facts.pvalue_span, 4)
        date = f", break_date={facts.regimes[0]}" if facts.regimes else ""
        return (
            f"<{facts.label}: statistic={facts.statistic:.4f}, "
            f"pvalue{'' if pvalue[0] in '<>' else '='}{pvalue}, "
            f"lags={facts.lags}, nobs={facts.nobs}{date}>"
        )

    def _repr_html_(self) -> str:
        return self.summary().as_html()

    def __reduce__(self) -> tuple[Any, ...]:
        fields = {name: getattr(self._facts, name) for name in Outcome.FIELDS}
        return _restore, (type(self).__name__, tuple(self), fields)


class TupleResult(Result, tuple):
    """A result that is also a tuple."""


@cache
def _class_named(name: str) -> type[Any]:
    """A result that is also statsmodels' class of this name, where it has one."""
    theirs = getattr(stattools, name, None)
    if theirs is None:
        return TupleResult
    members = {"__module__": __name__, "__doc__": Result.__doc__}
    if issubclass(theirs, tuple):
        # Tuples derived from a named tuple are statsmodels' plain ones.
        members["critical_values"] = vars(theirs)["critical_values"]
        members["_make"] = theirs._make
    return type(name, (Result, theirs), members)


def make_result(facts: Any, items: tuple[Any, ...], like: str | None = None) -> Result:
    """A result that unpacks as `items`, and is an instance of statsmodels' class `like`."""
    cls = TupleResult if like is None else _class_named(like)
    result: Any = tuple.__new__(cls, items) if issubclass(cls, tuple) else object.__new__(cls)
    result.__dict__["_facts"] = facts
    return result


def _restore(like: str, items: tuple[Any, ...], fields: dict[str, Any]) -> Result:
    """Pickles name this function, so it must keep its place; give a later field a default here."""
    return make_result(SimpleNamespace(**fields), items, like)
