"""The fluctuation test of Xiao (2001)."""

from typing import NamedTuple

from ..._engine.contract import Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._results.call import evaluate, usual_result
from ..._results.result import Result
from ..._typing import Data, Missing, Nlags, Polynomial, PValue, Seed
from .partial_sums import partial_sum_test


class Xiao(NamedTuple):
    regression: Polynomial
    nlags: Nlags

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("Xiao's fluctuation (KS) stationarity test", "Xiao")
        return partial_sum_test(self, nobs, "KS", wording)


@declares(Xiao)
@documented
def xiao(
    x: Data,
    regression: Polynomial = "c",
    nlags: Nlags = "auto",
    *,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> Result:
    """Xiao's fluctuation (KS) test of stationarity, against a unit root.

    It takes the largest running sum of the residuals, where KPSS takes their mean square. With a
    trend and automatic lags it has almost no power below about 50 observations.

    Parameters
    ----------
    {x}
    {polynomial}
    {nlags}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does.

    References
    ----------
    Xiao, Z. (2001).

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> result = urt.xiao(nile.load_pandas().data["volume"], nlags=12)
    >>> round(result.statistic, 4), result.reject()
    (1.3838, True)
    """
    options = Xiao(regression, nlags)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(Result, outcome, result_object)
