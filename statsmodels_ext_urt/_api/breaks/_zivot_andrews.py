"""The drop-in `zivot_andrews`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._nulls.published_breaks import ZivotAndrewsLaw
from ..._procedures.zivot_andrews import ZivotAndrews
from ..._results.result import Result, make_result
from ..._typing import Seed
from ..call import as_numpy, outcome_of
from ..docstrings import documented
from ..registry import declares


def _their_law(procedure: Any, _: str) -> ZivotAndrewsLaw:
    return ZivotAndrewsLaw(procedure.model)


@declares(ZivotAndrews, laws={"statsmodels": _their_law})
@documented
def zivot_andrews(
    x: ArrayLike,
    trim: float = 0.15,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "AIC",
    *,
    minlag: int = 0,
    pvalue: str | None = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Zivot-Andrews test of a unit root against a broken trend; a drop-in for statsmodels'.

    The statistic is the least Dickey-Fuller t ratio over the candidate dates. As in statsmodels,
    the lag order is chosen once, in the regression with a trend and no break.

    Parameters
    ----------
    {x}
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought, from 0 to 1/3.
    maxlag : int, optional
        The highest lag order searched, or the order itself with ``autolag=None``; 0 means no
        lags. The default is ``12 * (T / 100) ** 0.25``, rounded up for a search and else down.
    regression : {"c", "t", "ct"}, default "c"
        What breaks: the level, the slope, or both. There is always a constant and a trend.
    autolag : {"AIC", "BIC", "t-stat", "MAIC", "MBIC", None}, default "AIC"
        The rule that chooses the lag order, as in `adfuller`.
    {minlag}
    {drop_in_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, critical_values, lags, bpidx)``. ``break_index`` and
        ``break_date`` give the last observation of the old regime, and ``path`` the t ratio at
        each date searched. ``bpidx`` is statsmodels' position: ``break_index``, or one more with
        ``regression="t"``.

    See Also
    --------
    perron_rodriguez : Tests of the same hypotheses on GLS-detrended data.

    Notes
    -----
    The p-value assumes that there is no break under the null. A unit root with a large break is
    rejected too often.

    Dates that the lags leave without observations before them are not searched, and ``notes``
    says so. statsmodels fails there, or misplaces the break.

    References
    ----------
    Zivot, E. and Andrews, D. W. K. (1992). Further evidence on the great crash, the oil-price
    shock, and the unit-root hypothesis. Journal of Business and Economic Statistics 10, 251-270.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.zivot_andrews(gnp, maxlag=8, autolag=None)
    <Zivot-Andrews: statistic=-5.5764, pvalue=0.0031, lags=8, nobs=53, break_date=1929>
    >>> statistic, pvalue, critical_values, lags, bpidx = urt.zivot_andrews(gnp, pvalue="auto")
    """
    outcome = outcome_of(zivot_andrews, locals())
    procedure = outcome.procedure
    assert isinstance(procedure, ZivotAndrews)
    outcome.added["bpidx"] = bpidx = int(outcome.row["break_index"]) + procedure.offset
    critical = {level: np.float64(value) for level, value in outcome.critical_values.items()}
    items = as_numpy((outcome.statistic, outcome.pvalue, critical, outcome.lags, bpidx))
    return make_result(outcome, items[:2] if result_object else items)
