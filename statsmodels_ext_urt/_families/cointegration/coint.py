"""The Engle-Granger test of no cointegration, a drop-in for statsmodels'."""

import math
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np
from statsmodels.tools.sm_exceptions import CollinearityWarning
from statsmodels.tsa import adfvalues

from ..._engine.contract import Computation, Null, Tables
from ..._engine.declaration import Columns, declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, drop_in_search
from ..._engine.nulls.laws import LEVELS
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.terms import NTERMS
from ..._errors import DataError, warn
from ..._inputs.options import choice
from ..._inputs.pair import read_pair
from ..._results.call import as_numpy, evaluate
from ..._results.result import make_result
from ..._typing import AnyTerms, Autolag, Data, DropInPValue, Missing, Seed
from ..dickey_fuller import MacKinnonLaw
from . import relation
from .coint_kernel import EngleGrangerKernel

_LABEL = "Engle-Granger"


class CointLaw(MacKinnonLaw):
    """MacKinnon's p-values for the Engle-Granger test, whose critical values ignore the lags."""

    def __init__(self, terms: str, nseries: int, nobs: int) -> None:
        most = len(adfvalues.tau_star_c)
        if nseries > most:
            raise ValueError(
                f"statsmodels' p-values cover up to {most} series, and there are {nseries}. "
                "Use pvalue='auto'."
            )
        super().__init__(terms, nseries)
        self.rows = nobs - 1

    def critical_values(self, rows: int) -> Any:
        if self.regression == "n":  # MacKinnon (2010) has none
            return dict.fromkeys(LEVELS, np.nan)
        return super().critical_values(self.rows)


def _attributes(found: Finding) -> dict[str, Any]:
    return {"coint_t": np.float64(found.statistic), **relation.attributes(found)}


class EngleGranger(NamedTuple):
    trend: AnyTerms
    method: Literal["aeg"]
    maxlag: int | None
    autolag: Autolag
    minlag: int
    pvalue: DropInPValue

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("trend", self.trend, ("c", "n", "ct", "ctt"))
        choice("method", self.method, ("aeg",))
        if nseries < 2:
            raise DataError("coint needs at least two series")
        fitted = NTERMS[terms] + nseries - 1
        require_length(nobs, fitted + 3, _LABEL, f"{nseries} series and trend={terms!r}", "y0")
        rule = drop_in_search(nobs, self.maxlag, self.autolag, self.minlag, self.pvalue, 0, "y0")
        kernel = EngleGrangerKernel(nobs, nseries, NTERMS[terms], rule.compiled)
        outputs = (*SEARCH_OUTPUTS, "root", *(f"beta{i}" for i in range(1, nseries)))
        tables = Tables(__file__, f"coint-{terms}-{nseries}")
        theirs = {"statsmodels": lambda _: CointLaw(terms, nseries, nobs)}
        return Procedure(
            self,
            Computation(
                kernel, ("t",), "t", terms, outputs, rule, parameters=fitted, allows_infinite=True
            ),
            Null("unit root", "lower", RANDOM_WALK, tables, laws=theirs),
            relation.wording("Engle-Granger cointegration test", _LABEL),
            replace(relation.extras(nseries), attributes=_attributes),
        )


class CointResult(relation.ResidualResult):
    coint_t: float
    icbest: float | None


@declares(EngleGranger, columns=Columns(least=2, usual=2), in_reading=False, is_drop_in=True)
@documented
def coint(
    y0: Data,
    y1: Data,
    trend: AnyTerms = "c",
    method: Literal["aeg"] = "aeg",
    maxlag: int | None = None,
    autolag: Autolag = "aic",
    return_results: bool | None = None,
    *,
    minlag: int = 0,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> CointResult:
    """Engle-Granger test of no cointegration; a drop-in for statsmodels' function.

    Parameters
    ----------
    y0 : array_like
        The dependent series.
    y1 : array_like
        One regressor, or one in each column. If both arguments have an index, the two must be
        equal, unless `missing` asks to align them.
    trend : {"c", "ct", "ctt", "n"}, default "c"
        The deterministic terms of the cointegrating regression.
    method : {"aeg"}
        The augmented Engle-Granger test, the only choice.
    maxlag : int, optional
        As in `adfuller`, for the test of the residuals.
    autolag : {"aic", "bic", "t-stat", "maic", "mbic", None}, default "aic"
        As in `adfuller`.
    return_results : bool, optional
        Ignored, as in statsmodels.
    {minlag}
    pvalue : {"statsmodels", "auto", "simulate", "robust", "asymptotic", None}
        The default gives statsmodels' p-values, which cover up to six series. "auto" and "simulate"
        are right for this length, these options and any number of driftless random walks.
    {simulation}
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" keeps the stretch on which all series are observed; "drop" also closes gaps.
    result_object : bool, optional
        Changes nothing: the result is always statsmodels' ``CointResult``, where it has one.

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, critical_values)``, the last an array for 1%, 5% and
        10%. ``coefficients`` holds those of `y1` in the cointegrating regression, ``spread`` its
        dated residual, and ``half_life`` that of the spread, from ``root``.

    Warns
    -----
    CollinearityWarning
        If `y1` explains `y0` almost exactly. The statistic is then ``-inf`` and the p-value 0.

    References
    ----------
    Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction:
    representation, estimation, and testing. Econometrica 55, 251-276.

    Examples
    --------
    >>> data = np.log(urt.datasets.nelson_plosser())
    >>> result = urt.coint(data["nominal_gnp"], data["money_stock"], missing="trim")
    >>> result.coefficients.round(2).to_dict(), result.reject()
    ({'money_stock': 0.98}, False)
    """
    options = EngleGranger(trend, method, maxlag, autolag, minlag, pvalue)
    outcome = evaluate(options, read_pair(y0, y1, missing), pvalue, reps, rng)
    if outcome.statistic == -math.inf:
        warn(
            "y0 and y1 are (almost) perfectly colinear. Cointegration test is not reliable in "
            "this case.",
            CollinearityWarning,
        )
        outcome.pvalue = math.nan if pvalue is None else 0.0
    critical = outcome.critical_values = np.array(list(outcome.critical_values.values()))
    items = as_numpy((outcome.statistic, outcome.pvalue, critical))
    return make_result(CointResult, outcome, items, "CointResult")
