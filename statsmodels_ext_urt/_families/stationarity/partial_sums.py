"""The three statistics of the running sums of residuals, which share a kernel and a table."""

from typing import Any

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.failures import require_length
from ..._engine.lags import bandwidth
from ..._engine.procedure import Procedure
from ..._engine.process import WHITE_NOISE
from ..._engine.regression import on_trend
from ..._engine.terms import NTERMS, POLYNOMIALS
from ..._inputs.options import choice
from .kpss_kernel import StationarityKernel

STATISTICS = ("KPSS", "V/S", "KS")


def stationary_null(name: str | None, coordinate: float | None = None) -> Null:
    """The null of white noise, with the shipped tables of this name."""
    # KS, a maximum, is the slowest of the three to reach its limit.
    tables = None if name is None else Tables(__file__, name, 0.5, coordinate)
    return Null("stationary", "upper", WHITE_NOISE, tables)


def partial_sum_test(
    options: Any, nobs: int, statistic: str, wording: Wording, capped: bool = True
) -> Procedure:
    """The test of one statistic, with the `regression` and `nlags` of `options`."""
    terms = choice("regression", options.regression, POLYNOMIALS)
    require_length(nobs, NTERMS[terms] + 2, wording.label, f"regression={terms!r}")
    rule = bandwidth(nobs, options.nlags, capped=capped)
    kernel = StationarityKernel(nobs, NTERMS[terms], rule.compiled)
    return Procedure(
        options,
        Computation(kernel, STATISTICS, statistic, terms, ("lags",), rule),
        stationary_null(f"stationarity-{terms}"),
        wording,
        Extras(reported=(statistic,), regression=on_trend),
    )
