"""The test of stationarity, or of the number of common trends, of Nyblom and Harvey (2000)."""

from typing import Any

from .._errors import DataError
from .._inputs.options import integer
from .._inputs.sample import Sample
from .._kernels.invariant import NyblomHarveyKernel
from .._typing import Row
from .base import AROUND
from .forms import Form
from .joint import Joint, noise_and_walks
from .lags import bandwidth


class NyblomHarvey(Joint):
    title = "Nyblom-Harvey test"
    label = "Nyblom-Harvey"
    usual_nseries = 2
    statistics = ("NH",)
    statistic = "NH"
    outputs = ("lags",)

    def __init__(
        self, nobs: int, *, nseries: int, regression: Any, nlags: Any, n_trends: Any
    ) -> None:
        super().__init__(nobs, nseries, regression)
        self.ntrends = ntrends = integer("n_trends", n_trends)
        if ntrends >= nseries:
            raise DataError(
                f"n_trends must be less than the number of series, {nseries}; got {ntrends}"
            )
        self.form = Form(nobs, nseries, 1, self.slopes)
        self.require_rows(self.form.nterms + nseries + 1, f"regression={self.regression!r}")
        self.lag_rule = self.bandwidth = bandwidth(nobs, nlags)
        self.kernel = NyblomHarveyKernel(
            nobs, nseries, self.slopes, self.bandwidth.compiled, ntrends
        )
        if ntrends:
            self.null, self.in_reading = noise_and_walks(nseries, ntrends), False

    def hypotheses(self) -> tuple[str, str]:
        if self.nseries == 1:
            return super().hypotheses()
        if not self.ntrends:
            null = f"{self.subject} stationary around {AROUND[self.regression]}."
            return null, "At least one has a unit root."
        trends = f"{self.ntrends} stochastic trend{'s' * (self.ntrends > 1)}"
        rank = self.nseries - self.ntrends
        return (
            f"The {self.nseries} series share at most {trends} (cointegrating rank {rank}).",
            "They have more stochastic trends.",
        )

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = super().notes(row, sample)
        if self.ntrends:
            notes.append(
                "The p-value is that for trends that dominate the noise; with weaker trends the "
                "test is conservative."
            )
        return notes

    def residual_df(self, lags: int) -> int:
        return self.form.df
