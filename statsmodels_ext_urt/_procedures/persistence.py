"""Tests for a change in persistence, which compare the stretches before and after each date."""

from abc import abstractmethod
from bisect import bisect_left
from typing import Any

import pandas as pd

from .._errors import DataError, DegenerateDataError
from .._inputs.limits import MAX_LAGS, check_limit
from .._inputs.options import choice, integer
from .._inputs.sample import Sample
from .._kernels.base import trend_degree
from .._kernels.persistence import CusumKernel, RatioKernel, SplitKernel
from .._kernels.status import Status
from .._typing import Array, Row
from .base import AROUND, NTERMS, Procedure
from .dates import candidates, edge_notes
from .lags import Bandwidth
from .process import WHITE_NOISE

DIRECTIONS = {"either": "in either direction", "0to1": "I(0) to I(1)", "1to0": "I(1) to I(0)"}
FUNCTIONALS = ("mean", "max", "exp")


def trimmed_grid(nobs: int, trim: Any, shortest: int, default: float) -> range:
    """The candidate dates. Trimming less than the `default` must leave `shortest` observations."""
    grid = candidates(nobs, trim, shortest)
    asked = candidates(nobs, trim, 0)[0] + 1
    if asked < shortest and trim < default:
        raise DataError(
            f"trim={trim!r} puts the first candidate date before position {asked}, which leaves a "
            f"stretch too short to fit: it needs {shortest} of the {nobs} observations. Raise trim."
        )
    return grid


def trimming(grid: range) -> str:
    """What a grid leaves out, in words."""
    return f"each regime has at least {grid[0] + 1} observations"


class SplitTest(Procedure):
    """What the tests share that fit the deterministic terms to each stretch separately."""

    in_reading = False
    kernel: SplitKernel

    def __init__(self, nobs: int, name: str, regression: Any, trim: Any) -> None:
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct"))
        self.nterms = NTERMS[self.regression]
        # With fewer, a stretch's residuals have one shape, and its studentised score is a constant.
        shortest = self.nterms + 2
        self.require(2 * shortest)
        self.grid = trimmed_grid(nobs, trim, shortest, 0.2)
        self.margin = self.grid[0] + 1
        self.family = f"{name}-{self.regression}-{float(trim)!r}"

    def resolve_lags(self, nlags: Any, most: int) -> int:
        """Check `nlags` against the `most` that the shortest stretch bears, and set the rule."""
        if isinstance(nlags, str):
            raise TypeError(
                f"nlags must be an integer, since every stretch uses the same; got {nlags!r}"
            )
        lags = integer("nlags", nlags)
        check_limit("nlags", lags, MAX_LAGS)
        if lags > most:
            raise DataError(
                f"nlags={lags} is too many for the shortest stretch, positions 0 to "
                f"{self.margin - 1}, which bears at most {most}. Lower nlags or raise trim."
            )
        self.lag_rule = Bandwidth(lags)
        return lags

    @abstractmethod
    def rises(self, row: Row) -> bool:
        """Whether the change that the result speaks of is from I(0) to I(1)."""

    def direction_found(self, row: Row) -> str:
        """That change in words."""
        return DIRECTIONS["0to1" if self.rises(row) else "1to0"]

    def along_grid(self, values: Array, sample: Sample, name: str) -> pd.Series:
        """A value for each candidate date, by label."""
        return pd.Series(values, sample.labels[self.grid.start : self.grid.stop], name=name)

    def settings(self) -> dict[str, str]:
        return {**super().settings(), "Trimming": trimming(self.grid)}

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        return {"direction": self.direction_found(row)}

    def table_columns(self, outputs: Array) -> dict[str, Any]:
        return {"direction": [self.direction_found(self.row(row)) for row in outputs.tolist()]}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        note = (
            f"The date is that of a change from {self.direction_found(row)}. Neither date nor "
            "direction means anything unless the test rejects."
        )
        return [note, *edge_notes(int(row["break_index"]), self.grid, sample)]

    def residual_df(self, lags: int) -> int:
        return self.nobs - 2 * self.nterms

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        if status != Status.OWN_FAILURE or trend_degree(sample.values) == 1:
            return super().failure(status, where, sample)
        inwards = sample.values[::-1].copy() if where else sample.values

        def varies(count: int) -> bool:
            return trend_degree(inwards[:count]) not in range(self.nterms)

        count = bisect_left(range(self.nobs + 1), True, self.margin + 1, key=varies) - 1
        shapes: dict[int | None, str] = {0: "is constant", 1: "is an exact line"}
        shape = shapes.get(trend_degree(inwards[:count]), "barely varies")
        first, last = (self.nobs - count, self.nobs - 1) if where else (0, count - 1)
        advice = "Leave that stretch out" + (
            f", or raise trim so that it spans more than {count} observations."
            if count < self.nobs // 2
            else "."
        )
        return DegenerateDataError(
            f"{sample.subject()} {shape} from {sample.place(first)} to "
            f"{sample.place(last)}, which makes a ratio infinite or undefined. {advice}"
        )


class PersistenceChange(SplitTest):
    title = "Ratio test for a change in persistence"
    label = "Persistence ratio"
    tail = "upper"
    null_kind = "stationary"
    null = WHITE_NOISE
    statistics = tuple(f"{name} {direction}" for name in FUNCTIONALS for direction in DIRECTIONS)
    outputs = (*(f"break_index:{name}" for name in statistics), "lags")

    def __init__(
        self, nobs: int, *, regression: Any, nlags: Any, direction: Any, statistic: Any, trim: Any
    ) -> None:
        super().__init__(nobs, "ratio", regression, trim)
        self.functional = choice("statistic", statistic, FUNCTIONALS)
        self.direction = choice("direction", direction, DIRECTIONS)
        self.statistic = f"{self.functional} {self.direction}"
        self.is_plain = nlags is None
        # From margin - 2 lags on, the score of the shortest stretch is a constant.
        lags = -1 if self.is_plain else self.resolve_lags(nlags, self.margin - 3)
        self.kernel = RatioKernel(nobs, self.nterms > 1, self.margin, lags)

    @property
    def table(self) -> str | None:
        return f"{self.family}-plain" if self.is_plain else super().table

    def rises(self, row: Row) -> bool:
        if self.direction != "either":
            return self.direction == "0to1"
        return row[f"{self.functional} 0to1"] >= row[f"{self.functional} 1to0"]

    def hypotheses(self) -> tuple[str, str]:
        change = DIRECTIONS[self.direction]
        return (
            f"The series is stationary around {AROUND[self.regression]} throughout.",
            "Its persistence changes "
            + ("from I(0) to I(1), or back." if self.direction == "either" else f"from {change}."),
        )

    def settings(self) -> dict[str, str]:
        return {**super().settings(), "Ratio": "plain" if self.is_plain else "studentised"}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        others = "a change in variance, a unit root throughout or " if self.is_plain else ""
        caution = f"This test also rejects after {others}a shift in level or trend"
        return [*super().notes(row, sample), f"{caution}: see break_or_persistence."]

    def path(self, sample: Sample) -> pd.Series:
        row = self.row(self.kernel.evaluate(sample.values)[1])
        before, after = self.kernel.scores(sample.values)
        ratios = after / before if self.rises(row) else before / after
        return self.along_grid(ratios, sample, f"ratio, {self.direction_found(row)}")


class CusumOfSquares(SplitTest):
    title = "CUSUM of squares test for a change in persistence"
    label = "CUSUM of squares"
    tail = "both"
    statistics = ("R",)
    statistic = "R"
    outputs = ("break_index", "lags")

    def __init__(self, nobs: int, *, regression: Any, nlags: Any, trim: Any) -> None:
        super().__init__(nobs, "cusum", regression, trim)
        lags = self.resolve_lags(nlags, self.margin - 3)
        self.kernel = CusumKernel(nobs, self.nterms > 1, self.margin, lags)

    def rises(self, row: Row) -> bool:
        return row["R"] <= 1

    def hypotheses(self) -> tuple[str, str]:
        return (
            "The series has a unit root throughout.",
            "Its persistence changes from I(0) to I(1) (small R), or back (large R).",
        )

    def path(self, sample: Sample) -> pd.Series:
        before, after = self.kernel.scores(sample.values)
        if before.min() <= after.min():
            return self.along_grid(before, sample, "score of the first stretch")
        return self.along_grid(after, sample, "score of the last stretch")
