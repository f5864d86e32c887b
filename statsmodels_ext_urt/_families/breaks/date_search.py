"""What Lee-Strazicich and Perron-Vogelsang share: their grid, lag rule and kernel."""

from typing import Any, Literal, NamedTuple

import numpy as np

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

    @property
    def settings(self) -> dict[str, str]:
        return {
            "Trimming": f"a break follows observation {self.grid[0] + 1} to {self.grid[-1] + 1}"
        }

    def dates(self, row: Row) -> list[int]:
        return [int(row[name]) for name in BREAK_OUTPUTS if name in row]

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
    kernel = DatePairKernel(nobs, model, breaks, grid[0], grid[-1], rule.compiled, stepwise)
    check_duration(kernel.cost, f"{label}'s search over dates")
    return DateSearch(kernel, rule, grid, (*SEARCH_OUTPUTS, *BREAK_OUTPUTS[:breaks]))


def pulse(nobs: int, date: int, name: str = "pulse") -> Term:
    """One at the first observation after a date."""
    return Term(name, (np.arange(nobs) == date + 1).astype(float))
