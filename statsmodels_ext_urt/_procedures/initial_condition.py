"""Unit-root tests that keep their power when the series starts far from its trend."""

import math
from typing import Any

from .._errors import DataError, DegenerateDataError
from .._inputs.options import choice, real
from .._inputs.sample import Sample
from .._kernels.base import trend_degree
from .._kernels.efficient import InitialConditionKernel, RobustMSBKernel
from .._kernels.status import Status
from .._typing import Row
from .base import NTERMS, SEARCH_OUTPUTS
from .efficient import CBAR, TwoStep

#: The (g, kappa) of Elliott and Müller (2006), at which power is nearly flat in the start.
_ELLIOTT_MULLER = {"c": (10.0, 3.8), "ct": (15.0, 3.968)}
#: The asymptotic 5% point of DF-GLS over that of DF-OLS.
_UNION_RATIO = {"c": 1.94 / 2.86, "ct": 2.85 / 3.41}


def end_weights(g: float, kappa: float, trend: bool) -> tuple[float, float, float]:
    """The weights in Q(g, kappa) of the first residual squared, the last, and their product."""
    if not trend:
        share = g / (2 + g * kappa)
        return (
            share * (1 + g) * (2 - kappa),
            share * (2 - kappa + g * kappa),
            share * 2 * (kappa - 2),
        )
    share = g * g / (24 + 24 * g + 8 * g * g + kappa * g**3)
    common = 8 + (8 - 3 * kappa) * g
    return (
        share * (common - (kappa - 2) * g * g),
        share * (common + kappa * g * g),
        share * (common - 3 * kappa * g),
    )


class RobustMSB(TwoStep):
    title = "MSB test robust to the initial condition"
    label = "Robust MSB"
    statistics = ("MSB",)
    statistic = "MSB"
    outputs = (*SEARCH_OUTPUTS, "long_run_variance")

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any, cbar: Any,
        known_level: Any,
    ) -> None:  # fmt: skip
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct"))
        self.level = math.nan if known_level is None else real("known_level", known_level)
        self.is_known = known_level is not None
        if self.is_known:
            self.label = "NMSB"
        self.cbar = self.local_alternative(cbar)
        self.family = f"robust-{self.regression}-{'known' if self.is_known else 'msb'}"
        self.family += f"{-self.cbar:g}"
        rule = self.search(maxlag, autolag, minlag).compiled
        self.kernel = RobustMSBKernel(nobs, NTERMS[self.regression], self.cbar, self.level, rule)

    def settings(self) -> dict[str, str]:
        start = f"measured from the known level {self.level:g}" if self.is_known else "estimated"
        return {**super().settings(), "Initial condition": f"{start}, cbar = {self.cbar:g}"}

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = super().notes(row, sample)
        if self.is_known:
            notes.append(
                "This form assumes that known_level is the trend's value at the first "
                "observation. With a wrong level it seldom rejects, whatever the root."
            )
        if self.nobs < -self.cbar:
            notes.append(
                f"With cbar={self.cbar:g} and {self.nobs} observations the start is taken to die "
                "away with alternating signs. The p-value holds; a cbar nearer zero suits better."
            )
        return notes

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        if status != Status.EXACT_TREND or trend_degree(sample.values) is not None:
            return super().failure(status, where, sample)
        return DegenerateDataError(
            f"{sample.subject()} is its trend and a decaying start up to rounding, with nothing "
            "random to test"
        )


class InitialCondition(TwoStep):
    """Three tests from one lag search on OLS residuals, which share a table."""

    statistics = ("Q", "HL", "UR")
    outputs = (*SEARCH_OUTPUTS, "t_gls", "t_ols", "initial_condition", "weight")

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any
    ) -> None:
        super().__init__(nobs)
        self.regression = terms = choice("regression", regression, ("c", "ct"))
        self.require(self.shortest + 1)
        self.family = f"initial-{terms}"
        g, kappa = _ELLIOTT_MULLER[terms]
        weights, rule = end_weights(g, kappa, terms == "ct"), self.search(maxlag, autolag, minlag)
        self.kernel = InitialConditionKernel(
            nobs, NTERMS[terms], CBAR[terms], g, weights, _UNION_RATIO[terms], rule.compiled
        )


class ElliottMuller(InitialCondition):
    title = "Elliott-Müller unit-root test"
    label = "Elliott-Müller"
    statistic = "Q"
    attributes = ("initial_condition",)


class HarveyLeybourne(InitialCondition):
    title = "Harvey-Leybourne unit-root test"
    label = "Harvey-Leybourne"
    statistic = "HL"
    attributes = ("t_gls", "t_ols", "initial_condition", "weight")


class UnionOfRejections(InitialCondition):
    title = "Union of rejections of DF-GLS and DF-OLS"
    label = "Union"
    statistic = "UR"
    attributes = ("t_gls", "t_ols", "initial_condition")
