"""What Lee-Strazicich and Perron-Vogelsang share: their grid, lag rule and kernel."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.breaks import candidates, edge_notes
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, BoundedSearch, capped_schwert
from ..._engine.procedure import BREAK_OUTPUTS
from ..._engine.regression import Term
from ..._errors import DataError
from ..._inputs.limits import check_duration
from ..._typing import Autolag, Row
from .date_pairs import DatePairKernel, Model

StepwiseLag = Autolag | Literal["gts"]


class _Stepwise(BoundedSearch):
    @property
    def variant(self) -> None:
        return None

    @property
    def kind(self) -> str:
        return "t-stat on each order's own rows"


class DateSearch(NamedTuple):
    """A search over dates, with the lags chosen at each."""

    kernel: DatePairKernel
    rule: BoundedSearch
    grid: range
    outputs: tuple[str, ...]
    #: The kernel that searches from one date to another.
    between: Callable[[int, int], DatePairKernel]

    @property
    def settings(self) -> dict[str, str]:
        return {
            "Trimming": f"a break follows observation {self.grid[0] + 1} to {self.grid[-1] + 1}"
        }

    def dates(self, row: Row) -> list[int]:
        return [int(row[name]) for name in BREAK_OUTPUTS if name in row]

    def path(self, found: Finding) -> pd.Series | None:
        """The statistic at each candidate date."""
        if len(self.dates(found.row)) > 1:
            return None
        runs = (self.between(date, date).evaluate(found.sample.values) for date in self.grid)
        values = [np.nan if status else outputs[0] for status, outputs in runs]
        return pd.Series(values, found.sample.labels[self.grid.start : self.grid.stop], name="t")

    def notes(self, found: Finding) -> list[str]:
        return [
            note
            for date in self.dates(found.row)
            for note in edge_notes(date, self.grid, found.sample)
        ]


def date_search(options: Any, nobs: int, model: Model, breaks: int, label: str) -> DateSearch:
    """The search for options with the fields ``maxlag``, ``autolag`` and ``trim``."""
    require_length(nobs, 4 + 6 * breaks, label, f"{breaks} break{'s' * (breaks > 1)}")
    stepwise, grid = str(options.autolag).lower() == "gts", candidates(nobs, options.trim)
    largest = min((nobs - 5 - 2 * breaks) // 3, grid[-1] - 4 * breaks + 3)
    search, autolag = (_Stepwise, "t-stat") if stepwise else (BoundedSearch, options.autolag)
    rule = search.read(nobs, options.maxlag, autolag, capped_schwert(nobs), max(0, largest))
    grid = range(max(grid[0], rule.maxlag + 1), grid.stop)
    if len(grid) < 3 * breaks - 2:
        raise DataError(f"trim={options.trim!r} leaves no candidate break date for these lags")

    def between(first: int, last: int) -> DatePairKernel:
        return DatePairKernel(nobs, model, breaks, first, last, rule.compiled, stepwise)

    kernel, outputs = between(grid[0], grid[-1]), (*SEARCH_OUTPUTS, *BREAK_OUTPUTS[:breaks])
    check_duration(kernel.cost, f"{label}'s search over dates")
    return DateSearch(kernel, rule, grid, outputs, between)


def pulse(nobs: int, date: int, name: str = "pulse") -> Term:
    """One at the first observation after a date."""
    return Term(name, (np.arange(nobs) == date + 1).astype(float))
