"""Any dataframe, and files as people save them."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import statsmodels_ext_urt as urt

from .data import MONTHS, SHIFTED, E, V, W

pytestmark = pytest.mark.filterwarnings("error::statsmodels_ext_urt.DataWarning")
FRAME = pd.DataFrame({"date": MONTHS, "a": SHIFTED, "b": V})
need = pytest.importorskip
LIBRARIES = {
    "polars": lambda frame: need("polars").from_pandas(frame),
    "lazy": lambda frame: need("polars").from_pandas(frame).lazy(),
    "arrow": lambda frame: need("pyarrow").Table.from_pandas(frame, preserve_index=False),
    "dask": lambda frame: need("dask.dataframe").from_pandas(frame.reset_index(drop=True), 3),
    "dict": lambda frame: frame.to_dict("list"),
}
WIDE = LIBRARIES | {
    "dataset": lambda frame: need("xarray").Dataset.from_dataframe(frame.set_index("date")),
    "array": lambda frame: need("xarray").DataArray(frame.set_index("date").T),
    "series": lambda frame: dict(frame.set_index("date").items()),
    "list": lambda frame: [column for _, column in frame.set_index("date").items()],
}


def assert_same(ours, theirs):
    assert ours.index.tolist() == theirs.index.tolist()
    assert ours.astype(object).to_numpy().tolist() == theirs.astype(object).to_numpy().tolist()


@pytest.mark.parametrize("library", WIDE)
def test_any_library_gets_what_pandas_gets(library):
    data, plain = WIDE[library](FRAME), FRAME.set_index("date")
    assert_same(urt.batch(urt.zivot_andrews, data), urt.batch(urt.zivot_andrews, plain))
    assert_same(urt.coint_pairs(data), urt.coint_pairs(plain))
    assert_same(urt.rolling(urt.coint, data, 150), urt.rolling(urt.coint, plain, 150))
    assert urt.report(data).as_text() == urt.report(plain).as_text()
    assert urt.nyblom_harvey(data, pvalue=None)[0] == urt.nyblom_harvey(plain, pvalue=None)[0]
    result = urt.zivot_andrews(WIDE[library](FRAME[["date", "a"]]))
    assert (result.name, result.break_date) == ("a", MONTHS[119])


@pytest.mark.parametrize("library", LIBRARIES)
def test_long_frames_of_any_library(library):
    long = FRAME.melt("date", var_name="unit")
    table = urt.batch(urt.zivot_andrews, LIBRARIES[library](long), by="unit")
    assert_same(table, urt.batch(urt.zivot_andrews, FRAME))


def test_a_polars_series_keeps_its_name_and_its_zone():
    frame = LIBRARIES["polars"](FRAME.assign(date=MONTHS.tz_localize("Asia/Tokyo")))
    assert urt.adfuller(frame["a"]).name == "a"
    assert urt.zivot_andrews(frame.drop("b")).break_date == pd.Timestamp("2009-12", tz="Asia/Tokyo")


def test_two_level_columns():
    data = pd.concat({"Close": FRAME.set_index("date")}, axis=1)
    for frame in (data, data.reset_index()):
        assert urt.batch(urt.adfuller, frame).index.tolist() == list(data.columns)
        assert urt.report(frame).to_frame().index.tolist() == list(data.columns)
        assert len(urt.report(frame, differences=1).to_frame()) == 4
        assert len(urt.coint_pairs(frame)) == 2


def test_series_on_their_own_dates():
    data = {
        "a": pd.Series(W, MONTHS),
        "b": pd.Series(V, MONTHS)[50:],
        "c": pd.Series(E[:60], range(1950, 2010)),
    }
    expected = [urt.adfuller(each, pvalue="auto").statistic for each in data.values()]
    assert urt.batch(urt.adfuller, data, pvalue="auto")["statistic"].tolist() == expected
    assert urt.report(data).to_frame()["ADF", "statistic"].tolist() == expected
    del data["c"]
    assert urt.coint_pairs(data)["statistic"].iloc[0] == urt.coint(W[50:], V[50:]).statistic


def read(text, **keywords):
    return pd.read_csv(io.StringIO(text), **keywords)


@pytest.mark.parametrize("index_col", [None, 0])
@pytest.mark.parametrize(("sep", "decimal"), [(";", "."), (";", ","), ("\t", ".")])
def test_the_wrong_separator(sep, decimal, index_col):
    text = FRAME[["date", "a"]].to_csv(sep=sep, decimal=decimal, index=False)
    if decimal == "," and index_col == 0:
        index_col = None
    with pytest.raises(urt.DataError, match=re.escape(f'sep="{repr(sep)[1:-1]}"')):
        urt.report(read(text, index_col=index_col))


@pytest.mark.parametrize(
    ("style", "words"),
    [
        ("{:.1f}%", "sign '%'"),
        ("${:,.1f}", "sign '$'"),
        ("{:.1f} b", "flag 'b'"),
        ("{:.1f} €", "€"),
    ],
)
def test_the_cure_for_decorated_numbers_keeps_them(style, words):
    values = (1000 * W).round(1)
    x = pd.Series([style.format(value) for value in values])
    x = x.str.replace(".", ",") if "€" in style else x
    with pytest.raises(urt.DataError, match=re.escape(words)) as caught:
        urt.adfuller(x)
    cure = str(caught.value).partition("use ")[2].rstrip(".")
    assert eval(cure, {"pd": pd, "x": x}).tolist() == values.tolist()


def test_a_title_row_and_blank_rows():
    text = FRAME.to_csv(index=False)
    with pytest.warns(urt.DataWarning, match="is not a date"):
        errors = urt.batch(urt.adfuller, read("Our prices,,\n" + text))["error"]
    assert errors.str.contains("skiprows=").all()
    lines = text.splitlines()
    untidy = "\n".join([*lines[:50], ",,", *lines[50:], ",,", "Source: the office,,"])
    assert_frame_equal(urt.report(read(untidy)).to_frame(), urt.report(read(text)).to_frame())
    assert np.isfinite(urt.batch(urt.adfuller, read(untidy))["statistic"]).all()
