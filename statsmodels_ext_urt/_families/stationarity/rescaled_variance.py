"""The V/S test of Giraitis, Kokoszka, Leipus and Teyssière (2003)."""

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


class RescaledVariance(NamedTuple):
    regression: Polynomial
    nlags: Nlags

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("Rescaled variance (V/S) stationarity test", "V/S")
        return partial_sum_test(self, nobs, "V/S", wording)


@declares(RescaledVariance)
@documented
def rescaled_variance(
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
    """Rescaled variance (V/S) test of stationarity, against a unit root or long memory.

    It is KPSS with the running sums of the residuals centred on their mean. With a trend that
    mean is zero, and the two statistics are equal.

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
    Giraitis, L., Kokoszka, P., Leipus, R. and Teyssière, G. (2003). Rescaled variance and related
    tests for long memory in volatility and levels. Journal of Econometrics 112, 265-294.

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> round(urt.rescaled_variance(nile.load_pandas().data["volume"], nlags=12).statistic, 4)
    0.1571
    """
    options = RescaledVariance(regression, nlags)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(Result, outcome, result_object)
