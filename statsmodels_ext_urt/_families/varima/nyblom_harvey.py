"""The test of stationarity, or of the number of common trends, of Nyblom and Harvey (2000)."""

from typing import NamedTuple

from ..._engine.contract import Computation, Null, Wording
from ..._engine.declaration import Columns, declares
from ..._engine.failures import require_length
from ..._engine.lags import Bandwidth, bandwidth
from ..._engine.nulls.laws import Law
from ..._engine.nulls.tables import table_law
from ..._engine.procedure import Procedure, declare
from ..._engine.process import WHITE_NOISE
from ..._engine.terms import AROUND
from ..._errors import DataError
from ..._inputs.gate import read_columns
from ..._inputs.options import conflict, integer
from ..._results.call import evaluate, usual_result
from ..._results.result import Result
from ..._typing import Data, Missing, Nlags, Seed, Terms
from ..stationarity import KPSS
from .invariant_kernel import NyblomHarveyKernel
from .joint import STAND_IN_ROWS, all_are, explain_columns, noise_and_walks, read_terms
from .laws.forms import Form
from .laws.invariant import cramer_von_mises_law, finite_law, is_scarce, matching_law
from .parameters import JointPValue, documented_jointly

_LABEL = "Nyblom-Harvey"
#: From this many observations for each series, the limit is closer than the draws affordable.
_NEAR_LIMIT = 200
_WEAK_TRENDS = (
    "The p-value is that for trends that dominate the noise; with weaker trends the "
    "test is conservative."
)


class _Laws(NamedTuple):
    options: "NyblomHarvey"
    form: Form
    rule: Bandwidth
    ntrends: int

    def auto(self, statistic: str) -> Law | None:
        form = self.form
        if not self.rule.lags and not self.ntrends and not is_scarce(form):
            return finite_law(form, form.nseries * form.divisor / form.nobs)
        if form.nseries == 1:
            kpss = KPSS(self.options.regression, self.options.nlags, "auto")
            return table_law(declare(kpss, form.nobs), "KPSS")
        if self.rule.name == "auto" and form.nobs >= _NEAR_LIMIT * max(form.nseries, 5):
            return self.limit(statistic)
        return None

    def limit(self, statistic: str) -> Law | None:
        return None if self.ntrends else cramer_von_mises_law(self.form, self.form.nseries)

    def matching(self, statistic: str) -> Law:
        if self.rule.lags or self.ntrends:
            reason = "its moments are those of nlags=0 and n_trends=0"
            raise conflict("pvalue='inverse-gaussian'", "lags or common trends", reason)
        return matching_law(self.form, self.form.nseries / self.form.nobs)


def _hypotheses(nseries: int, ntrends: int, terms: str) -> tuple[str, str] | None:
    if nseries == 1:
        return None
    if not ntrends:
        null = f"{all_are(nseries)} stationary around {AROUND[terms]}."
        return null, "At least one has a unit root."
    trends = f"{ntrends} stochastic trend{'s' * (ntrends > 1)}"
    return (
        f"The {nseries} series share at most {trends} (cointegrating rank {nseries - ntrends}).",
        "They have more stochastic trends.",
    )


class NyblomHarvey(NamedTuple):
    regression: Terms
    nlags: Nlags
    n_trends: int

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms, slopes = read_terms(self.regression)
        if (ntrends := integer("n_trends", self.n_trends)) >= nseries:
            raise DataError(
                f"n_trends must be less than the number of series, {nseries}; got {ntrends}"
            )
        form = Form(nobs, nseries, 1, slopes)
        options = f"{nseries} series and regression={terms!r}"
        require_length(nobs, form.nterms + nseries + 1, _LABEL, options)
        rule = bandwidth(nobs, self.nlags)
        kernel = NyblomHarveyKernel(nobs, nseries, slopes, rule.compiled, ntrends)
        own = _Laws(self, form, rule, ntrends)
        return Procedure(
            self,
            Computation(kernel, ("NH",), "NH", terms, ("lags",), rule),
            Null(
                "stationary",
                "upper",
                noise_and_walks(nseries, ntrends) if ntrends else WHITE_NOISE,
                laws={"auto": own.auto, "asymptotic": own.limit, "inverse-gaussian": own.matching},
                shortest_stand_in=STAND_IN_ROWS * nseries,
            ),
            Wording(
                "Nyblom-Harvey test",
                _LABEL,
                _hypotheses(nseries, ntrends, terms),
                notes=lambda found: [_WEAK_TRENDS] if ntrends else [],
                explain=explain_columns,
            ),
        )


@declares(NyblomHarvey, columns=Columns(least=1, usual=2))
@documented_jointly
def nyblom_harvey(
    x: Data,
    regression: Terms = "c",
    nlags: Nlags = "auto",
    *,
    n_trends: int = 0,
    pvalue: JointPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test that several series are all stationary, or share only a few stochastic trends.

    This is KPSS for several series. No mixing of the columns changes the statistic.

    Parameters
    ----------
    {columns}
    {regression}
    {nlags}
    n_trends : int, default 0
        The stochastic trends under the null; the alternative is that there are more. With k
        trends among m series the cointegrating rank is m - k.
    pvalue : str or None, default "auto"
        "auto" allows for this length and these options, by an exact law, a table or a
        simulation. The others are "simulate", "asymptotic", "inverse-gaussian" (with
        ``nlags=0``), "bootstrap" (for one series) and None.
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does.

    References
    ----------
    Nyblom, J. and Harvey, A. (2000). Tests of common stochastic trends. Econometric Theory 16,
    176-199.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realgdp", "realcons", "realinv"]])
    >>> result = urt.nyblom_harvey(logs, "ct", nlags=4, n_trends=1, pvalue="simulate", reps=999)
    >>> round(result.statistic, 4), result.reject()
    (0.3085, True)
    """
    options = NyblomHarvey(regression, nlags, n_trends)
    outcome = evaluate(options, read_columns(x, missing), pvalue, reps, rng)
    return usual_result(Result, outcome, result_object)
