"""Every public test meets every kind of awkward input."""

import io
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from statsmodels.tools.sm_exceptions import MissingDataError

import statsmodels_ext_urt as urt

from ..catalogue import JOINT, SINGLE, TESTS, call, each, takes
from ..support import noise, walk

pytestmark = pytest.mark.filterwarnings(
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning"
)

E, W, T = noise(200), walk(200), np.arange(200)
DATES = pd.date_range("2000-01-01", periods=200, freq="MS")
COUNTS = np.round(5 * W + 100)
AUTOREGRESSIVE = [test for test in SINGLE if takes(test, "autolag")]


def figures(test, x, **options):
    result = call(test, x, pvalue=None, **options)
    return result.statistic, result.lags, result.break_index


def assert_same(test, x, clean, rtol=0.0, **options):
    found, expected = figures(test, x, **options), figures(test, clean)
    # A fitted model is only as exact as its optimiser.
    assert_allclose(
        found[0], expected[0], rtol=max(rtol, 1e-4) if rtol and test is urt.varima_coint else rtol
    )
    assert found[1:] == expected[1:]


def from_csv(cells, **keywords):
    rows = [f"{date:%Y-%m-%d};{cell}" for date, cell in zip(DATES, cells, strict=True)]
    text = io.StringIO("\n".join(["date;sales", *rows]))
    return pd.read_csv(text, sep=";", index_col="date", **keywords)["sales"]


def with_item(item):
    return pd.Series([*W[:70], item, *W[71:]], dtype=object)


REFUSED = {
    "constant": (np.full(50, 3.0), urt.DegenerateDataError, r"(x|y0) is constant.* 3$"),
    "constant whose mean rounds": (np.full(50, 0.1), urt.DegenerateDataError, r"constant.* 0\.1"),
    "constant but for rounding": (
        np.tile([0.3, 0.1 + 0.2], 25),
        urt.DegenerateDataError,
        "constant",
    ),
    "zeros": (np.zeros(50, int), urt.DegenerateDataError, "constant"),
    "leading NaN": (pd.Series(W, DATES).diff(), MissingDataError, r"1 missing.*2000-01.*'trim'"),
    "gap": (np.where(T == 70, np.nan, W), MissingDataError, r"1 missing.*position 70.*'drop'"),
    "masked": (np.ma.masked_where(T == 70, W), MissingDataError, "position 70"),
    "nullable gap": (
        pd.Series(COUNTS, dtype="Int64").mask(T == 70),
        MissingDataError,
        "position 70",
    ),
    "None": (with_item(None), MissingDataError, "position 70"),
    "blank text": (with_item(" "), MissingDataError, "position 70"),
    "all missing": (np.full(50, np.nan), MissingDataError, "nothing to test"),
    "infinity": (np.where(T == 70, -np.inf, W), MissingDataError, "1 infinite.*position 70"),
    "huge integer": (with_item(10**400), MissingDataError, "infinite.*position 70"),
    "empty": (W[:0], urt.DataError, r"has 0 observations.*at least \d"),
    "two points": (W[:2], urt.DataError, r"has 2 observations.*at least \d"),
    "dates": (pd.Series(DATES), TypeError, "dtype datetime64"),
    "zoned dates": (pd.Series(DATES.tz_localize("UTC")), TypeError, "dtype datetime64"),
    "periods": (pd.Series(DATES.to_period()), TypeError, "dtype period"),
    "durations": (np.diff(DATES.to_numpy()), TypeError, "dtype timedelta64"),
    "date objects": (pd.Series(DATES.date), TypeError, "date at position 0"),
    "complex": (W + 1j, TypeError, "dtype complex"),
    "dates as text": (pd.Series(DATES.strftime("%d/%m/%Y")), urt.DataError, "looks like a date"),
    "decimal commas": (
        from_csv(f"{v:.2f}".replace(".", ",") for v in W),
        urt.DataError,
        "decimal=','",
    ),
    "thousands": (from_csv(f"{v:,.1f}" for v in 1e4 + W), urt.DataError, "thousands=','"),
    "marker": (
        from_csv([*W[:70], "..", *W[71:]]),
        urt.DataError,
        r"'\.\.' at position 70.*na_values",
    ),
    "percent signs": (from_csv(f"{v:.1f}%" for v in W), urt.DataError, "%' at position 0"),
    "labels": (pd.Series([f"2001_{i}" for i in T]), urt.DataError, "not a number"),
}


@each(TESTS)
@pytest.mark.parametrize("kind", REFUSED)
def test_refused_with_the_cause(test, kind):
    x, error, message = REFUSED[kind]
    with pytest.raises(error, match=message) as caught:
        call(test, x)
    assert isinstance(caught.value, TypeError | urt.DataError)


def unaligned(values):
    records = np.zeros(len(values), [("flag", "u1"), ("value", "f8")])
    records["value"] = values
    return records["value"]


def read_only(values):
    return np.broadcast_to(values, values.shape)


SAME_VALUES = {
    "list": COUNTS.tolist(),
    "uint8": COUNTS.astype("uint8"),
    "float32": COUNTS.astype("float32"),
    "long double": COUNTS.astype(np.longdouble),
    "big-endian": COUNTS.astype(">f8"),
    "nullable": pd.Series(COUNTS).astype("Int64"),
    "categorical": pd.Series(COUNTS).astype("category"),
    "sparse": pd.Series(COUNTS).astype("Sparse[float]"),
    "decimals": pd.Series([Decimal(int(v)) for v in COUNTS]),
    "numbers as text": from_csv((f" {v:.0f} " for v in COUNTS), dtype=str),
    "text array": COUNTS.astype(str),
    "column": COUNTS[:, None],
    "frame": pd.DataFrame({"sales": COUNTS}),
    "strided": np.repeat(COUNTS[::-1], 3)[::-3],
    "read-only": read_only(COUNTS),
    "unaligned": unaligned(COUNTS),
    "masked, none hidden": np.ma.masked_invalid(COUNTS),
}


@each(TESTS)
def test_containers_and_dtypes_give_the_float64_result(test):
    for x in SAME_VALUES.values():
        before = np.array(x)
        assert_same(test, x, COUNTS)
        assert_array_equal(np.array(x), before)


@each(TESTS)
@pytest.mark.filterwarnings("error::UserWarning")
def test_level_and_units_do_not_matter(test):
    assert_same(test, E + 1e8, (E + 1e8) - 1e8, rtol=1e-6)
    for factor in (1e15, 1e-15, -1e300, 1e-300):
        assert_same(test, W * factor, W, rtol=1e-9)


@each(SINGLE)
def test_missing_values_are_dealt_with_on_request(test):
    ragged = pd.Series(W, DATES).mask((T < 4) | (T > 195))
    assert_same(test, ragged, ragged.dropna(), missing="trim")
    gappy = ragged.mask((T >= 70) & (T < 74))
    with pytest.raises(ValueError, match=r"4 missing values.*position 70 \(2005-11\)"):
        call(test, gappy, missing="trim")
    if takes(test, "period"):
        with pytest.raises(urt.DataError, match="wrong season"):
            call(test, ragged.mask(T == 70), missing="drop")
        return
    assert_same(test, gappy, gappy.dropna(), missing="drop")
    assert "gaps closed" in call(test, gappy, missing="drop").notes[0]


@each(SINGLE)
def test_empty_rows_of_a_spreadsheet(test, tmp_path):
    pytest.importorskip("openpyxl")
    sheet = pd.DataFrame({"date": DATES, "sales": COUNTS}).reindex(range(-2, 202))
    sheet.assign(remark=[*[None] * 203, "Source: office"]).to_excel(
        tmp_path / "a.xlsx", index=False
    )
    sales = pd.read_excel(tmp_path / "a.xlsx", index_col="date")["sales"]
    with pytest.raises(MissingDataError, match="missing='trim'"):
        call(test, sales)
    with warnings.catch_warnings():
        warnings.simplefilter("error", urt.DataWarning)
        assert_same(test, sales, COUNTS, missing="trim")


@each(SINGLE)
@pytest.mark.parametrize("nobs", [30, 200, 20_000])
def test_exact_line(test, nobs):
    trend = {"regression": "ct"} if takes(test, "regression") else {}
    if takes(test, "trim") and takes(test, "autolag") and not trend:
        nobs = min(nobs, 300)
    if not trend and test not in (*AUTOREGRESSIVE, urt.explosive):
        assert np.isfinite(figures(test, 3.0 * np.arange(nobs) + 2)[0])
        return
    for line in (
        3.0 * np.arange(nobs) + 2,
        np.full(nobs, 0.1).cumsum(),
        np.linspace(1990, 2020, nobs),
    ):
        for options in [trend, *[{}] * (test in AUTOREGRESSIVE)]:
            with pytest.raises(urt.DegenerateDataError, match="exact linear trend"):
                call(test, line, **options)


@each(SINGLE)
def test_exact_repeating_pattern(test):
    for pattern in (np.tile([2.0, 5, 3, 9], 50), np.tile([0.1, 0.7, 0.3], 70) + 1e3, np.sin(T / 3)):
        if test in AUTOREGRESSIVE or takes(test, "arlags"):
            with pytest.raises(urt.DegenerateDataError, match=r"fits exactly at lag \d"):
                call(test, pattern)
        elif not takes(test, "period"):
            assert abs(figures(test, pattern)[0]) < 1e6


def test_mostly_zeros():
    result = urt.adfuller(np.r_[np.zeros(9), 4.0, 4, 0, 0])
    assert np.isfinite(result.statistic)
    assert "Only lags up to 2 are feasible" in result.notes[0]
    with pytest.raises(urt.DegenerateDataError, match="varies too little"):
        urt.adfuller(np.r_[np.zeros(12), 4.0])


@each(TESTS)
def test_nearly_degenerate_data_give_a_number_or_our_error(test):
    spike = np.where(T == 100, 1e12, E)
    for x in (
        np.r_[np.zeros(9), 4.0, 4, 0, 0],
        T == 199,
        T == 0,
        T > 100,
        spike,
        1.5**T,
        T**2,
        0.5**T,
    ):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", urt.DataWarning)
            try:
                statistic = figures(test, x)[0]
            except urt.DataError:
                continue
        assert np.isfinite(statistic)


@each([test for test in SINGLE if not takes(test, "trim") and not takes(test, "period")])
def test_one_year_of_monthly_data(test):
    with pytest.warns(urt.DataWarning, match="12 observations leave .* degrees of freedom"):
        result = call(test, W[:12], pvalue="auto", reps=999)
    assert result.pvalue >= 0.001
    assert any("Small sample" in note for note in result.notes)


@each([test for test in TESTS if takes(test, "maxlag")])
def test_lag_too_large_for_the_sample(test):
    with pytest.raises(ValueError, match=r"at most \d+ for the 40 observations.*maxlag=30"):
        call(test, W[:40], maxlag=30)
    for bad, error in ((-1, ValueError), (2.5, TypeError), (True, TypeError), ([1, 2], TypeError)):
        with pytest.raises(error, match="maxlag"):
            call(test, W, maxlag=bad)


@each([test for test in SINGLE if not test._declaration.multivariate])
def test_wrong_shapes(test):
    wide = pd.DataFrame({"date": DATES, "a": W, "b": E, "flat": 1.0})
    with pytest.raises(urt.DataError, match=r"shape \(200, 4\).*batch"):
        call(test, wide)
    for x in (W[None], W.reshape(10, 10, 2), [[1, 2], [3]]):
        with pytest.raises(urt.DataError, match="shape|lengths"):
            call(test, x)
    for x in (None, 3.0, "sales", {"a": 1}, iter(W)):
        with pytest.raises(TypeError, match="x must be array_like"):
            call(test, x)


@each(SINGLE)
def test_a_frame_of_one_column_keeps_its_name(test):
    assert call(test, pd.DataFrame({"sales": W})).name == "sales"


DISORDERED = {
    "newest first": DATES[::-1],
    "repeated": DATES.insert(50, DATES[49])[:200],
    "periods": DATES.to_period()[::-1],
    "years": pd.Index(2020 - T),
    "text": DATES.strftime("%Y-%m-%d")[::-1],
    "day-first text": pd.date_range("2000", periods=200).strftime("%d/%m/%Y")[::-1],
    "month names": DATES.strftime("%b %d, %Y")[::-1],
    "IMF months": DATES.strftime("%YM%m")[::-1],
    "digits": pd.Index(100 * DATES.year + DATES.month)[::-1],
    "stacked panel": pd.MultiIndex.from_product([["a", "b"], DATES[:100]]),
    "date objects": pd.Index(DATES.date[::-1]),
}


@each(TESTS)
def test_dates_that_do_not_increase_warn_and_are_not_sorted(test):
    for index in DISORDERED.values():
        with pytest.warns(urt.DataWarning, match="do not increase") as caught:
            found = figures(test, pd.Series(W, index))
        assert found == figures(test, W)
        assert "statsmodels_ext_urt" not in caught[0].filename.split("tests")[-1]


@pytest.mark.filterwarnings("error")
def test_orderly_or_undated_labels_do_not_warn():
    days = pd.date_range("2000", periods=200)
    quarters = pd.MultiIndex.from_product([range(1950, 2000), range(1, 5)])
    assert urt.adfuller(pd.Series(W, quarters)).notes == ()
    for index in (
        days.strftime("%d/%m/%Y"),
        days.strftime("%m/%d/%Y"),
        T[::-1],
        [f"r{i}" for i in T],
    ):
        assert urt.adfuller(pd.Series(W, index)).notes == ()


@each(JOINT)
def test_joint_tests_trim_to_the_common_stretch(test):
    x = np.where(T < 5, np.nan, W)
    assert call(test, x, missing="trim", pvalue=None)._facts.length == 195


def test_far_from_the_critical_values():
    assert urt.kpss(E, pvalue="auto").pvalue == pytest.approx(0.44, abs=0.05)
    assert urt.kpss(W, pvalue="auto").pvalue < 0.005


def test_level_shift_is_dated_in_the_callers_labels():
    result = urt.zivot_andrews(pd.Series(E + 6 * (T >= 120), DATES))
    assert (result.break_index, result.break_date) == (119, pd.Timestamp("2009-12-01"))
    text = " ".join(result.summary().as_text().split())
    assert "old regime ends 2009-12 (position 119), new one starts 2010-01" in text
