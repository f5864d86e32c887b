"""The Phillips-Perron test."""

from typing import Any

from .._inputs.options import choice
from .._inputs.sample import Sample
from .._kernels.phillips_perron import PhillipsPerronKernel
from .._typing import Row
from .base import NTERMS, Procedure
from .lags import Bandwidth, bandwidth, schwert


class ResidualBandwidth(Bandwidth):
    """A bandwidth for the residuals of a first-order autoregression."""

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1


class PhillipsPerron(Procedure):
    title = "Phillips-Perron unit-root test"
    label = "PP"
    statistics = ("t", "rho")
    outputs = ("lags", "long_run_variance")

    def __init__(self, nobs: int, *, regression: Any, nlags: Any, statistic: Any) -> None:
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct", "n"))
        self.statistic = choice("statistic", statistic, self.statistics)
        nterms = NTERMS[self.regression]
        self.require(nterms + 3)
        rule = bandwidth(nobs, "legacy" if nlags is None else nlags)
        name = "legacy" if rule == Bandwidth(schwert(nobs)) else rule.name
        self.lag_rule = ResidualBandwidth(rule.lags, rule.pilot, name, rule.note_cap)
        self.kernel = PhillipsPerronKernel(nobs, nterms, rule.compiled)
        self.family = f"pp-{self.regression}"

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        return {"long_run_variance": row["long_run_variance"]}
