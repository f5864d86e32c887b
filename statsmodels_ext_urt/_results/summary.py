"""The summary of one result, and the way that numbers are written in all tables."""

import math
from typing import Any

from .._engine.nulls.laws import decide
from .outcome import Outcome, by_level
from .table import Grid, Summary

STARS_NOTE = "* p < 0.10, ** p < 0.05, *** p < 0.01: stars reject that test's own null."
_REJECTS = {"lower": "small values", "upper": "large values", "both": "small or large values"}


def show_number(value: Any) -> str:
    """A statistic or critical value, with three decimals where they suit its size."""
    if isinstance(value, tuple):
        return f"({', '.join(map(show_number, value))})"
    if math.isnan(value):
        return "n/a"
    return f"{value:.3f}" if value == 0 or 0.01 <= abs(value) < 1e5 else f"{value:.3g}"


def show_pvalue(pvalue: float, span: tuple[float, float], digits: int = 3) -> str:
    """A p-value, as a bound where it is beyond what the method or the digits resolve."""
    if math.isnan(pvalue):
        return "n/a"
    unit = 10.0**-digits
    low, high = max(span[0], unit), min(span[1], 1 - unit)
    if pvalue <= span[0] or pvalue < unit:
        return f"<{math.ceil(low / unit - 1e-6) * unit:.{digits}f}"
    if pvalue >= high:
        return f">{math.floor(high / unit + 1e-6) * unit:.{digits}f}"
    return f"{pvalue:.{digits}f}"


def stars(facts: Outcome) -> str:
    """A star for each of 10%, 5% and 1% at which the test is known to reject."""
    span = facts.pvalue_span
    levels = [level for level in (0.10, 0.05, 0.01) if span[0] <= level <= span[1]]
    return "*" * sum(bool(decide(facts.pvalue, span, level)) for level in levels)


def show_name(name: Any) -> str:
    """A series' name on one line."""
    parts = name if isinstance(name, tuple) else (name,)
    return " ".join(" ".join(map(str, parts)).split())


def _family(facts: Outcome) -> Grid:
    details = facts.details
    levels = [name for name in details.columns if name.endswith("%")]
    levels.sort(key=lambda name: float(name[:-1]))
    body = [
        [
            name,
            show_number(row["statistic"]),
            show_pvalue(row["pvalue"], facts.pvalue_span, 4),
            *(show_number(row[level]) for level in levels),
        ]
        for name, row in details.iterrows()
    ]
    return Grid("l" + "r" * (2 + len(levels)), [["", "statistic", "p-value", *levels]], body)


def summarise(facts: Outcome) -> Summary:
    """The summary of one result."""
    null, alternative = facts.hypotheses
    pairs = {} if facts.name is None else {"Series": show_name(facts.name)}
    pairs |= {
        "Null": null,
        "Alternative": alternative,
        "Statistic": f"{facts.statistic_name} = {show_number(facts.statistic)}{stars(facts)}",
        "P-value": f"{show_pvalue(facts.pvalue, facts.pvalue_span, 4)} ({facts.pvalue_method})",
        **facts.settings,
        "Lags": str(facts.lags),
        "Observations": str(facts.length),
    }
    if facts.nobs != facts.length:
        pairs["Observations"] += f" ({facts.nobs} in the regression)"
    for heading, found in zip(("Break", "Second break"), facts.breaks, strict=False):
        pairs[heading] = (
            f"old regime ends {found.ends} (position {found.position}), "
            f"new one starts {found.starts}"
        )
    grids = [Grid("lp", [], [[f"{key}:", value] for key, value in pairs.items()]), _family(facts)]
    keys = ", ".join(sorted(by_level(facts.critical_values), key=lambda key: float(key[:-1])))
    legend = f"Critical values at {keys}; {_REJECTS[facts.tail]} reject."
    return Summary(facts.title, grids, [legend, STARS_NOTE, *facts.notes])
