"""Results side by side."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from .._storage import public
from .outcome import show_breaks
from .plots import plot_sketches
from .result import Result, facts_of
from .summary import estimate
from .tables import Cell, Grid, Note, Summary, show_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: A panel of a plot: its title, its reading, and results whose series and trends it shows.
Sketch: TypeAlias = tuple[str, str, Sequence[Result]]


@public
class Report(Summary):
    """A table of several results, as `report` and `summary_col` return it.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["bond_yield"]
    >>> urt.report(y).to_frame()["KPSS"].columns.tolist()
    ['statistic', 'pvalue', 'lags', 'nobs']
    """

    def __init__(
        self,
        title: str,
        grids: Sequence[Grid],
        notes: Sequence[str | Note],
        frame: pd.DataFrame,
        advice: Sequence[str] = (),
        sketches: Sequence[Sketch] = (),
        closing: str = "",
    ) -> None:
        super().__init__(title, grids, notes, advice, closing)
        self._frame, self._sketches = frame, sketches

    def to_frame(self) -> pd.DataFrame:
        """The figures, unrounded, with a row for each series or result."""
        return self._frame.copy()

    def plot(self, *, ncols: int | None = None) -> "Figure":
        """Draw each series in a small panel, with its trend and its reading. Needs matplotlib.

        Parameters
        ----------
        ncols : int, optional
            The panels in a row.

        Returns
        -------
        matplotlib.figure.Figure
        """
        panels = [(*words, list(map(facts_of, results))) for *words, results in self._sketches]
        return plot_sketches(panels, ncols)


def estimate_cell(result: Result | None) -> Cell:
    """The statistic with its stars, over its p-value in parentheses."""
    return "n/a" if result is None else estimate(facts_of(result))


def figures(result: Result | None, dated: bool) -> dict[str, Any]:
    """The numbers of a result, for a row of a frame."""
    names = ["statistic", "pvalue", "lags", "nobs", *["break_index", "break_date"] * dated]
    return {name: np.nan if result is None else getattr(result, name) for name in names}


def numbered(headings: Iterable[str]) -> list[str]:
    """The headings, with (1), (2) and so on after those that repeat."""
    headings = list(headings)
    total, seen = Counter(headings), Counter[str]()
    unique = []
    for heading in headings:
        seen[heading] += 1
        unique.append(f"{heading} ({seen[heading]})" if total[heading] > 1 else heading)
    return unique


def summary_col(results: Sequence[Result] | Mapping[str, Result]) -> Report:
    """Put results that you already have side by side, one in each column.

    Parameters
    ----------
    results : sequence or dict of Result
        The keys of a dict are the headings; otherwise the tests' names are.

    Returns
    -------
    Report

    See Also
    --------
    statsmodels.iolib.summary2.summary_col : The same layout, for regressions.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["bond_yield"].dropna()
    >>> table = urt.summary_col([urt.adfuller(y), urt.recursive_adf(y)])
    >>> table.to_frame().index.tolist()
    ['ADF', 'Recursive ADF']
    """
    if isinstance(results, Result):
        results = [results]
    items = list(results.values() if isinstance(results, Mapping) else results)
    if not items:
        raise ValueError("results is empty; give at least one result")
    for item in items:
        if not isinstance(item, Result):
            raise TypeError(f"results must come from this library's tests; got {item!r}")
    facts = [facts_of(item) for item in items]
    given = results if isinstance(results, Mapping) else (f.label for f in facts)
    headings = numbered(map(show_name, given))
    rows: dict[str, Sequence[Cell]] = {
        "Series": ["" if f.name is None else show_name(f.name) for f in facts],
        "Statistic": [estimate_cell(item) for item in items],
        "Lags": [f.lags for f in facts],
        "Break": [show_breaks(f.breaks) for f in facts],
        "Observations": [f.length for f in facts],
    }
    body = [[name, *cells] for name, cells in rows.items() if any(cell != "" for cell in cells)]
    notes, advice = [], []
    for heading, f in zip(headings, facts, strict=True):
        settings = " ".join(f"{key}: {value}." for key, value in f.settings.items())
        notes.append(f"{heading}. Null: {f.hypotheses[0]} {settings} P-value: {f.pvalue_method}.")
        notes += [f"{heading}: {note}" for note in f.disclosures]
        advice += [f"{heading}: {note}" for note in f.advice]
    dated = any(rows["Break"])
    records = [
        {"series": item.name, **figures(item, dated), "null_hypothesis": item.null_hypothesis}
        for item in items
    ]
    roles = {i: "lags" for i, row in enumerate(body) if row[0] == "Lags"}
    grid = Grid("l" + "c" * len(items), [["", *headings]], body, row_roles=roles)
    sketches = [(name, item.verdict, [item]) for name, item in zip(headings, items, strict=True)]
    frame = pd.DataFrame(records, headings)
    return Report("Unit-root and stationarity tests", [grid], notes, frame, advice, sketches)
