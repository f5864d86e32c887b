"""Order, gaps, frequency and labels, however the dates are held."""

import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from statsmodels.datasets import elnino

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._inputs.axis import read_axis
from statsmodels_ext_urt._inputs.sample import show_label

from .data import MONTHS, QUARTERS, SHIFTED, E, T, V, W

pytestmark = pytest.mark.filterwarnings("error::statsmodels_ext_urt.DataWarning")
OLD = pd.date_range("1960-01-01", periods=200, freq="MS")
GERMAN = [
    "Januar", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September", "Oktober",
    "November", "Dezember",
]  # fmt: skip
MONTHLY = {
    **{
        style: OLD.strftime(style)
        for style in (
            "%Y-%m-%d", "%Y-%m", "%m/%Y", "%Y/%m", "%Y%m", "%Y%m%d", "%YM%m", "%Y-M%m", "%Y m%m",
            "%b %Y", "%b-%y", "%B %Y", "%Y %b", "%d%b%Y", "%d-%b-%y", "%B %d, %Y", "%m/%d/%Y",
            "%d/%m/%Y", "%d.%m.%y", "%m/%d/%y", "%Y.%m", "%Y:%m", "%Y-%m-%dT00:00:00+01:00",
            "%m/%d/%Y 12:00:00 AM", "%Y年%m月", "%A, %d %B %Y", "X%Y.%m.%d",
        )
    },
    "german": [f"{GERMAN[d.month - 1]} {d.year}" for d in OLD],
    "stata": [f"{d.year}m{d.month}" for d in OLD],
    "objects": OLD.date,
    "periods": OLD.to_period("M"),
    "digits": OLD.year * 100 + OLD.month,
    "decimal": OLD.year + (OLD.month - 1) / 12,
    "levels": pd.MultiIndex.from_arrays([OLD.year, OLD.month]),
    "categories": pd.CategoricalIndex(OLD.strftime("%Y-%m")),
}  # fmt: skip
QUARTERLY = ["{y}Q{q}", "{y}-Q{q}", "{y} q{q}", "Q{q} {y}", "{q}Q{y}", "{y}:{q}", "{y}K{q}"]
YEARLY = ["{y} ", "{y} [YR{y}]", "YR{y}", "X{y}", "{y}/{n:02d}", "{y}-{z}", "{y}*", "{y}.0"]


def flagged(call, words):
    with pytest.warns(urt.DataWarning, match=words):
        return call()


@pytest.mark.parametrize("name", MONTHLY)
def test_months_in_any_spelling(name):
    index = MONTHLY[name] if isinstance(MONTHLY[name], pd.Index) else pd.Index(MONTHLY[name])
    assert read_axis(index).dates.tolist() == OLD.tolist()
    y = pd.Series(SHIFTED, index)
    assert urt.busetti_harvey(y, break_date="1969-12").break_index == 119
    assert urt.seasonal_stability(y, pvalue=None).period == 12
    result = flagged(lambda: urt.adfuller(y[::-1]), "newest first")
    assert "do not increase" in result.notes[0]


@pytest.mark.parametrize("style", QUARTERLY)
def test_quarters_in_any_spelling(style):
    index = pd.Index([style.format(y=each.year, q=each.quarter) for each in QUARTERS])
    assert read_axis(index).dates.tolist() == QUARTERS.to_timestamp().tolist()


@pytest.mark.parametrize("style", YEARLY)
def test_years_in_any_spelling(style):
    years = range(2019, 1959, -1)
    y = pd.Series(W[:60], [style.format(y=y, z=y + 1, n=(y + 1) % 100) for y in years])
    table = flagged(lambda: urt.report(y), "do not increase")
    assert "see the note on the dates" in table.to_frame()["reading"].iloc[0]
    assert not urt.adfuller(y[::-1], pvalue="auto").notes


@pytest.mark.parametrize("kind", ["string", "timestamp[ns]", "date32"])
def test_arrow_labels(kind):
    pa = pytest.importorskip("pyarrow")
    labels = {"string": MONTHS.strftime("%Y-%m-%d"), "date32": MONTHS.date}.get(kind, MONTHS)
    dtype = pa.type_for_alias(kind)
    y = pd.Series(SHIFTED, pd.Index(labels, dtype=pd.ArrowDtype(dtype)))[3:]
    assert urt.busetti_harvey(y, break_date="2009-12").break_index == 116
    expected = urt.seasonal_stability(pd.Series(SHIFTED, MONTHS)[3:], seasons=1, pvalue=None)
    assert urt.seasonal_stability(y, seasons=1, pvalue=None).statistic == expected.statistic
    flagged(lambda: urt.adfuller(y[::-1]), "do not increase")


def test_rows_that_are_no_dates():
    total = pd.Series(np.r_[W, W.sum()], [*MONTHS.strftime("%Y-%m"), "Total"])
    assert "(Total) is not a date" in flagged(lambda: urt.adfuller(total), "Total").notes[0]
    years = pd.Index([None, *range(1801, 2000)], dtype="Int64")
    flagged(lambda: urt.adfuller(pd.Series(W, years)), "position 0")
    total.iloc[-1] = np.nan
    assert urt.adfuller(total, missing="trim").notes == ()


def test_very_old_dates():
    y = pd.Series(W, pd.period_range("1659-01", periods=200, freq="M"))
    assert urt.seasonal_stability(y, pvalue=None).period == 12


def test_time_across_the_columns():
    data = pd.DataFrame(W[:180].reshape(6, 30), columns=list(map(str, range(1990, 2020))))
    assert (
        "data.T"
        in flagged(
            lambda: urt.report(data, pvalue="asymptotic", tests=[urt.kpss], nlags=0),
            r"data\.T|Small",
        ).as_text()
    )
    assert len(urt.batch(urt.dfgls, data.T)) == 6


def test_absent_dates():
    y = pd.Series(W, MONTHS).drop(MONTHS[50:150])
    (note,) = urt.adfuller(y).notes
    assert "100 dates from 2004-03, between 2004-02 and 2012-07" in note
    flagged(lambda: urt.batch(urt.adfuller, y), "100 dates")
    long = y.rename("y").rename_axis("date").reset_index().assign(unit="a")
    flagged(lambda: urt.batch(urt.adfuller, long, by="unit"), "group 'a' have a gap")


def test_weekends_holidays_and_nights_are_no_gaps():
    days = pd.bdate_range("2001", periods=260).delete([10, 64, 65, 180, 181, 182, 183])
    hours = pd.date_range("2021-03-01", periods=1200, freq="h", tz="America/New_York")
    trading = hours[
        (hours.day_of_week < 5) & (hours.hour >= 9) & (hours.hour < 17) & (hours.hour != 12)
    ]
    for index in (days, hours, trading, pd.date_range("2001", periods=200, freq="W")):
        assert not read_axis(index).spacing.gaps
        assert len(read_axis(index.delete(range(40, 140))).spacing.gaps) == 1


def test_a_skipped_season():
    y = pd.Series(E, QUARTERS.astype(str))
    assert urt.seasonal_stability(y, pvalue=None).period == 4
    for period in (None, 4):
        with pytest.raises(urt.DataError, match="1990Q1"):
            urt.seasonal_stability(y.drop("1990Q1"), period)


def test_day_and_month_that_cannot_be_told_apart():
    y = pd.Series(E[:12], [f"{i:02d}/01/2020" for i in range(1, 13)])
    with pytest.raises(urt.DataError, match="day and month cannot be told apart"):
        urt.seasonal_stability(y)


@pytest.mark.parametrize(
    "columns",
    [
        {"date": MONTHS},
        {"when": MONTHS.strftime("%b %Y")},
        {"year": MONTHS.year, "month": MONTHS.month},
        {"Year": MONTHS.year, "Month": MONTHS.strftime("%b")},
        {"year": MONTHS.year, "period": MONTHS.strftime("M%m")},
        {"fetched": pd.Timestamp("2024-05-01"), "year": MONTHS.year, "date": MONTHS},
    ],
    ids="-".join,
)
def test_dates_in_columns(columns):
    frame = pd.DataFrame({**columns, "y": SHIFTED})
    long = pd.concat([frame.assign(unit="a"), frame.assign(unit="b")])
    found = [
        *urt.batch(urt.zivot_andrews, frame)["break_date"],
        *urt.batch(urt.zivot_andrews, long, by="unit")["break_date"],
        *urt.report(frame, [urt.zivot_andrews]).to_frame()["Zivot-Andrews", "break_date"],
        urt.zivot_andrews(frame).break_date,
    ]
    assert list(map(pd.Timestamp, found)) == [pd.Timestamp("2009-12")] * 5
    assert pd.Timestamp(urt.rolling(urt.adfuller, frame, 50).index[-1]) == MONTHS[-1]


def test_time_names_the_column():
    frame = pd.DataFrame({"revised": MONTHS[::-1], "observed": MONTHS, "y": SHIFTED})
    flagged(lambda: urt.batch(urt.adfuller, frame), "time=|do not increase")
    table = urt.batch(urt.zivot_andrews, frame, time="observed")
    assert table["break_date"].to_dict() == {"y": MONTHS[119]}
    for wrong in ("y2", ["y", "y"]):
        with pytest.raises(ValueError, match="time="):
            urt.report(frame, time=wrong)


def test_data_are_not_taken_for_dates():
    frame = pd.DataFrame({"sales": (1500 + 20 * W).round().astype(int), "time": 5 + E})
    assert urt.batch(urt.adfuller, frame).index.tolist() == ["sales", "time"]
    regressors = pd.DataFrame({"year": 1800 + T, "v": V})
    assert urt.coint(W, regressors).statistic == urt.coint(W, regressors.to_numpy()).statistic


def test_pairs_are_aligned_by_date():
    expected = urt.coint(W[30:170], V[30:170]).statistic
    text = MONTHS.strftime("%m/%d/%Y")
    for first, second in ((text, text), (MONTHS, text), (MONTHS.to_period("M"), MONTHS.date)):
        pair = pd.Series(W, first)[:170], pd.Series(V, second)[30:]
        assert urt.coint(*pair, missing="trim").statistic == expected
        with pytest.raises(urt.DataError, match="missing='trim'"):
            urt.coint(*pair)
    result = urt.coint(pd.Series(W, MONTHS), pd.Series(V, MONTHS + pd.offsets.MonthEnd()))
    assert result.statistic == urt.coint(W, V).statistic
    assert "aligned by month" in result.notes[0]


def test_row_numbers_are_not_dates():
    pair = pd.Series(W), pd.Series(V[:150])
    with pytest.raises(urt.DataError, match="Neither has dates") as caught:
        urt.coint(*pair)
    assert "trim" not in str(caught.value)
    assert "paired by number" in urt.coint(*pair, missing="trim").notes[0]
    with pytest.raises(urt.DataError, match="y1 has no dates"):
        urt.coint(pd.Series(W, MONTHS), pair[1], missing="trim")


def test_text_dates_on_threads_leave_the_warning_filters_alone():
    before = list(warnings.filters)
    series = [pd.Series(W, MONTHS.strftime("%d/%m/%Y")) for _ in range(40)]
    with ThreadPoolExecutor(4) as pool:
        assert len({result.statistic for result in pool.map(urt.adfuller, series)}) == 1
    assert warnings.filters == before


def test_a_stacked_table_of_years_by_months():
    stacked = elnino.load_pandas().data.set_index("YEAR").stack()
    expected = pd.date_range("1950-01", periods=len(stacked), freq="MS")
    assert (read_axis(stacked.index).dates == expected).all()
    quarters = pd.MultiIndex.from_product([range(1990, 2000), ["Q1", "Q2", "Q3", "Q4"]])
    assert read_axis(quarters).spacing.period == 4
    for names in (["Chile", "Peru", "May"], ["a", "b"]):
        assert read_axis(pd.MultiIndex.from_product([range(1990, 2000), names])).dates is None


@pytest.mark.filterwarnings("error")
def test_periods_as_data_are_refused_with_no_warning():
    with pytest.raises((TypeError, urt.DataError), match="date|period"):
        urt.adfuller(pd.Series(pd.period_range("1990", periods=50, freq="M")))


def test_quarters_are_shown_as_quarters():
    dates = pd.date_range("1990-01-01", periods=40, freq="QS")
    assert show_label(dates[5], dates) == "1991Q2"
