"""The regression behind each test, the verdict, and the figures as JSON."""

import json
import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.regression.linear_model import OLS
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._results.regression import breusch_godfrey

from ..catalogue import TESTS, call, each
from ..support import noise, walk

pytestmark = pytest.mark.filterwarnings(
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning", "ignore::FutureWarning"
)
Y = pd.Series(
    urt.Process(ar=[0.5, -0.3], drift=0.1).sample(120, rng=3), range(1900, 2020), name="y"
)
T_RATIOS = [
    *(partial(urt.adfuller, regression=terms) for terms in ("n", "c", "ct", "ctt")),
    *(partial(urt.zivot_andrews, regression=terms) for terms in ("c", "t", "ct")),
    *(partial(urt.perron_rodriguez, shift=shift) for shift in ("both", "slope", "level")),
    *(
        partial(urt.dfgls, regression=r, detrend=d)
        for r in ("c", "ct")
        for d in ("gls", "glsu", "ols")
    ),
    *(
        partial(urt.recursive_adf, regression="ct", transform=t)
        for t in ("taylor", "chang", "adhoc")
    ),
    partial(urt.dfgls, regression="n"),
    partial(urt.recursive_adf),
    partial(urt.recursive_adf, regression="ct", transform="shin-so"),
    partial(urt.recursive_adf, regression="ct", transform="adhoc", known_level=1.0),
    partial(urt.coint, y1=np.c_[walk(120, 1), walk(120, 2)], trend="ct"),
    partial(urt.coint, y1=walk(120, 1), trend="n"),
]


@pytest.mark.parametrize("test", T_RATIOS, ids=lambda test: test.func.__name__)
@pytest.mark.parametrize("scale", [1, 1e-15, 1e15])
def test_the_t_ratio_of_the_regression_is_the_statistic(test, scale):
    result = test(Y * scale, pvalue=None)
    for twin in (result, pickle.loads(pickle.dumps(result))):
        fit = twin.regression
        assert_allclose(fit.tvalues.iloc[0], result.statistic, rtol=1e-8)
        assert (fit.nobs, fit.resid.index[-1]) == (result.nobs, 2019)
        assert twin.root == 1 + fit.params.iloc[0]


@pytest.mark.parametrize("terms", ["n", "c", "ct", "ctt"])
def test_adfullers_regression_is_statsmodels(terms):
    ours = urt.adfuller(Y, regression=terms).regression
    theirs = stattools.adfuller(Y, regression=terms, store=True)[-1].resols
    for name in ("params", "bse", "rsquared", "llf", "aic", "HC1_se"):
        assert_allclose(getattr(ours, name), getattr(theirs, name), rtol=1e-8)
    assert list(ours.params.index[:2]) == ["y(-1)", "D(y(-1))"]
    assert "y(-1)" in ours.summary().as_text()


def test_a_high_level_costs_the_regression_no_digits():
    result = urt.adfuller(noise(200) + 1e8)
    assert_allclose(result.regression.tvalues.iloc[0], result.statistic, rtol=1e-6)


def test_other_tests_show_the_regression_that_they_rest_on():
    assert_allclose(urt.perron_rodriguez(Y).root, urt.perron_rodriguez(Y).rho)
    union = urt.union_of_rejections(Y)
    assert_allclose(union.regression.tvalues.iloc[0], union.t_gls)
    assert_allclose(urt.phillips_perron(Y).root, np.polyfit(Y[:-1], Y[1:], 1)[0])
    kpss = urt.kpss(Y, "ct")
    assert_allclose(kpss.regression.params, np.polyfit(np.arange(1, 121), Y, 1)[::-1])
    shift = urt.busetti_harvey(Y, break_date=1950).regression.params["level_shift"]
    assert_allclose(shift, Y.loc[1951:].mean() - Y.loc[:1950].mean())
    assert kpss.root is urt.persistence_change(Y).regression is None


def test_breusch_godfrey_is_that_of_the_auxiliary_regression():
    fit = urt.adfuller(Y, 0).regression
    lags = np.column_stack([fit.resid.shift(i, fill_value=0) for i in (1, 2, 3)])
    expected = fit.nobs * OLS(fit.resid, np.c_[fit.model.exog, lags]).fit().rsquared
    assert_allclose(breusch_godfrey(fit, 3), expected)


def test_the_level_has_the_tests_own_pvalue():
    result = urt.adfuller(Y, regression="ct")
    lines = result.summary(regression=True).as_text().splitlines()
    rows = {line.split()[0]: line.split() for line in lines}
    assert rows["y(-1)"][-1] == f"{result.pvalue:.4f}"
    assert len(rows["trend"]) == 4
    assert "<details><summary>Regression of D(y)" in result._repr_html_()


@each(TESTS)
def test_a_summary_concludes_and_prints_its_statistic_once(test):
    result = call(test, Y)
    text = " ".join(repr(result.summary(regression=True)).split())
    assert text.endswith(result.verdict)
    assert ("do not reject" in result.verdict) != result.reject()
    assert not {"0to1", "1to0"} & set(text.split())
    if len(result.details) == 1:
        assert result.summary().as_text().count(f" {result.statistic:.3f}") <= 1


@each(TESTS)
def test_to_dict_is_strict_json(test):
    dated = Y.set_axis(pd.date_range("2000", periods=120, freq="QS"))
    for result in (call(test, dated), call(test, Y.to_numpy(), pvalue=None)):
        figures = json.loads(json.dumps(result.to_dict(), allow_nan=False))
        assert figures == result.to_dict()
        assert (figures["statistic"], figures["lags"]) == (result.statistic, result.lags)
        assert all(hasattr(result, key) for key in set(figures) - {"test", "pvalue_is_bound"})
    assert figures["pvalue"] is None
    assert "no decision" in figures["verdict"]
