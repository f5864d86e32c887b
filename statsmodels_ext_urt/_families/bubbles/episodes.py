"""Dating explosive episodes, and their plot."""

from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.finding import Finding
from ..._engine.monte_carlo import DEFAULT_ENTROPY, draw_statistics
from ..._engine.nulls.bootstrap import resample
from ..._engine.process import RANDOM_WALK
from ..._inputs.sample import show_label
from ..._results.outcome import Outcome
from ..._results.plots import GUIDE, axes, draw_data, finish, headline, panels, positions
from ..._typing import Array
from .explosive_kernel import ExplosiveKernel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: Pointwise values are simulated at this many dates, on a series of at most this length.
_MARKS, _LONGEST = 100, 500


def _pointwise(
    sampler: Any, lags: int, window: int, level: float, entropy: Any
) -> tuple[Array, Array]:
    """Shares of the way from the first window's end to the last, and the critical value at each."""
    count = sampler.nobs - 1 - lags - window
    steps = np.unique(np.round(count * np.linspace(0, 1, _MARKS) ** 1.5))
    kernel, reps = (
        ExplosiveKernel(sampler.nobs, lags, window, window - 1 + steps),
        max(999, int(50 / level)),
    )
    draws = draw_statistics(kernel, sampler, range(3, kernel.nout), reps, entropy)
    return steps / max(count, 1), np.quantile(np.nan_to_num(draws, nan=-99), 1 - level, axis=1)


@lru_cache(maxsize=64)
def _of_walks(nobs: int, lags: int, window: int, level: float) -> tuple[Array, Array]:
    if nobs > _LONGEST:
        lags = round(lags * _LONGEST / nobs)
        nobs, window = (
            _LONGEST,
            min(max(lags + 6, round(window * _LONGEST / nobs)), _LONGEST - 1 - lags),
        )
    return _pointwise(RANDOM_WALK._sampler(nobs), lags, window, level, DEFAULT_ENTROPY)


class Dating(NamedTuple):
    """The settings of the backward sequence and of its episodes."""

    lags: int
    window: int
    duration: int
    level: float

    def sequence(self, found: Finding) -> pd.DataFrame:
        return found.once("sequence", partial(self._sequence, found))

    def _sequence(self, found: Finding) -> pd.DataFrame:
        sample, plan, (lags, window, _, level) = found.sample, found.plan, self
        marks = np.arange(window - 1, sample.nobs - 1 - lags)
        values = ExplosiveKernel(sample.nobs, lags, window, marks).evaluate(sample.values)[1][3:]
        critical: Any = np.nan
        if plan.resampler is not None:
            sampler = resample(plan, sample.values, found.outputs).sampler
            points = _pointwise(sampler, lags, window, level, plan.method.entropy)
        elif plan.method.name is not None:
            points = _of_walks(sample.nobs, lags, window, level)
        if plan.method.name is not None:
            critical = np.interp(np.linspace(0, 1, len(marks)), *points)
        return pd.DataFrame(
            {"statistic": values, "critical_value": critical}, sample.labels[lags + window :]
        )

    def runs(self, found: Finding) -> list[tuple[int, int, int]]:
        """The first, highest and last row of the sequence in each episode."""
        values, critical = self.sequence(found).to_numpy().T
        edges = np.flatnonzero(np.diff(np.r_[False, values > critical, False])).reshape(-1, 2)
        bar = found.law_of("GSADF").critical_value(self.level)
        return [
            (start, start + int(values[start:stop].argmax()), stop - 1)
            for start, stop in edges.tolist()
            if stop - start >= self.duration and values[start:stop].max() > bar
        ]

    def episodes(self, found: Finding) -> pd.DataFrame:
        dates, rows = self.sequence(found).index, np.array(self.runs(found), int).reshape(-1, 3)
        columns = {name: dates[rows[:, i]] for i, name in enumerate(("start", "peak", "end"))}
        directions = [self.direction(found, start, peak) for start, peak, _ in rows]
        ongoing = rows[:, 2] == len(dates) - 1
        return pd.DataFrame({**columns, "ongoing": ongoing, "direction": directions})

    def direction(self, found: Finding, start: int, peak: int) -> str:
        """How the series moved over these rows of the sequence. A crash is explosive too."""
        y, skipped = found.sample.values, self.lags + self.window
        return "rising" if y[skipped + peak] > y[skipped + start - 1] else "falling"

    def conclusion(self, found: Finding) -> str:
        dates = self.sequence(found).index
        show = partial(show_label, index=dates)
        spans = [
            f"{show(dates[a])} to {show(dates[b])}, {self.direction(found, a, peak)}"
            + ", and ongoing" * (b == len(dates) - 1)
            for a, peak, b in self.runs(found)
        ]
        if spans:
            return f"Explosive at {100 * self.level:g}%: {'; '.join(spans)}."
        if not found.rejects(self.level):
            return ""
        peak = int(np.nanargmax(self.sequence(found)["statistic"]))
        return (
            f"No episode lasts {self.duration} dates. The statistic peaks at {show(dates[peak])}, "
            f"with the series {self.direction(found, peak, peak)}."
        )


def _shade(ax: "Axes", facts: Outcome) -> None:
    x, skipped = positions(facts.data.index), facts.length - len(facts.attribute("sequence"))
    for i, (start, _, end) in enumerate(facts.attribute("_runs")):
        label = None if i else "explosive episode"
        ax.axvspan(x[skipped + start], x[skipped + end], color="0.85", label=label)


def draw_sequence(facts: Outcome, ax: "Axes | None") -> "Figure":
    """The backward sequence against its critical values."""
    sequence, ax = facts.attribute("sequence").to_numpy(), axes(ax)
    x = positions(facts.data.index)[-len(sequence) :]
    ax.plot(x, sequence[:, 0], linewidth=1.2, label="backward sup ADF")
    ax.plot(x, sequence[:, 1], **GUIDE, label="pointwise critical value")
    _shade(ax, facts)
    return finish(ax, "", facts.data.index.name, "")


def draw_episodes(facts: Outcome, ax: "Axes | None") -> "Figure":
    """The series with its episodes shaded, over the sequence if the figure is new."""
    upper, *lower = panels(2) if ax is None else [ax]
    draw_data(upper, facts)
    _shade(upper, facts)
    for each in lower:
        draw_sequence(facts, each)
        each.set_xlim(upper.get_xlim())
    return finish(upper, headline(facts), None, "")
