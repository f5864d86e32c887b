"""What the tests share that fit the deterministic terms to each stretch separately."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.breaks import edge_notes, trimmed_grid, trimming
from ..._engine.contract import Extras, Tables, Wording
from ..._engine.failures import Failure, require_length
from ..._engine.finding import Finding
from ..._engine.lags import Bandwidth
from ..._engine.terms import NTERMS
from ..._errors import DataError, DegenerateDataError
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, integer
from ..._numerics.kernel import trend_degree
from ..._numerics.status import Status
from ..._results.result import Result
from ..._typing import Array

DIRECTIONS = {"either": "in either direction", "0to1": "I(0) to I(1)", "1to0": "I(1) to I(0)"}
#: Whether the change that a result speaks of is from I(0) to I(1), from one or many outputs.
Rises = Callable[[Mapping[str, Any]], Any]


class ChangeResult(Result):
    direction: Literal["I(0) to I(1)", "I(1) to I(0)"]


def direction_of(rises: bool) -> str:
    """A change in words."""
    return DIRECTIONS["0to1" if rises else "1to0"]


class Split(NamedTuple):
    """The candidate dates, and the terms fitted on each side of one."""

    nobs: int
    terms: str
    grid: range

    @classmethod
    def read(cls, nobs: int, regression: object, trim: object, label: str) -> "Split":
        """Check the caller's options."""
        terms = choice("regression", regression, ("c", "ct"))
        # With fewer, a stretch's residuals have one shape, and its studentised score is a constant.
        shortest = NTERMS[terms] + 2
        require_length(nobs, 2 * shortest, label, f"regression={terms!r}")
        return cls(nobs, terms, trimmed_grid(nobs, trim, shortest, 0.2))

    @property
    def margin(self) -> int:
        """The length of the shortest stretch."""
        return self.grid[0] + 1

    def bandwidth(self, nlags: object) -> Bandwidth:
        """Check `nlags` against the most that the shortest stretch bears."""
        if isinstance(nlags, str):
            raise TypeError(
                f"nlags must be an integer, since every stretch uses the same; got {nlags!r}"
            )
        lags = integer("nlags", nlags)
        check_limit("nlags", lags, MAX_LAGS)
        # From margin - 2 lags on, the score of the shortest stretch is a constant.
        if lags > (most := self.margin - 3):
            raise DataError(
                f"nlags={lags} is too many for the shortest stretch, positions 0 to "
                f"{self.margin - 1}, which bears at most {most}. Lower nlags or raise trim."
            )
        return Bandwidth(lags)

    def tables(self, name: str, trim: float) -> Tables:
        """The shipped tables of a test."""
        return Tables(__file__, f"{name}-{self.terms}-{float(trim)!r}")

    def wording(self, wording: Wording, rises: Rises, *cautions: str) -> Wording:
        """A test's own words, with those on the dates."""

        def notes(found: Finding) -> list[str]:
            note = (
                f"The date is that of a change from {direction_of(rises(found.row))}. Neither date "
                "nor direction means anything unless the test rejects."
            )
            edge = edge_notes(int(found.row["break_index"]), self.grid, found.sample)
            return [note, *edge, *cautions]

        settings = {"Trimming": trimming(self.grid), **wording.settings}

        def conclusion(found: Finding) -> str:
            return f"The change is from {direction_of(rises(found.row))}." * bool(found.rejects())

        return replace(
            wording, settings=settings, notes=notes, conclusion=conclusion, explain=self._explain
        )

    def extras(self, rises: Rises, path: Callable[[Finding], pd.Series]) -> Extras:
        """The direction, for a result and for a batch."""

        def columns(outputs: Mapping[str, Array]) -> dict[str, Any]:
            found = np.broadcast_to(rises(outputs), outputs["lags"].shape)
            return {"direction": np.array([direction_of(each) for each in found], dtype=object)}

        return Extras(
            lambda found: {"direction": direction_of(rises(found.row))}, path=path, columns=columns
        )

    def _explain(self, failure: Failure) -> DataError | None:
        status, where, sample = failure
        if status != Status.OWN_FAILURE or trend_degree(sample.values) == 1:
            return None
        inwards = sample.values[::-1].copy() if where else sample.values

        def varies(count: int) -> bool:
            return trend_degree(inwards[:count]) not in range(NTERMS[self.terms])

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
