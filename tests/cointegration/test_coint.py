import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tools.sm_exceptions import CollinearityWarning, MissingDataError
from statsmodels.tsa import stattools as theirs

import statsmodels_ext_urt as urt

from ..reference.autoregression import autoregression, choose_lag, detrended
from ..support import assert_rate, macro, noise, walk

W, V = walk(200), walk(200, 1)
DATES = pd.date_range("2000-01-01", periods=200, freq="MS")


@pytest.mark.parametrize("trend", ["n", "c", "ct", "ctt"])
@pytest.mark.parametrize("autolag", ["aic", "bic", "t-stat", None])
def test_equals_statsmodels(trend, autolag):
    logs = np.log(macro()[["realgdp", "realcons", "realinv", "m1"]])
    many = urt.Process().sample(61, 5, rng=2)
    for y0, y1 in [(W, V), (logs.iloc[:, 0], logs.iloc[:, 1:]), (many[:, 0] + noise(61), many)]:
        ours, expected = (f(y0, y1, trend, autolag=autolag) for f in (urt.coint, theirs.coint))
        assert_allclose(np.hstack(ours), np.hstack(expected), rtol=1e-8, atol=1e-10)
        assert isinstance(ours, type(expected))


def test_coefficients_and_criterion():
    others = pd.DataFrame({"a": 1e6 * V, "b": 1e-3 * walk(200, 2)})
    result = urt.coint(W, others, "ct")
    design = np.column_stack([others / [1e6, 1e-3], np.ones(200), np.arange(200)])
    beta = np.linalg.lstsq(design, W, rcond=None)[0]
    assert_allclose(result.coefficients[["a", "b"]], beta[:2] / [1e6, 1e-3], rtol=1e-9)
    for rule in ("aic", "maic"):
        alone = urt.adfuller(W - design @ beta, regression="n", autolag=rule)
        assert_allclose(urt.coint(W, others, "ct", autolag=rule).icbest, alone.icbest, rtol=1e-9)


def test_missing_values_name_the_argument():
    gap = np.where(np.arange(200) == 70, np.nan, W)
    with pytest.raises(MissingDataError, match="y0 has 1 missing value.*position 70"):
        urt.coint(gap, V)
    with pytest.raises(MissingDataError, match="column 'b' of y1 has 1 missing.*position 70"):
        urt.coint(V, pd.DataFrame({"a": walk(200, 2), "b": gap}))


def test_twenty_points_leave_a_degree_of_freedom():
    x, y = detrended(V[:20], 1), detrended(W[:20], 1)
    residuals = y - x * (x @ y) / (x @ x)
    lags = choose_lag(residuals, np.diff(residuals), "AIC", 8)
    expected = autoregression(residuals, np.diff(residuals), lags).t
    assert_allclose(urt.coint(W[:20], V[:20]).statistic, expected, rtol=1e-8)


@pytest.mark.parametrize("pvalue", ["statsmodels", "auto"])
def test_collinear_pair(pvalue):
    with pytest.warns(CollinearityWarning):
        result = urt.coint(W, 2 * W + 1, pvalue=pvalue)
    assert result[:2] == (-np.inf, 0)
    assert "Degenerate" in urt.summary_col([result]).as_text()


def test_collinearity_is_judged_without_the_trend():
    steep = 1e4 * np.arange(200)
    assert_allclose(urt.coint(W + steep, V, "ct").statistic, urt.coint(W, V, "ct").statistic, 1e-8)


def test_degenerate_regressors_are_refused():
    with pytest.raises(urt.DegenerateDataError, match="column 1 of y1 is collinear"):
        urt.coint(W, np.column_stack([V, 3 * V + 1]))
    with pytest.raises(urt.DegenerateDataError, match="y1 is constant"):
        urt.coint(W, np.ones(200))
    with pytest.raises(urt.DataError, match="y0 has 200 observations but y1 has 199"):
        urt.coint(W, V[1:])


def test_different_dates_are_never_paired_by_position():
    y0, y1 = pd.Series(W, DATES)[:170], pd.Series(V, DATES)[30:]
    with pytest.raises(urt.DataError, match="2000-01 to 2014-02.*2002-07 to 2016-08"):
        urt.coint(y0, y1)
    assert urt.coint(y0, y1, missing="trim").statistic == urt.coint(W[30:170], V[30:170]).statistic
    with pytest.raises(urt.DataError, match="no date in common"):
        urt.coint(y0[:20], y1, missing="trim")


def test_more_series_than_statsmodels_covers():
    data = urt.Process().sample(80, 12, rng=0)
    with pytest.raises(ValueError, match="up to 6 series.*pvalue='auto'"):
        urt.coint(data[:, 0], data[:, 1:])
    assert "simulation" in urt.coint(data[:, 0], data[:, 1:], pvalue="auto").pvalue_method


@pytest.mark.parametrize("nseries", [2, 3, 12])
def test_simulated_law_agrees_with_mackinnon_without_lags(nseries):
    from statsmodels.tsa.adfvalues import mackinnoncrit

    study = urt.simulate(urt.coint, 60, nseries=nseries, maxlag=0, pvalue=None, reps=20_000)
    assert_rate(np.mean(study.statistics < mackinnoncrit(nseries, "c", 59)[1]), 0.05, 20_000)
