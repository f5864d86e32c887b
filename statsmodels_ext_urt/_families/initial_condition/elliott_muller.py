"""The test of Elliott and Müller (2006)."""

from ..._engine.contract import Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from .ols_and_gls import OlsAndGls


class ElliottMuller(OlsAndGls):
    def procedure(self, nobs: int, nseries: int) -> Procedure:
        g, kappa = self.constants(choice("regression", self.regression, ("c", "ct")))
        is_usual = self.cbar is None and self.kappa is None
        settings = {} if is_usual else {"Constants": f"cbar = {-g:g}, kappa = {kappa:g}"}
        wording = Wording("Elliott-Müller unit-root test", "Elliott-Müller", settings=settings)
        return self.shared(nobs, "Q", wording, "initial_condition")


class ElliottMullerResult(SearchResult):
    initial_condition: float


@declares(ElliottMuller)
@documented
def elliott_muller(
    x: Data,
    maxlag: int | None = None,
    regression: Terms = "c",
    autolag: Autolag = "MAIC",
    *,
    cbar: float | None = None,
    kappa: float | None = None,
    minlag: int = 0,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ElliottMullerResult:
    """Elliott and Müller's test of a unit root, whose power hardly depends on the start.

    The statistic is their Q(g, kappa), from OLS residuals. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    cbar : float, optional
        Minus g: the test aims at the root ``1 + cbar / T``. The default is -10, or -15 with
        a trend.
    kappa : float, optional
        The variance of the start that it aims at, in stationary variances. The default is 3.8, or
        3.968 with a trend. With other constants than these the p-value is simulated.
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
    options = ElliottMuller(maxlag, regression, autolag, minlag, cbar, kappa)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(ElliottMullerResult, outcome, result_object)
