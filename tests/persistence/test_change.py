"""The ratio and CUSUM of squares statistics, their dates and their errors."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..reference import persistence as plain
from ..support import assert_rate, noise, walk
from .data import FLOW, HARD, REAL

TERMS = {"c": 1, "ct": 2, "ctt": 3}
BOTH = [urt.persistence_change, urt.cusum_of_squares]


@pytest.mark.parametrize("name", HARD)
@pytest.mark.parametrize("regression", TERMS)
@pytest.mark.parametrize("nlags", [None, 0, 1, 7])
def test_ratios_agree_with_separate_regressions(name, regression, nlags):
    result = urt.persistence_change(HARD[name], regression, nlags, pvalue=None)
    expected = plain.persistence_change(HARD[name], TERMS[regression], nlags)
    details = result.details.loc[list(expected)]
    values, counts = zip(*expected.values(), strict=True)
    assert_allclose(details["statistic"], values, rtol=1e-8)
    assert (details["break_index"] + 1).tolist() == list(counts)
    k = plain.ratios(HARD[name], TERMS[regression], plain.grid(123, 0.2), nlags)[0]
    assert_allclose(result.path, k if result.direction == "I(0) to I(1)" else 1 / k, rtol=1e-8)


@pytest.mark.parametrize("name", HARD)
@pytest.mark.parametrize("regression", TERMS)
@pytest.mark.parametrize("nlags", [0, 1, 21])
def test_cusum_agrees_with_separate_regressions(name, regression, nlags):
    result = urt.cusum_of_squares(HARD[name], regression, nlags, pvalue=None)
    value, count = plain.cusum_of_squares(HARD[name], TERMS[regression], nlags)
    assert result.statistic == pytest.approx(value, rel=1e-8)
    assert result.break_index == result.path.idxmin() == count - 1


@pytest.mark.parametrize("regression", TERMS)
@pytest.mark.parametrize("nlags", [None, 3])
@pytest.mark.parametrize("rho", [0, 1])
def test_a_long_series_keeps_its_digits(regression, nlags, rho):
    y = urt.Process(rho=rho, level=1e6, level_shift=1e4).sample(200_000, rng=1)
    path = urt.persistence_change(y, regression, nlags, direction="0to1", pvalue=None).path
    dates = np.array([40_000, 99_999, 100_000, 100_001, 160_000])
    assert_allclose(path[dates - 1], plain.ratios(y, TERMS[regression], dates, nlags)[0], rtol=1e-8)


# Computed by separate regressions; those on the symmetric grid agree with R's memochange.
@pytest.mark.parametrize(
    ("name", "regression", "nlags", "last", "rise", "fall"),
    [
        ("infl", "c", None, 161, (10.91288, 1.304075, 1.981519), (125.9427, 29.04939, 58.17581)),
        ("infl", "ct", None, 161, (10.84860, 2.348093, 2.660738), (72.78890, 22.40928, 33.00446)),
        ("infl", "c", None, 162, (10.91288, 1.293726, 1.974503), (125.9427, 29.07423, 58.16765)),
        ("infl", "c", 0, 161, (2.743024, 0.5751724, 0.3613143), (48.64585, 13.48170, 20.88079)),
        ("nile", "c", None, 80, (3.151453, 0.3500425, 0.2810940), (49.79451, 22.02589, 21.23627)),
        ("nile", "ct", None, 80, (11.23336, 0.9169044, 2.091107), (4.991460, 2.441462, 1.423954)),
        ("nile", "ct", 0, 80, (9.077957, 1.111355, 1.362693), (3.550186, 1.537919, 0.8776561)),
    ],
)
def test_ratio_check_values(name, regression, nlags, last, rise, fall):
    for direction, expected in [("0to1", rise), ("1to0", fall)]:
        result = urt.persistence_change(
            REAL[name], regression, nlags, direction=direction, pvalue=None
        )
        found = plain.functionals(result.path.loc[: last - 1].to_numpy())
        assert_allclose([found["max"], found["mean"], found["exp"]], expected, rtol=1e-6)
        if last - 1 == result.path.index[-1]:
            rows = [f"{functional} {direction}" for functional in ("max", "mean", "exp")]
            assert_allclose(result.details.loc[rows, "statistic"], expected, rtol=1e-6)


@pytest.mark.parametrize(
    ("name", "regression", "counts", "r", "count"),
    [
        ("infl", "c", [162, 93], 2.166253, 90),
        ("infl", "ct", [162, 108], 2.049823, 90),
        ("nile", "c", [80, 43], 1.611877, 27),
        ("nile", "ct", [80, 26], 1.115792, 27),
    ],
)
def test_date_and_cusum_check_values(name, regression, counts, r, count):
    details = urt.persistence_change(REAL[name], regression, pvalue=None).details
    assert (details.loc[["max 0to1", "max 1to0"], "break_index"] + 1).tolist() == counts
    result = urt.cusum_of_squares(REAL[name], regression, pvalue=None)
    assert (result.statistic, result.break_index + 1) == (pytest.approx(r, rel=1e-6), count)


def test_the_exp_functional_does_not_overflow():
    result = urt.persistence_change(HARD["wild second half"], nlags=None, statistic="exp")
    top = result.path.max() / 2
    assert top > 1e6
    assert top - np.log(len(result.path)) - 1e-6 <= result.statistic <= top
    assert result.reject(0.001)


@pytest.mark.parametrize("regression", TERMS)
@pytest.mark.parametrize("nobs", [31, 64, 200])
def test_reversing_time_swaps_the_directions(regression, nobs):
    y = noise(nobs) + walk(nobs, 1) * (np.arange(nobs) > nobs / 2)
    for nlags in (None, 0, 2):
        one, two = (urt.persistence_change(z, regression, nlags, pvalue=None) for z in (y, y[::-1]))
        for name in ("mean", "max", "exp"):
            ours, theirs = one.details.loc[f"{name} 0to1"], two.details.loc[f"{name} 1to0"]
            assert ours["statistic"] == pytest.approx(theirs["statistic"], rel=1e-12)
            assert ours["break_index"] + theirs["break_index"] == nobs - 2
        assert {one.direction, two.direction} == {"I(0) to I(1)", "I(1) to I(0)"}
    one, two = (urt.cusum_of_squares(z, regression, pvalue=None) for z in (y, y[::-1]))
    assert one.statistic * two.statistic == pytest.approx(1, rel=1e-12)
    assert one.direction != two.direction


@pytest.mark.parametrize("test", [*BOTH, urt.busetti_harvey, urt.xiao, urt.rescaled_variance])
def test_a_parabola_does_not_matter(test):
    y, time = walk(90), np.arange(90)
    expected, result = (test(z, "ctt", pvalue=None) for z in (y, y + 1e3 * (time - 20) ** 2))
    assert result.statistic == pytest.approx(expected.statistic, rel=1e-7)
    with pytest.raises(urt.DegenerateDataError, match="quadratic trend"):
        test(time**2, "ctt")


@pytest.mark.parametrize("regression", TERMS)
@pytest.mark.parametrize("nlags", [None, 0, 3])
@pytest.mark.parametrize("year", [1880, 1898, 1961])
def test_a_known_date_gives_the_ratio_there(regression, nlags, year):
    result = urt.persistence_change(FLOW, regression, nlags, break_date=year, pvalue=None)
    k = plain.ratios(FLOW.to_numpy(), TERMS[regression], [year - 1870], nlags)[0, 0]
    assert result.details["statistic"].tolist() == pytest.approx([max(k, 1 / k), k, 1 / k])
    assert (result.break_date, result.direction == "I(0) to I(1)") == (year, k > 1)
    same = urt.persistence_change(FLOW, regression, nlags, break_index=year - 1871, pvalue=None)
    assert same.statistic == result.statistic


def test_the_law_at_a_known_date():
    # At mid-sample the two stretches are exchangeable, so K and 1 / K have one law.
    options = {"break_index": 49, "direction": "0to1"}
    upper = urt.critical_values(urt.persistence_change, 100, **options)["5%"]
    draws = [plain.ratios(noise(100, seed), 1, [50], 0)[0, 0] for seed in range(2000)]
    assert_rate(np.mean(np.abs(np.log(draws)) > np.log(upper)), 0.1, 2000)
    with pytest.raises(urt.DataError, match="too near the end"):
        urt.persistence_change(FLOW, break_date=1969)
    with pytest.raises(urt.DataError, match="positions 95 to 99"):
        urt.persistence_change(FLOW, nlags=3, break_date=1965)


@pytest.mark.parametrize("test", BOTH)
@pytest.mark.parametrize("scale", [1e-300, -1e-15, 1e15, 1e300])
def test_units_and_trend_do_not_matter(test, scale):
    y = walk(90)
    expected = test(y, "ct", pvalue=None)
    result = test(scale * (y + 7 - 1e3 * np.arange(90)), "ct", pvalue=None)
    assert result.statistic == pytest.approx(expected.statistic, rel=1e-9)
    assert result.break_index == expected.break_index


@pytest.mark.parametrize("test", BOTH)
@pytest.mark.parametrize(
    ("span", "words"), [((0.4, 1), "I(0) to I(1)"), ((0, 0.4), "I(1) to I(0)")]
)
def test_a_change_is_found_and_dated(test, span, words):
    draws = urt.Process(rho=0, walk_scale=1, walk_span=span).sample(1000, 41, rng=3)
    results = [test(y) for y in draws.T]
    assert np.mean([r.reject() and r.direction == words for r in results]) > 0.9
    assert abs(np.median([r.break_index for r in results]) - 400) < 30


def test_the_result_speaks_in_dates_and_words():
    result = urt.persistence_change(FLOW, direction="0to1")
    assert (result.path.index[0], result.path.index[-1]) == (1890, 1950)
    assert result.path.mean() == pytest.approx(result.statistic)
    assert result.break_date == 1950
    assert "the last candidate date" in result.notes[-2]
    assert "I(0) to I(1)" in result.summary().as_text()
    copy = pickle.loads(pickle.dumps(result))
    assert copy.direction == result.direction
    pd.testing.assert_series_equal(copy.path, result.path)


def test_neither_test_counts_in_the_reading_of_a_report():
    frame = urt.report(FLOW, BOTH).to_frame()
    assert frame["reading"].tolist() == ["see each test's null"]


@pytest.mark.parametrize("test", BOTH)
@pytest.mark.parametrize(
    ("regression", "where", "values", "message"),
    [
        ("c", slice(0, 27), 0.1, r"constant from position 0 \(1871\) to position 26 \(1897\)"),
        ("ct", slice(80, 100), 3.0, r"constant from position 80 \(1951\) to position 99"),
        ("ct", slice(0, 60), 0.1 * np.arange(60), r"exact line from position 0 .* position 59"),
        ("c", slice(0, 20), 1e-200 * noise(20), r"barely varies from position 0 .* position 19"),
    ],
)
def test_a_flat_stretch_is_named(test, regression, where, values, message):
    y = FLOW.astype(float)
    y.iloc[where] = values
    with pytest.raises(urt.DegenerateDataError, match=message):
        test(y, regression)


@pytest.mark.parametrize("test", BOTH)
def test_a_flat_stretch_that_no_segment_lies_within_is_harmless(test):
    y = noise(100)
    y[:19] = y[30:70] = 0
    assert np.isfinite(test(y, pvalue=None).details["statistic"]).all()


@pytest.mark.parametrize("test", BOTH)
@pytest.mark.parametrize(
    ("nobs", "options", "error", "message"),
    [
        (5, {}, urt.DataError, "has 5 observations.*at least 6"),
        (100, {"trim": 0.02}, urt.DataError, "before position 2.*too short to fit: it needs 3"),
        (100, {"trim": 0}, urt.DataError, "too short to fit"),
        (100, {"trim": 0.5}, ValueError, "below 0.5"),
        (100, {"nlags": 18}, urt.DataError, "positions 0 to 19.*at most 17"),
        (100, {"nlags": "auto"}, TypeError, "nlags must be an integer"),
        (10_000, {"nlags": 1001}, ValueError, "limit of 1,000"),
        (100, {"regression": "n"}, ValueError, "regression"),
    ],
)
def test_bad_options(test, nobs, options, error, message):
    with pytest.raises(error, match=message):
        test(noise(nobs), **options)
