"""One distribution gives a test both its p-value and its critical values."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from ..._errors import DataError
from ..._typing import Array, Tail

LEVELS = {"1%": 0.01, "5%": 0.05, "10%": 0.10}


def normal_cdf(z: float) -> float:
    """The standard normal distribution function, without the cost of an array call."""
    return 0.5 * math.erfc(-z / math.sqrt(2))


class Law:
    """A null distribution. A subclass gives `cdf`, `sf` and `quantile`."""

    #: Where the p-value came from, in words; and any particulars, such as the number of draws.
    source: str
    detail = ""
    #: Whether it is a limit law, and so off in a short sample.
    is_asymptotic = False
    #: Whether its `span` is so narrow that a p-value at an end calls for a warning.
    clips = False
    tail: Tail
    #: The smallest tail probability that the law resolves; smaller ones are reported as this.
    resolution = 0.0
    #: What a result should say about this law.
    notes: tuple[str, ...] = ()

    @property
    def method(self) -> str:
        """The source with its particulars."""
        return f"{self.source}, {self.detail}" if self.detail else self.source

    def cdf(self, statistics: Array) -> Array:
        """The probability of a value at or below each statistic."""
        raise TypeError(f"{self.method} gives no distribution function")

    def sf(self, statistics: Array) -> Array:
        """The probability of a value at or above each statistic."""
        return 1 - self.cdf(statistics)

    def quantile(self, probability: float) -> float:
        """The value with this probability below it."""
        raise TypeError(f"{self.method} gives no quantiles")

    @cached_property
    def span(self) -> tuple[float, float]:
        """The least and the greatest p-value that can be told apart from those beyond."""
        if self.tail == "both":
            return 2 * self.resolution, 1.0
        return self.resolution, 1 - self.resolution

    def pvalues(self, statistics: Array) -> Array:
        """The p-value of each statistic; NaN for NaN."""
        if self.tail == "both":
            tails = 2 * np.minimum(self.cdf(statistics), self.sf(statistics))
        else:
            tails = self.cdf(statistics) if self.tail == "lower" else self.sf(statistics)
        return np.where(np.isnan(statistics), np.nan, np.clip(tails, *self.span))

    def pvalue(self, statistic: float) -> float:
        """The p-value of one statistic."""
        return float(self.pvalues(np.array([statistic]))[0])

    def critical_value(self, level: float) -> Any:
        """The value beyond which the test rejects; a pair for a two-sided test."""
        if self.tail == "both":
            return self.quantile(level / 2), self.quantile(1 - level / 2)
        return self.quantile(level if self.tail == "lower" else 1 - level)

    @cached_property
    def _critical_values(self) -> dict[str, Any]:
        return {key: self.critical_value(level) for key, level in LEVELS.items()}

    def critical_values(self, rows: int) -> Any:
        """A new copy of the critical values. Only statsmodels' depend on the regression's rows."""
        return self._critical_values.copy()

    def curve(self) -> tuple[Array, Array]:
        """Values and their cumulative probabilities, for a plot."""
        probabilities = ndtr(np.linspace(-3, 3, 31))
        return np.array([self.quantile(p) for p in probabilities]), probabilities


#: Gives the law of each statistic of a family, by name.
Laws = Callable[[str], Law]


def decide(pvalues: Any, span: tuple[Any, Any], level: float) -> Any:
    """Whether p-values reject at `level`, where those at the ends of `span` are only bounds."""
    low, high = span
    if np.any((pvalues <= low) & (level < low)) or np.any((pvalues >= high) & (level > high)):
        raise ValueError(
            f"level={level:g} is beyond the p-values that this method resolves, "
            f"{np.nanmax(low):.3g} to {np.nanmin(high):.4g}. Use pvalue='simulate' with more reps."
        )
    return (pvalues <= level) & (pvalues < high)


def rejects(pvalue: float, span: tuple[float, float], level: float) -> bool | None:
    """`decide` for one p-value; None where there is none, or a bound leaves it open."""
    try:
        return None if math.isnan(pvalue) else bool(decide(pvalue, span, level))
    except ValueError:
        return None


class NoLaw(Law):
    """Stands in when the caller asks for no p-value."""

    source = "not computed"

    def __init__(self, tail: Tail) -> None:
        self.tail = tail

    def cdf(self, statistics: Array) -> Array:
        return np.full(len(statistics), np.nan)

    def pvalue(self, statistic: float) -> float:
        return math.nan

    def quantile(self, probability: float) -> float:
        return math.nan


class QuantileLaw(Law):
    """Increasing quantiles, joined by straight lines on the normal-quantile scale."""

    def __init__(
        self,
        probabilities: Array,
        quantiles: Array,
        tail: Tail,
        source: str,
        detail: str = "",
        is_asymptotic: bool = False,
    ) -> None:
        self.scores: list[float] = ndtri(probabilities).tolist()
        self.quantiles: list[float] = quantiles.tolist()
        self.resolution = float(probabilities[0])
        self.tail = tail
        self.source, self.detail, self.is_asymptotic = source, detail, is_asymptotic

    def cdf(self, statistics: Array) -> Array:
        return ndtr(np.interp(statistics, self.quantiles, self.scores, -np.inf, np.inf))

    def pvalue(self, statistic: float) -> float:
        quantiles, scores = self.quantiles, self.scores
        i = bisect_right(quantiles, statistic)
        if 0 < i < len(quantiles):
            share = (statistic - quantiles[i - 1]) / (quantiles[i] - quantiles[i - 1])
            score = scores[i - 1] + share * (scores[i] - scores[i - 1])
        else:
            score = math.inf if i else -math.inf
        if self.tail == "both":
            tails = 2 * normal_cdf(-abs(score))
        else:
            tails = normal_cdf(score if self.tail == "lower" else -score)
        low, high = self.span
        return low if tails < low else high if tails > high else tails

    def quantile(self, probability: float) -> float:
        return float(np.interp(ndtri(probability), self.scores, self.quantiles))


class EmpiricalLaw(Law):
    """Simulated statistics. A p-value is (count + 1) / (draws + 1), so it is never zero."""

    def __init__(
        self, draws: Array, tail: Tail, source: str, detail: str = "", is_asymptotic: bool = False
    ) -> None:
        self.draws = np.sort(draws[~np.isnan(draws)])
        count = len(self.draws)
        if 2 * count < len(draws):
            raise DataError(
                f"No p-value: the statistic is undefined in {len(draws) - count} of "
                f"{len(draws)} draws from the null. The data or the options are nearly degenerate."
            )
        if count > 1 and self.draws[-1] - self.draws[0] < 1e-9 * abs(self.draws[0]):
            raise DataError(
                "No p-value: with this many lags for so few observations the statistic is "
                f"{self.draws[0]:.4g} whatever the data. Use fewer lags."
            )
        self.resolution = 1 / (count + 1)
        self.tail = tail
        self.source, self.detail, self.is_asymptotic = source, detail, is_asymptotic

    @cached_property
    def span(self) -> tuple[float, float]:
        return self.resolution * (2 if self.tail == "both" else 1), 1.0

    def cdf(self, statistics: Array) -> Array:
        return (np.searchsorted(self.draws, statistics, "right") + 1) / (len(self.draws) + 1)

    def sf(self, statistics: Array) -> Array:
        above = len(self.draws) - np.searchsorted(self.draws, statistics, "left")
        return (above + 1) / (len(self.draws) + 1)

    def quantile(self, probability: float) -> float:
        # The order statistic beyond which the p-value is at most the level.
        rank = math.floor(min(probability, 1 - probability) * (len(self.draws) + 1) + 1e-7)
        if rank == 0:
            return math.copysign(math.inf, probability - 0.5)
        return float(self.draws[rank - 1 if probability < 0.5 else -rank])
