"""Stationarity tests on the running sums of residuals."""

from typing import Any

from .._inputs.options import choice
from .._kernels.stationarity import StationarityKernel
from .base import NTERMS, Procedure
from .lags import bandwidth
from .process import WHITE_NOISE


class KPSS(Procedure):
    title = "KPSS stationarity test"
    label = "KPSS"
    tail = "upper"
    null_kind = "stationary"
    null = WHITE_NOISE
    statistics = ("KPSS", "V/S", "KS")
    statistic = "KPSS"
    outputs: tuple[str, ...] = ("lags",)
    # KS, a maximum, is the slowest of the three that share these tables.
    convergence = 0.5

    def __init__(self, nobs: int, *, regression: Any, nlags: Any, capped: bool = True) -> None:
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct"))
        nterms = NTERMS[self.regression]
        self.require(nterms + 2)
        self.lag_rule = rule = bandwidth(nobs, nlags, capped=capped)
        self.kernel = StationarityKernel(nobs, nterms, rule.compiled)
        self.family = f"stationarity-{self.regression}"

    @property
    def reported(self) -> tuple[str, ...]:
        return (self.statistic,)
