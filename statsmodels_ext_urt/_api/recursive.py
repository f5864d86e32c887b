"""Recursive mean and trend adjustment, and the unit-root tests built on it."""

from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from .._errors import DataError
from .._inputs.gate import read_series
from .._inputs.options import choice
from .._kernels.recursive import recursive_residuals
from .._procedures.recursive import RecursiveADF
from .._results.result import Result
from .._typing import Seed
from .call import run
from .docstrings import documented
from .registry import declares


@declares(RecursiveADF)
@documented
def recursive_adf(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    transform: str | None = None,
    statistic: str = "t",
    known_level: float | None = None,
    minlag: int = 0,
    lag_detrend: str = "ols",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Dickey-Fuller test of a unit root with recursive mean or trend adjustment.

    The lagged level is adjusted using only the data up to its own date. That removes much of the
    bias of the usual test, and gives more power unless the series starts far from its trend.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    transform : {"shin-so", "taylor", "chang", "adhoc"}, optional
        The default is "shin-so" with a constant and "taylor" with a trend; "chang" and "adhoc"
        need a trend. "shin-so" with a trend (DFSS) depends on the drift: it takes no lags, and
        its p-value is a parametric bootstrap of 999 draws that assumes white-noise errors.
    statistic : {"t", "rho"}, default "t"
        The t ratio, or the normalised coefficient. Both are in ``details``.
    known_level : float, optional
        For "adhoc" only: the trend's value just before the sample. It gives the paper's form,
        which is wrong for any other level. By default the first observation is the origin.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does.

    References
    ----------
    Lizarazu Alanez, E. and Villaseñor Alva, J. A. (2010). EconoQuantum 7(1), 95-117, after Shin
    and So (2001), Taylor (2002) and Chang (2002).

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> result = urt.recursive_adf(gnp, regression="ct")
    >>> result.lags, result.reject()
    (0, False)
    """
    return run(recursive_adf, locals())


@documented
def recursive_detrend(x: ArrayLike, regression: str = "c", *, missing: str = "raise") -> Any:
    """Subtract from each value the mean, or the line, fitted to the values up to its date.

    Parameters
    ----------
    {x}
    {regression}
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" leaves out missing values at the ends; "drop" also closes gaps.

    Returns
    -------
    pandas.Series or numpy.ndarray
        The adjusted series, with the index of `x` if it has one. The first value is zero, and
        with a trend so is the second.

    References
    ----------
    Lizarazu Alanez, E. and Villaseñor Alva, J. A. (2010). EconoQuantum 7(1), 95-117.

    Examples
    --------
    >>> urt.recursive_detrend([1.0, 3.0, 8.0])
    array([0., 1., 4.])
    """
    trend = choice("regression", regression, ("c", "ct")) == "ct"
    sample = read_series(x, missing)
    if sample.nobs == 0:
        raise DataError("x has 0 observations, and recursive_detrend needs at least 1")
    adjusted = recursive_residuals(sample.values, trend)
    if isinstance(x, pd.Series | pd.DataFrame):
        return pd.Series(adjusted, sample.index, name=sample.name)
    return adjusted
