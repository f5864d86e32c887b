"""Plots of one result. matplotlib is imported only when one is drawn."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._inputs.axis import axis_of
from .._inputs.limits import MAX_PANELS, check_limit
from .._inputs.options import choice, integer
from .outcome import Outcome, by_level
from .tables import show_name, show_number, show_pvalue

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: A plot of a test's own. It reads only the facts that a pickle holds.
Drawing = Callable[[Outcome, Any], "Figure"]
GUIDE: dict[str, Any] = {"color": "0.4", "linewidth": 1, "linestyle": "--"}


_LEGEND: dict[str, Any] = {"frameon": False, "fontsize": "small"}
_DASHES = ("--", "-.", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 2)))


def new_figure(width: float, height: float) -> "Figure":
    """An empty figure of pyplot's, of this size in inches."""
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError(
            "Plots need matplotlib, which comes with the 'plot' extra: statsmodels-ext-urt[plot]"
        ) from error
    return pyplot.figure(figsize=(width, height), layout="constrained")


def axes(ax: "Axes | None") -> "Axes":
    """`ax`, or those of a new figure."""
    return new_figure(7, 4.4).subplots() if ax is None else ax


def panels(count: int) -> list["Axes"]:
    """The axes of a new figure, one above the other."""
    figure = new_figure(7, 1 + 2.7 * count)
    return [figure.add_subplot(count, 1, i + 1) for i in range(count)]


def plain(name: Any) -> str:
    """A name that matplotlib neither typesets as mathematics nor hides from a legend."""
    text = show_name(name).replace("$", r"\$")
    return f" {text}" if text.startswith("_") else text


def positions(index: pd.Index) -> Any:
    """What to put on the horizontal axis for these labels."""
    axis = axis_of(index)
    is_years = index.dtype.kind in "iuf" and (axis.dates is None or index.max() < 2500)
    if is_years:
        return index.to_numpy(dtype=float, na_value=np.nan) if index.hasnans else np.asarray(index)
    return np.arange(len(index)) if axis.dates is None or axis.unread.any() else axis.dates


def finish(ax: "Axes", title: str, xlabel: Any, ylabel: str) -> "Figure":
    """Label the axes and return their figure."""
    ax.set(title=title, xlabel="" if xlabel is None else plain(xlabel), ylabel=ylabel)
    from matplotlib.transforms import offset_copy

    figure: Any = ax.figure
    # Under the axes, where it cannot cross the data.
    below = offset_copy(ax.transAxes, figure, y=-34 if xlabel is not None else -20, units="points")
    ax.legend(**_LEGEND, loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=below, ncols=2)
    return figure


def mark_breaks(ax: "Axes", facts: Outcome, x: Any) -> None:
    """Draw each break, as a candidate unless the test supports it."""
    for found in facts.breaks:
        date, place = plain(found.ends), x[found.position]
        if facts.break_supported:
            ax.axvline(place, color="C3", linewidth=1, label=f"old regime ends {date}")
        else:
            label = f"candidate date {date}, not supported"
            ax.axvline(place, color="0.55", linewidth=1, linestyle=":", label=label)


def draw_data(ax: "Axes", facts: Outcome, named: bool = True) -> Any:
    """Draw the series, and return their horizontal positions."""
    x = positions(facts.data.index)
    for name, values in facts.data.items():
        ax.plot(x, values.to_numpy(), linewidth=1.2, label=plain(name) if named else None)
    return x


def _draw_fit(ax: "Axes", facts: Outcome, x: Any, label: str, dashes: Any = "--") -> None:
    style = GUIDE | {"linestyle": dashes}
    if facts.breaks and not facts.break_supported:
        style |= {"alpha": 0.5}
    for i, (_, values) in enumerate(facts.fitted.items()):
        ax.plot(x, values.to_numpy(), **style, label=None if i else label)


def _series(facts: Outcome, ax: "Axes") -> tuple[Any, str]:
    x = draw_data(ax, facts)
    _draw_fit(ax, facts, x, "least-squares trend")
    mark_breaks(ax, facts, x)
    return facts.data.index.name, ""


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
    return facts.labels.get(facts.statistic_name, facts.statistic_name), "density"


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
    mark_breaks(ax, facts, x)
    return "candidate date", name


_KINDS = {"series": _series, "null": _null, "path": _path}


def headline(facts: Outcome) -> str:
    """The test and its p-value."""
    pvalue = show_pvalue(facts.pvalue, facts.pvalue_span)
    return (
        f"{facts.label}: p {pvalue[0] + ' ' + pvalue[1:] if pvalue[0] in '<>' else '= ' + pvalue}"
    )


def plot_series(facts: Outcome, ax: "Axes | None") -> "Figure":
    """The data with their fitted trend and break."""
    return finish(ax := axes(ax), headline(facts), *_series(facts, ax))


def draw_only_data(facts: Outcome, ax: "Axes | None") -> "Figure":
    """The series, for a test whose own plot shows something else."""
    draw_data(ax := axes(ax), facts, named=False)
    ax.set_title(headline(facts))
    return ax.figure  # type: ignore[return-value]


def plot_result(
    facts: Outcome, kind: Any, ax: "Axes | None", own: Mapping[str, Drawing]
) -> "Figure":
    """One of the plots that `Result.plot` lists, or of the test's `own`."""
    if (kind := choice("kind", kind, {**_KINDS, **own})) in own:
        return own[kind](facts, ax)
    if kind == "null" and math.isnan(facts.pvalue):
        raise ValueError("kind='null' needs a null law, but the test ran with pvalue=None")
    if kind == "path" and facts.path is None:
        raise ValueError(
            f"kind='path' needs a search for one date, and this {facts.label} had none"
        )
    ax = axes(ax)
    return finish(ax, headline(facts), *_KINDS[kind](facts, ax))


def plot_sketches(sketches: Sequence[tuple[Any, ...]], ncols: int | None) -> "Figure":
    """Small multiples. Each panel is a title, a reading, and the facts of some results."""
    if not sketches:
        raise ValueError("this report holds no data to plot; release 0.1 stored none")
    check_limit("The number of series", len(sketches), MAX_PANELS, "Plot a report of some of them.")
    if ncols is None:
        ncols = min(4, math.ceil(math.sqrt(len(sketches))))
    nrows = math.ceil(len(sketches) / integer("ncols", ncols, 1))
    figure = new_figure(max(6, 3.2 * ncols), max(3.6, 2.3 * nrows + 0.4))
    dashes: dict[str, Any] = {}
    handles: dict[str, Any] = {}
    for i, (title, reading, outcomes) in enumerate(sketches, 1):
        ax = figure.add_subplot(nrows, ncols, i)
        lines = (textwrap.fill(line, 46 if ncols > 1 else 90) for line in reading.splitlines())
        ax.set_title(plain(title), fontsize="medium", fontweight="bold")
        ax.set_xlabel("\n".join(lines).replace("$", r"\$"), fontsize="small")
        ax.tick_params(labelsize="small")
        if not outcomes:
            ax.set(xticks=[], yticks=[])
            continue
        x = draw_data(ax, outcomes[0], named=1 < outcomes[0].data.shape[1] <= 10)
        if x.dtype.kind == "M":
            ax.tick_params("x", labelrotation=30)
        for facts in outcomes:
            # A test with other rows, after its own rule for gaps, has its own dates.
            own, terms = positions(facts.data.index), facts.settings["Deterministic terms"]
            style = dashes.setdefault(terms, _DASHES[len(dashes) % len(_DASHES)])
            _draw_fit(ax, facts, own, plain(terms), style)
            mark_breaks(ax, facts, own)
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            kind = "break" if label.startswith("old regime") else label
            handles["candidate break" if label.startswith("candidate") else kind] = handle
    if handles:
        figure.legend(handles.values(), handles, **_LEGEND, loc="outside lower center", ncols=3)
    return figure
