"""The tests of no cointegration of Phillips and Ouliaris (1990)."""

from functools import partial
from typing import Literal, NamedTuple

from ..._engine.contract import Computation, Null, Tables
from ..._engine.declaration import Columns, declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.lags import Bandwidth, bandwidth
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.terms import NTERMS
from ..._errors import DataError
from ..._inputs.options import choice, integer
from ..._inputs.pair import read_pair
from ..._results.call import evaluate, usual_result
from ..._typing import AnyTerms, Data, Missing, PValue, Seed
from . import relation
from .phillips_ouliaris_kernel import PhillipsOuliarisKernel
from .relation import ResidualResult

Statistic = Literal["Zt", "Za", "Pu", "Pz"]
_STATISTICS, _LABEL = ("Zt", "Za", "Pu", "Pz"), "Phillips-Ouliaris"


class _InnovationBandwidth(Bandwidth):
    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1


def residual_bandwidth(nobs: int, nlags: object) -> Bandwidth:
    """Check `nlags`, whose default is Schwert's (1989) short rule."""
    lags = (
        min(int(4 * (nobs / 100) ** 0.25), nobs - 1) if nlags is None else integer("nlags", nlags)
    )
    return _InnovationBandwidth(bandwidth(nobs, lags).lags)


class PhillipsOuliaris(NamedTuple):
    trend: AnyTerms
    nlags: int | None
    statistic: Statistic

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("trend", self.trend, ("c", "n", "ct", "ctt"))
        statistic = choice("statistic", self.statistic, _STATISTICS)
        if nseries < 2:
            raise DataError("phillips_ouliaris needs at least two series")
        fitted = NTERMS[terms] + nseries - 1
        require_length(
            nobs, fitted + nseries + 3, _LABEL, f"{nseries} series and trend={terms!r}", "y0"
        )
        rule = residual_bandwidth(nobs, self.nlags)
        kernel = PhillipsOuliarisKernel(nobs, nseries, NTERMS[terms], rule.lags)
        outputs = ("lags", "root", *(f"beta{i}" for i in range(1, nseries)))
        tables = Tables(__file__, f"phillips_ouliaris-{terms}-{nseries}")
        return Procedure(
            self,
            Computation(kernel, _STATISTICS, statistic, terms, outputs, rule, parameters=fitted),
            Null("unit root", "lower", RANDOM_WALK, tables, {"Pu": "upper", "Pz": "upper"}),
            relation.wording(f"{_LABEL} cointegration tests", _LABEL),
            relation.extras(nseries, lags=0),
        )


@declares(PhillipsOuliaris, columns=Columns(least=2, usual=2), in_reading=False)
@partial(documented, more=relation.PARTS)
def phillips_ouliaris(
    y0: Data,
    y1: Data,
    trend: AnyTerms = "c",
    nlags: int | None = None,
    *,
    statistic: Statistic = "Zt",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ResidualResult:
    """Phillips-Ouliaris tests of no cointegration, with a kernel variance in place of lags.

    Parameters
    ----------
    {pair}
    trend : {"c", "ct", "ctt", "n"}, default "c"
        The deterministic terms of the cointegrating regression.
    {residual_nlags}
    statistic : {"Zt", "Za", "Pu", "Pz"}, default "Zt"
        The Z statistics reject for small values and the P ones for large. Pz does not depend on
        which series is `y0`. All are in ``details``.
    {residual_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and has the ``coefficients`` of `y1`, the dated
        ``spread`` and its ``half_life``.

    References
    ----------
    Phillips, P. C. B. and Ouliaris, S. (1990). Asymptotic properties of residual based tests for
    cointegration. Econometrica 58, 165-193.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realcons", "realgdp"]])
    >>> result = urt.phillips_ouliaris(logs["realcons"], logs["realgdp"])
    >>> round(result.statistic, 3), result.reject()
    (-3.54, True)
    """
    options = PhillipsOuliaris(trend, nlags, statistic)
    outcome = evaluate(options, read_pair(y0, y1, missing), pvalue, reps, rng)
    return usual_result(ResidualResult, outcome, result_object)
