"""The relatives of KPSS, with and without a break."""

from collections.abc import Hashable, Mapping

from numpy.typing import ArrayLike

from ..._procedures.partial_sums import BusettiHarvey, RescaledVariance, Xiao
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..docstrings import documented
from ..registry import declares, known_date


@declares(RescaledVariance)
@documented
def rescaled_variance(
    x: ArrayLike,
    regression: str = "c",
    nlags: str | int = "auto",
    *,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Rescaled variance (V/S) test of stationarity, against a unit root or long memory.

    It is KPSS with the running sums of the residuals centred on their mean. With a trend that
    mean is zero, and the two statistics are equal.

    Parameters
    ----------
    {x}
    {regression}
    {nlags}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does.

    References
    ----------
    Giraitis, L., Kokoszka, P., Leipus, R. and Teyssière, G. (2003). Rescaled variance and related
    tests for long memory in volatility and levels. Journal of Econometrics 112, 265-294.

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> round(urt.rescaled_variance(nile.load_pandas().data["volume"], nlags=12).statistic, 4)
    0.1571
    """
    return run(rescaled_variance, locals())


@declares(Xiao)
@documented
def xiao(
    x: ArrayLike,
    regression: str = "c",
    nlags: str | int = "auto",
    *,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Xiao's fluctuation (KS) test of stationarity, against a unit root.

    It takes the largest running sum of the residuals, where KPSS takes their mean square. With a
    trend and automatic lags it has almost no power below about 50 observations.

    Parameters
    ----------
    {x}
    {regression}
    {nlags}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does.

    References
    ----------
    Xiao, Z. (2001). Testing the null hypothesis of stationarity against an autoregressive unit
    root alternative. Journal of Time Series Analysis 22, 87-105.

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> result = urt.xiao(nile.load_pandas().data["volume"], nlags=12)
    >>> round(result.statistic, 4), result.reject()
    (1.3838, True)
    """
    return run(xiao, locals())


@declares(BusettiHarvey, adapt=known_date)
@documented
def busetti_harvey(
    x: ArrayLike,
    regression: str = "c",
    nlags: str | int = "auto",
    *,
    shift: str = "level",
    statistic: str = "kpss",
    select: str = "ssr",
    trim: float = 0.1,
    break_index: int | Mapping[str, int] | None = None,
    break_date: Hashable | Mapping[str, Hashable] = None,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test of stationarity around a level or trend with one break, against a unit root.

    Unless bootstrapped, the p-value is that of a known date. At the least-squares date it is right
    after a clear shift in level, and tends to be conservative otherwise, as for a break in slope
    alone. At the infimum it is always conservative.

    Parameters
    ----------
    {x}
    {regression}
    {nlags}
    shift : {"level", "slope", "both"}, default "level"
        What breaks. "slope" keeps the trend continuous; it and "both" need ``regression="ct"``.
    statistic : {"kpss", "vs", "ks"}, default "kpss"
        The statistic of `kpss`, `rescaled_variance` or `xiao`. All are in ``details``, except
        with ``select="inf"``.
    select : {"ssr", "inf"}, default "ssr"
        Estimate the date by least squares, or take the date with the smallest statistic. The
        latter keeps the automatic bandwidth of the former, and for "ks" takes at most 50,000
        observations.
    trim : float, default 0.1
        The share of the sample at each end that holds no candidate date.
    break_index : int or dict, optional
        A known date: the zero-based position of the old regime's last observation.
        ``{"level": i, "slope": j}`` gives each term its own, and then replaces `shift`. If they
        differ, the second regressor is ``t * (t > j + 1)`` for t = 1, ..., T, so the trend also
        jumps at the slope's date.
    break_date : label or dict, optional
        The same, by index label.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. After a search, ``path`` holds what was minimised
        at each candidate date. With two dates, ``break_date`` is the level's.

    References
    ----------
    Afonso Rodríguez, J. A. (2010). Working paper DT-E-2010-01, after Busetti and Harvey (2001,
    2003).

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> flow = nile.load_pandas().data["volume"].set_axis(range(1871, 1971))
    >>> result = urt.busetti_harvey(flow)
    >>> result.break_date, result.reject()
    (1898, False)
    """
    return run(busetti_harvey, locals())
