"""Plots of one result. matplotlib is imported only when one is drawn."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._inputs.options import choice
from .outcome import Outcome, by_level
from .summary import show_name, show_number, show_pvalue

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

GUIDE: dict[str, Any] = {"color": "0.4", "linewidth": 1, "linestyle": "--"}


def axes(ax: "Axes | None") -> "Axes":
    """`ax`, or those of a new figure."""
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError(
            "Plots need matplotlib, which comes with the 'plot' extra: statsmodels-ext-urt[plot]"
        ) from error
    return pyplot.subplots(figsize=(7, 4), layout="constrained")[1]


def plain(name: Any) -> str:
    """A name that matplotlib neither typesets as mathematics nor hides from a legend."""
    text = show_name(name).replace("$", r"\$")
    return f" {text}" if text.startswith("_") else text


def positions(index: pd.Index) -> Any:
    """What to put on the horizontal axis for these labels."""
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index if index.dtype.kind in "iufM" else np.arange(len(index))


def finish(ax: "Axes", title: str, xlabel: Any, ylabel: str) -> "Figure":
    """Label the axes and return their figure."""
    ax.set(title=title, xlabel="" if xlabel is None else plain(xlabel), ylabel=ylabel)
    ax.legend(frameon=False, fontsize="small")
    figure: Any = ax.figure
    return figure


def _mark_breaks(ax: "Axes", facts: Outcome, x: Any) -> None:
    for found in facts.breaks:
        label = f"old regime ends {plain(found.ends)}"
        ax.axvline(x[found.position], color="C3", linewidth=1, label=label)


def _series(facts: Outcome, ax: "Axes") -> tuple[Any, str]:
    data, fitted = facts.data, facts.fitted
    x = positions(data.index)
    for i, name in enumerate(data.columns):
        ax.plot(x, data.iloc[:, i].to_numpy(), linewidth=1.2, label=plain(name))
        ax.plot(
            x, fitted.iloc[:, i].to_numpy(), **GUIDE, label=None if i else "least-squares trend"
        )
    _mark_breaks(ax, facts, x)
    return data.index.name, ""


def _mark_critical(draw: Any, facts: Outcome) -> None:
    for i, value in enumerate(np.atleast_1d(by_level(facts.critical_values)["5%"])):
        if math.isfinite(value):
            draw(value, **GUIDE, label=None if i else "5% critical value")


def _null(facts: Outcome, ax: "Axes") -> tuple[Any, str]:
    values, probabilities = facts.null_curve
    finite = np.isfinite(values)
    values, first = np.unique(values[finite], return_index=True)
    middles = (values[1:] + values[:-1]) / 2
    density = np.diff(probabilities[finite][first]) / np.diff(values)
    whole = np.ptp(probabilities) > 0.9
    ax.fill_between(
        middles, density, alpha=0.3, label="null density" if whole else "tabulated tail"
    )
    _mark_critical(ax.axvline, facts)
    if math.isfinite(facts.statistic):
        ax.axvline(facts.statistic, color="C3", label=f"statistic, {show_number(facts.statistic)}")
    ax.set_ylim(bottom=0)
    return facts.statistic_name, "density"


def _path(facts: Outcome, ax: "Axes") -> tuple[Any, str]:
    path, labels = facts.path, facts.data.index
    assert path is not None
    x = positions(labels)
    places = x[labels.get_indexer(path.index)] if labels.is_unique else positions(path.index)
    name = plain(path.name or facts.statistic_name)
    ax.plot(places, path.to_numpy(), label=f"{name} at each date")
    if path.min() > 0 and path.max() > 100 * path.min():
        ax.set_yscale("log")
    # The critical value belongs on the plot only if the statistic is this path's extreme.
    if np.isclose(path.min() if facts.tail == "lower" else path.max(), facts.statistic):
        _mark_critical(ax.axhline, facts)
    _mark_breaks(ax, facts, x)
    return "candidate date", name


_KINDS = {"series": _series, "null": _null, "path": _path}


def plot_result(facts: Outcome, kind: Any, ax: "Axes | None") -> "Figure":
    """One of the plots that `Result.plot` lists."""
    kind = choice("kind", kind, _KINDS)
    if kind == "null" and math.isnan(facts.pvalue):
        raise ValueError("kind='null' needs a null law, but the test ran with pvalue=None")
    if kind == "path" and facts.path is None:
        raise ValueError(f"kind='path' needs a search over dates, and this {facts.label} had none")
    ax = axes(ax)
    pvalue = show_pvalue(facts.pvalue, facts.pvalue_span)
    title = (
        f"{facts.label}: p {pvalue[0] + ' ' + pvalue[1:] if pvalue[0] in '<>' else '= ' + pvalue}"
    )
    return finish(ax, title, *_KINDS[kind](facts, ax))
