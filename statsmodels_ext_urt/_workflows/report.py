"""Several tests on several series in one table, with a reading in words."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._engine.declaration import Declaration, look_up
from .._engine.terms import TERMS
from .._errors import DataError
from .._families.dickey_fuller import adfuller
from .._families.recursive import recursive_adf
from .._families.stationarity import kpss
from .._inputs.gate import MISSING, read_series
from .._inputs.numbers import as_floats
from .._inputs.options import choice, conflict, fraction, integer
from .._inputs.panel import read_each
from .._results.comparison import Report, numbered
from .._results.result import Result, facts_of
from .._results.tables import show_name
from .._typing import AnyTerms, Missing, TestFunction
from .reading import Reading, read
from .report_table import Form, Layout, Row, Tested, results_in

#: The terms that are left of each after a difference. A constant stays, for the drift.
_DIFFERENCED = {"ctt": "ct", "ct": "c"}


def _terms_after(regression: str, difference: int) -> str:
    for _ in range(difference):
        regression = _DIFFERENCED.get(str(regression).lower(), regression)
    return regression


class _Column(NamedTuple):
    """A test with its keywords, and its heading if the caller gave one."""

    heading: str | None
    declaration: Declaration
    keywords: dict[str, Any]

    def attempt(self, series: pd.Series, form: Form) -> Result | str:
        """The result for a series in one form, or the reason why there is none."""
        declaration, keywords, order = self.declaration, dict(self.keywords), form.difference
        if declaration.follows_regression and "regression" in declaration.defaults:
            own = keywords.get("regression")
            keywords["regression"] = form.regression if own is None else _terms_after(own, order)
        if isinstance(index := keywords.get("break_index"), int | np.integer):
            keywords["break_index"] = index - order
        try:
            if order:
                sample = read_series(series, keywords["missing"])
                series = pd.Series(
                    np.diff(sample.values, order), sample.labels[order:], name=series.name
                )
            return declaration.function(series, **keywords)
        except DataError as error:
            return str(error)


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


def _columns(tests: Any, options: dict[str, Any], differences: int) -> list[_Column]:
    columns, unused = [], set(options)
    for heading, test in named_tests((adfuller, recursive_adf, kpss) if tests is None else tests):
        declaration, own = look_up(test, {})
        declaration.require_one_series("report")
        keywords = {key: options[key] for key in options if key in declaration.defaults} | own
        unused -= set(keywords)
        if keywords["pvalue"] is None:
            raise ValueError("a report needs p-values, so its tests cannot have pvalue=None")
        if differences and keywords.get("known_level") is not None:
            raise conflict("known_level", "differences", "it is not the level of the differences")
        declaration.bind(keywords)
        columns.append(_Column(heading, declaration, keywords))
    if unused:
        names = ", ".join(dict.fromkeys(column.declaration.name for column in columns))
        raise TypeError(
            f"report() got an unexpected keyword argument {min(unused)!r}: none of its tests "
            f"({names}) takes it"
        )
    return columns


def forms_of(regression: Any, differences: int, allowed: Collection[str] = TERMS) -> list[Form]:
    """Each choice of terms at each difference, once."""
    if (differences := integer("differences", differences)) > 2:
        raise ValueError(f"differences must be 0, 1 or 2; got {differences}")
    given = regression if isinstance(regression, list | tuple) else [regression]
    if not given:
        raise ValueError("regression is empty; give at least one choice of terms")
    terms = [choice("regression", each, allowed) for each in given]
    forms = (Form(_terms_after(each, d), d) for d in range(differences + 1) for each in terms)
    return list(dict.fromkeys(forms))


def _tested(series: pd.Series, columns: Sequence[_Column], form: Form, level: float) -> Tested:
    cells: list[Result | str]
    try:
        as_floats(series, "x", series.index)
    except (DataError, TypeError) as error:
        cells = [str(error)] * len(columns)
    else:
        cells = [column.attempt(series, form) for column in columns]
    if not results_in(cells):
        return Tested(cells, Reading("not tested", f"not tested: {cells[0]}"))
    counted = (c for c, column in zip(cells, columns, strict=True) if column.declaration.in_reading)
    return Tested(cells, read(results_in(counted), level))


def report(
    data: Any,
    tests: Sequence[TestFunction] | Mapping[str, TestFunction] | None = None,
    *,
    regression: AnyTerms | Sequence[AnyTerms] = "c",
    level: float = 0.05,
    differences: int = 0,
    missing: Missing = "trim",
    time: Any = None,
    **options: Any,
) -> Report:
    """Test each series in several ways, and say in words what the tests find together.

    A series that cannot be tested gets its reason, and the others go on.

    Parameters
    ----------
    data : Series, DataFrame, array_like, or dict of Series
        One series, or one in each column.
    tests : sequence or dict of callables, optional
        The default is `adfuller`, `recursive_adf` and `kpss`. Give options with
        ``functools.partial``, and headings as the keys of a dict.
    regression : {"c", "ct"} or list of them, default "c"
        The deterministic terms of every test that has this choice. A list sets them side by side.
    level : float, default 0.05
        The level of the readings. A kind of null, unit root or stationarity, counts as rejected
        when at least half of its tests reject it.
    differences : {0, 1, 2}, default 0
        Also test the series after up to this many differences, without the trend that
        differencing removes, and give its order of integration.
    missing : {"trim", "drop", "raise"}, default "trim"
        "trim" leaves out missing values at the ends; "drop" also closes gaps, and says so.
    time : label or list of labels, optional
        The column of dates, or the year and month columns. They are found without it, unless
        several columns could be meant.
    **options
        Passed to each test that takes them and does not set them itself. The default here is
        ``pvalue="auto"``.

    Returns
    -------
    Report
        With a list of terms or with differences, the table hides the lags until
        ``format(lags=True)``, and ``to_frame()`` has an ``order`` and is indexed by ``series``,
        ``regression`` (the terms that were used) and ``difference``.

    References
    ----------
    Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null
    hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics 54,
    159-178.

    Examples
    --------
    >>> data = np.log(urt.datasets.nelson_plosser()[["unemployment_rate", "velocity"]])
    >>> urt.report(data).to_frame()["reading"].tolist()
    ['unit root rejected; favours stationarity', 'stationarity rejected; favours a unit root']
    >>> frame = urt.report(data, regression=["c", "ct"], differences=1).to_frame()
    >>> frame.loc[("velocity", "c", 1), ("order", "")]
    'I(1)'
    """
    level, forms = fraction("level", level), forms_of(regression, differences)
    options = {"pvalue": "auto", "missing": choice("missing", missing, MISSING), **options}
    columns = _columns(tests, options, differences)
    series, notes = read_each(data, time)
    rows = [
        Row(
            "x" if name is None else name,
            {form: _tested(values, columns, form, level) for form in forms},
        )
        for name, values in series
    ]
    by_test = zip(*(tested.cells for row in rows for tested in row.tested.values()), strict=True)
    labels = (next((facts_of(each).label for each in results_in(c)), None) for c in by_test)
    headings = numbered(
        column.heading or label or column.declaration.name
        for column, label in zip(columns, labels, strict=True)
    )
    return Layout(rows, headings, level, isinstance(regression, str) and not differences).report(
        notes
    )
