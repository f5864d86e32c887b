"""Unit-root tests on a series that is detrended first."""

from math import nan

from numpy.typing import ArrayLike

from ..._procedures.efficient import DFGLS, MSB, NgPerron, PointOptimal
from ..._procedures.lags import LagSearch
from ..._results.result import Result, make_result
from ..._typing import Seed
from ..call import outcome_of, run, usual_items
from ..docstrings import documented
from ..registry import declares


@declares(DFGLS)
@documented
def dfgls(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    detrend: str = "gls",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: str = "ols",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Dickey-Fuller test of a unit root after GLS detrending.

    It has nearly the most power that a test can have when the series starts near its trend, and
    little when it starts far away; `union_of_rejections` guards against that.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    detrend : {"gls", "glsu", "ols"}, default "gls"
        "glsu" is Elliott's (1999) form, for a start drawn from the stationary law. "ols" detrends
        and then regresses, so it is not quite the statistic of `adfuller`.
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend;
        for "glsu" it is -10.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an autoregressive
    unit root. Econometrica 64, 813-836.

    Elliott, G. (1999). Efficient tests for a unit root when the initial observation is drawn from
    its unconditional distribution. International Economic Review 40, 767-783.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.dfgls(gnp, regression="ct", pvalue=None)
    <DF-GLS: statistic=-1.8397, pvalue=n/a, lags=0, nobs=61>
    """
    return run(dfgls, locals())


@declares(PointOptimal)
@documented
def ers(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    detrend: str = "gls",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: str = "ols",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Point-optimal test of a unit root, of Elliott, Rothenberg and Stock.

    It compares the likelihoods of the roots 1 and ``1 + cbar / T``. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    detrend : {"gls", "glsu"}, default "gls"
        "glsu" gives Elliott's (1999) QT, for a start drawn from the stationary law.
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend;
        for "glsu" it is -10.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an autoregressive
    unit root. Econometrica 64, 813-836.

    Elliott, G. (1999). Efficient tests for a unit root when the initial observation is drawn from
    its unconditional distribution. International Economic Review 40, 767-783.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.ers(gnp, regression="ct", pvalue=None)
    <ERS: statistic=15.6729, pvalue=n/a, lags=0, nobs=61>
    """
    return run(ers, locals())


@declares(NgPerron)
@documented
def ng_perron(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    statistic: str = "MZt",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: str = "ols",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """The four M tests of a unit root, of Ng and Perron.

    With the modified lag criteria they are the tests least misled by a negative moving average
    in the errors. Small values of each reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    statistic : {"MZt", "MZa", "MSB", "MPT"}, default "MZt"
        The one that the result reports. All four are in ``details``, with their p-values.
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Ng, S. and Perron, P. (2001). Lag length selection and the construction of unit root tests
    with good size and power. Econometrica 69, 1519-1554.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.ng_perron(gnp, regression="ct").details["statistic"].round(2)
    MZa    -6.07
    MZt    -1.71
    MSB     0.28
    MPT    14.99
    Name: statistic, dtype: float64
    """
    return run(ng_perron, locals())


@declares(MSB)
@documented
def msb(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "MAIC",
    *,
    detrend: str = "gls",
    cbar: float | None = None,
    lrv: str = "ar",
    bandwidth: float | str | None = None,
    kernel_residuals: str | None = None,
    minlag: int = 0,
    lag_detrend: str = "ols",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Modified Sargan-Bhargava test of a unit root.

    The statistic is the spread of the detrended series beside that of a random walk with the
    same long-run variance. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    detrend : {"gls", "glsu", "ols"}, default "gls"
        "glsu" is Elliott's (1999) detrending, here with the `cbar` of "gls".
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend.
    lrv : {"ar", "kernel"}, default "ar"
        The long-run variance: autoregressive, or Bartlett. "kernel" takes no lag options, and is
        there for comparison: with a small bandwidth it rejects far too often when the errors have
        a negative moving average, and with a large or automatic one it has little power.
    bandwidth : float or "auto", optional
        For "kernel": lag j has the weight ``1 - j / (bandwidth + 1)``. It need not be whole, so
        ``T ** 0.25`` will do. The default, "auto", is the rule of Newey and West (1994).
    kernel_residuals : {"diff", "ar1"}, optional
        For "kernel": use the differences of the detrended series, which is the default, or the
        residuals of its first-order autoregression.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.
        With "kernel" it has ``bandwidth`` too, ``lags`` is that rounded up, and the tuple's
        information criterion is NaN.

    References
    ----------
    Ferrer Pérez, H. (2016). El contraste de raíz unitaria MSB: la influencia de la observación
    inicial. PhD thesis, Universidad de Zaragoza.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.msb(gnp, regression="ct", pvalue=None)
    <MSB: statistic=0.2818, pvalue=n/a, lags=0, nobs=61>
    >>> urt.msb(gnp, regression="ct", lrv="kernel", pvalue=None).bandwidth
    1.0
    """
    outcome = outcome_of(msb, locals())
    items: tuple[object, ...] = (outcome.statistic, outcome.pvalue)
    if result_object:
        return make_result(outcome, items)
    if isinstance(outcome.procedure.lag_rule, LagSearch):
        return make_result(outcome, usual_items(outcome))
    # The signature is that of adfuller, so the tuple is too, though there was no search.
    items += (outcome.lags, outcome.nobs, outcome.critical_values)
    return make_result(outcome, items if autolag is None else (*items, nan))
