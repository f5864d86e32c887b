"""Results side by side."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._storage import public
from .outcome import show_breaks
from .result import Result, facts_of
from .summary import STARS_NOTE, show_name, show_number, show_pvalue, stars
from .table import Grid, Summary


@public
class Report(Summary):
    """A table of several results, as `report` and `summary_col` return it.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["bond_yield"]
    >>> urt.report(y).to_frame()["KPSS"].columns.tolist()
    ['statistic', 'pvalue', 'lags', 'nobs']
    """

    def __init__(self, title: str, grid: Grid, notes: Sequence[str], frame: pd.DataFrame) -> None:
        super().__init__(title, [grid], notes)
        self._frame = frame

    def to_frame(self) -> pd.DataFrame:
        """The figures, unrounded, with a row for each series or result."""
        return self._frame.copy()


def estimate_cell(result: Result | None) -> str:
    """The statistic with its stars, over its p-value in parentheses."""
    if result is None:
        return "n/a"
    facts = facts_of(result)
    # Padded on both sides, so that centred cells line up on the number.
    marks = stars(facts)
    pvalue = show_pvalue(facts.pvalue, facts.pvalue_span)
    return f"{' ' * len(marks)}{show_number(facts.statistic)}{marks}\n({pvalue})"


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
    rows = {
        "Series": ["" if f.name is None else show_name(f.name) for f in facts],
        "Statistic": [estimate_cell(item) for item in items],
        "Lags": [str(f.lags) for f in facts],
        "Break": [show_breaks(f.breaks) for f in facts],
        "Observations": [str(f.length) for f in facts],
    }
    body = [[name, *cells] for name, cells in rows.items() if any(cells)]
    notes = [f"P-values in parentheses. {STARS_NOTE}"]
    for heading, f in zip(headings, facts, strict=True):
        settings = [f"{key}: {value}." for key, value in f.settings.items()]
        parts = [f"Null: {f.hypotheses[0]}", *settings, f"P-value: {f.pvalue_method}.", *f.notes]
        notes.append(f"{heading}. {' '.join(parts)}")
    dated = any(rows["Break"])
    records = [
        {"series": item.name, **figures(item, dated), "null_hypothesis": item.null_hypothesis}
        for item in items
    ]
    grid = Grid("l" + "c" * len(items), [["", *headings]], body)
    return Report("Unit-root and stationarity tests", grid, notes, pd.DataFrame(records, headings))
