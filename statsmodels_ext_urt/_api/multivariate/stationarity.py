"""Are several series stationary, so that differencing them would be one step too many?"""

from collections.abc import Hashable

from numpy.typing import ArrayLike

from ..._errors import DataError
from ..._inputs.sample import Sample
from ..._nulls.invariant_laws import INVARIANT_LAWS, NYBLOM_HARVEY_LAWS
from ..._procedures.noninvertibility import Noninvertibility
from ..._procedures.nyblom_harvey import NyblomHarvey
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..registry import Arguments, declares
from .shared import check_seasons, documented_jointly


@declares(NyblomHarvey, laws=NYBLOM_HARVEY_LAWS)
@documented_jointly
def nyblom_harvey(
    x: ArrayLike,
    regression: str = "c",
    nlags: str | int = "auto",
    *,
    n_trends: int = 0,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test that several series are all stationary, or share only a few stochastic trends.

    This is KPSS for several series. No mixing of the columns changes the statistic.

    Parameters
    ----------
    {columns}
    {regression}
    {nlags}
    n_trends : int, default 0
        The stochastic trends under the null; the alternative is that there are more. With k
        trends among m series the cointegrating rank is m - k.
    pvalue : str or None, default "auto"
        "auto" allows for this length and these options, by an exact law, a table or a
        simulation. The others are "simulate", "asymptotic", "inverse-gaussian" (with
        ``nlags=0``), "bootstrap" (for one series) and None.
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does.

    References
    ----------
    Nyblom, J. and Harvey, A. (2000). Tests of common stochastic trends. Econometric Theory 16,
    176-199.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realgdp", "realcons", "realinv"]])
    >>> result = urt.nyblom_harvey(logs, "ct", nlags=4, n_trends=1, pvalue="simulate", reps=999)
    >>> round(result.statistic, 4), result.reject()
    (0.3085, True)
    """
    return run(nyblom_harvey, locals())


def _find_column(sample: Sample, arguments: Arguments) -> Arguments:
    arguments, label = check_seasons(sample, arguments), arguments["column"]
    if label is None:
        return arguments
    labels = list(sample.columns or ())
    if not isinstance(label, Hashable) or labels.count(label) != 1:
        raise DataError(f"column must name exactly one of the columns {labels}; got {label!r}")
    return {**arguments, "column": (labels.index(label), label)}


@declares(Noninvertibility, laws=INVARIANT_LAWS, adapt=_find_column)
@documented_jointly
def noninvertibility(
    x: ArrayLike,
    order: tuple[int, int] = (0, 0),
    *,
    seasonal_order: tuple[int, int, int, int] | None = None,
    regression: str = "c",
    statistic: str = "GLS",
    theta: float | None = None,
    column: Hashable = None,
    others: str = "stationary",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test that differencing the series would leave a moving-average unit root.

    The model is ``AR(B) (1 - B) x = (1 - theta B) MA(B) a``. Under the null theta is 1: `x` is
    stationary already, and should not be differenced. Pass the series *before* that difference.

    Parameters
    ----------
    {columns}
    order : (p, q), default (0, 0)
        The VARMA model of `x` under the null. It is fitted by exact maximum likelihood with
        theta free. The default is white noise, and rejects most autocorrelated series.
    {seasonal_order}
    {regression}
    statistic : {"GLS", "T2", "T1"}, default "GLS"
        With a model: the locally best statistic of its GLS residuals, that of its smoothed
        shocks, or the score form. All are in ``details``. Without one they coincide, as "LBI".
    theta : float, optional
        Use the test that is most powerful against this root, which rejects for small values.
    column : label, optional
        Test the root of this series alone.
    others : {"stationary", "integrated"}, default "stationary"
        With `column`, what the other series are known to be.
    {joint_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. With a model it also has ``fitted_theta`` and
        ``llf``, at the maximum, and the null model that gave the residuals: ``ar`` and
        ``ma`` (a matrix for each lag, with statsmodels' signs) and ``sigma``.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 3.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realgdp", "realcons"]])
    >>> urt.noninvertibility(logs, (1, 0)).reject()
    True
    >>> urt.noninvertibility(logs.diff().dropna(), (1, 1)).reject()
    False
    """
    return run(noninvertibility, locals())
