"""The augmented Dickey-Fuller test, a drop-in for statsmodels'."""

from dataclasses import replace
from typing import NamedTuple

from statsmodels.stats.diagnostic import ResultsStore

from ..._engine.contract import Computation, Extras, Null, Options, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import (
    SEARCH_OUTPUTS,
    BoundedSearch,
    capped_schwert,
    drop_in_search,
    lag_search,
)
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Regression, augmented
from ..._engine.seasons import dummy_terms, read_seasons, seasonal_words, with_dummies, with_seasons
from ..._engine.terms import NTERMS
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._inputs.periods import first_season
from ..._inputs.sample import Sample
from ..._numerics.fitting.cycles import CycleKernel
from ..._results.call import drop_in_result, evaluate
from ..._results.result import SearchResult
from ..._typing import AnyTerms, Autolag, Data, DropInPValue, Missing, Seed
from .adfuller_kernel import ADFKernel
from .adfuller_store import results_store
from .mackinnon import MacKinnonLaw

_WORDING = Wording("Augmented Dickey-Fuller test", "ADF")


class ADF(NamedTuple):
    maxlag: int | None
    regression: AnyTerms
    autolag: Autolag
    minlag: int
    pvalue: DropInPValue
    seasons: int | bool | None = None

    def for_sample(self, sample: Sample) -> Options:
        return self if self.seasons is None else with_seasons(self, sample)

    @property
    def reads_labels(self) -> bool:
        return bool(self.seasons)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct", "ctt", "n"))
        nterms = NTERMS[terms]
        require_length(nobs, max(3, 2 * nterms + 2), "ADF", f"regression={terms!r}")
        if period := read_seasons(self.seasons, nobs, terms, "ADF"):
            return self._with_dummies(nobs, terms, period)
        rule = drop_in_search(nobs, self.maxlag, self.autolag, self.minlag, self.pvalue, nterms)
        kernel = ADFKernel(nobs, nterms, rule.compiled)
        tables = Tables(__file__, f"adf-{terms}")
        theirs = {"statsmodels": lambda _: MacKinnonLaw(terms)}
        return Procedure(
            self,
            Computation(kernel, ("t",), "t", terms, SEARCH_OUTPUTS, rule),
            Null("unit root", "lower", RANDOM_WALK, tables, laws=theirs),
            _WORDING,
            Extras(regression=augmented),
        )

    def _with_dummies(self, nobs: int, terms: str, period: int) -> Procedure:
        spare = nobs - 1 - NTERMS[terms] - period
        require_length(nobs, nobs - spare + 1, "ADF", f"seasons={period}")
        most = BoundedSearch.read(
            nobs, self.maxlag, None, capped_schwert(nobs), (spare - 1) // 2
        ).maxlag
        rule = lag_search(nobs, most, self.autolag, self.minlag)
        kernel = CycleKernel(nobs, 1, period, NTERMS[terms], rule.compiled)

        def regression(found: Finding) -> Regression:
            return augmented(found, dummy_terms(nobs, period, first_season(found.sample, period)))

        return Procedure(
            self,
            with_dummies(Computation(kernel, ("t",), "t", terms, SEARCH_OUTPUTS, rule), period),
            Null("unit root", "lower", RANDOM_WALK, laws={"statsmodels": lambda _: None}),
            replace(_WORDING, terms=seasonal_words(terms, period)),
            Extras(regression=regression),
        )


class ADFResult(SearchResult):
    resstore: ResultsStore | None


@declares(ADF, is_drop_in=True, single_call_only=("store", "regresults"))
@documented
def adfuller(
    x: Data,
    maxlag: int | None = None,
    regression: AnyTerms = "c",
    autolag: Autolag = "AIC",
    store: bool = False,
    regresults: bool = False,
    *,
    minlag: int = 0,
    seasons: int | bool | None = None,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ADFResult:
    """Augmented Dickey-Fuller test of a unit root; a drop-in for statsmodels' function.

    Parameters
    ----------
    {x}
    maxlag : int, optional
        The highest lag order searched, or the order itself with ``autolag=None``. The default is
        ``ceil(12 * (T / 100) ** 0.25)``, as far as the sample allows.
    regression : {"c", "ct", "ctt", "n"}, default "c"
        A constant; also a linear trend; also a quadratic one; or no deterministic terms.
    autolag : {"AIC", "BIC", "t-stat", "MAIC", "MBIC", None}, default "AIC"
        The rule that chooses the lag order. The modified criteria of Ng and Perron (2001) hold
        the size better under negative moving-average errors; they run on detrended data.
    store : bool, default False
        Also return statsmodels' ``ResultsStore``, with the test regression as an OLS result.
    regresults : bool, default False
        Also store the regression of each order searched.
    {minlag}
    {seasons}
    {drop_in_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, lags, nobs, critical_values, icbest)``, without the
        last if ``autolag=None``, or as ``(statistic, pvalue, critical_values, resstore)`` if
        stored. ``icbest`` and ``resstore`` are attributes too.

    References
    ----------
    Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive
    time series with a unit root. Journal of the American Statistical Association 74, 427-431.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.adfuller(gnp, regression="ct")
    <ADF: statistic=-2.9939, pvalue=0.1338, lags=1, nobs=60>
    >>> urt.adfuller(gnp, regression="ct", pvalue="auto").pvalue_method
    'finite-sample table'
    """
    options = ADF(maxlag, regression, autolag, minlag, pvalue, seasons)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    stored = results_store(outcome, regresults) if store or regresults else None
    return drop_in_result(ADFResult, outcome, stored, "ADFullerResult" if result_object else None)
