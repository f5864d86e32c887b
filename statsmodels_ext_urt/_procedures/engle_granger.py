"""The Engle-Granger test of no cointegration."""

from typing import Any

import pandas as pd

from .._errors import DataError, DegenerateDataError
from .._inputs.options import choice
from .._inputs.sample import Sample
from .._kernels.engle_granger import EngleGrangerKernel
from .._kernels.status import Status
from .._typing import Array, Row
from .adf import drop_in_search
from .base import NTERMS, SEARCH_OUTPUTS, Procedure


class EngleGranger(Procedure):
    title = "Engle-Granger cointegration test"
    label = "Engle-Granger"
    statistics = ("t",)
    statistic = "t"
    multivariate = True
    usual_nseries = 2
    needs_several = True
    in_reading = False
    undefined = "the series are (almost) perfectly collinear, so the test is degenerate"
    allows_infinite = True

    def __init__(
        self,
        nobs: int,
        *,
        nseries: int,
        trend: Any,
        method: Any,
        maxlag: Any,
        autolag: Any,
        minlag: Any,
        capped: bool,
    ) -> None:
        super().__init__(nobs)
        self.regression = choice("trend", trend, ("c", "n", "ct", "ctt"))
        choice("method", method, ("aeg",))
        if nseries < 2:
            raise DataError("coint needs at least two series")
        nterms = NTERMS[self.regression]
        self.require(nseries + nterms + 2, f"{nseries} series and trend={self.regression!r}", "y0")
        self.lag_rule = rule = drop_in_search(nobs, maxlag, autolag, minlag, capped, 0, "y0")
        self.kernel = EngleGrangerKernel(nobs, nseries, nterms, rule.compiled)
        self.coefficients = tuple(f"beta{i}" for i in range(1, nseries))
        self.outputs = (*SEARCH_OUTPUTS, *self.coefficients)
        self.family = f"coint-{self.regression}-{nseries}"

    def hypotheses(self) -> tuple[str, str]:
        return "The series are not cointegrated.", "The series are cointegrated."

    def notes(self, row: Row, sample: Sample) -> list[str]:
        degenerate = [f"Degenerate: {self.undefined}."] if row["t"] == -float("inf") else []
        return degenerate + super().notes(row, sample)

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        names = list(sample.columns or ())[1:]
        beta = pd.Series([row[name] for name in self.coefficients], names, name="coefficient")
        return {"coint_t": row["t"], "coefficients": beta}

    def table_columns(self, outputs: Array) -> dict[str, Any]:
        return {"hedge_ratio": outputs[:, -1]} if len(self.coefficients) == 1 else {}

    def residual_df(self, lags: int) -> int:
        return super().residual_df(lags) - len(self.coefficients)

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        if status == Status.OWN_FAILURE:
            return DegenerateDataError(
                f"{sample.subject(where)} is collinear with the regressors before it and the "
                "deterministic terms. Leave it out."
            )
        return super().failure(status, where, sample)
