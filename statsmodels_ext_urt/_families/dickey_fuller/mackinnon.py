"""statsmodels' own p-values and critical values of the Dickey-Fuller t ratio."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr
from statsmodels.tsa import adfvalues

from ..._engine.nulls.laws import LEVELS, Law, normal_cdf
from ..._typing import Array


@lru_cache(maxsize=4096)
def mackinnon_critical(regression: str, nseries: int, rows: int) -> dict[str, float]:
    """MacKinnon's (2010) 1%, 5% and 10% points."""
    return dict(zip(LEVELS, adfvalues.mackinnoncrit(nseries, regression, rows), strict=True))


class MacKinnonLaw(Law):
    """MacKinnon's (1994) asymptotic p-values, evaluated from statsmodels' coefficients."""

    source, detail = "statsmodels: MacKinnon (1994)", "asymptotic"
    is_asymptotic = True
    tail = "lower"

    def __init__(self, regression: str, nseries: int = 1) -> None:
        self.regression, self.nseries = regression, nseries
        name = "nc" if regression == "n" else regression

        def published(pattern: str) -> Any:
            return np.asarray(getattr(adfvalues, pattern.format(name)))[nseries - 1].tolist()

        self.low, self.high = published("tau_min_{}"), published("tau_max_{}")
        self.join = published("tau_star_{}")
        self.small, self.large = [*published("tau_{}_smallp"), 0.0], published("tau_{}_largep")

    def cdf(self, statistics: Array) -> Array:
        t = np.clip(statistics, self.low, min(self.high, 1e6))
        small, large = (a + t * (b + t * (c + t * d)) for a, b, c, d in (self.small, self.large))
        inside = ndtr(np.where(t <= self.join, small, large))
        return np.where(statistics < self.low, 0.0, np.where(statistics > self.high, 1.0, inside))

    def pvalue(self, statistic: float) -> float:
        if not self.low <= statistic <= self.high:
            return float(statistic > self.high)
        a, b, c, d = self.small if statistic <= self.join else self.large
        return normal_cdf(a + statistic * (b + statistic * (c + statistic * d)))

    def quantile(self, probability: float) -> float:
        return float(brentq(lambda t: self.pvalue(t) - probability, self.low - 1, 10))

    def critical_values(self, rows: int) -> Any:
        return mackinnon_critical(self.regression, self.nseries, rows).copy()
