"""Tests of over-differencing (Díaz Vela 2012, chapter 3)."""

from typing import Any

import numpy as np

from .._errors import DataError
from .._inputs.options import choice, conflict, real
from .._kernels.invariant import PointOptimalKernel
from .base import AROUND
from .forms import Form, locally_best_kernel
from .triangular import Triangular
from .varma_fit import Order


class Noninvertibility(Triangular):
    title = "Non-invertibility test"
    label = "Non-invertibility"

    def __init__(
        self,
        nobs: int,
        *,
        nseries: int,
        order: Any,
        seasonal_order: Any,
        regression: Any,
        statistic: Any,
        theta: Any,
        column: tuple[int, Any] | None,
        others: Any,
        pvalue: Any,
        fitted: tuple[float, ...] | None = None,
    ) -> None:
        super().__init__(nobs, nseries, regression)
        self.order = Order.read(order, seasonal_order)
        self.statistic = choice("statistic", statistic, ("GLS", "T2", "T1"))
        integrated = choice("others", others, ("stationary", "integrated")) == "integrated"
        self.columns, self.tested, self.column = tuple(range(nseries)), nseries, column
        self.beta = np.zeros((1, nseries - 1))
        self.statistics = ("GLS", "T2", "T1")
        if column is not None:
            if nseries == 1:
                raise DataError("column picks one of several series, but x has only one")
            if self.statistic == "T1":
                raise conflict("statistic='T1'", "column", "it tests all the series together")
            self.columns = (column[0], *(i for i in self.columns if i != column[0]))
            self.tested, self.integrated, self.statistics = 1, integrated, ("GLS", "T2")
            self.in_reading = False
        elif integrated:
            raise ValueError("others='integrated' needs column=, the series that is tested")
        if theta is not None:
            self._point_optimal(real("theta", theta))
        if self.order.count or self.order.seasonal_d or column is not None:
            self.resolve(pvalue, fitted)
            return
        form = Form(nobs, nseries, 1, self.slopes)
        self.require_rows(form.nterms + nseries + 1, f"regression={self.regression!r}")
        if self.alternative is None:
            self.statistics, self.kernel = ("LBI",), locally_best_kernel([form])
        else:
            self.kernel = PointOptimalKernel(nobs, nseries, self.alternative)
        self.statistic = self.statistics[0]
        self.forms = {self.statistic: form}

    def _point_optimal(self, theta: float) -> None:
        if not -1 < theta <= 1 - 0.01 / max(self.nobs, 1):
            raise ValueError(f"theta must be above -1 and at most 1 - 0.01 / T; got {theta!r}")
        if self.regression != "c":
            raise conflict("theta", "regression='ct'", "the point-optimal test has no trend")
        if self.statistic != "GLS":
            raise conflict("theta", f"statistic={self.statistic!r}", "it uses the GLS residuals")
        self.alternative, self.tail = theta, "lower"
        self.statistics, self.statistic = ("POI",), "POI"

    def hypotheses(self) -> tuple[str, str]:
        subject = self.subject if self.column is None else f"Column {self.column[1]!r} is"
        if self.order.seasonal_d:
            subject += ", after seasonal differencing,"
        null = f"{subject} stationary around {AROUND[self.regression]}"
        root = "below one" if self.alternative is None else f"{self.alternative:g}"
        return (
            f"{null}: a difference would be one too many.",
            f"The MA root of the differences is {root}: differencing is needed.",
        )

    def settings(self) -> dict[str, str]:
        if self.column is None:
            return super().settings()
        kind = "integrated" if self.integrated else "stationary"
        return {**super().settings(), "Other series": f"taken to be {kind}"}
