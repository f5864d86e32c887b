"""The wild bootstrap (Cavaliere and Taylor 2008; Smeekes and Taylor 2012).

Random signs keep each residual's size at its date, and so any change in variance. Every draw
goes through the whole procedure, with its searches for lags and dates.
"""

import numpy as np
from statsmodels.tsa.tsatools import lagmat

from ..._numerics.draws.wild import WildSampler
from ..._numerics.fitting.autoregression import lag_order
from ..._typing import Array, Row
from ..contract import Resampling
from ..lags import capped_schwert, lag_search
from ..procedure import Procedure
from ..terms import NTERMS, polynomial, project_out

_LARGEST_ROOT = 0.98
#: A bound on the sieve that keeps its lag matrix small in a very long series.
_MOST_LAGS = 40


def scaled(y: Array) -> Array:
    """The series brought to at most 1 in size, with no rounding."""
    return np.ldexp(y, -np.frexp(np.abs(y).max())[1])


def shrunk(ar: Array) -> Array:
    """An autoregression with its roots kept clear of one, so that draws are never I(2)."""
    root = np.abs(np.roots(np.r_[1, -ar])).max(initial=_LARGEST_ROOT)
    return ar * (_LARGEST_ROOT / root) ** np.arange(1, len(ar) + 1)


def _sieve(level: Array) -> tuple[Array, Array]:
    """The lag coefficients of a Dickey-Fuller regression by MAIC, and the shocks under the null.

    The coefficients are fitted with the root free. With it imposed, a stationary series would give
    errors with a moving-average unit root, and the test would lose its power.
    """
    nobs = len(level)
    order = 0
    if nobs >= 10:
        bound = min(capped_schwert(nobs), _MOST_LAGS)
        order = lag_order(level, lag_search(nobs, bound, "MAIC").compiled)
    change = np.diff(level)
    regressors = np.column_stack([level[:-1], lagmat(change, order)])
    beta = np.linalg.lstsq(regressors[order:], change[order:], rcond=None)[0]
    return shrunk(beta[1:].astype(float)), change - regressors[:, 1:] @ beta[1:]


def _unit_root_sampler(procedure: Procedure, y: Array, row: Row) -> WildSampler:
    nobs, nterms = len(y), NTERMS[procedure.computation.regression]
    design = procedure.design(row)
    drift = (y[-1] - y[0]) / (nobs - 1) if nterms > 1 else 0.0
    if design.shape[1] > nterms:
        # Under a unit root a break is measured in the differences; levels would leave a spike.
        steps = np.diff(design, axis=0)
        y = np.r_[0, np.cumsum(np.diff(y) - steps @ np.linalg.lstsq(steps, np.diff(y), 1e-10)[0])]
    ar, residuals = _sieve(project_out(y, polynomial(nobs, nterms)))
    return WildSampler(np.r_[residuals[0], residuals], ar, True, drift * np.arange(1.0, nobs + 1))


def _stationary_sampler(procedure: Procedure, y: Array, row: Row) -> WildSampler:
    # No sieve: it would absorb the unit root that the test is to find. The statistic's own
    # long-run variance deals with serial correlation, as it does for the tables.
    residuals = procedure.residuals(y, row)
    return WildSampler(residuals, np.empty(0), False, y - y[0] - residuals)


def wild_bootstrap(procedure: Procedure, values: Array, row: Row) -> Resampling:
    """The bootstrap of one series, under the kind of null that the test declares."""
    y = scaled(values.ravel())
    if procedure.null.kind == "unit root":
        return Resampling(_unit_root_sampler(procedure, y, row), "sieve wild bootstrap")
    return Resampling(_stationary_sampler(procedure, y, row), "wild bootstrap")


def signed_changes(procedure: Procedure, values: Array, row: Row) -> Resampling:
    """The bootstrap of a walk whose steps are uncorrelated (Harvey et al. 2016): no sieve."""
    steps = np.diff(scaled(values.ravel()))
    steps -= steps.mean() * (NTERMS[procedure.computation.regression] > 1)
    sampler = WildSampler(np.r_[0, steps], np.empty(0), True, np.zeros(procedure.nobs))
    return Resampling(sampler, "wild bootstrap")
