import copy
import inspect
import pickle

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..catalogue import SINGLE, TESTS, call, each, takes
from ..support import walk

pytestmark = pytest.mark.filterwarnings(
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning"
)
Y = pd.Series(walk(80), pd.period_range("1990Q1", periods=80, freq="Q"), name="y")


@each(TESTS)
def test_results_have_one_shape(test):
    result = call(test, Y)
    assert isinstance(result, urt.Result)
    assert result[:2] == (result.statistic, result.pvalue)
    assert 0 <= result.pvalue <= 1
    assert [type(v) for v in (result.statistic, result.pvalue, result.lags, result.nobs)] == [
        float,
        float,
        int,
        int,
    ]
    assert result.null_hypothesis.endswith(".")
    assert result.null_hypothesis != result.alternative_hypothesis
    assert result.statistic in result.details["statistic"].tolist()
    assert result.null_hypothesis in " ".join(result.summary().as_text().split())
    assert result._repr_html_().startswith("<div>")
    if test is not urt.coint:
        assert {"1%", "5%", "10%"} <= set(result.critical_values)
        assert len(call(test, Y, result_object=True)) == 2
    if result.break_index is not None:
        assert np.all(np.ravel(result.break_date) == Y.index[np.ravel(result.break_index)])


@each([test for test in SINGLE if test not in (urt.zivot_andrews, urt.range_unit_root_test)])
def test_results_unpack_as_adfuller_or_kpss(test):
    result = call(test, Y)
    if takes(test, "autolag"):
        assert result[2:] == (result.lags, result.nobs, result.critical_values, result.icbest)
        assert len(call(test, Y, autolag=None, maxlag=1, pvalue=None)) == 5
    else:
        assert result[2:] == (result.lags, result.critical_values)


@each(TESTS)
def test_options_agree_across_tests(test):
    parameters = inspect.signature(test).parameters
    for name, default in {
        "reps": None,
        "rng": None,
        "missing": "raise",
        "result_object": None,
    }.items():
        assert parameters[name].default == default
        assert parameters[name].kind is inspect.Parameter.KEYWORD_ONLY
    assert parameters["pvalue"].default == (
        "statsmodels" if test._declaration.is_drop_in else "auto"
    )
    shouted = {k: p.default.swapcase() for k, p in parameters.items() if isinstance(p.default, str)}
    assert call(test, Y, **shouted)[:2] == call(test, Y)[:2]
    for name in shouted:
        with pytest.raises(ValueError, match=f"{name} must be one of"):
            call(test, Y, **{name: "nonsense"})
    for section in ("Parameters", "Returns", "References", "Examples", *parameters):
        assert section in test.__doc__


@each(TESTS)
def test_pickles_hold_the_whole_result_as_plain_data(test):
    result = call(test, Y)
    stored = pickle.dumps(result)
    assert stored.count(b"statsmodels_ext_urt") == 1
    for twin in (
        pickle.loads(stored),
        copy.deepcopy(result),
        pickle.loads(pickle.dumps(pickle.loads(stored))),
    ):
        assert type(twin) is type(result)
        assert twin[:2] == result[:2]
        assert twin.summary().as_text() == result.summary().as_text()
        assert dir(twin) == dir(result)
        pd.testing.assert_frame_equal(twin.details, result.details)


def test_result_objects_and_stores_pickle():
    for test in (urt.adfuller, urt.kpss):
        result = test(Y, store=True, result_object=True)
        twin = pickle.loads(pickle.dumps(result))
        assert (type(twin), tuple(twin)) == (type(result), tuple(result))
        assert twin.resstore.nobs == result.nobs


def test_results_are_immutable_and_keep_their_own_data():
    y = walk(80)
    result = urt.recursive_adf(y, pvalue="bootstrap")
    expected = urt.recursive_adf(y.copy(), pvalue="bootstrap").summary().as_text()
    y[:] = 0
    for name in ("statistic", "anything"):
        with pytest.raises(AttributeError, match="immutable"):
            setattr(result, name, 0)
    result.critical_values["5%"] = result[4]["5%"] = 0
    details = result.details
    details.loc[:, "statistic"] = 0
    assert result.summary().as_text() == expected


def test_no_pvalue():
    result = urt.recursive_adf(Y, pvalue=None)
    assert np.isnan(result.pvalue)
    with pytest.raises(ValueError, match="pvalue=None"):
        result.reject()
