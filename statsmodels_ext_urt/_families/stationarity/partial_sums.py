"""The three statistics of the running sums of residuals, which share a kernel and a table."""

from dataclasses import replace
from typing import Any

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import bandwidth
from ..._engine.procedure import Procedure
from ..._engine.process import WHITE_NOISE
from ..._engine.regression import Regression, on_trend
from ..._engine.seasons import dummy_terms, seasonal_words, with_dummies
from ..._engine.terms import NTERMS, POLYNOMIALS
from ..._inputs.options import choice
from ..._inputs.periods import first_season
from .kpss_kernel import StationarityKernel

STATISTICS = ("KPSS", "V/S", "KS")


def stationary_null(name: str | None, coordinate: float | None = None) -> Null:
    """The null of white noise, with the shipped tables of this name."""
    # KS, a maximum, is the slowest of the three to reach its limit.
    tables = None if name is None else Tables(__file__, name, 0.5, coordinate)
    return Null("stationary", "upper", WHITE_NOISE, tables)


def partial_sum_test(
    options: Any, nobs: int, statistic: str, wording: Wording, capped: bool = True, period: int = 0
) -> Procedure:
    """The test of one statistic, with the `regression` and `nlags` of `options`."""
    terms = choice("regression", options.regression, POLYNOMIALS)
    require_length(nobs, NTERMS[terms] + 2, wording.label, f"regression={terms!r}")
    rule = bandwidth(nobs, options.nlags, capped=capped)
    kernel = StationarityKernel(nobs, NTERMS[terms], rule.compiled, period)
    computation = Computation(kernel, STATISTICS, statistic, terms, ("lags",), rule)

    def regression(found: Finding) -> Regression:
        first = first_season(found.sample, period) if period else 1
        return on_trend(found, dummy_terms(nobs, period or 1, first))

    return Procedure(
        options,
        with_dummies(computation, period) if period else computation,
        stationary_null(None if period else f"stationarity-{terms}"),
        replace(wording, terms=seasonal_words(terms, period)) if period else wording,
        Extras(reported=(statistic,), regression=regression),
    )
