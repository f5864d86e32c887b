"""The panel tests in one table."""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from .._families.panel import cips, cross_dependence, fisher, hadri, ips, llc
from .._inputs.options import fraction
from .._inputs.units import wide_panels
from .._results.comparison import Report, estimate_cell, numbered
from .._results.result import Result, facts_of
from .._results.tables import Cell, Grid, show_name
from .._typing import Data, Missing, Terms, TestFunction
from .report import forms_of, named_tests
from .report_table import Form

_FORMS = ("levels", "differences", "second differences")


def _taken(test: Any, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Lag options go only to the tests that have them, and a test's own options win."""
    names, own = inspect.signature(test).parameters, getattr(test, "keywords", {})
    searches = {"maxlag", "autolag", "minlag"} if "options" in names else set()
    skipped = {"maxlag", "autolag", "minlag", "nlags", "demean"} - {*names} - searches
    return {key: value for key, value in keywords.items() if key not in {*skipped, *own}}


def _reading(results: Sequence[Result], level: float) -> str:
    roots = [r.reject(level) for r in results if facts_of(r).null_kind == "unit root"]
    others = [r for r in results if facts_of(r).null_kind == "stationary"]
    parts = []
    if roots:
        verdict = "some units are stationary" if 2 * sum(roots) > len(roots) else "mixed evidence"
        verdict = verdict if any(roots) else "a unit root in every unit is not rejected"
        parts.append(f"{verdict} ({sum(roots)} of {len(roots)} reject)")
    for result in others:
        facts = facts_of(result)
        doubt = "".join(f", but {phrase}" for _, phrase in facts.cautions)
        found = (
            f"rejects that all are stationary{doubt}"
            if result.reject(level)
            else "does not reject that all are stationary"
        )
        parts.append(f"{facts.label} {found}")
    return "; ".join(parts)


def report(
    data: Data,
    tests: Sequence[TestFunction] | Mapping[str, TestFunction] | None = None,
    *,
    regression: Terms | Sequence[Terms] = "c",
    differences: int = 1,
    level: float = 0.05,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    missing: Missing = "raise",
    **options: Any,
) -> Report:
    """The usual table of panel tests, for one or several variables, with a reading.

    Parameters
    ----------
    data : DataFrame, Series, array_like or dict of DataFrame
        A panel, as for `ips`; or a wide frame for each variable, by name.
    tests : sequence or dict of callables, optional
        The default is `llc`, `ips`, `fisher`, `cips` and `hadri`. `cross_dependence` is always
        added.
    regression : {"c", "ct"} or list of them, default "c"
        The terms of each unit in levels, with a row for each choice. Differences have a constant.
    differences : {0, 1, 2}, default 1
        Also test after up to this many differences.
    level : float, default 0.05
        The level of the readings.
    by, time, value, missing
        As for `ips`. `value` may be a list; by default every numeric column is tested.
    **options
        Passed to each test that takes them, such as ``maxlag`` or ``n_jobs``. Give a test its own
        with ``functools.partial``.

    Returns
    -------
    Report
        ``to_frame()`` is indexed by ``variable``, ``regression`` and ``difference``.

    References
    ----------
    Pesaran, M. H. (2007). A simple panel unit root test in the presence of cross-section
    dependence. Journal of Applied Econometrics 22, 265-312.

    Examples
    --------
    >>> table = urt.panel.report(urt.Process().sample(50, size=10, rng=0), reps=99)
    >>> table.to_frame()["reading"].iloc[1][:25]
    'some units are stationary'
    """
    level, forms = fraction("level", level), forms_of(regression, differences, ("c", "ct"))
    terms = [form.regression for form in forms if not form.difference]
    if options.get("pvalue", "auto") is None:
        raise ValueError("a report needs p-values, so its tests cannot have pvalue=None")
    named = named_tests((llc, ips, fisher, cips, hadri) if tests is None else tests)
    if isinstance(data, Mapping) and all(getattr(each, "ndim", 0) == 2 for each in data.values()):
        panels = {name: wide_panels(each, None, time, None)[None] for name, each in data.items()}
    else:
        panels = wide_panels(data, by, time, value)
    body: list[list[Cell]] = []
    records, sketches, readings, notes, advice = {}, [], [], [], []
    for name, wide in panels.items():
        variable, kept = "x" if name is None else name, wide
        for form in forms:
            order, keywords = form.difference, {"regression": form.regression, "missing": missing}
            keywords |= options
            wide = kept.diff().iloc[1:] if order else wide
            results = [test(wide, **_taken(test, keywords)) for _, test in named]
            reading = _reading(results, level)
            results.append(cross_dependence(wide, difference=not order, missing=missing))
            facts = [facts_of(result) for result in results]
            given = [*(heading for heading, _ in named), None]
            headings = numbered(h or f.label for h, f in zip(given, facts, strict=True))
            trend = " with a trend" * (form.regression == "ct" and len(terms) > 1)
            title = f"{show_name(variable)}, {_FORMS[order]}{trend}"
            count = facts[0].attribute("nunits")
            body.append([title, *map(estimate_cell, results), count, facts[0].length])
            records[(variable, *form)] = {
                **{
                    (h, key): getattr(f, key)
                    for h, f in zip(headings, facts, strict=True)
                    for key in ("statistic", "pvalue")
                },
                ("reading", ""): reading,
            }
            sketches.append((title, reading, results[:1]))
            readings.append(f"{title}: {reading}.")
            notes += [f"{title}: {note}" for f in facts for note in f.disclosures]
            advice += [f"{title}: {note}" for f in facts for note in f.advice]
            kept = facts[-1].data
    described = "; ".join(
        f"{h}: {f.statistic_name}" for h, f in zip(headings[:-1], facts, strict=False)
    )
    nulls = [h for h, f in zip(headings, facts, strict=True) if f.null_kind == "stationary"]
    legend = (
        f"{described}. Null: a unit root in every unit"
        + f"; for {' and '.join(nulls)}, every unit is stationary" * bool(nulls)
        + "; for CD, uncorrelated units, in differences. Each unit has a constant"
        + ", and in levels a trend" * (terms == ["ct"])
        + f". P-values: {facts[0].pvalue_method}; CD's is normal."
    )
    grid = Grid("l" + "c" * len(headings) + "rr", [["", *headings, "Units", "Obs."]], body)
    frame = pd.DataFrame.from_dict(records, orient="index").rename_axis(["variable", *Form._fields])
    closing = f"At the {100 * level:g}% level: {' '.join(readings)}"
    return Report(
        "Panel unit-root tests",
        [grid],
        [legend, *dict.fromkeys(notes)],
        frame,
        [*dict.fromkeys(advice)],
        sketches,
        closing,
    )
