"""The DF-GLS test."""

from typing import NamedTuple

from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, TermsOrNone
from .detrending import ELLIOTT_CBAR, METHODS, DetrendedResult, Detrender, DetrendName


class DFGLS(NamedTuple):
    maxlag: int | None
    regression: TermsOrNone
    autolag: Autolag
    detrend: DetrendName
    cbar: float | None
    minlag: int
    lag_detrend: LagDetrend

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        method = choice("detrend", self.detrend, METHODS)
        label = {"gls": "DF-GLS", "glsu": "DF-GLSu", "ols": "DF-OLS"}[method]
        detrender = Detrender.read(nobs, self.regression, method, self.cbar, label, ELLIOTT_CBAR)
        return detrender.procedure(self, "t", f"{label} unit-root test", label)


@declares(DFGLS)
@documented
def dfgls(
    x: Data,
    maxlag: int | None = None,
    regression: TermsOrNone = "c",
    autolag: Autolag = "MAIC",
    *,
    detrend: DetrendName = "gls",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "ols",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> DetrendedResult:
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
    options = DFGLS(maxlag, regression, autolag, detrend, cbar, minlag, lag_detrend)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(DetrendedResult, outcome, result_object)
