"""statsmodels' own p-values and critical values of the KPSS test."""

from bisect import bisect_right
from functools import cache
from typing import Any

import numpy as np
from statsmodels.tsa import stattools

from ..._engine.nulls.laws import Law
from ..._typing import Array

#: Taken now, since ours may be put in its place.
_THEIRS = stattools.kpss


@cache
def _kpss_table(regression: str) -> dict[str, float]:
    """statsmodels exposes these figures only through a result, and warns of most."""
    keywords = {"result_object": False} if hasattr(stattools, "KPSSResult") else {}
    return dict(_THEIRS(np.arange(6.0) ** 2, regression, 0, **keywords)[3])


class KPSSTableLaw(Law):
    """The four points of Kwiatkowski et al. (1992), between which statsmodels interpolates."""

    source, detail = "statsmodels: Kwiatkowski et al. (1992)", "asymptotic"
    is_asymptotic = clips = True
    tail = "upper"

    def __init__(self, regression: str) -> None:
        self.table = _kpss_table(regression)
        self.points = np.array(list(self.table.values()))
        self.levels = np.array([float(key.rstrip("%")) / 100 for key in self.table])
        self._lists = self.points.tolist(), self.levels.tolist()
        self.span = float(self.levels[-1]), float(self.levels[0])

    def sf(self, statistics: Array) -> Array:
        return np.interp(statistics, self.points, self.levels)

    def pvalue(self, statistic: float) -> float:
        points, levels = self._lists
        if (i := bisect_right(points, statistic)) in (0, len(points)):
            return levels[-1 if i else 0]
        slope = (levels[i] - levels[i - 1]) / (points[i] - points[i - 1])
        return slope * (statistic - points[i - 1]) + levels[i - 1]

    def critical_values(self, rows: int) -> Any:
        return self.table.copy()

    def curve(self) -> tuple[Array, Array]:
        return self.points, 1 - self.levels
