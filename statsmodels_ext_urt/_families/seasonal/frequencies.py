"""What the seasonal tests share: the period, names for its harmonics, and their plot."""

import calendar
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._engine.contract import Null, Tables
from ..._engine.docstrings import documented
from ..._engine.lags import BoundedSearch
from ..._inputs.options import integer
from ..._inputs.periods import first_season, require_unbroken, seasonal_period
from ..._inputs.sample import Sample
from ..._numerics.draws.sampler import Sampler
from ..._results.outcome import Outcome
from ..._results.plots import GUIDE, axes, finish, headline, panels
from ..._results.result import Result
from ..._typing import Tail
from .ocsb_kernel import SeasonalWalkSampler

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: The hours of a week fit. The work of HEGY and of Canova-Hansen grows with the period's cube.
MAX_PERIOD = 168
TOO_LONG = "Aggregate the data, or use ocsb or nsdiffs."
_PERIOD = """period : int, optional
    The observations in a cycle. Dates give it: a year's for weekly or coarser data, and a day's
    for those within a day. Daily data must say 5, 7 or 365. Three cycles are needed."""
_PVALUE = """pvalue : {"auto", "simulate", "asymptotic", None}, default "auto"
    "auto" allows for this length, period and lag search, by a shipped table or a simulation."""


def seasonally_documented(function: Any) -> Any:
    return documented(function, {"period": _PERIOD, "seasonal_pvalue": _PVALUE})


def resolved(options: Any, sample: Sample) -> Any:
    """`for_sample` of options with a field ``period``."""
    period = seasonal_period(sample) if options.period is None else options.period
    require_unbroken(sample, integer("period", period, 2))
    return options._replace(period=period)


class SeasonalWalk(NamedTuple):
    """A walk in each season, or with `twice` its running sum."""

    period: int
    twice: bool

    def _sampler(self, nobs: int, nseries: int) -> Sampler:
        return SeasonalWalkSampler(nobs, self.period, self.twice)


def walk_null(walk: SeasonalWalk, name: str, tail: Tail, tails: dict[str, Tail]) -> Null:
    """The null of seasonal unit roots, with the shipped tables of this name."""
    refused = {"bootstrap": ("a seasonal unit root", "its draws have none. Use 'simulate'.")}
    tables = Tables(__file__, f"{name}-{walk.period}")
    return Null(
        "unit root", tail, walk, tables, tails, refused=refused, shortest_stand_in=80 * walk.period
    )


class SeasonalSearch(BoundedSearch):
    """The advice on MAIC is about roots at frequency zero, so this search leaves it out."""

    def notes(self, found: Any) -> list[str]:
        return self.feasibility_notes(found)


def _cycle(sample: Sample, period: int) -> str | None:
    spacing = sample.axis.spacing
    if spacing is None:
        return None
    days = period * (30.44 * spacing.months + spacing.seconds / 86_400)
    spans = {"year": 365.0, "week": 7.0, "day": 1.0}
    return next((name for name, span in spans.items() if abs(days / span - 1) < 0.01), None)


def harmonic_names(sample: Sample, period: int) -> list[str]:
    """The frequencies from 0 to half the period, in words."""
    each = f"a {cycle}" if (cycle := _cycle(sample, period)) else f"in {period}"
    cycles = (f"{j} cycle{'s' * (j > 1)} {each}" for j in range(1, period // 2 + 1))
    return ["zero frequency", *cycles]


def season_names(sample: Sample, period: int) -> list[str]:
    """The seasons from the first of the calendar, or else from that of the first row."""
    if _cycle(sample, period) == "year" and period in (4, 12):
        return [f"Q{i}" for i in range(1, 5)] if period == 4 else list(calendar.month_abbr[1:])
    return [f"season {i}" for i in range(1, period + 1)]


def listed(names: Sequence[str]) -> str:
    """Some names in a sentence."""
    if len(names) > 7:
        return f"{', '.join(names[:5])} and {len(names) - 5} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def attributes(sample: Sample, period: int) -> dict[str, Any]:
    """Those of `SeasonalResult`, and what its plot needs."""
    seasons = season_names(sample, period), first_season(sample, period)
    return {"period": period, "_seasons": seasons}


def _draw_seasons(facts: Outcome, ax: "Axes | None") -> "Figure":
    from matplotlib import colormaps

    (names, first), period, ax = facts.attribute("_seasons"), facts.attribute("period"), axes(ax)
    values = np.r_[[np.nan] * (first - 1), facts.data.to_numpy()[:, 0]]
    table = np.r_[values, [np.nan] * (-len(values) % period)].reshape(-1, period)
    for i, name in enumerate(names):
        color = colormaps["hsv"](i / period)[:3]
        style: Any = {
            "color": [0.8 * part for part in color],
            "label": name if period <= 12 else None,
        }
        ax.plot(np.arange(1, len(table) + 1), table[:, i], linewidth=1, **style)
    ax.set(title=headline(facts), xlabel="cycle")
    if period <= 12:
        ax.legend(frameon=False, fontsize="x-small", loc="center left", bbox_to_anchor=(1, 0.5))
    return ax.figure  # type: ignore[return-value]


def _draw_decisions(facts: Outcome, ax: "Axes | None") -> "Figure":
    pvalues, ax = facts.details["pvalue"], axes(ax)
    pvalues = pvalues.drop(["seasonal", "all", "joint", "subset"], errors="ignore")
    places, is_root = np.arange(len(pvalues)), facts.null_kind == "unit root"
    words = ("no unit root", "unit root not rejected") if is_root else ("unstable", "stable")
    for kept, color, label in zip(
        (pvalues <= 0.05, pvalues > 0.05), ("C0", "C3"), words, strict=True
    ):
        if kept.any():
            ax.plot(places[kept], pvalues[kept], "o", color=color, label=label)
    ax.axhline(0.05, **GUIDE, label="5%")
    names = [facts.labels[name].split(" (")[0].replace(" a ", "\na ") for name in pvalues.index]
    step = -(-len(names) // (12 if len(names[-1]) < 5 else 7))
    ax.set_xticks(places[::step], names[::step], fontsize="small")
    ax.set_yscale("log")
    return finish(ax, "", "", "p-value")


def _draw_both(facts: Outcome, ax: "Axes | None") -> "Figure":
    if ax is not None or len(facts.details) < 2 or np.isnan(facts.pvalue):
        return _draw_seasons(facts, ax)
    upper, lower = panels(2)
    _draw_seasons(facts, upper)
    return _draw_decisions(facts, lower)


class SeasonalResult(Result):
    period: int
    _drawings = {"series": _draw_both, "seasons": _draw_seasons}  # noqa: RUF012
