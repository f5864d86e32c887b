"""The OCSB test of whether a series needs a seasonal difference beside the first."""

from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ..._engine.contract import Computation, Extras, Options, Wording
from ..._engine.declaration import declares
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS
from ..._engine.procedure import Procedure
from ..._engine.regression import Regression, Term, series_name, trend_terms
from ..._engine.seasons import dummy_terms, read_period, seasonal_words, with_dummies
from ..._inputs.gate import read_series
from ..._inputs.options import choice, flag
from ..._inputs.periods import first_season
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Data, Missing, PValue, Seed
from . import frequencies
from .frequencies import SeasonalResult, SeasonalSearch, SeasonalWalk
from .ocsb_kernel import OCSBKernel

Criterion = Literal["AIC", "BIC", "aic", "bic"] | None


class OCSB(NamedTuple):
    period: int | None
    maxlag: int
    autolag: Criterion
    seasonal: bool

    def for_sample(self, sample: Sample) -> Options:
        return frequencies.resolved(self, sample)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        s, seasonal = (
            read_period("period", self.period, nobs, "OCSB"),
            flag("seasonal", self.seasonal),
        )
        spare = nobs - s - 3 - s * seasonal
        require_length(nobs, nobs - spare + 1, "OCSB", f"period={s}")
        autolag = self.autolag and choice("autolag", self.autolag, ("AIC", "BIC"))
        rule = SeasonalSearch.read(nobs, self.maxlag, autolag, 3, (spare - 1) // 2, s + 1)
        kernel, terms = OCSBKernel(nobs, s, seasonal, rule.compiled), "c" if seasonal else "n"
        return Procedure(
            self,
            with_dummies(Computation(kernel, ("t",), "t", terms, SEARCH_OUTPUTS, rule), s),
            frequencies.walk_null(SeasonalWalk(s, True), f"ocsb-{terms}", "lower", {}),
            Wording(
                "OCSB seasonal unit-root test", "OCSB",
                ("The series needs a seasonal difference.", "It needs none."),
                seasonal_words(terms, s * seasonal), {"Period": str(s)},
                conclusion=lambda found: "Take no seasonal difference."
                if found.rejects()
                else f"Take the difference 1 - L^{s}.",
            ),
            Extras(
                lambda found: frequencies.attributes(found.sample, s),
                regression=partial(_regression, s, seasonal),
            ),
        )  # fmt: skip


def _regression(s: int, seasonal: bool, found: Finding) -> Regression:
    y, name, lags = found.sample.values, series_name(found), found.lags
    change, yearly = (np.r_[[np.nan] * k, y[k:] - y[:-k]] for k in (1, s))
    both = Term(f"D(D{s}({name}))", np.r_[np.nan, np.diff(yearly)])
    terms = [Term(f"D(D{s}({name}(-{k})))", both.values, k, True) for k in range(1, lags + 1)]
    if seasonal:
        terms += trend_terms(found) + dummy_terms(len(y), s, first_season(found.sample, s))
    ar = Regression(both, terms).fit(found.sample.labels).params.to_numpy()[:lags] if lags else []
    z4, z5 = (
        np.r_[[np.nan] * lags, np.convolve(z, np.r_[1, -np.array(ar)], "valid")]
        for z in (yearly, change)
    )
    levels = [Term(f"D{s}({name}(-1))", z4, 1), Term(f"D({name}(-{s}))", z5, s)]
    treatment = "first two terms filtered by the lags' own autoregression" * bool(lags)
    return Regression(both, levels + terms, {levels[1].name: "t"}, None, treatment)


class OCSBResult(SeasonalResult, SearchResult):
    pass


@declares(OCSB, in_reading=False, follows_regression=False)
@frequencies.seasonally_documented
def ocsb(
    x: Data,
    period: int | None = None,
    maxlag: int = 3,
    autolag: Criterion = "AIC",
    *,
    seasonal: bool = False,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> OCSBResult:
    """OCSB test of the null that a series needs a seasonal difference beside the first.

    Parameters
    ----------
    {x}
    {period}
    maxlag : int, default 3
        The highest lag order searched, or the order itself with ``autolag=None``.
    autolag : {"AIC", "BIC", None}, default "AIC"
        The criterion, which compares the orders from 0 on common rows.
    seasonal : bool, default False
        Whether to add seasonal dummies. Without them a strong fixed pattern looks like unit roots.
    {seasonal_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does.

    References
    ----------
    Osborn, D. R., Chui, A. P. L., Smith, J. P. and Birchenhall, C. R. (1988). Seasonality and the
    order of integration for consumption. Oxford Bulletin of Economics and Statistics 50, 361-377.

    Examples
    --------
    >>> urt.ocsb(urt.Process().sample(200, rng=0), period=4).reject()
    True
    """
    options = OCSB(period, maxlag, autolag, seasonal)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(OCSBResult, outcome, result_object)
