"""The GLS-detrended unit-root tests with one break of Perron and Rodríguez (2003)."""

from typing import Any

import pandas as pd

from .._inputs.options import choice, real
from .._inputs.sample import Sample
from .._kernels.perron_rodriguez import PerronRodriguezKernel
from .._typing import Row
from .base import SEARCH_OUTPUTS, Procedure
from .broken_trend import USUAL_TRIM, BrokenTrendTest
from .dates import SHIFTS, candidates, edge_notes, known_index
from .lags import lag_search

#: Where the power envelope is one half. A level shift leaves that of a plain trend.
_CBAR = {"both": -22.5, "slope": -22.5, "level": -13.5}
_LOWEST_CBAR = -1000
_STATISTICS = ("ADF", "MZa", "MZt", "MSB", "PT")
_OWN_OUTPUTS = (*SEARCH_OUTPUTS, "break_index", "rho")


class PerronRodriguez(BrokenTrendTest):
    title = "Perron-Rodríguez GLS test with a break"
    label = "Perron-Rodríguez"
    statistics = _STATISTICS
    outputs = tuple(f"{output}:{name}" for name in _STATISTICS for output in _OWN_OUTPUTS)
    undefined = "the lag coefficients sum to one, as for I(2) data. Use statistic='ADF'."
    kernel: PerronRodriguezKernel

    def __init__(
        self,
        nobs: int,
        *,
        maxlag: Any,
        regression: Any,
        autolag: Any,
        shift: Any,
        statistic: Any,
        select: Any,
        trim: Any,
        break_index: Any,
        cbar: Any,
        minlag: Any,
        lag_detrend: Any,
    ) -> None:
        super().__init__(nobs)
        choice("regression", regression, ("ct",))
        self.shift = choice("shift", shift, SHIFTS)
        self.statistic = choice("statistic", statistic, self.statistics)
        self.select = choice("select", select, ("inf", "max-t"))
        self.cbar = _CBAR[self.shift] if cbar is None else real("cbar", cbar)
        if not _LOWEST_CBAR <= self.cbar < 0:
            raise ValueError(f"cbar must be negative, and at least {_LOWEST_CBAR}; got {cbar!r}")
        self.require(10, "a trend and a break")
        self.grid = candidates(nobs, trim)
        self.is_known = break_index is not None
        self.family = f"perron_rodriguez-{self.shift}-{self.select}"
        if self.is_known:
            index = known_index(nobs, break_index)
            self.grid = range(index, index + 1)
        if self.is_known or trim != USUAL_TRIM or self.cbar != _CBAR[self.shift]:
            self.family += "_untabulated"
        self.lag_rule = rule = lag_search(nobs, maxlag, autolag, minlag, lag_detrend)
        self.kernel = PerronRodriguezKernel(
            nobs, self.compiled_shift, self.cbar, self.grid[0], len(self.grid),
            self.select == "inf", rule.compiled, rule.own_residuals,
        )  # fmt: skip
        self.check_work(self.kernel.scan_cost)

    def resized(self, nobs: int, **changes: Any) -> Procedure:
        if self.is_known:
            length = round((self.grid[0] + 1) * nobs / self.nobs)
            changes["break_index"] = min(max(length, 2), nobs - 2) - 1
        return super().resized(nobs, **changes)

    def hypotheses(self) -> tuple[str, str]:
        null, alternative = super().hypotheses()
        if self.is_known:
            null = "The series has a unit root, with or without a break at the given date."
        return null, alternative

    def settings(self) -> dict[str, str]:
        if self.select == "max-t":
            rule = f"largest |t| on the change in {'level' if self.shift == 'level' else 'slope'}"
        else:
            rule = "best GLS fit" if self.statistic == "PT" else f"least {self.statistic}"
        rule += f", trimming {100 * self.options['trim']:g}%"
        return {
            **super().settings(),
            "Break date": "given" if self.is_known else rule,
            "Detrending": f"GLS, cbar = {self.cbar:g}",
        }

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = self.lag_rule.notes({**row, "searched": row[f"searched:{self.statistic}"]})
        if not self.is_known:
            notes += edge_notes(int(row["break_index"]), self.grid, sample)
        return notes

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        return {"rho": row[f"rho:{self.statistic}"], "cbar": self.cbar}

    def path(self, sample: Sample) -> pd.Series | None:
        if self.is_known:
            return None
        values = self.kernel.path(sample.values)[:, self.position]
        return pd.Series(
            values, sample.labels[self.grid.start : self.grid.stop], name=self.statistic
        )
