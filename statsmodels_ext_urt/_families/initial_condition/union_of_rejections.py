"""The union of rejections of Harvey, Leybourne and Taylor (2009)."""

from ..._engine.contract import Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from .ols_and_gls import OlsAndGls


class UnionOfRejections(OlsAndGls):
    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("Union of rejections of DF-GLS and DF-OLS", "Union")
        return self.shared(nobs, "UR", wording, "t_gls", "t_ols", "initial_condition")


class UnionOfRejectionsResult(SearchResult):
    t_gls: float
    t_ols: float
    initial_condition: float


@declares(UnionOfRejections)
@documented
def union_of_rejections(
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
) -> UnionOfRejectionsResult:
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
    options = UnionOfRejections(maxlag, regression, autolag, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(UnionOfRejectionsResult, outcome, result_object)
