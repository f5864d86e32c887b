"""The Phillips-Perron test."""

from numpy.typing import ArrayLike

from ..._procedures.phillips_perron import PhillipsPerron
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..docstrings import documented
from ..registry import declares


@declares(PhillipsPerron)
@documented
def phillips_perron(
    x: ArrayLike,
    regression: str = "c",
    nlags: int | str | None = None,
    *,
    statistic: str = "t",
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Phillips-Perron test of a unit root.

    It corrects the Dickey-Fuller statistic by a kernel estimate of the long-run variance, in
    place of lags. It rejects far too often when the errors have a negative moving average; prefer
    `ng_perron` there.

    Parameters
    ----------
    {x}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    nlags : int or {"auto", "legacy"}, optional
        The lags of the Bartlett long-run variance. The default is "legacy",
        ``ceil(12 * (T / 100) ** 0.25)``, as in the arch package. "auto" is the rule of Hobijn,
        Franses and Ooms (1998), at most ``floor(sqrt(T))``.
    statistic : {"t", "rho"}, default "t"
        The corrected t ratio, or the corrected coefficient. Both are in ``details``.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and also has ``long_run_variance``.

    References
    ----------
    Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression.
    Biometrika 75, 335-346.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.phillips_perron(gnp, "ct", pvalue=None)
    <PP: statistic=-1.8928, pvalue=n/a, lags=11, nobs=61>
    """
    return run(phillips_perron, locals())
