"""The point-optimal tests of Elliott, Rothenberg and Stock (1996) and Elliott (1999)."""

from typing import Literal, NamedTuple

from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, TermsOrNone
from .detrending import ELLIOTT_CBAR, DetrendedResult, Detrender

_NAMES = {
    "gls": ("Elliott-Rothenberg-Stock point-optimal test", "ERS"),
    "glsu": ("Elliott's point-optimal test (QT)", "Elliott QT"),
}


class ERS(NamedTuple):
    maxlag: int | None
    regression: TermsOrNone
    autolag: Autolag
    detrend: Literal["gls", "glsu"]
    cbar: float | None
    minlag: int
    lag_detrend: LagDetrend

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        method = choice("detrend", self.detrend, _NAMES)
        title, label = _NAMES[method]
        detrender = Detrender.read(nobs, self.regression, method, self.cbar, label, ELLIOTT_CBAR)
        return detrender.procedure(self, "PT", title, label)


@declares(ERS)
@documented
def ers(
    x: Data,
    maxlag: int | None = None,
    regression: TermsOrNone = "c",
    autolag: Autolag = "MAIC",
    *,
    detrend: Literal["gls", "glsu"] = "gls",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "ols",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> DetrendedResult:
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
    options = ERS(maxlag, regression, autolag, detrend, cbar, minlag, lag_detrend)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(DetrendedResult, outcome, result_object)
