"""The test of Zivot and Andrews (1992), with statsmodels' dates and its one lag search."""

from dataclasses import replace
from typing import Any

import pandas as pd

from .._errors import DataError
from .._inputs.options import choice, real
from .._inputs.sample import Sample
from .._kernels.zivot_andrews import ZivotAndrewsKernel
from .._typing import Row
from .adf import drop_in_search
from .base import SEARCH_OUTPUTS
from .broken_trend import USUAL_TRIM, BrokenTrendTest
from .dates import edge_notes
from .lags import LagSearch

#: Here `regression` names what breaks; the regression always has a constant and a trend.
_SHIFTS = {"c": "level", "t": "slope", "ct": "both"}


def _fixed_default(rule: LagSearch, nobs: int, most: int) -> LagSearch:
    """The order for ``autolag=None`` alone, for which statsmodels rounds Schwert's bound down."""
    theirs = min(int(12.0 * (nobs / 100.0) ** 0.25), most)
    order = min(theirs, rule.maxlag)
    return replace(rule, maxlag=order, uncapped=theirs if order < theirs else None)


class ZivotAndrews(BrokenTrendTest):
    title = "Zivot-Andrews test"
    label = "Zivot-Andrews"
    statistics = ("t",)
    statistic = "t"
    outputs = (*SEARCH_OUTPUTS, "break_index", "first_feasible", "collinear")
    kernel: ZivotAndrewsKernel

    def __init__(
        self,
        nobs: int,
        *,
        trim: Any,
        maxlag: Any,
        regression: Any,
        autolag: Any,
        minlag: Any,
        capped: bool,
    ) -> None:
        super().__init__(nobs)
        self.trim = real("trim", trim)
        self.model = choice("regression", regression, _SHIFTS)
        if not 0 <= self.trim <= 1 / 3:
            raise ValueError(f"trim value must be a float in range [0, 1/3); got {trim!r}")
        self.shift = _SHIFTS[self.model]
        both = self.shift == "both"
        self.require(6 + both, f"regression={self.model!r}")
        # The highest order that leaves a residual degree of freedom.
        most = (nobs - 6 - both) // 2
        rule = drop_in_search(nobs, maxlag, autolag, minlag, capped, 2)
        if autolag is None and maxlag is None:
            rule = _fixed_default(rule, nobs, most)
        if rule.fewest > most:
            raise DataError(
                f"{'minlag' if rule.criterion else 'maxlag'} must be at most {most} for the {nobs} "
                f"observations of x with regression={self.model!r}; got {rule.fewest}"
            )
        self.lag_rule = rule
        #: How much later than `break_index` statsmodels reports the break.
        self.offset = int(self.model == "t")
        margin = int(nobs * self.trim)
        last = min(nobs - margin - 1 - self.offset, nobs - 2 - both)
        self.grid = range(margin - self.offset, last + 1)
        self.kernel = ZivotAndrewsKernel(
            nobs, self.compiled_shift, self.grid[0], last, rule.compiled, most
        )
        self.check_work(nobs * (rule.maxlag + 4) ** 2)
        self.family = f"zivot_andrews-{self.model}"
        if self.trim != USUAL_TRIM:
            self.family += "_untabulated"

    def settings(self) -> dict[str, str]:
        return {**super().settings(), "Break date": f"least t, trimming {100 * self.trim:g}%"}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = super().notes(row, sample)
        feasible = range(int(row["first_feasible"]), self.grid.stop)
        if feasible.start > self.grid.start:
            notes.append(
                f"With lags={row['lags']:.0f} the regression leaves too few observations before "
                f"the earliest candidates, so the search began at {sample.place(feasible.start)}."
            )
        if row["collinear"]:
            notes.append(
                f"The regressors are collinear at {row['collinear']:.0f} of the candidate dates, "
                "which were passed over."
            )
        return notes + edge_notes(int(row["break_index"]), feasible, sample)

    def path(self, sample: Sample) -> pd.Series:
        return pd.Series(self.kernel.path(sample.values), sample.labels, name="t").dropna()
