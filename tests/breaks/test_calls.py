"""Dates, notes, errors and invariances of the tests with a break."""

import warnings
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.breaks import break_columns, candidates

from ..support import noise, walk

TIME = np.arange(100.0)
gls = partial(urt.perron_rodriguez, pvalue=None)
both_tests = pytest.mark.parametrize("test", [gls, partial(urt.zivot_andrews, pvalue=None)])


def yearly(values):
    return pd.Series(values, range(1901, 1901 + len(values)), name="y")


def test_candidates_are_symmetric():
    assert candidates(100, 0.15) == range(14, 85)
    assert candidates(100, 0.29) == range(28, 71)  # 0.29 * 100 is below 29 in floating point
    assert candidates(11, 0) == range(1, 9)
    with pytest.raises(urt.DataError, match="no candidate"):
        candidates(5, 0.1, shortest=3)


def test_break_columns_start_after_the_date():
    assert_allclose(break_columns(4, 1, 0).T, [[0, 0, 1, 1], [0, 0.25, 0.5, 0.75]])


@both_tests
@pytest.mark.parametrize(
    "x",
    [
        1.0 * (TIME > 39),
        0.1 * (TIME - 39).clip(0) + 0.3 * TIME,
        1e9 + 0.1 * TIME + (TIME > 39) * (7 - 0.3 * TIME),
        np.cumsum(np.where(TIME > 39, 0.7, 0.1)),
    ],
)
def test_an_exact_step_or_broken_line_is_refused(test, x):
    with pytest.raises(urt.DegenerateDataError, match=r"exact step or broken line.*39 \(1940\)"):
        test(yearly(x))


@both_tests
def test_an_exact_line_is_refused(test):
    with pytest.raises(urt.DegenerateDataError, match="exact linear trend"):
        test(3 * TIME + 2)


@both_tests
@pytest.mark.parametrize("change", [lambda x: x * 1e150, lambda x: 3 * TIME + 50 - x * 1e-3])
def test_units_level_and_trend_change_nothing(test, change):
    columns = ["statistic", "lags", "break_index"]
    x = walk(100)
    assert_allclose(test(change(x)).details[columns], test(x).details[columns], rtol=1e-8)


def test_a_break_at_a_known_date_changes_nothing():
    x = walk(100)
    broken = x + (TIME > 39) * (1e3 + 50 * TIME)
    first, second = (gls(y, break_index=39).details["statistic"] for y in (x, broken))
    assert_allclose(first, second, rtol=1e-8)


def test_a_known_date_is_a_label_or_a_position():
    x = yearly(walk(100))
    result = gls(x, break_date=1940)
    assert (result.break_index, result.break_date, result.path) == (39, 1940, None)
    assert result.statistic == gls(x, break_index=39).statistic
    assert result.statistic == pytest.approx(gls(x).path[1940], rel=1e-10)
    assert "with or without a break" in result.null_hypothesis


@pytest.mark.parametrize("statistic", ["ADF", "mza", "MZt", "MSB"])
def test_the_result_is_the_least_of_its_path(statistic):
    result = gls(yearly(walk(100, 3)), statistic=statistic)
    assert list(result.path.index) == list(range(1915, 1986))
    assert result.path.idxmin() == result.break_date
    assert result.path.min() == pytest.approx(result.statistic, rel=1e-10)
    assert result.details.loc[result.path.name, "lags"] == result.lags


def test_results_unpack_as_adfuller_does():
    statistic, _, lags, nobs, _, icbest = result = gls(walk(100))
    assert (statistic, nobs, icbest) == (result.statistic, 99 - lags, result.icbest)
    assert gls(10 * walk(100)).icbest == pytest.approx(icbest + 2 * np.log(10))
    assert len(gls(walk(100), 2, autolag=None)) == 5


@pytest.mark.parametrize(
    "test", [partial(gls, shift="level", select="max-t"), partial(urt.zivot_andrews, maxlag=0)]
)
def test_a_break_on_the_edge_gets_a_note(test):
    def notes(date):
        return " ".join(test(noise(100) + 10 * (date < TIME)).notes)

    first = 14 if test.func is urt.perron_rodriguez else 15
    assert "is the first candidate date" in notes(first)
    assert "is the last candidate date" in notes(84)
    assert "candidate" not in notes(50)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"break_index": 100}, urt.DataError, "outside the sample"),
        ({"break_index": -3}, urt.DataError, "outside the sample"),
        ({"break_index": 1950}, urt.DataError, "give a label, such as a year, as break_date"),
        ({"break_index": 0}, urt.DataError, "from 1 to 97"),
        ({"break_date": 1999}, urt.DataError, "too near the end"),
        ({"break_date": 1850}, ValueError, "runs from 1901 to 2000"),
        ({"break_date": 1950, "break_index": 3}, ValueError, "in one way"),
        ({"break_index": 3.5}, TypeError, "break_index"),
        ({"trim": 0.5}, ValueError, "leaves no candidate"),
        ({"trim": -0.1}, ValueError, "trim must be at least 0"),
        ({"regression": "c"}, ValueError, "regression must be one of: 'ct'"),
        ({"shift": "trend"}, ValueError, "shift must be one of"),
        ({"select": "ssr"}, ValueError, "select must be one of"),
        ({"cbar": 22.5}, ValueError, "cbar must be negative"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        gls(yearly(walk(100)), **options)


@both_tests
def test_too_much_work_is_refused_before_it_starts(test):
    with pytest.raises(ValueError, match="search over dates is .* above the limit"):
        test(walk(300_000), maxlag=1000)


@both_tests
def test_awkward_series_give_a_number_or_our_error(test):
    rng = np.random.default_rng(0)
    finite = 0
    for _ in range(300):
        nobs = int(rng.integers(5, 60))
        x = rng.integers(-2, 3, nobs) * (rng.random(nobs) < rng.choice([0.05, 0.3, 1]))
        for _ in range(rng.integers(3)):
            x = x.cumsum()
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", urt.DataWarning)
                result = test(x * 10.0 ** rng.integers(-200, 200), trim=rng.choice([0, 0.15, 0.33]))
        except urt.DataError:
            continue
        assert abs(result.statistic) < 1e6
        assert result.path.min() == pytest.approx(result.statistic, rel=1e-7, abs=1e-7)
        finite += 1
    assert finite > 150


def test_reports_show_the_dates():
    x = yearly(noise(100) + 8 * (TIME > 39))
    tests = [urt.zivot_andrews, partial(urt.perron_rodriguez, shift="level", select="max-t")]
    assert urt.report(x, tests).as_text().count("1940") == 2
    assert urt.summary_col([test(x) for test in tests]).as_text().count("1940") == 2


@both_tests
def test_a_long_series_that_is_too_smooth_to_scan_is_refused(test):
    x = np.sin(np.arange(100_000) / 500) + 1e-9 * noise(100_000)
    with pytest.raises(urt.DataError, match="so smooth that its dates must be fitted one by one"):
        test(x, maxlag=4, autolag=None)
