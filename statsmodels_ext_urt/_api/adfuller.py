"""The drop-in `adfuller`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.diagnostic import ResultsStore
from statsmodels.tsa.tsatools import lagmat

from .._errors import warn
from .._inputs.limits import MAX_STORED_VALUES, check_limit
from .._nulls.published import MacKinnonLaw
from .._procedures.adf import ADF
from .._procedures.base import NTERMS
from .._results.outcome import Outcome
from .._results.result import Result
from .._typing import Array, Seed
from .call import drop_in_result, outcome_of
from .docstrings import documented
from .registry import declares


def _regressors(x: Array, lags: int, nterms: int) -> tuple[Array, Array, Array]:
    """The changes, the lagged level with the lagged changes, and the deterministic terms."""
    stochastic = lagmat(np.diff(x), lags, trim="both", original="in").copy()
    changes = stochastic[:, 0].copy()
    stochastic[:, 0] = x[lags:-1]
    time = np.arange(1.0, len(changes) + 1)
    return changes, stochastic, np.vander(time, nterms, increasing=True)


def _store(outcome: Outcome, every_order: bool) -> Any:
    """statsmodels' store, with its own OLS results for the regressions that the kernel ran."""
    x, procedure = outcome.sample.values, outcome.procedure
    assert isinstance(procedure, ADF)
    rule, nterms = procedure.lag_rule, NTERMS[procedure.regression]
    every_order = every_order and rule.criterion is not None
    columns = (rule.maxlag + 4) ** 2 // 2 if every_order else outcome.lags + 4
    advice = "Use store=False and regresults=False, or a smaller maxlag."
    check_limit("The size of the stored regressions", columns * len(x), MAX_STORED_VALUES, advice)
    store = ResultsStore()
    changes, stochastic, trend = _regressors(x, outcome.lags, nterms)
    store.resols = OLS(changes, np.hstack([stochastic, trend])).fit()
    if not np.isclose(store.resols.tvalues[0], outcome.statistic, rtol=1e-4, atol=1e-4):
        warn(
            "The stored regressions are statsmodels' fits of the raw data, and lost their accuracy "
            "at this level or scale. The test itself did not. Centre and rescale x to store them."
        )
    if every_order:
        changes, stochastic, trend = _regressors(x, rule.maxlag, nterms)
        design = np.hstack([trend, stochastic])
        widths = range(nterms + 1 + rule.minlag, design.shape[1] + 1)
        store.autolag_results = {width: OLS(changes, design[:, :width]).fit() for width in widths}
    vars(store).update(
        maxlag=rule.maxlag,
        usedlag=outcome.lags,
        adfstat=outcome.statistic,
        critvalues=outcome.critical_values,
        nobs=outcome.nobs,
        icbest=outcome.row["criterion"] if rule.criterion else None,
        H0="The coefficient on the lagged level equals 1 - unit root",
        HA="The coefficient on the lagged level < 1 - stationary",
        _str="Augmented Dickey-Fuller Test Results",
    )
    return store


@declares(ADF, laws={"statsmodels": lambda procedure, _: MacKinnonLaw(procedure.regression)})
@documented
def adfuller(
    x: ArrayLike,
    maxlag: int | None = None,
    regression: str = "c",
    autolag: str | None = "AIC",
    store: bool = False,
    regresults: bool = False,
    *,
    minlag: int = 0,
    pvalue: str | None = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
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
    outcome = outcome_of(adfuller, locals())
    stored = _store(outcome, regresults) if store or regresults else None
    return drop_in_result(outcome, stored, "ADFullerResult" if result_object else None)
