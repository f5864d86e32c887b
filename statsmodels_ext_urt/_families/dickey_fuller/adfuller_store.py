"""What `adfuller` returns for `store=` and `regresults=`."""

from typing import Any

import numpy as np
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.diagnostic import ResultsStore
from statsmodels.tsa.tsatools import lagmat

from ..._engine.lags import LagSearch
from ..._engine.terms import NTERMS
from ..._errors import warn
from ..._inputs.limits import MAX_STORED_VALUES, check_limit
from ..._results.outcome import Outcome
from ..._typing import Array


def _regressors(outcome: Outcome, lags: int) -> tuple[Array, Array, Array]:
    """The changes, the lagged level with the lagged changes, and the deterministic terms."""
    x, computation = outcome.sample.values, outcome.procedure.computation
    stochastic = lagmat(np.diff(x), lags, trim="both", original="in").copy()
    changes = stochastic[:, 0].copy()
    stochastic[:, 0] = x[lags:-1]
    time = np.arange(1.0, len(changes) + 1)
    terms = np.vander(time, NTERMS[computation.regression], increasing=True)
    if computation.regressors:
        terms = np.c_[terms, computation.regressors(outcome.row)[lags + 1 :]]
    return changes, stochastic, terms


def results_store(outcome: Outcome, every_order: bool) -> Any:
    """statsmodels' store, with its own OLS results for the regressions that the kernel ran."""
    x, computation = outcome.sample.values, outcome.procedure.computation
    rule = computation.lag_rule
    assert isinstance(rule, LagSearch)
    every_order = every_order and rule.criterion is not None
    columns = (rule.maxlag + 4) ** 2 // 2 if every_order else outcome.lags + 4
    advice = "Use store=False and regresults=False, or a smaller maxlag."
    check_limit("The size of the stored regressions", columns * len(x), MAX_STORED_VALUES, advice)
    store = ResultsStore()
    changes, stochastic, trend = _regressors(outcome, outcome.lags)
    store.resols = OLS(changes, np.hstack([stochastic, trend])).fit()
    if not np.isclose(store.resols.tvalues[0], outcome.statistic, rtol=1e-4, atol=1e-4):
        warn(
            "The stored regressions are statsmodels' fits of the raw data, and lost their accuracy "
            "at this level or scale. The test itself did not. Centre and rescale x to store them."
        )
    if every_order:
        changes, stochastic, trend = _regressors(outcome, rule.maxlag)
        design = np.hstack([trend, stochastic])
        widths = range(trend.shape[1] + 1 + rule.minlag, design.shape[1] + 1)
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
