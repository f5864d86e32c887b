"""Results, bad input, and options that do not go together."""

import math
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..support import log_gdp, walk
from .cases import ALL, each_default, each_test, each_trend

W = walk(200)


@each_default
def test_result_unpacks_like_its_model_and_pickles(test):
    result = test(pd.Series(log_gdp(), name="gdp"), regression="ct")
    if test is urt.phillips_perron:
        assert tuple(result) == (*result[:2], 15, result.critical_values)
    else:
        assert result[2:] == (result.lags, 202 - result.lags, result.critical_values, result.icbest)
        assert len(test(W, 2, autolag=None, pvalue=None)) == 5
    assert result[:2] == tuple(test(log_gdp(), regression="ct", result_object=True))
    assert result.pvalue_method == "finite-sample table"
    assert str(pickle.loads(pickle.dumps(result)).summary()) == str(result.summary())


def test_kernel_msb_unpacks_like_adfuller():
    result = urt.msb(W, lrv="kernel", bandwidth=2.5, reps=99)
    assert result[2:5] == (3, 199, result.critical_values)
    assert math.isnan(result[5])
    assert len(urt.msb(W, autolag=None, lrv="kernel", pvalue=None)) == 5
    assert len(urt.msb(W, lrv="kernel", pvalue=None, result_object=True)) == 2


def test_ng_perron_details_match_the_single_statistics():
    details = urt.ng_perron(W).details
    assert list(details.index) == ["MZa", "MZt", "MSB", "MPT"]
    for name, row in details.iterrows():
        assert urt.ng_perron(W, statistic=name.lower())[:2] == (row["statistic"], row["pvalue"])


@each_test
@each_trend
def test_bad_data_get_the_errors_of_the_gate(test, regression):
    cases = [
        (np.full(50, 0.1), urt.DegenerateDataError, "constant"),
        (np.where(np.arange(200) == 70, np.nan, W), urt.MissingValuesError, "70"),
        (np.where(np.arange(200) == 70, -np.inf, W), urt.MissingValuesError, "infinite"),
        (W[:3], urt.DataError, "3 observations"),
        (W[:0], urt.DataError, "0 observations"),
    ]
    if regression == "ct":
        cases.append((3.0 * np.arange(200) + 2, urt.DegenerateDataError, "exact linear trend"))
    for x, error, words in cases:
        with pytest.raises(error, match=words):
            test(x, regression=regression, pvalue=None)


@each_default
def test_a_row_counter_is_refused_with_a_constant_too(test):
    with pytest.raises(urt.DegenerateDataError, match="exact linear trend"):
        test(np.arange(200))


@each_test
@each_trend
def test_a_year_of_months_gets_a_result_and_a_warning(test, regression):
    with pytest.warns(urt.DataWarning, match="Small sample"):
        result = test(W[:12], regression=regression, reps=199)
    assert 0 < result.pvalue <= 1


@each_test
@each_trend
def test_any_array_gives_a_finite_statistic_or_our_error(test, regression):
    rng, t = np.random.default_rng(5), np.arange(40.0)
    arrays = [1.5**t, 0.5**t, (-1) ** t, t**2, t == 0, t == 39, t > 20, W.cumsum(), W * 1e306]
    arrays += [W * 1e-320, *(rng.poisson(0.3, nobs) for nobs in range(1, 40))]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", urt.DataWarning)
        for x in arrays:
            try:
                result = test(np.array(x, dtype=float), regression=regression, pvalue=None)
            except urt.DataError:
                continue
            assert abs(result.statistic) < 1e12


@pytest.mark.parametrize("name", ["dfgls", "ng_perron", "robust_msb", "union_of_rejections"])
def test_a_repeating_pattern_is_refused(name):
    with pytest.raises(urt.DegenerateDataError, match="fits exactly at lag"):
        ALL[name](np.tile([2.0, 5, 3, 9], 50))


@pytest.mark.parametrize(
    ("test", "options", "words"),
    [
        (urt.msb, {"bandwidth": 4}, "bandwidth=4.*lrv='ar'"),
        (urt.msb, {"kernel_residuals": "ar1"}, "kernel_residuals='ar1'.*lrv='ar'"),
        (urt.msb, {"lrv": "kernel", "maxlag": 0}, "maxlag=0.*lrv='kernel'"),
        (urt.msb, {"lrv": "kernel", "minlag": 1}, "minlag=1.*lrv='kernel'"),
        (urt.msb, {"lrv": "kernel", "autolag": "BIC"}, "autolag='BIC'.*lrv='kernel'"),
        (urt.msb, {"lrv": "kernel", "lag_detrend": "same"}, "lag_detrend='same'.*lrv='kernel'"),
        (urt.msb, {"lrv": "kernel", "bandwidth": -1}, "bandwidth must be at least 0"),
        (urt.msb, {"lrv": "kernel", "bandwidth": 199.5}, "at most 199 for the 200"),
        (urt.msb, {"lrv": "kernel", "bandwidth": "nw"}, "bandwidth must be one of"),
        (urt.dfgls, {"detrend": "ols", "cbar": -7}, "cbar=-7.*detrend='ols'"),
        (urt.dfgls, {"detrend": "glsu", "regression": "n"}, "detrend='glsu'.*regression='n'"),
        (urt.dfgls, {"cbar": 7}, "cbar must be negative"),
        (urt.dfgls, {"cbar": -400}, "at least 201 .*cbar=-400"),
        (urt.dfgls, {"maxlag": 150}, "at most 98.*maxlag=150"),
        (urt.ers, {"detrend": "ols"}, "detrend must be one of"),
        (urt.robust_msb, {"cbar": 20}, "cbar must be negative"),
        (urt.robust_msb, {"known_level": math.nan}, "known_level must be finite"),
        (urt.elliott_muller, {"regression": "n"}, "regression must be one of"),
        (urt.phillips_perron, {"nlags": 200}, "nlags .200. must be <"),
    ],
)
def test_bad_options_are_named(test, options, words):
    with pytest.raises(ValueError, match=words):
        test(W, **options)
