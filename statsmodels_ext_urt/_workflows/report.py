"""Several tests on several series in one table, with a reading in words."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from .._engine.declaration import Declaration, look_up
from .._engine.terms import TERMS
from .._errors import DataError
from .._families.dickey_fuller import adfuller
from .._families.recursive import recursive_adf
from .._families.stationarity import kpss
from .._inputs.dates import check_date_column
from .._inputs.gate import as_table, split_columns
from .._inputs.numbers import as_floats
from .._inputs.options import choice, fraction
from .._results.comparison import Report, estimate_cell, figures, numbered
from .._results.outcome import show_breaks
from .._results.result import Result, facts_of
from .._results.summary import STARS_NOTE, show_name
from .._results.table import Grid
from .._typing import AnyTerms, TestFunction

#: A result, or the reason why there is none.
Cell = Result | str


class _Column(NamedTuple):
    """A test with its keywords, and its heading if the caller gave one."""

    heading: str | None
    declaration: Declaration
    keywords: dict[str, Any]


def reading(results: Iterable[Result], level: float) -> str:
    """What the tests say together, each by its own null."""
    votes: dict[str, list[bool]] = {"unit root": [], "stationary": []}
    for result in results:
        votes[facts_of(result).null_kind].append(result.reject(level))
    # A kind of null counts as rejected when at least half of its tests reject it.
    root, level_null = (2 * sum(v) >= len(v) if v else None for v in votes.values())
    verdict = {
        (True, True): "conflict; consider a trend or a break",
        (True, False): "unit root rejected; favours stationarity",
        (False, True): "stationarity rejected; favours a unit root",
        (False, False): "inconclusive; neither null rejected",
        (True, None): "unit root rejected",
        (False, None): "unit root not rejected",
        (None, True): "stationarity rejected",
        (None, False): "stationarity not rejected",
        (None, None): "see each test's null",
    }[root, level_null]
    split = [
        f"{sum(v)} of {len(v)} {kind} tests reject{'s' * (sum(v) == 1)}"
        for kind, v in zip(("unit-root", "stationarity"), votes.values(), strict=True)
        if 0 < sum(v) < len(v)
    ]
    return f"{verdict} ({'; '.join(split)})" if split else verdict


def named_tests(tests: Any) -> list[tuple[str | None, TestFunction]]:
    """One test, several or a dict of them, each with its heading if the caller gave one."""
    named: list[tuple[str | None, TestFunction]]
    if isinstance(tests, Mapping):
        named = [(show_name(heading), test) for heading, test in tests.items()]
    else:
        named = [
            (None, test)
            for test in ([tests] if callable(tests) or isinstance(tests, str) else tests)
        ]
    if not named:
        raise ValueError("tests is empty; give at least one test")
    return named


def _calls(tests: Any, regression: str) -> list[_Column]:
    if tests is None:
        tests = (adfuller, recursive_adf, kpss)
    calls = []
    for heading, test in named_tests(tests):
        declaration, own = look_up(test, {})
        declaration.require_one_series("report")
        keywords = {"pvalue": "auto", "missing": "trim"}
        if declaration.follows_regression and "regression" in declaration.defaults:
            keywords["regression"] = regression
        if own.get("pvalue", "auto") is None:
            raise ValueError("a report needs p-values, so its tests cannot have pvalue=None")
        declaration.bind(own)
        calls.append(_Column(heading, declaration, keywords | own))
    return calls


def _attempt(call: _Column, column: pd.Series) -> Cell:
    try:
        return call.declaration.function(column, **call.keywords)
    except DataError as error:
        return str(error)


def _cells(column: pd.Series, calls: Sequence[_Column]) -> list[Cell]:
    try:
        as_floats(column, "x", column.index)
    except (DataError, TypeError) as error:
        return [str(error)] * len(calls)
    return [_attempt(call, column) for call in calls]


def _results(cells: Iterable[Cell]) -> list[Result]:
    return [cell for cell in cells if isinstance(cell, Result)]


def _legend(headings: list[str], by_test: list[list[Result]], level: float) -> list[str]:
    notes = [f"P-values in parentheses. {STARS_NOTE} Readings at the {100 * level:g}% level."]
    for heading, results in zip(headings, by_test, strict=True):
        if results:
            facts = facts_of(results[0])
            rule = facts.procedure.computation.lag_rule.kind
            methods = dict.fromkeys(facts_of(result).law.source for result in results)
            notes.append(
                f"{heading}. Null: {facts.hypotheses[0]} "
                f"Terms: {facts.terms}. Lags: {rule}. "
                f"P-values: {' or '.join(methods)}."
            )
    return notes


def _remarks(names: list[str], rows: list[list[Cell]], headings: list[str]) -> list[str]:
    """The results' notes and the failures of single tests, each once, with whom it concerns."""
    concerned: dict[str, dict[str, None]] = {}
    for name, cells in zip(names, rows, strict=True):
        for heading, cell in zip(headings, cells, strict=True):
            if isinstance(cell, Result):
                remarks = cell.notes
            else:
                remarks = (f"{heading} failed: {cell}",) if _results(cells) else ()
            for remark in remarks:
                concerned.setdefault(remark, {})[name] = None
    return [f"{', '.join(who)}: {remark}" for remark, who in concerned.items()]


def report(
    data: Any,
    tests: Sequence[TestFunction] | Mapping[str, TestFunction] | None = None,
    *,
    regression: AnyTerms = "c",
    level: float = 0.05,
) -> Report:
    """Test each series in several ways, and say in words what the tests find together.

    Missing values at the ends of a series are trimmed, and p-values are ``pvalue="auto"``.
    A series that cannot be tested gets its reason, and the others go on.

    Parameters
    ----------
    data : Series, DataFrame or array_like
        One series, or one in each column.
    tests : sequence or dict of callables, optional
        The default is `adfuller`, `recursive_adf` and `kpss`. Give options with
        ``functools.partial``, and headings as the keys of a dict.
    regression : {"c", "ct"}, default "c"
        The deterministic terms of every test that has this choice.
    level : float, default 0.05
        The level of the readings. A kind of null, unit root or stationarity, counts as rejected
        when at least half of its tests reject it.

    Returns
    -------
    Report

    References
    ----------
    Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Journal of Econometrics
    54, 159-178, on reading the two kinds of test together.

    Examples
    --------
    >>> data = np.log(urt.datasets.nelson_plosser()[["unemployment_rate", "velocity"]])
    >>> urt.report(data).to_frame()["reading"].tolist()
    ['unit root rejected; favours stationarity', 'stationarity rejected; favours a unit root']
    """
    level = fraction("level", level)
    calls = _calls(tests, choice("regression", regression, TERMS))
    table = as_table(data, "data")
    check_date_column(table, "data")
    columns = split_columns(table)
    if not columns:
        raise DataError("data has no columns")
    labels = ["x" if name is None else name for name, _ in columns]
    names = [show_name(label) for label in labels]
    rows = [_cells(pd.Series(column), calls) for _, column in columns]
    by_test = [_results(cells) for cells in zip(*rows, strict=True)]
    headings = numbered(
        call.heading or (facts_of(results[0]).label if results else call.declaration.name)
        for call, results in zip(calls, by_test, strict=True)
    )
    dated = [any(result.break_index is not None for result in results) for results in by_test]

    head, align = [""], "l"
    for heading, has_date in zip(headings, dated, strict=True):
        head += [heading, "lags", *["break"] * has_date]
        align += "cr" + "r" * has_date
    body, records = [], []
    for name, cells in zip(names, rows, strict=True):
        line = [name]
        record: dict[tuple[str, str], Any] = {}
        for heading, has_date, cell in zip(headings, dated, cells, strict=True):
            result = cell if isinstance(cell, Result) else None
            line += [estimate_cell(result), str(result.lags) if result else ""]
            line += [show_breaks(facts_of(result).breaks) if result else ""] * has_date
            record |= {(heading, key): value for key, value in figures(result, has_date).items()}
        results = _results(cells)
        length = facts_of(results[0]).length if results else None
        counted = (c for c, call in zip(cells, calls, strict=True) if call.declaration.in_reading)
        words = reading(_results(counted), level) if results else f"not tested: {cells[0]}"
        errors = "; ".join(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))
        body.append([*line, str(length or ""), words])
        extra = {"length": length, "reading": words, "error": errors or None}
        records.append(record | {(key, ""): value for key, value in extra.items()})

    frame = pd.DataFrame(records, index=pd.Index(labels))
    frame.columns = pd.MultiIndex.from_tuples(frame.columns)
    notes = _legend(headings, by_test, level) + _remarks(names, rows, headings)
    grid = Grid(align + "rp", [[*head, "T", "Reading"]], body)
    return Report("Unit-root and stationarity tests", grid, notes, frame)
