"""Tests for a change in persistence."""

from numpy.typing import ArrayLike

from ..._procedures.persistence import CusumOfSquares, PersistenceChange
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..docstrings import documented
from ..registry import declares


@declares(PersistenceChange)
@documented
def persistence_change(
    x: ArrayLike,
    regression: str = "c",
    nlags: int | None = 0,
    *,
    direction: str = "either",
    statistic: str = "mean",
    trim: float = 0.2,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Ratio test of stationarity throughout, against a change between I(0) and I(1).

    At each candidate date it divides the KPSS statistic of the later stretch by that of the
    earlier one. A shift in level or trend also makes it reject: see `break_or_persistence`.

    Parameters
    ----------
    {x}
    {regression}
    nlags : int or None, default 0
        The lags of the Bartlett variance that studentises each stretch (Leybourne and Taylor
        2004). None gives Kim's plain ratio, which also rejects after a change in variance and
        for most series with a unit root throughout.
    direction : {"either", "0to1", "1to0"}, default "either"
        The alternative: a change from I(0) to I(1), the reverse, or the larger of the two.
    statistic : {"mean", "max", "exp"}, default "mean"
        How the ratios K of all dates are combined; "exp" is ``log(mean(exp(K / 2)))``.
    trim : float, default 0.2
        The share of the sample at each end that holds no candidate date.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``direction`` is "I(0) to I(1)" or
        "I(1) to I(0)", ``break_date`` is the last date before that change, and ``path`` holds
        its ratio at each candidate date. ``details`` has all nine statistics.

    See Also
    --------
    cusum_of_squares : The same alternative, with a unit root throughout as the null.

    References
    ----------
    Afonso Rodríguez, J. A. (2010). Working paper DT-E-2010-01, after Kim (2000), Kim,
    Belaire-Franch and Badillo Amador (2002) and Busetti and Taylor (2004).

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> quarters = pd.period_range("1959Q1", "2009Q3", freq="Q")
    >>> inflation = macrodata.load_pandas().data["infl"].set_axis(quarters).iloc[1:]
    >>> result = urt.persistence_change(inflation)
    >>> result.reject(), result.direction, str(result.break_date)
    (True, 'I(1) to I(0)', '1982Q2')
    """
    return run(persistence_change, locals())


@declares(CusumOfSquares)
@documented
def cusum_of_squares(
    x: ArrayLike,
    regression: str = "c",
    nlags: int = 0,
    *,
    trim: float = 0.2,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """CUSUM of squares test of a unit root throughout, against a change between I(0) and I(1).

    The statistic R compares the most stationary first stretch with the most stationary last one.
    Small values point to a change from I(0) to I(1), and large ones to the reverse. It almost
    never rejects for a series that is stationary throughout.

    Parameters
    ----------
    {x}
    {regression}
    nlags : int, default 0
        The lags of the Bartlett variance of each stretch's differences.
    trim : float, default 0.2
        The share of the sample at each end that holds no candidate date.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and each critical value is a (lower, upper) pair.
        ``direction`` is "I(0) to I(1)" or "I(1) to I(0)", ``break_date`` is the last date before
        that change, and ``path`` holds the scores whose minimum dates it.

    See Also
    --------
    persistence_change : The same alternative, with stationarity throughout as the null.

    References
    ----------
    Leybourne, S., Taylor, R. and Kim, T.-H. (2007). CUSUM of squares-based tests for a change in
    persistence. Journal of Time Series Analysis 28, 408-433.

    Examples
    --------
    >>> y = urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1)).sample(1000, rng=0)
    >>> result = urt.cusum_of_squares(y)
    >>> result.reject(), result.direction
    (True, 'I(0) to I(1)')
    """
    return run(cusum_of_squares, locals())
