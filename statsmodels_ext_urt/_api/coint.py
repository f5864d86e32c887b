"""The drop-in `coint`."""

import math

import numpy as np
from numpy.typing import ArrayLike
from statsmodels.tools.sm_exceptions import CollinearityWarning

from .._errors import warn
from .._inputs.pair import read_pair
from .._nulls.published import CointLaw
from .._procedures.engle_granger import EngleGranger
from .._results.result import Result, make_result
from .._typing import Seed
from .call import as_numpy, evaluate
from .docstrings import documented
from .registry import declares


@declares(EngleGranger, laws={"statsmodels": lambda procedure, _: CointLaw(procedure)})
@documented
def coint(
    y0: ArrayLike,
    y1: ArrayLike,
    trend: str = "c",
    method: str = "aeg",
    maxlag: int | None = None,
    autolag: str | None = "aic",
    return_results: bool | None = None,
    *,
    minlag: int = 0,
    pvalue: str | None = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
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
    pvalue : {"statsmodels", "auto", "simulate", "asymptotic", None}, default "statsmodels"
        statsmodels' p-values cover up to six series. "auto" and "simulate" are right for this
        length, these options and any number of driftless random walks.
    {simulation}
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" keeps the stretch on which all series are observed; "drop" also closes gaps.
    result_object : bool, optional
        Changes nothing: the result is always statsmodels' ``CointResult``, where it has one.

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, critical_values)``, the last an array for 1%, 5% and
        10%. ``coefficients`` holds those of `y1` in the cointegrating regression.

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
    arguments = locals()
    outcome = evaluate(coint._declaration, read_pair(y0, y1, missing), arguments)  # type: ignore[attr-defined]
    if outcome.statistic == -math.inf:
        warn(
            "y0 and y1 are (almost) perfectly colinear. Cointegration test is not reliable in "
            "this case.",
            CollinearityWarning,
        )
        outcome.pvalue = math.nan if pvalue is None else 0.0
    critical = outcome.critical_values = np.array(list(outcome.critical_values.values()))
    return make_result(
        outcome, as_numpy((outcome.statistic, outcome.pvalue, critical)), "CointResult"
    )
