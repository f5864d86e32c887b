"""The test of Elliott and Müller (2006)."""

from ..._engine.contract import Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from .ols_and_gls import OlsAndGls


class ElliottMuller(OlsAndGls):
    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("Elliott-Müller unit-root test", "Elliott-Müller")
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
    minlag: int = 0,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ElliottMullerResult:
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
    options = ElliottMuller(maxlag, regression, autolag, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(ElliottMullerResult, outcome, result_object)
