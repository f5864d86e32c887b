"""The public `perron_rodriguez`."""

from collections.abc import Hashable

from numpy.typing import ArrayLike

from ..._procedures.perron_rodriguez import PerronRodriguez
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..docstrings import documented
from ..registry import declares, known_date


@declares(PerronRodriguez, adapt=known_date, follows_regression=False)
@documented
def perron_rodriguez(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "ct",
    autolag: str | None = "MAIC",
    *,
    shift: str = "both",
    statistic: str = "ADF",
    select: str = "inf",
    trim: float = 0.15,
    break_index: int | None = None,
    break_date: Hashable = None,
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: str = "same",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """GLS-detrended test of a unit root against stationarity around a trend with one break.

    The series is detrended, and the lag order chosen, afresh at each candidate date. Small values
    of every statistic reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"ct"}, default "ct"
        The deterministic terms before the break is added: always a constant and a linear trend.
    {autolag}
    shift : {"both", "slope", "level"}, default "both"
        What changes at the break: level and slope (the paper's Model II), the slope of a joined
        trend (Model I), or the level alone.
    statistic : {"ADF", "MZa", "MZt", "MSB", "PT"}, default "ADF"
        The statistic to report. ``details`` has all five, each with its own date and lags.
    select : {"inf", "max-t"}, default "inf"
        How an unknown date is chosen. "inf" takes the date at which the statistic is least; for
        PT, that of the best GLS fit. "max-t" takes the date with the largest absolute t ratio on
        the change in slope (in level, if that alone changes), and dates a real break better.
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought; below 0.5.
    break_index : int, optional
        A known date, as the zero-based position of the old regime's last observation. Choose it
        without looking at the series, or the p-value is too small. `select` and `trim` are then
        not used.
    break_date : label, optional
        The same, as a label of the index.
    cbar : float, optional
        The series is quasi-differenced at ``1 + cbar / T``. The default is -22.5, or -13.5 with
        ``shift="level"``.
    {minlag}
    lag_detrend : {"same", "ols"}, default "same"
        Choose the order on the GLS residuals, as the paper does, or on OLS residuals from the
        same broken trend (Perron and Qu 2007).
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, lags, nobs, critical_values, icbest)``, without the
        last if ``autolag=None``. ``break_index`` and ``break_date`` give the last observation of
        the old regime, ``path`` the statistic at each candidate date, ``rho`` the estimated
        autoregressive root, and ``cbar`` the value used.

    See Also
    --------
    zivot_andrews : The older test of the same hypotheses, by OLS.

    Notes
    -----
    With an unknown date the p-value assumes that there is no break under the null. With a known
    one it holds whatever the size of a break at that date.

    References
    ----------
    Perron, P. and Rodríguez, G. (2003). GLS detrending, efficient unit root tests and structural
    change. Journal of Econometrics 115, 1-27.

    Examples
    --------
    >>> stocks = np.log(urt.datasets.nelson_plosser()["stock_prices"].dropna())
    >>> result = urt.perron_rodriguez(stocks, autolag="BIC", minlag=1)
    >>> round(result.statistic, 3), result.break_date, result.reject(0.05)
    (-5.056, 1937, True)
    >>> result.details["break_date"].tolist()
    [1937, 1941, 1941, 1941, 1931]
    >>> round(urt.perron_rodriguez(stocks, 1, autolag=None, break_date=1929).statistic, 3)
    -4.083
    """
    return run(perron_rodriguez, locals())
