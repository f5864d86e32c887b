"""statsmodels' own p-values and critical values of the Zivot-Andrews test."""

from functools import cache

import numpy as np
from statsmodels.tsa import stattools

from ..._engine.nulls.laws import Law
from ..._typing import Array


@cache
def _tables() -> dict[str, Array]:
    """Read from the class, since a user may have put our function in the place of theirs."""
    home = getattr(stattools, "_stattools", stattools)  # a package since statsmodels 0.15
    return home.ZivotAndrewsUnitRoot()._za_critical_values


class ZivotAndrewsLaw(Law):
    """Quantiles simulated without lags at T = 2,000, between which statsmodels interpolates."""

    source, detail = "statsmodels: simulated table", "asymptotic"
    is_asymptotic = True
    tail = "lower"

    def __init__(self, model: str) -> None:
        self.percents, self.points = _tables()[model].T.copy()
        self.span = float(self.percents[0] / 100), float(self.percents[-1] / 100)

    def cdf(self, statistics: Array) -> Array:
        return np.interp(statistics, self.points, self.percents) / 100

    def pvalue(self, statistic: float) -> float:
        return float(np.interp(statistic, self.points, self.percents)) / 100

    def quantile(self, probability: float) -> float:
        return float(np.interp(100 * probability, self.percents, self.points))
