"""The summary of one result."""

import math
from typing import Any

import pandas as pd

from .outcome import Outcome
from .regression import NOTE, regression_grids
from .tables import Cell, Estimate, Grid, Number, Probability, Summary, show_name

_REJECTS = {"lower": "small values", "upper": "large values", "both": "small or large values"}


def evidence(facts: Outcome, digits: int = 3) -> Probability:
    """A result's p-value, as a cell."""
    return Probability(facts.pvalue, facts.pvalue_span, digits)


def estimate(facts: Outcome) -> Estimate:
    """A result's statistic over its p-value."""
    return Estimate(facts.statistic, evidence(facts))


def _cell(value: Any) -> Cell:
    if isinstance(value, complex) and value.imag:
        return f"{value.real:.3f}{value.imag:+.3f}i"
    if isinstance(value, float | complex):
        return Number(value.real)
    return value if type(value) is int else "" if value is None else show_name(value)


def _is_pvalue(name: Any) -> bool:
    return str(name).endswith("pvalue")


def frame_grid(frame: pd.DataFrame, title: str = "", span: tuple[float, float] = (0, 1)) -> Grid:
    """A frame as a grid. A column "pvalue" holds p-values, which are resolved within `span`."""
    columns = [
        [Probability(p, span, 4) for p in values] if _is_pvalue(name) else [*map(_cell, values)]
        for name, values in frame.items()
    ]
    body = [[show_name(label), *cells] for label, *cells in zip(frame.index, *columns, strict=True)]
    head = ["p-value" if _is_pvalue(name) else show_name(name) for name in frame.columns]
    align = "".join("r" if dtype.kind in "iufc" else "l" for dtype in frame.dtypes)
    roles = {i: "pvalues" for i, name in enumerate(frame.columns, 1) if _is_pvalue(name)}
    return Grid(f"l{align}", [[frame.index.name or "", *head]], body, roles, title=title)


def _statistics(facts: Outcome) -> Grid:
    details = facts.details if facts.listed is None else facts.listed
    levels = sorted((n for n in details.columns if n.endswith("%")), key=lambda n: float(n[:-1]))
    ends = ("lower ", "upper ") if facts.tail == "both" else ("",)
    body: list[list[Cell]] = []
    for name, row in details.iterrows():
        pvalue = Probability(row["pvalue"], facts.pvalue_span, 4)
        label = facts.labels.get(name, show_name(name))
        label += " (reported)" * (len(details) > 1 and name == facts.statistic_name)
        points = [row[level] if isinstance(row[level], tuple) else [row[level]] for level in levels]
        critical = [Number(each[i % len(each)]) for i in range(len(ends)) for each in points]
        body.append([label, Number(row["statistic"], pvalue), pvalue, *critical])
    head = ["", "statistic", "p-value", *(end + level for end in ends for level in levels)]
    return Grid("l" + "r" * (len(head) - 1), [head], body, {2: "pvalues"})


def _facts(facts: Outcome) -> Grid:
    pairs = {} if facts.name is None else {"Series": show_name(facts.name)}
    pairs |= {"Null": facts.hypotheses[0], "Alternative": facts.hypotheses[1], **facts.settings}
    if "Lag rule" in pairs or facts.lags:
        pairs["Lags"] = str(facts.lags)
    pairs["Observations"] = str(facts.length)
    if facts.nobs != facts.length:
        pairs["Observations"] += f" ({facts.nobs} in the regression)"
    kind = "Break" if facts.break_supported else "Candidate break"
    for heading, found in zip((kind, f"Second {kind.lower()}"), facts.breaks, strict=False):
        pairs[heading] = (
            f"old regime ends {found.ends} (position {found.position}), "
            f"new one starts {found.starts}"
        )
    pairs["P-values"] = facts.pvalue_method
    roles = {i: "lags" for i, key in enumerate(pairs) if key == "Lags"}
    return Grid("lp", [], [[f"{key}:", value] for key, value in pairs.items()], row_roles=roles)


def verdict(facts: Outcome) -> str:
    """The decision in words."""
    null = facts.hypotheses[0]
    null = null[0].lower() + null[1:].rstrip(".")
    if math.isnan(facts.pvalue):
        return f"There is no p-value, and so no decision on the null that {null}."
    if (rejects := facts.rejects(0.05)) is None:
        return f"The p-value is too coarse to decide at 5% on the null that {null}."
    if rejects:
        words = f"At the 5% level, reject the null that {null}."
    else:
        aside = "It is rejected at 10%." if facts.rejects(0.1) else "That does not prove it."
        words = f"At the 5% level, do not reject the null that {null}. {aside}"
    return f"{words} {facts.conclusion}".strip()


def summarise(facts: Outcome, regression: bool = False) -> Summary:
    """The summary of one result."""
    grids = [_facts(facts), _statistics(facts)]
    grids += [frame_grid(frame, title, facts.pvalue_span) for title, frame in facts.tables.items()]
    sides = facts.sides or _REJECTS[facts.tail]
    notes = [f"The columns in percent are critical values; {sides} reject."]
    notes, advice = [*notes, *facts.disclosures], facts.advice
    if regression and facts.regression is not None:
        grids, notes = grids + regression_grids(facts), [*notes, NOTE]
    elif regression:
        advice.append("This result has no regression to show.")
    return Summary(facts.title, grids, notes, advice, verdict(facts))
