"""The test of Harvey and Leybourne (2005)."""

from ..._engine.contract import Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from .ols_and_gls import OlsAndGls


class HarveyLeybourne(OlsAndGls):
    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("Harvey-Leybourne unit-root test", "Harvey-Leybourne")
        return self.shared(nobs, "HL", wording, "t_gls", "t_ols", "initial_condition", "weight")


class HarveyLeybourneResult(SearchResult):
    t_gls: float
    t_ols: float
    initial_condition: float
    weight: float


@declares(HarveyLeybourne)
@documented
def harvey_leybourne(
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
) -> HarveyLeybourneResult:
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
    Harvey, D. I. and Leybourne, S. J. (2005).

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> result = urt.harvey_leybourne(gnp, regression="ct")
    >>> round(result.statistic, 2), round(result.weight, 2), result.reject()
    (-1.92, 0.64, False)
    """
    options = HarveyLeybourne(maxlag, regression, autolag, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(HarveyLeybourneResult, outcome, result_object)
