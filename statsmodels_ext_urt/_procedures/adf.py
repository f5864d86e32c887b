"""The augmented Dickey-Fuller test."""

from dataclasses import replace
from typing import Any

from .._inputs.options import choice
from .._kernels.adf import ADFKernel
from .base import NTERMS, SEARCH_OUTPUTS, Procedure
from .lags import LagSearch, lag_search, schwert


def drop_in_search(
    nobs: int, maxlag: Any, autolag: Any, minlag: Any, capped: bool, nterms: int, subject: str = "x"
) -> LagSearch:
    """The lag search of a drop-in function: with statsmodels' default bound unless `capped`."""
    theirs = lag_search(
        nobs, maxlag, autolag, minlag, nterms=nterms, default=schwert(nobs), subject=subject
    )
    if maxlag is not None or not capped or theirs.is_default:
        return theirs
    return replace(lag_search(nobs, None, autolag, minlag, nterms=nterms), uncapped=theirs.maxlag)


class ADF(Procedure):
    title = "Augmented Dickey-Fuller test"
    label = "ADF"
    statistics = ("t",)
    statistic = "t"
    outputs = SEARCH_OUTPUTS
    lag_rule: LagSearch

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any, capped: bool
    ) -> None:
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct", "ctt", "n"))
        nterms = NTERMS[self.regression]
        self.require(max(3, 2 * nterms + 2))
        self.lag_rule = drop_in_search(nobs, maxlag, autolag, minlag, capped, nterms)
        self.kernel = ADFKernel(nobs, nterms, self.lag_rule.compiled)
        self.family = f"adf-{self.regression}"
