"""The object that every test returns."""

import inspect
import math
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import pandas as pd
from statsmodels.regression.linear_model import RegressionResultsWrapper
from statsmodels.tsa import stattools

from .._engine.nulls.laws import decide
from .._inputs.options import fraction
from .._storage import packed, public, unpacked
from .figures import as_json, is_plain
from .outcome import Outcome, break_date, break_index, show_breaks
from .plots import Drawing, plot_result
from .summary import summarise, verdict
from .tables import Summary, show_pvalue

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: Each class of result, by the name that its pickles give.
KINDS: dict[str, type["Result"]] = {}
_IN_DICT = (
    "name", "statistic", "pvalue", "lags", "nobs", "critical_values", "pvalue_method",
    "null_hypothesis", "alternative_hypothesis", "verdict", "break_index", "break_date", "root",
    "details", "notes",
)  # fmt: skip
#: A notebook does not fit a regression of more values than this unasked.
_MOST_SHOWN = 2_000_000


def _attribute(name: str) -> property:
    def read(result: "Result") -> Any:
        if name not in result._facts.attributes:
            raise AttributeError(f"this result has no attribute {name!r}")
        value = result._facts.attribute(name)
        return value.copy() if hasattr(value, "copy") else value

    return property(read)


@public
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

    _facts: Outcome
    #: The attributes that a subclass adds, and its name in pickles.
    _declared: ClassVar[frozenset[str]] = frozenset()
    _kind: ClassVar[str] = "Result"
    #: The class of statsmodels that this one is too.
    _like: ClassVar[str | None] = None
    #: The plots that a subclass adds or replaces, by kind.
    _drawings: ClassVar[Mapping[str, Drawing]] = {}

    def __init_subclass__(cls) -> None:
        """A test declares what it adds as annotations; `Extras.attributes` gives the values."""
        if "_like" not in vars(cls):
            names = inspect.get_annotations(cls)
            for name in names:
                setattr(cls, name, _attribute(name))
            cls._declared, cls._kind = cls._declared | set(names), cls.__name__
            KINDS[cls.__name__] = cls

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
        return break_index(self._facts.breaks)

    @property
    def break_date(self) -> Any:
        """The index label of that observation."""
        return break_date(self._facts.breaks)

    @property
    def details(self) -> pd.DataFrame:
        """A row for each statistic of the test's family."""
        return self._facts.details.copy()

    @property
    def path(self) -> pd.Series | None:
        """The statistic at each candidate date, for a test that searches over dates."""
        return copy(self._facts.path)

    @property
    def regression(self) -> RegressionResultsWrapper | None:
        """The test's regression as statsmodels' OLS results, fitted anew; None if there is none.

        Its ``pvalues`` are Student's, which do not hold for the level or the trend.
        """
        design = self._facts.regression
        return design and design.fit(self._facts.data.index)

    @property
    def root(self) -> float | None:
        """The sum of the autoregressive coefficients in that regression; None if it has none."""
        design = self._facts.regression
        if design is None or design.level is None:
            return None
        return 1 + float(self._facts.regression_fit.params[design.level])

    @property
    def verdict(self) -> str:
        """The decision at the 5% level, in words."""
        return verdict(self._facts)

    def to_dict(self) -> dict[str, Any]:
        """The figures and words as strict JSON, under the names of the attributes.

        NaN and infinities are None, dates are text, and a frame is a dict of its rows. ``test``
        is the title, and ``pvalue_is_bound`` says whether the p-value is only a bound.
        """
        facts = self._facts
        own = (item for item in facts.attributes.items() if item[0] in self._declared)
        added = {name: value for name, value in own if is_plain(value)}
        is_bound = self.pvalue in facts.pvalue_span and self.pvalue < 1
        common = {name: getattr(self, name) for name in _IN_DICT}
        return as_json({"test": facts.title, **common, "pvalue_is_bound": is_bound, **added})

    def reject(self, level: float = 0.05) -> bool:
        """Whether the null is rejected at `level`.

        Raises ValueError if there is no p-value, or if it is only a bound that leaves this open.
        """
        if math.isnan(self.pvalue):
            raise ValueError("there is no p-value to decide by; the test ran with pvalue=None")
        return bool(decide(self.pvalue, self._facts.pvalue_span, fraction("level", level)))

    def summary(self, *, regression: bool = False) -> Summary:
        """A table to print or export; with ``regression=True`` it shows the regression too."""
        return summarise(self._facts, regression)

    def plot(self, kind: str = "series", *, ax: "Axes | None" = None) -> "Figure":
        """Draw the result. Needs matplotlib, the ``plot`` extra.

        Parameters
        ----------
        kind : {"series", "null", "path"}, default "series"
            The data with their fitted trend and break; the statistic against its null
            distribution; or the statistic over the candidate dates. A result with a spread shows it
            under the data, or alone as "spread".
        ax : matplotlib.axes.Axes, optional
            Where to draw; a new figure by default.

        Returns
        -------
        matplotlib.figure.Figure
        """
        return plot_result(self._facts, kind, ax, self._drawings)

    def __dir__(self) -> list[str]:
        absent = self._declared - set(self._facts.attributes)
        return [name for name in super().__dir__() if name not in absent]

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("results are immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("results are immutable")

    def __repr__(self) -> str:
        facts = self._facts
        pvalue = show_pvalue(facts.pvalue, facts.pvalue_span, 4)
        date = f", break_date={show_breaks(facts.breaks)}" if facts.breaks else ""
        return (
            f"<{facts.label}: statistic={facts.statistic:.4f}, "
            f"pvalue{'' if pvalue[0] in '<>' else '='}{pvalue}, "
            f"lags={facts.lags}, nobs={facts.nobs}{date}>"
        )

    def _repr_html_(self) -> str:
        design = self._facts.regression
        is_small = design is not None and design.size <= _MOST_SHOWN
        return self.summary(regression=is_small)._repr_html_(unfolded=False)

    def __reduce__(self) -> tuple[Any, ...]:
        fields = self._facts.fields()
        state = packed(kind=self._kind, like=self._like, items=tuple(self), fields=fields)
        return Result._restore, (state,)

    @classmethod
    def _restore(cls, state: dict[str, Any]) -> "Result":
        data = unpacked(state)
        outcome = Outcome.from_fields(data["fields"])
        return make_result(KINDS[data["kind"]], outcome, data["items"], data["like"])


KINDS["Result"] = Result
Kind = TypeVar("Kind", bound=Result)


class SearchResult(Result):
    """The result of a test with a lag search."""

    #: The criterion at the chosen order; None for a fixed one.
    icbest: float | None


_set = object.__setattr__


@cache
def _unpacking_class(kind: Any, like: str | None) -> type[Any]:
    """A `kind` that is also statsmodels' class `like`, where it has one, and else a tuple."""
    theirs: Any = getattr(stattools, like or "", tuple)
    members = {"__module__": kind.__module__, "__doc__": kind.__doc__, "_like": like}
    if hasattr(theirs, "_make"):
        # Tuples derived from a named tuple are statsmodels' plain ones.
        members["critical_values"] = vars(theirs)["critical_values"]
        members["_make"] = theirs._make
    return type(like or kind.__name__, (kind, theirs), members)


def make_result(
    kind: type[Kind], outcome: Outcome, items: tuple[Any, ...], like: str | None = None
) -> Kind:
    """A result that unpacks as `items`, and is an instance of statsmodels' class `like`."""
    cls = _unpacking_class(kind, like)  # type: ignore[arg-type]
    result: Any = tuple.__new__(cls, items) if issubclass(cls, tuple) else object.__new__(cls)
    _set(result, "_facts", outcome)
    return result


def facts_of(result: Result) -> Outcome:
    """The facts behind a result, for the library's own tables."""
    return result._facts
