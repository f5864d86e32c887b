"""The broken trend of `busetti_harvey`: its dates, its regressors and its words."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._engine.breaks import (
    SHIFTS,
    break_columns,
    candidates,
    edge_notes,
    known_index,
    shift_columns,
)
from ..._engine.failures import Failure
from ..._engine.finding import Finding
from ..._engine.regression import Term, break_terms
from ..._engine.terms import AROUND, NTERMS
from ..._errors import DataError, DegenerateDataError
from ..._inputs.options import conflict
from ..._numerics.status import Status
from ..._typing import Array, Row


@dataclass(frozen=True)
class BrokenTrend:
    """A polynomial trend whose level or slope breaks."""

    nobs: int
    terms: str
    shift: str
    #: The known date of each term that breaks; empty if the date is estimated.
    dates: Mapping[str, int]

    @classmethod
    def read(cls, nobs: int, terms: str, shift: str, given: object) -> "BrokenTrend":
        """Check `given`, the caller's `break_index`."""
        shortest, dates = NTERMS[terms] + 1, {}
        if isinstance(given, Mapping):
            if not given or set(given) - {"level", "slope"}:
                raise ValueError(
                    f"the dates of a break must be keyed by 'level' and 'slope'; got {list(given)}"
                )
            implied = "both" if len(given) == 2 else next(iter(given))
            if shift not in ("level", implied):
                reason = "the keys say which terms break. Leave shift out."
                raise conflict(f"shift={shift!r}", f"dates for {list(given)}", reason)
            shift = implied
            for term, index in given.items():
                dates[term] = known_index(nobs, index, shortest, f"break_index[{term!r}]")
        elif given is not None:
            index = known_index(nobs, given, shortest)
            dates = {term: index for term in ("level", "slope") if shift in (term, "both")}
        if shift != "level" and terms == "c":
            reason = "there is no slope to break. Use regression='ct'."
            raise conflict(f"A break in the {SHIFTS[shift]}", "regression='c'", reason)
        return cls(nobs, terms, shift, dates)

    @property
    def has_two_dates(self) -> bool:
        return len(set(self.dates.values())) > 1

    @property
    def coordinate(self) -> float | None:
        """The distance of a known break from the nearer end, with the middle at 0.5.

        Reversing time leaves the law as it is. A kink is at an observation, a step between two.
        """
        if not self.dates:
            return None
        old, on = min(self.dates.values()) + 1, self.shift == "slope"
        distance, span = min(old - on, self.nobs - old), self.nobs - on
        return 0.5 if distance == span // 2 else distance / span

    def moved(self, nobs: int) -> Any:
        """The `break_index` at the same shares of a series of another length."""
        allowed = candidates(nobs, 0, NTERMS[self.terms] + 1)
        dates = {
            term: min(max(round((index + 1) * nobs / self.nobs) - 1, allowed[0]), allowed[-1])
            for term, index in self.dates.items()
        }
        return dates if self.has_two_dates else next(iter(dates.values()), None)

    def regressors(self, row: Row) -> Array:
        """The columns that the break adds."""
        nobs = self.nobs
        if not self.has_two_dates:
            return shift_columns(nobs, self.shift, int(row["break_index"]))
        level, slope = (break_columns(nobs, self.dates[term]) for term in ("level", "slope"))
        return np.c_[level, np.arange(1, nobs + 1)[:, None] / nobs * slope]

    def named_terms(self, row: Row) -> list[Term]:
        """The same, as a regression shows them."""
        if not self.has_two_dates:
            return break_terms(self.nobs, self.shift, int(row["break_index"]))
        level, slope = self.regressors(row).T
        return [Term("level_shift", level), Term("slope_shift", slope * self.nobs)]

    def describe(self) -> str:
        """The trend in words."""
        return f"{AROUND[self.terms]} with a break in {SHIFTS[self.shift]}"

    def known_notes(self, found: Finding) -> list[str]:
        """What to know of a test at known dates."""
        if not self.has_two_dates:
            return []
        level, slope = (found.sample.place(self.dates[term]) for term in ("level", "slope"))
        return [
            f"The level breaks after {level}, and the slope after {slope}. The second break "
            "changes the coefficient of time, counted from the first observation, so the "
            "trend also jumps there."
        ]

    def search_notes(self, is_infimum: bool, grid: range, found: Finding) -> list[str]:
        """What to know of a test at the date that a search found."""
        if is_infimum:
            note = (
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
            note = (
                f"Unless bootstrapped, the p-value treats the date found as known. That {effect}."
            )
        return [note, *edge_notes(int(found.row["break_index"]), grid, found.sample)]

    def explain(self, failure: Failure) -> DataError | None:
        """The error for a series that this trend fits exactly."""
        status, where, sample = failure
        if status != Status.EXACT_FIT:
            return None
        return DegenerateDataError(
            f"{sample.subject()} is exactly {self.describe()} after {sample.place(where)}, with "
            "nothing random to test"
        )
