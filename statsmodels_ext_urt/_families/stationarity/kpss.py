"""The KPSS test, a drop-in for statsmodels'."""

from dataclasses import replace
from typing import NamedTuple

from statsmodels.stats.diagnostic import ResultsStore
from statsmodels.tools.sm_exceptions import InterpolationWarning
from statsmodels.tsa import stattools

from ..._engine.contract import Options, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.lags import caps_lags
from ..._engine.monte_carlo import DEFAULT_ENTROPY
from ..._engine.nulls.laws import Law
from ..._engine.nulls.select import Method, ready_law
from ..._engine.procedure import Procedure
from ..._engine.seasons import read_seasons, with_seasons
from ..._errors import warn
from ..._inputs.gate import read_series
from ..._inputs.sample import Sample
from ..._results.call import drop_in_result, evaluate
from ..._results.result import Result
from ..._typing import Data, DropInPValue, Missing, Nlags, Polynomial, Seed
from .kpss_law import KPSSTableLaw
from .partial_sums import partial_sum_test


class KPSS(NamedTuple):
    regression: Polynomial
    nlags: Nlags
    pvalue: DropInPValue
    seasons: int | bool | None = None

    def for_sample(self, sample: Sample) -> Options:
        return self if self.seasons is None else with_seasons(self, sample)

    @property
    def reads_labels(self) -> bool:
        return bool(self.seasons)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        wording = Wording("KPSS stationarity test", "KPSS")
        # statsmodels has no quadratic trend or seasons, so there its p-values and bounds stand for
        # "auto".
        period = read_seasons(self.seasons, nobs, "c", "KPSS")
        is_ours = str(self.regression).lower() == "ctt" or period > 0
        capped = caps_lags(self.pvalue) or is_ours
        test = partial_sum_test(self, nobs, "KPSS", wording, capped, period)

        def theirs(statistic: str) -> Law | None:
            if is_ours:
                return ready_law(test, statistic, Method("auto", None, DEFAULT_ENTROPY))
            return KPSSTableLaw(test.computation.regression)

        return replace(test, null=replace(test.null, laws={"statsmodels": theirs}))


class KPSSResult(Result):
    resstore: ResultsStore | None


@declares(KPSS, is_drop_in=True, single_call_only=("store",))
@documented
def kpss(
    x: Data,
    regression: Polynomial = "c",
    nlags: Nlags = "auto",
    store: bool = False,
    *,
    seasons: int | bool | None = None,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> KPSSResult:
    """KPSS test of stationarity; a drop-in for statsmodels' function.

    Parameters
    ----------
    {x}
    regression : {"c", "ct", "ctt"}, default "c"
        The deterministic terms: a constant, a linear trend too, or a quadratic one. statsmodels
        lacks "ctt", so its default p-value and lags are those of ``pvalue="auto"``.
    nlags : {"auto", "legacy"} or int, default "auto"
        The lags of the Bartlett long-run variance. "auto" is the rule of Hobijn, Franses and Ooms
        (1998); "legacy" is ``ceil(12 * (T / 100) ** 0.25)``.
    store : bool, default False
        Also return statsmodels' ``ResultsStore``.
    {seasons}
    {drop_in_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, lags, critical_values)``, or as
        ``(statistic, pvalue, critical_values, resstore)`` if stored.

    Warns
    -----
    InterpolationWarning
        If statsmodels' p-value is clipped to 0.01 or 0.1. ``pvalue="auto"`` is not.

    References
    ----------
    Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null
    hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics
    54, 159-178.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.kpss(gnp, "ct")
    <KPSS: statistic=0.1729, pvalue=0.0276, lags=4, nobs=62>
    """
    if nlags is None and not hasattr(stattools, "KPSSResult"):  # statsmodels 0.14 still takes it
        nlags = "auto"
    options = KPSS(regression, nlags, pvalue, seasons)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    law = outcome.law
    if law.clips and outcome.pvalue in law.span:
        side = "smaller" if outcome.pvalue == law.span[0] else "greater"
        warn(
            "The test statistic is outside of the range of p-values available in the look-up "
            f"table. The actual p-value is {side} than the p-value returned.",
            InterpolationWarning,
        )
    stored = None
    if store:
        kind = "level" if outcome.procedure.computation.regression == "c" else "trend"
        stored = ResultsStore()
        stored.lags, stored.nobs = outcome.lags, outcome.nobs
        stored.H0 = f"The series is {kind} stationary"
        stored.HA = f"The series is not {kind} stationary"
    return drop_in_result(KPSSResult, outcome, stored, "KPSSResult" if result_object else None)
