"""The relatives of KPSS: V/S and KS, and all three around a trend with a break."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError, DegenerateDataError
from .._inputs.limits import MAX_LAGS, check_limit
from .._inputs.options import choice, conflict
from .._inputs.sample import Sample
from .._kernels.broken_trend import BreakSearchKernel, KnownBreakKernel
from .._kernels.status import Status
from .._typing import Array, Row
from .base import AROUND, NTERMS, Procedure
from .dates import SHIFTS, break_columns, candidates, edge_notes, known_index, shift_columns
from .lags import Bandwidth
from .persistence import trimmed_grid, trimming
from .stationarity import KPSS

_STATISTICS = dict(zip(("kpss", "vs", "ks"), KPSS.statistics, strict=True))
#: The infimum of KS refits the trend at each date, so its time grows as T**2.
MAX_KS_INFIMUM = 50_000


class RescaledVariance(KPSS):
    title = "Rescaled variance (V/S) stationarity test"
    label = statistic = "V/S"


class Xiao(KPSS):
    title = "Xiao's fluctuation (KS) stationarity test"
    label = "Xiao"
    statistic = "KS"


class BusettiHarvey(KPSS):
    title = "Busetti-Harvey stationarity test with a break"
    label = "Busetti-Harvey"
    outputs = ("lags", "break_index")
    lag_rule: Bandwidth

    def __init__(
        self,
        nobs: int,
        *,
        regression: Any,
        nlags: Any,
        shift: Any,
        statistic: Any,
        select: Any,
        trim: Any,
        break_index: Any,
    ) -> None:
        self.nobs, self.regression = nobs, choice("regression", regression, ("c", "ct"))
        nterms = NTERMS[self.regression]
        self.shortest = nterms + 1
        self.require(2 * self.shortest + 1)
        super().__init__(nobs, regression=regression, nlags=nlags)
        self.statistic = _STATISTICS[choice("statistic", statistic, _STATISTICS)]
        self.shift = choice("shift", shift, SHIFTS)
        self.is_infimum = choice("select", select, ("ssr", "inf")) == "inf"
        self.grid = candidates(nobs, trim, self.shortest)
        #: The known date of each term that breaks; empty if the date is estimated.
        self.dates = {} if break_index is None else self._known_dates(break_index)
        if self.shift != "level" and nterms == 1:
            reason = "there is no slope to break. Use regression='ct'."
            raise conflict(f"A break in the {SHIFTS[self.shift]}", "regression='c'", reason)
        self.family = f"stationarity_break-{self.regression}-{self.shift}"
        self.has_two_dates = len(set(self.dates.values())) > 1
        rule = self.lag_rule.compiled
        if self.dates:
            if self.is_infimum:
                raise conflict("select='inf'", "a known date", "there is nothing to search for")
            level, slope = (self.dates.get(term, -1) + 1 for term in ("level", "slope"))
            self.kernel = KnownBreakKernel(nobs, nterms, rule, level, slope)
            if self.has_two_dates:
                self.family += "-two_dates"
            else:
                self.coordinate = self._folded(level or slope)
            return
        self.grid = trimmed_grid(nobs, trim, self.shortest, 0.1)
        self.conditioned_on = ("break_index",)
        infimum = self.position if self.is_infimum else -1
        if self.is_infimum:
            self._check_work()
        terms = self.shift != "slope", self.shift != "level"
        self.kernel = BreakSearchKernel(nobs, nterms, rule, *terms, self.grid[0] + 1, infimum)

    def _known_dates(self, given: Any) -> dict[str, int]:
        if not isinstance(given, Mapping):
            index = known_index(self.nobs, given, self.shortest)
            return {term: index for term in ("level", "slope") if self.shift in (term, "both")}
        if not given or set(given) - {"level", "slope"}:
            raise ValueError(
                f"the dates of a break must be keyed by 'level' and 'slope'; got {list(given)}"
            )
        implied = "both" if len(given) == 2 else next(iter(given))
        if self.shift not in ("level", implied):
            reason = "the keys say which terms break. Leave shift out."
            raise conflict(f"shift={self.shift!r}", f"dates for {list(given)}", reason)
        self.shift = implied
        return {
            term: known_index(self.nobs, index, self.shortest, f"break_index[{term!r}]")
            for term, index in given.items()
        }

    def _check_work(self) -> None:
        if self.statistic == "KS":
            name = "The length of x for the infimum of KS"
            check_limit(name, self.nobs, MAX_KS_INFIMUM, "Use select='ssr' or another statistic.")
        elif self.lag_rule.pilot < 0:
            check_limit("nlags with select='inf'", self.lag_rule.lags, MAX_LAGS)

    def _folded(self, old: int) -> float:
        """The break's distance from the nearer end, with the middle at 0.5.

        Reversing time leaves the law as it is. A kink is at an observation, a step between two.
        """
        on = self.shift == "slope"
        distance, span = min(old - on, self.nobs - old), self.nobs - on
        return 0.5 if distance == span // 2 else distance / span

    def judged_by(self, *outputs: float) -> Procedure:
        return self.replace(select="ssr", break_index=int(outputs[0]))

    def resized(self, nobs: int, **changes: Any) -> Procedure:
        allowed = candidates(nobs, 0, self.shortest)
        dates = {
            term: min(max(round((index + 1) * nobs / self.nobs) - 1, allowed[0]), allowed[-1])
            for term, index in self.dates.items()
        }
        given = dates if self.has_two_dates else next(iter(dates.values()), None)
        return super().resized(nobs, **{"shift": self.shift, "break_index": given, **changes})

    @property
    def reported(self) -> tuple[str, ...]:
        if self.is_infimum:
            return (self.statistic,)
        return self.statistics

    def hypotheses(self) -> tuple[str, str]:
        return (
            f"The series is stationary around {AROUND[self.regression]} with a break in "
            f"{SHIFTS[self.shift]}.",
            "The series has a unit root.",
        )

    def settings(self) -> dict[str, str]:
        search = "infimum of the statistic" if self.is_infimum else "least squares"
        date = "known" if self.dates else f"{search}; {trimming(self.grid)}"
        return {**super().settings(), "Break in": SHIFTS[self.shift], "Break date": date}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = super().notes(row, sample)
        if self.has_two_dates:
            level, slope = (sample.place(self.dates[term]) for term in ("level", "slope"))
            notes.append(
                f"The level breaks after {level}, and the slope after {slope}. The second break "
                "changes the coefficient of time, counted from the first observation, so the "
                "trend also jumps there."
            )
        if self.dates:
            return notes
        if self.is_infimum:
            notes.append(
                "Unless bootstrapped, the p-value assumes a known date, though this one makes the "
                "statistic smallest. So it is too large: a rejection stands, but its absence says "
                "little. No fixed critical values hold the infimum's size; prefer select='ssr'."
            )
        else:
            effect = (
                "tends to be conservative for a break in slope alone"
                if self.shift == "slope"
                else "is right after a clear shift in level, and tends to be conservative otherwise"
            )
            notes.append(
                f"Unless bootstrapped, the p-value treats the date found as known. That {effect}."
            )
        return notes + edge_notes(int(row["break_index"]), self.grid, sample)

    def design(self, row: Row) -> Array:
        if self.has_two_dates:
            level, slope = self.dates["level"], self.dates["slope"]
            time = np.arange(1, self.nobs + 1)[:, None] / self.nobs
            columns = np.c_[break_columns(self.nobs, level), time * break_columns(self.nobs, slope)]
        else:
            columns = shift_columns(self.nobs, self.shift, int(row["break_index"]))
        return np.c_[super().design(row), columns]

    def residual_df(self, lags: int) -> int:
        return super().residual_df(lags) - 1 - (self.shift == "both")

    def path(self, sample: Sample) -> pd.Series | None:
        if not isinstance(self.kernel, BreakSearchKernel):
            return None
        name = self.statistic if self.is_infimum else "sum of squares, relative to no break"
        labels = sample.labels[self.grid.start : self.grid.stop]
        return pd.Series(self.kernel.path(sample.values), labels, name=name)

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        if status != Status.EXACT_FIT:
            return super().failure(status, where, sample)
        return DegenerateDataError(
            f"{sample.subject()} is exactly {AROUND[self.regression]} with a break in "
            f"{SHIFTS[self.shift]} after {sample.place(where)}, with nothing random to test"
        )
