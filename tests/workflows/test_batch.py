import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.stats.multitest import multipletests

import statsmodels_ext_urt as urt

from ..catalogue import NO_BOOTSTRAP, SINGLE, each, required
from ..support import noise, walk

pytestmark = pytest.mark.filterwarnings(
    "ignore:Small samples",
    "ignore:Gaps were closed",
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning",
)

DATES = pd.date_range("2000-01-01", periods=90, freq="MS")
DATA = pd.DataFrame(urt.Process(rho=0.9).sample(90, 4, rng=0), DATES, list("abcd"))
RAGGED = DATA.assign(b=DATA["b"][10:], c=DATA["c"][:80])


def assert_row(row, result):
    assert row["error"] is None
    assert (row["statistic"], row["lags"], row["nobs"]) == (
        result.statistic,
        result.lags,
        result.nobs,
    )
    assert_allclose(row["pvalue"], result.pvalue, rtol=1e-6)
    assert row.get("direction") == getattr(result, "direction", None)
    if result.break_index is not None:
        assert (row["break_index"], row["break_date"]) == (result.break_index, result.break_date)


@each(SINGLE)
@pytest.mark.parametrize("options", [{"reps": 199}, {"pvalue": "bootstrap", "reps": 49, "rng": 3}])
def test_batch_rows_equal_single_calls(test, options):
    options = options | required(test)
    if test in NO_BOOTSTRAP and "pvalue" in options:
        options["pvalue"] = "simulate"
    table = urt.batch(test, RAGGED, **options)
    for name, column in RAGGED.items():
        assert_row(table.loc[name], test(column.dropna(), **options))


@each(SINGLE)
def test_rolling_rows_equal_single_calls(test):
    y, options = DATA["a"], {"reps": 199, **required(test)}
    table = urt.rolling(test, y, 60, step=7, **options)
    assert table.index.equals(DATES[59::7])
    for end, row in table.iterrows():
        assert_row(row, test(y[:end][-60:], **options))


def test_memory_order_and_workers_change_nothing():
    values = urt.Process().sample(120, 6000, rng=1)
    expected = urt.batch(urt.adfuller, values)
    spaced = np.repeat(values[::-1], 2, axis=1)[::-1, ::2]
    spaced.flags.writeable = False
    for data in (np.ascontiguousarray(values), spaced):
        pd.testing.assert_frame_equal(
            urt.batch(urt.adfuller, data, n_jobs=3), expected, check_exact=True
        )
    assert_row(expected.iloc[-1], urt.adfuller(values[:, -1]))


def test_bad_columns_get_reasons_and_the_others_go_on():
    gap = DATA["a"].mask(DATES[70] == DATES)
    data = DATA.assign(date=DATES, flat=1.0, line=range(90), gap=gap, empty=np.nan, text="n/a")
    data = data.assign(
        short=DATA["a"][:2], inf=gap.fillna(np.inf), nullable=DATA["a"].astype("Float64")
    )
    before = data.copy()
    table = urt.batch(urt.adfuller, data)
    reasons = {
        "flat": "constant", "line": "exact linear trend", "text": "'n/a'",
        "gap": "position 70 (2005-11)", "empty": "nothing to test", "short": "too short",
        "inf": "infinite",
    }  # fmt: skip
    assert set(table.index[table["error"].notna()]) == set(reasons)
    for name, words in reasons.items():
        assert words in table.loc[name, "error"]
        assert table.loc[name].drop("error").isna().all()
    assert_row(table.loc["nullable"], urt.adfuller(DATA["a"]))
    assert_row(urt.batch(urt.adfuller, data, missing="drop").loc["gap"], urt.adfuller(gap.dropna()))
    assert "missing" in urt.batch(urt.adfuller, RAGGED, missing="raise").loc["b", "error"]
    pd.testing.assert_frame_equal(data, before)


def test_mistakes_of_the_caller_are_raised():
    with pytest.raises(ValueError, match="regression must be one of"):
        urt.batch(urt.adfuller, DATA, regression="linear")
    with pytest.raises(ValueError, match="adjust must be a method"):
        urt.batch(urt.adfuller, DATA, adjust="best")
    with pytest.raises(ValueError, match="by='firm'"):
        urt.batch(urt.adfuller, DATA, by="firm")
    with pytest.raises(urt.DataError, match="window=91 is longer than x"):
        urt.rolling(urt.adfuller, DATA["a"], 91)
    with pytest.raises(urt.DataError, match="too short"):
        urt.rolling(urt.adfuller, DATA["a"], 3)


@pytest.mark.filterwarnings("error")
def test_groups_of_a_long_frame():
    long = RAGGED.rename_axis("date").reset_index().melt("date", var_name="id").sort_values("date")
    expected = urt.batch(urt.adfuller, RAGGED).rename_axis("id")
    pd.testing.assert_frame_equal(urt.batch(urt.adfuller, long, by="id"), expected)
    stacked = long.set_index(["id", "date"])["value"]
    pd.testing.assert_frame_equal(urt.batch(urt.adfuller, stacked, by="id"), expected)
    two = urt.batch(urt.adfuller, long.assign(square=long["value"] ** 2), by="id")
    assert_row(two.loc["b", "square"], urt.adfuller(RAGGED["b"].dropna() ** 2))
    with pytest.warns(urt.DataWarning, match="do not increase"):
        urt.batch(urt.adfuller, long[::-1], by="id")


def test_panel_of_short_series_warns_once():
    values = urt.Process().sample(12, 700, rng=0)
    long = pd.DataFrame({"id": np.repeat(np.arange(700), 12), "y": values.T.ravel()})
    with pytest.warns(urt.DataWarning, match="Small samples") as caught:
        table = urt.batch(urt.adfuller, long, by="id", pvalue="auto")
    assert len(caught) == 1
    assert table["statistic"][699] == urt.adfuller(values[:, 699], 2).statistic


def test_adjustment_is_statsmodels_on_finite_sample_pvalues():
    table = urt.batch(urt.kpss, DATA.assign(flat=0), adjust="holm")
    pvalues = [urt.kpss(column, pvalue="auto").pvalue for _, column in DATA.items()]
    assert_allclose(table["pvalue_adjusted"], [*multipletests(pvalues, method="holm")[1], np.nan])


def test_a_floor_does_not_hide_a_rejection():
    data = urt.Process().sample(60, 2000, rng=0).copy()
    data[:, 0] = np.diff(noise(61))
    table = urt.batch(urt.adfuller, data, adjust="bonferroni", maxlag=0)
    assert table["pvalue"][0] * 2000 > 0.05
    assert table["pvalue_adjusted"][0] <= 0.01
    assert table["adjusted_is_bound"][0]
    with pytest.warns(urt.DataWarning, match="only upper bounds"):
        urt.batch(urt.kpss, data, adjust="bonferroni", pvalue="statsmodels")


def test_degenerate_windows_get_nan_and_a_reason():
    y = np.r_[walk(40), np.zeros(30), walk(20), np.nan, walk(25)]
    table = urt.rolling(urt.kpss, y, 20)
    assert "constant" in table.loc[65, "error"]
    assert table.index[table["error"].str.contains("missing", na=False)].tolist() == [
        *range(90, 110)
    ]
    assert (table["statistic"].isna() == table["error"].notna()).all()


def test_pairs_equal_single_calls_in_both_directions():
    data = RAGGED.assign(twin=2 * DATA["a"] + 1, flat=3.0, date=DATES)
    table = urt.coint_pairs(data, trend="ct")
    assert len(table) == 6 * 5
    for dependent in "abcd":
        for regressor in set("abcd") - {dependent}:
            result = urt.coint(data[dependent], data[regressor], "ct", missing="trim")
            assert_row(table.loc[dependent, regressor], result)
            assert table.loc[(dependent, regressor), "hedge_ratio"] == result.coefficients.iloc[0]
    for pair, words in [
        (("a", "twin"), "collinear"),
        (("a", "flat"), "'flat'"),
    ]:
        assert words in table.loc[pair, "error"]
        assert np.isnan(table.loc[pair, "statistic"])


def test_rolling_cointegration():
    table = urt.rolling(urt.coint, DATA[["a", "b"]], 50)
    last = urt.coint(DATA["a"][-50:], DATA["b"][-50:])
    assert_row(table.iloc[-1], last)
    assert table["hedge_ratio"].iloc[-1] == last.coefficients["b"]


def test_closed_gaps_are_refused_by_a_seasonal_test_as_in_a_single_call():
    y = np.where(np.arange(80) == 30, np.nan, noise(80))
    table = urt.batch(urt.seasonal_stability, y, period=4, missing="drop")
    assert "wrong season" in table.loc[0, "error"]


@pytest.mark.parametrize("dates", [np.arange(1900, 1990), DATES.strftime("%Y-%m-%d"), DATES.date])
def test_a_column_of_dates_in_any_form_is_checked_and_not_tested(dates):
    wide = DATA.reset_index(drop=True).assign(date=dates)
    long = wide.melt("date", var_name="id")
    assert urt.batch(urt.adfuller, long, by="id").index.tolist() == list("abcd")
    for job in (
        lambda: urt.batch(urt.adfuller, long.sample(frac=1, random_state=0), by="id"),
        lambda: urt.batch(urt.adfuller, wide[::-1]),
        lambda: urt.report(wide[::-1]),
    ):
        with pytest.warns(urt.DataWarning, match="do not increase"):
            job()


def test_workflows_pass_on_the_caveats_of_single_calls():
    with pytest.warns(urt.DataWarning, match="only 20 observations.*pvalue='auto'"):
        urt.rolling(urt.adfuller, walk(50), 20)
    with pytest.warns(UserWarning, match="p-values are bounds"):
        urt.batch(urt.kpss, walk(500))
    with pytest.warns(urt.DataWarning, match="Gaps were closed in 1 series"):
        urt.batch(urt.adfuller, DATA.assign(a=DATA["a"].mask(DATES[9] == DATES)), missing="drop")


def test_lengths_that_need_their_own_simulations_share_the_threads():
    options = {"maxlag": 2, "reps": 999}
    threaded = urt.batch(urt.dfgls, RAGGED[2:], n_jobs=2, **options)
    pd.testing.assert_frame_equal(threaded, urt.batch(urt.dfgls, RAGGED[2:], **options))


@pytest.mark.parametrize("dtype", ["Float64", "Int64", "category", "Sparse[float]", "object"])
def test_frames_of_extension_dtypes(dtype):
    counts = (10 * RAGGED).round()
    for names in (["b"], list("abcd")):
        found = urt.batch(urt.adfuller, counts[names].astype(dtype))
        pd.testing.assert_frame_equal(found, urt.batch(urt.adfuller, counts[names]))
