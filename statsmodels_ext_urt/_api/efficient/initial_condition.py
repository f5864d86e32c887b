"""Unit-root tests that keep their power when the series starts far from its trend."""

from numpy.typing import ArrayLike

from ..._procedures.initial_condition import (
    ElliottMuller,
    HarveyLeybourne,
    RobustMSB,
    UnionOfRejections,
)
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..docstrings import documented
from ..registry import declares


@declares(RobustMSB)
@documented
def robust_msb(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    cbar: float = -20.0,
    known_level: float | None = None,
    minlag: int = 0,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """MSB test of a unit root, with the effect of the initial condition taken out.

    The path ``(1 + cbar / T) ** t``, by which a distant start would die away, is removed along
    with the trend. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    cbar : float, default -20
        The start is taken to die away at the root ``1 + cbar / T``.
    known_level : float, optional
        The trend's value at the first observation. It gives the thesis's NMSB, which takes the
        first observation less this level for the start. That statistic changes when a constant
        is added to the series, and a level that is wrong by ten standard deviations of a shock
        leaves it no power, so it runs only when the level is given. By default the size of the
        start is estimated, and no constant matters.
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Ferrer Pérez, H. (2016). El contraste de raíz unitaria MSB: la influencia de la observación
    inicial. PhD thesis, Universidad de Zaragoza.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.robust_msb(gnp, regression="ct", pvalue=None)
    <Robust MSB: statistic=0.2535, pvalue=n/a, lags=0, nobs=61>
    """
    return run(robust_msb, locals())


@declares(ElliottMuller)
@documented
def elliott_muller(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    minlag: int = 0,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Elliott and Müller's test of a unit root, whose power hardly depends on the start.

    The statistic is Q(10, 3.8) with a constant and Q(15, 3.968) with a trend, from OLS residuals.
    Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. ``initial_condition`` is the first OLS
        residual over the standard deviation of them all.

    References
    ----------
    Elliott, G. and Müller, U. K. (2006). Minimizing the impact of the initial condition on
    testing for unit roots. Journal of Econometrics 135, 285-310.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.elliott_muller(gnp, regression="ct", pvalue=None)
    <Elliott-Müller: statistic=0.9048, pvalue=n/a, lags=0, nobs=61>
    """
    return run(elliott_muller, locals())


@declares(HarveyLeybourne)
@documented
def harvey_leybourne(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    minlag: int = 0,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Harvey and Leybourne's test of a unit root: a weighted mean of DF-GLS and DF-OLS.

    The further the series starts from its trend, the less weight DF-GLS gets.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. It also has the two ratios ``t_gls`` and
        ``t_ols``; ``initial_condition``, the first OLS residual over the standard deviation of
        them all; and the ``weight`` of DF-GLS, ``exp(-0.4 * abs(initial_condition))``.

    References
    ----------
    Harvey, D. I. and Leybourne, S. J. (2005). On testing for unit roots and the initial
    observation. Econometrics Journal 8, 97-111.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> result = urt.harvey_leybourne(gnp, regression="ct")
    >>> round(result.statistic, 2), round(result.weight, 2), result.reject()
    (-1.92, 0.64, False)
    """
    return run(harvey_leybourne, locals())


@declares(UnionOfRejections)
@documented
def union_of_rejections(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    minlag: int = 0,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Reject a unit root if either DF-GLS or DF-OLS does, with the level corrected.

    The statistic is the smaller of DF-GLS and of DF-OLS times the ratio of their asymptotic 5%
    points: 1.94 / 2.86 with a constant and 2.85 / 3.41 with a trend. Its own null law gives the
    p-value, which so allows for having looked at two tests.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. It also has the two ratios ``t_gls`` and
        ``t_ols``, and ``initial_condition``, the first OLS residual over the standard deviation
        of them all.

    References
    ----------
    Harvey, D. I., Leybourne, S. J. and Taylor, A. M. R. (2009). Unit root testing in practice:
    dealing with uncertainty over the trend and initial condition. Econometric Theory 25, 587-636.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> result = urt.union_of_rejections(gnp, regression="ct")
    >>> round(result.t_gls, 2), round(result.t_ols, 2), result.reject()
    (-1.84, -2.06, False)
    """
    return run(union_of_rejections, locals())
