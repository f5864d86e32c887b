"""statsmodels' own p-values and critical values, for pvalue="statsmodels"."""

import warnings
from functools import cache, lru_cache
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr
from statsmodels.tools.sm_exceptions import InterpolationWarning
from statsmodels.tsa import adfvalues, stattools

from .._procedures.base import Procedure
from .._typing import Array
from .laws import LEVELS, Law, normal_cdf


@lru_cache(maxsize=4096)
def mackinnon_critical(regression: str, nseries: int, rows: int) -> tuple[float, ...]:
    """MacKinnon's (2010) 1%, 5% and 10% points."""
    return tuple(adfvalues.mackinnoncrit(nseries, regression, rows))


class MacKinnonLaw(Law):
    """MacKinnon's (1994) asymptotic p-values, evaluated from statsmodels' coefficients."""

    method = "statsmodels: MacKinnon (1994), asymptotic"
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
        small, large = (np.polyval(curve[::-1], t) for curve in (self.small, self.large))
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
        one, five, ten = mackinnon_critical(self.regression, self.nseries, rows)
        return dict(zip(LEVELS, (one, five, ten), strict=False))


class CointLaw(MacKinnonLaw):
    """The same for the Engle-Granger test, whose critical values ignore the lags."""

    def __init__(self, procedure: Procedure) -> None:
        nseries, most = procedure.kernel.nseries, len(adfvalues.tau_star_c)
        if nseries > most:
            raise ValueError(
                f"statsmodels' p-values cover up to {most} series, and there are {nseries}. "
                "Use pvalue='auto'."
            )
        super().__init__(procedure.regression, nseries)
        self.rows = procedure.nobs - 1

    def critical_values(self, rows: int) -> Any:
        if self.regression == "n":  # MacKinnon (2010) has none
            return dict.fromkeys(LEVELS, np.nan)
        return super().critical_values(self.rows)


@cache
def _kpss_table(regression: str) -> dict[str, float]:
    """statsmodels exposes these figures only through a result."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InterpolationWarning)
        warnings.simplefilter("ignore", FutureWarning)
        result = stattools.kpss(np.arange(8.0) % 3, regression, 0)
    return dict(result[3] if isinstance(result, tuple) else result.critical_values)


class KPSSTableLaw(Law):
    """The four points of Kwiatkowski et al. (1992), between which statsmodels interpolates."""

    method = "statsmodels: Kwiatkowski et al. (1992), asymptotic"
    tail = "upper"

    def __init__(self, regression: str) -> None:
        self.table = _kpss_table(regression)
        self.points = np.array(list(self.table.values()))
        self.levels = np.array([float(key.rstrip("%")) / 100 for key in self.table])
        self.span = float(self.levels[-1]), float(self.levels[0])

    def sf(self, statistics: Array) -> Array:
        return np.interp(statistics, self.points, self.levels)

    def pvalue(self, statistic: float) -> float:
        return float(np.interp(statistic, self.points, self.levels))

    def critical_values(self, rows: int) -> Any:
        return self.table.copy()

    def curve(self) -> tuple[Array, Array]:
        return self.points, 1 - self.levels
