"""What the tests share that fit the deterministic terms to each stretch separately."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.breaks import edge_notes, known_index, trimmed_grid, trimming
from ..._engine.contract import Extras, Tables, Wording
from ..._engine.failures import Failure, require_length
from ..._engine.finding import Finding
from ..._engine.lags import Bandwidth
from ..._engine.terms import NTERMS, POLYNOMIALS
from ..._errors import DataError, DegenerateDataError
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, integer
from ..._numerics.kernel import trend_degree
from ..._numerics.status import Status
from ..._results.result import Result
from ..._typing import Array

DIRECTIONS = {"either": "in either direction", "0to1": "I(0) to I(1)", "1to0": "I(1) to I(0)"}
_CHOSEN = "The p-value holds for a date that was chosen without looking at this series."
_SHAPES: dict[int | None, str] = {0: "is constant", 1: "is an exact line", 2: "is a parabola"}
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
    #: Whether the caller gave the date, which is then the whole grid.
    is_known: bool = False

    @classmethod
    def read(
        cls, nobs: int, regression: object, trim: object, label: str, date: object = None
    ) -> "Split":
        """Check the caller's options."""
        terms = choice("regression", regression, POLYNOMIALS)
        # With fewer, a stretch's residuals have one shape, and its studentised score is a constant.
        shortest = NTERMS[terms] + 2
        require_length(nobs, 2 * shortest, label, f"regression={terms!r}")
        if date is None:
            return cls(nobs, terms, trimmed_grid(nobs, trim, shortest, 0.2))
        index = known_index(nobs, date, shortest)
        return cls(nobs, terms, range(index, index + 1), True)

    @property
    def degree(self) -> int:
        """That of the polynomial."""
        return NTERMS[self.terms] - 1

    @property
    def margins(self) -> tuple[int, int]:
        """The lengths of the shortest first stretch and of the shortest last one."""
        return self.grid[0] + 1, self.nobs - 1 - self.grid[-1]

    def bandwidth(self, nlags: object) -> Bandwidth:
        """Check `nlags` against the most that the shortest stretch bears."""
        if isinstance(nlags, str):
            raise TypeError(
                f"nlags must be an integer, since every stretch uses the same; got {nlags!r}"
            )
        lags = integer("nlags", nlags)
        check_limit("nlags", lags, MAX_LAGS)
        margin = min(self.margins)
        first = 0 if margin == self.margins[0] else self.nobs - margin
        # From margin - 2 lags on, the score of the shortest stretch is a constant.
        if lags > (most := margin - 3):
            raise DataError(
                f"nlags={lags} is too many for the shortest stretch, positions {first} to "
                f"{first + margin - 1}, which bears at most {most}. "
                f"Lower nlags{'' if self.is_known else ' or raise trim'}."
            )
        return Bandwidth(lags)

    def tables(self, name: str, trim: float) -> Tables | None:
        """The shipped tables of a test."""
        if self.is_known:
            return None
        return Tables(__file__, f"{name}-{self.terms}-{float(trim)!r}")

    def wording(self, wording: Wording, rises: Rises, *cautions: str) -> Wording:
        """A test's own words, with those on the dates."""

        def notes(found: Finding) -> list[str]:
            if self.is_known:
                return [_CHOSEN, *cautions]
            note = (
                f"The date is that of a change from {direction_of(rises(found.row))}. Neither date "
                "nor direction means anything unless the test rejects."
            )
            edge = edge_notes(int(found.row["break_index"]), self.grid, found.sample)
            return [note, *edge, *cautions]

        dates = {"Break date": "known"} if self.is_known else {"Trimming": trimming(self.grid)}
        settings = {**dates, **wording.settings}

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
            lambda found: {"direction": direction_of(rises(found.row))},
            path=path,
            columns=columns,
            break_supported=lambda found: self.is_known or bool(found.rejects()),
        )

    def _explain(self, failure: Failure) -> DataError | None:
        status, where, sample = failure
        if status != Status.OWN_FAILURE or 0 < (trend_degree(sample.values) or 0) <= self.degree:
            return None
        inwards = sample.values[::-1].copy() if where else sample.values

        def varies(count: int) -> bool:
            return trend_degree(inwards[:count]) not in range(NTERMS[self.terms])

        count = bisect_left(range(self.nobs + 1), True, self.margins[where] + 1, key=varies) - 1
        shape = _SHAPES.get(trend_degree(inwards[:count]), "barely varies")
        first, last = (self.nobs - count, self.nobs - 1) if where else (0, count - 1)
        advice = "Leave that stretch out" + (
            f", or raise trim so that it spans more than {count} observations."
            if count < self.nobs // 2 and not self.is_known
            else "."
        )
        return DegenerateDataError(
            f"{sample.subject()} {shape} from {sample.place(first)} to "
            f"{sample.place(last)}, which makes a ratio infinite or undefined. {advice}"
        )
