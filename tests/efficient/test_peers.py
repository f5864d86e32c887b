"""Agreement with arch, and with R's urca once its conventions are allowed for."""

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..reference.autoregression import autoregression
from ..support import log_gdp, noise, walk

SERIES = {"gdp": log_gdp(), "walk": walk(60, 1), "noise": noise(250, 2)}
each_series = pytest.mark.parametrize("y", SERIES.values(), ids=SERIES)


@pytest.fixture
def arch():
    return pytest.importorskip("arch.unitroot")


@each_series
@pytest.mark.parametrize("regression", ["c", "ct"])
def test_dfgls_equals_arch(arch, y, regression):
    for lags in (0, 1, 6):
        ours = urt.dfgls(y, lags, regression, None, pvalue=None)
        theirs = arch.DFGLS(y, lags, regression)
        assert (ours.statistic, ours.nobs) == (pytest.approx(theirs.stat, rel=1e-9), theirs.nobs)
    for method in ("aic", "bic"):
        ours = urt.dfgls(y, 10, regression, method, pvalue=None)
        theirs = arch.DFGLS(y, trend=regression, max_lags=10, method=method)
        assert (ours.statistic, ours.lags) == (pytest.approx(theirs.stat, rel=1e-9), theirs.lags)


@each_series
@pytest.mark.parametrize("regression", ["n", "c", "ct"])
@pytest.mark.parametrize(("statistic", "their_name"), [("t", "tau"), ("rho", "rho")])
def test_phillips_perron_equals_arch(arch, y, regression, statistic, their_name):
    for nlags in (None, 0, 5):
        ours = urt.phillips_perron(y, regression, nlags, statistic=statistic, pvalue=None)
        theirs = arch.PhillipsPerron(y, nlags, regression, their_name)
        assert ours.statistic == pytest.approx(theirs.stat, rel=1e-9)
        assert (ours.lags, ours.nobs) == (theirs.lags, theirs.nobs)


# The figures below are from urca 1.3.3: ur.ers(log(realgdp), type, model, lag.max).


@pytest.mark.parametrize(
    ("regression", "lags", "theirs"),
    [
        ("c", 1, 3.81625892668),
        ("c", 4, 2.02277980516),
        ("c", 8, 1.21372637662),
        ("ct", 1, -0.979784118484),
        ("ct", 4, -1.42905211953),
        ("ct", 8, -1.20614613424),
    ],
)
def test_dfgls_equals_urca(regression, lags, theirs):
    ours = urt.dfgls(log_gdp(), lags, regression, None, pvalue=None)
    assert ours.statistic == pytest.approx(theirs, rel=1e-9)


@pytest.mark.parametrize(("regression", "theirs"), [("c", 1977.84123356), ("ct", 24.5408948186)])
def test_ers_equals_urca_under_its_conventions(regression, theirs):
    y, nobs = log_gdp(), 203
    ours = urt.ers(y, 1, regression, None, pvalue=None)
    numerator = ours.statistic * ours.long_run_variance
    if regression == "ct":
        # Under the null urca centres T differences, the first of them a zero.
        numerator -= (1 - 13.5 / nobs) * (y[-1] - y[0]) ** 2 * (1 / (nobs - 1) - 1 / nobs)
    # Its variance is from the raw series and a constant, corrected for degrees of freedom.
    fit = autoregression(y, np.diff(y), 1, nterms=1)
    variance = fit.ssr / (fit.rows - 3) / (1 - fit.lag_sum) ** 2
    assert numerator / variance == pytest.approx(theirs, rel=1e-9)
