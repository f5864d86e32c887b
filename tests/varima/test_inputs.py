"""Awkward data and options get the right number or an error that names the cause."""

import warnings
from functools import partial

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import statsmodels_ext_urt as urt

from .data import normal

TESTS = [
    urt.nyblom_harvey,
    urt.noninvertibility,
    partial(urt.noninvertibility, theta=0.5),
    partial(urt.noninvertibility, order=(0, 1)),
    partial(urt.noninvertibility, seasonal_order=(0, 1, 1, 4)),
    partial(urt.noninvertibility, column="b", others="integrated"),
    partial(urt.seasonal_stability, period=4, trend="common"),
    partial(urt.seasonal_stability, period=3, order=(1, 0)),
    urt.varima_coint,
    partial(urt.varima_coint, form="unrestricted", order=(0, 0)),
]


def frame(nobs=60):
    return pd.DataFrame(normal(nobs, 3).cumsum(0), columns=list("abc"))


@pytest.mark.parametrize("test", [*TESTS, urt.coint_rank])
def test_degenerate_columns_are_named(test):
    data = frame()
    with pytest.raises(urt.DegenerateDataError, match="column 'b' of x is constant"):
        test(data.assign(b=0.1), pvalue="asymptotic")
    for offset in (0, 1e9):
        with pytest.raises(urt.DegenerateDataError, match="collinear.*column 'c'"):
            test(data.assign(c=0.3 * data["a"] - data["b"]) + offset, pvalue="asymptotic")
    with pytest.raises(urt.DataError, match="4 observations.*3 series"):
        test(data[:4], pvalue="asymptotic")


@pytest.mark.parametrize("test", TESTS)
def test_any_array_gives_a_finite_result_or_our_error(test):
    time, data = np.arange(40.0), frame(40)
    columns = [time, time**2, 1.3**time, (-1) ** time, time == 20, time > 20, np.sin(time)]
    columns += [data["a"].shift(fill_value=0), data["a"].diff().fillna(0), 1e306 * data["b"]]
    samples = [data.assign(b=column) for column in columns] + [data[:n] for n in range(5, 26, 4)]
    for sample in samples:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", urt.DataWarning)
            try:
                result = test(sample, pvalue="asymptotic")
            except urt.DataError:
                continue
            assert np.isfinite(result.statistic) and 0 < result.pvalue < 1
            assert result.summary().as_text()


def test_exact_patterns():
    pattern = np.tile([0.2, 0.5, 0.3, 0.9], 20)
    with pytest.raises(urt.DegenerateDataError, match="repeating pattern"):
        urt.seasonal_stability(pattern + 1e6, 4)
    with pytest.raises(urt.DegenerateDataError, match="repeating pattern"):
        urt.noninvertibility(pattern + 0.1 * np.arange(80), seasonal_order=(0, 1, 0, 4))
    with pytest.raises(urt.DegenerateDataError, match="fits exactly"):
        urt.noninvertibility(pattern, (3, 0))
    with pytest.raises(urt.DegenerateDataError, match="column 'b' of x is an exact linear trend"):
        urt.varima_coint(frame().assign(b=0.1 * np.arange(60)))


def dated(start, freq, nobs=120, **keywords):
    index = pd.date_range(start, periods=nobs, freq=freq, **keywords)
    return pd.Series(normal(nobs, 1).ravel(), index)


@pytest.mark.parametrize(
    ("freq", "period"),
    [("MS", 12), (pd.offsets.MonthEnd(), 12), ("QS", 4), ("2MS", 6), ("W", 52), ("D", 7),
     ("B", 5), ("60min", 24), ("30min", 48)],
)  # fmt: skip
def test_the_period_comes_from_the_dates(freq, period):
    y = dated("2001-03-01", freq)
    y.index.freq = None
    result = urt.seasonal_stability(y)
    assert result.period == period
    assert result[:2] == urt.seasonal_stability(y.to_numpy(), period)[:2]


def test_periods_and_time_zones():
    assert urt.seasonal_stability(dated("2001", "QS").to_period("Q")).period == 4
    assert urt.seasonal_stability(dated("2001-03-01", "D", tz="Europe/Madrid")).period == 7


@pytest.mark.parametrize(
    "y", [normal(50, 1), dated("1900", "YS"), dated("2001", "D").iloc[np.arange(11) ** 2]]
)
def test_a_period_that_cannot_be_inferred(y):
    with pytest.raises(urt.DataError, match="period of x cannot be inferred.*Give period="):
        urt.seasonal_stability(y)


def test_seasons_follow_the_calendar():
    y = dated("2001-03-01", "MS")
    january = urt.seasonal_stability(y, seasons=1)
    assert january[:2] == approx(urt.seasonal_stability(y.to_numpy(), 12, seasons=11)[:2])
    assert january.details.index[0] == "SD(1)"


def test_gaps_would_shift_the_seasons():
    y = dated("2001", "MS")
    with pytest.raises(urt.DataError, match=r"gap before position 30 \(2003-08\)"):
        urt.seasonal_stability(y.drop(y.index[30]), 12)
    holed = np.where(np.arange(120) == 30, np.nan, y)
    with pytest.raises(urt.DataError, match="wrong season"):
        urt.seasonal_stability(holed, 12, missing="drop")
    with pytest.raises(urt.DataError, match="wrong season"):
        urt.noninvertibility(holed, seasonal_order=(0, 1, 0, 12), missing="drop")


@pytest.mark.parametrize(
    ("test", "options", "message"),
    [
        (urt.nyblom_harvey, {"n_trends": 3}, "less than the number of series, 3"),
        (urt.nyblom_harvey, {"pvalue": "inverse-gaussian"}, "nlags=0"),
        (urt.nyblom_harvey, {"pvalue": "bootstrap"}, "for one series"),
        (urt.noninvertibility, {"order": (1, 1, 1)}, r"order must be \(p, q\)"),
        (urt.noninvertibility, {"order": (-1, 0)}, "p in order"),
        (urt.noninvertibility, {"order": (20, 0)}, r"too short.*order=\(20, 0\)"),
        (urt.noninvertibility, {"seasonal_order": (1, 0, 0, 1)}, "s in seasonal_order"),
        (urt.noninvertibility, {"theta": 1}, "theta must be"),
        (urt.noninvertibility, {"theta": 0.5, "regression": "ct"}, "no trend"),
        (urt.noninvertibility, {"column": "z"}, "exactly one of the columns"),
        (urt.noninvertibility, {"others": "integrated"}, "needs column="),
        (urt.seasonal_stability, {"period": 1}, "at least 2"),
        (urt.seasonal_stability, {"period": 40}, "too short.*period=40"),
        (urt.seasonal_stability, {"period": 10**9}, "above the limit"),
        (urt.seasonal_stability, {"period": 4, "harmonics": 3}, "0 to 2"),
        (urt.seasonal_stability, {"period": 4, "seasons": []}, "1 to 4"),
        (urt.seasonal_stability, {"period": 4, "seasons": 1, "harmonics": 1}, "cannot be used"),
        (urt.varima_coint, {"rank": 4}, "at most the number of series"),
        (urt.varima_coint, {"beta": [1, -1, 0]}, r"shape \(1, 2\)"),
        (urt.varima_coint, {"beta": [1, np.nan]}, "finite"),
        (urt.varima_coint, {"beta": pd.Series({"a": 1, "b": 1})}, "labelled by"),
        (urt.varima_coint, {"beta": [1, 1], "form": "unrestricted"}, "cannot be used"),
    ],
)
def test_bad_options(test, options, message):
    with pytest.raises(ValueError, match=message):
        test(frame(), **options)


def test_large_models_are_refused_before_any_work():
    with pytest.raises(ValueError, match="number of coefficients is 900, above the limit"):
        urt.varima_coint(normal(500, 30))


@pytest.mark.parametrize(
    ("test", "options"),
    [
        (urt.nyblom_harvey, {}),
        (urt.noninvertibility, {"order": (1, 0)}),
        (urt.seasonal_stability, {"seasons": [1, 2]}),
    ],
)
def test_batch_runs_each_column_alone(test, options):
    data = frame().set_axis(pd.period_range("2001Q3", periods=60, freq="Q"))
    single = [test(data[name], **options)[:2] for name in data]
    assert urt.batch(test, data, **options)[["statistic", "pvalue"]].to_numpy() == approx(
        np.array(single)
    )


def test_gaps_in_daily_and_weekly_dates_are_refused_but_weekends_and_nights_are_not():
    values = np.random.default_rng(0).standard_normal(200)
    days = pd.Series(values, pd.bdate_range("2020-01-06", periods=200))
    weeks = pd.Series(values, pd.date_range("2020-01-05", periods=200, freq="W"))
    hours = pd.Series(values, pd.date_range("2020-01-06 09:00", periods=200, freq="bh"))
    for series, period in ((days, 5), (weeks, 52), (hours, 8)):
        expected = urt.seasonal_stability(values, period, pvalue=None).statistic
        assert urt.seasonal_stability(series, period, pvalue=None).statistic == expected
        with pytest.raises(urt.DataError, match="gap before position"):
            urt.seasonal_stability(series.drop(series.index[[71, 142]]), period)


def test_the_wild_bootstrap_is_refused_where_the_null_has_seasonal_unit_roots():
    y = np.random.default_rng(0).standard_normal((40, 4)).cumsum(0).ravel()
    with pytest.raises(ValueError, match="bootstrap.*seasonal difference"):
        urt.noninvertibility(y, seasonal_order=(0, 1, 0, 4), pvalue="bootstrap")


def test_fitted_matrices_are_in_the_callers_order():
    data = pd.DataFrame({"a": urt.Process(rho=0.7).sample(300, rng=0)})
    data["b"] = urt.Process(rho=0).sample(300, rng=1)
    result = urt.noninvertibility(data, (1, 0), column="b")
    assert result.sigma.index.tolist() == ["a", "b"]
    assert result.ar[0, 0, 0] > 0.5 > abs(result.ar[0, 1, 1])


def test_a_rejection_of_cointegration_says_what_else_it_may_mean():
    result = urt.varima_coint(urt.Process().sample(300, 2, rng=0))
    assert result.reject()
    assert any("revert slowly" in note for note in result.notes)
