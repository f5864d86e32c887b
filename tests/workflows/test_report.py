from functools import partial
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..support import noise, rate_tolerance, walk

T = np.arange(200)
E = noise(200)


def reading(y, *tests, **options):
    return urt.report(y, list(tests) or None, **options).to_frame()["reading"].iloc[0]


def test_figures_are_those_of_single_calls_on_trimmed_series():
    data = np.log(urt.datasets.nelson_plosser())
    frame = urt.report(data, regression="ct").to_frame()
    assert frame.index.tolist() == data.columns.tolist()
    for heading, test in [
        ("ADF", urt.adfuller),
        ("Recursive ADF", urt.recursive_adf),
        ("KPSS", urt.kpss),
    ]:
        for name, column in data.items():
            result = test(column.dropna(), regression="ct", pvalue="auto")
            expected = [result.statistic, result.pvalue, result.lags, result.nobs]
            assert frame.loc[name, heading].tolist() == expected


def test_readings_respect_each_null():
    assert reading(E) == "unit root rejected; favours stationarity"
    assert reading(walk(200)) == "stationarity rejected; favours a unit root"
    assert reading(0.012 * T + np.convolve(E, 0.5**T)[:200]).startswith(
        "conflict; consider a trend or a break"
    )
    assert reading(E, urt.kpss) == "stationarity not rejected"
    seasonal = reading(5 * np.sin(2 * np.pi * T / 12) + E, urt.adfuller)
    assert seasonal.startswith("unit root rejected; seasonal with period 12")


def test_reading_rarely_calls_a_random_walk_stationary():
    def share(rho):
        frame = urt.report(urt.Process(rho=rho).sample(100, 400, rng=0)).to_frame()
        return frame["reading"].str.contains("favours stationarity").mean()

    assert share(0) > 0.9 - rate_tolerance(0.9, 400)
    assert share(1) < 0.06 + rate_tolerance(0.06, 400)


def test_stars_follow_each_tests_own_tail():
    lines = urt.report(pd.DataFrame({"noise": E, "walk": walk(200)})).as_text().splitlines()
    starred = {
        line.split()[0]: [cell.count("*") for cell in line.split()[1:6:2]]
        for line in lines
        if line.startswith(("noise", "walk"))
    }
    assert starred == {"noise": [3, 3, 0], "walk": [0, 0, 3]}


def test_a_series_that_fails_gets_its_reason():
    dates = pd.date_range("2000", periods=200)
    data = pd.DataFrame({"date": dates, "a": E, "flat": 1.0, "gap": np.where(T == 70, np.nan, E)})
    table = urt.report(data.assign(pattern=np.tile([2.0, 5, 3, 9], 50)))
    errors = table.to_frame()["error"]
    assert pd.isna(errors["a"])
    for name, words in [("flat", "constant"), ("gap", "position 70")]:
        assert words in errors[name]
    assert np.isfinite(table.to_frame().loc["pattern", ("KPSS", "statistic")])
    assert "ADF failed" in table.as_text()


def test_mistakes_of_the_caller_are_raised():
    with pytest.raises(ValueError, match="autolag must be one of"):
        urt.report(E, [partial(urt.adfuller, autolag="best")])
    with pytest.raises(TypeError, match="coint_pairs"):
        urt.report(E, [urt.coint])


def test_a_series_too_short_for_minlag_does_not_stop_the_others():
    data = pd.DataFrame({"long": E, "short": np.where(T < 16, E, np.nan)})
    errors = urt.report(data, [partial(urt.dfgls, minlag=4, reps=99)]).to_frame()["error"]
    assert errors.isna().tolist() == [True, False]


def test_headings():
    twice = urt.report(E, [urt.adfuller, partial(urt.adfuller, maxlag=0)]).to_frame()
    assert twice.columns.get_level_values(0).unique()[:2].tolist() == ["ADF (1)", "ADF (2)"]
    assert "mine" in urt.report(E, {"mine": urt.kpss}).to_frame()


class Text(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("<b>", r"\textless{}b\textgreater{}"),
        ("R&D_5%", r"R\&D\_5\%"),
        ("[$\\x$]", r"{[}\$\textbackslash{}x\$]"),
    ],
)
def test_names_stay_text(name, latex):
    y = pd.Series(E, name=name)
    result = urt.adfuller(y)
    for table in (urt.report(y), urt.summary_col({name: result}), result.summary()):
        assert name in table.as_text()
        page = Text(table.as_html())
        assert name in page.text
        assert "b" not in page.tags
        assert latex in table.as_latex()


def test_summary_col():
    results = [
        urt.adfuller(E),
        urt.kpss(walk(200), pvalue="auto"),
        urt.recursive_adf(E, pvalue=None),
    ]
    table = urt.summary_col(results)
    assert table.to_frame()["statistic"].tolist() == [result.statistic for result in results]
    text = table.as_text()
    assert f"{results[0].statistic:.3f}***" in text
    assert "(<0.001)" in text
    assert "(n/a)" in text
    with pytest.raises(TypeError, match="this library's tests"):
        urt.summary_col([(1.0, 0.5)])


def test_summary_states_what_was_done():
    text = " ".join(
        urt.adfuller(pd.DataFrame({"sales": walk(200)}), 4, "ct").summary().as_text().split()
    )
    for words in (
        "sales",
        "has a unit root",
        "constant and trend",
        "AIC over 0 to 4",
        "Observations: 200",
    ):
        assert words in text


def test_differences_are_tested_without_the_trend():
    y = pd.Series(walk(200) + 0.3 * T, name="y")
    frame = urt.report(
        y, regression=["c", "ct", "ctt"], differences=2, tests=[urt.adfuller]
    ).to_frame()
    assert frame.index.names == ["series", "regression", "difference"]
    forms = [("c", 0), ("ct", 0), ("ctt", 0), ("c", 1), ("ct", 1), ("c", 2)]
    assert frame.loc["y"].index.tolist() == forms
    for (terms, order), found in frame.loc["y", "ADF"].iterrows():
        expected = urt.adfuller(np.diff(y, order), regression=terms, pvalue="auto")
        assert found.tolist() == list(expected[:4])


def test_orders():
    data = pd.DataFrame({"e": E, "line": E + 0.1 * T, "w": walk(200), "ww": walk(200).cumsum()})

    def orders(differences):
        table = urt.report(data.assign(flat=1.0), regression=["c", "ct"], differences=differences)
        return table.to_frame()["order"].groupby("series", sort=False).first().tolist()

    assert orders(2) == ["I(0)", "I(0)", "I(1)", "I(2)", "? (not tested in levels)"]
    assert orders(1)[3] == "? (above I(1))"


def test_options_go_to_the_tests_that_take_them():
    tests = [urt.adfuller, partial(urt.dfgls, maxlag=1), urt.kpss]
    frame = urt.report(E, tests, maxlag=3, autolag=None, nlags=7).to_frame()
    assert frame.xs("lags", axis=1, level=1).iloc[0].tolist() == [3, 1, 7]
    with pytest.raises(TypeError, match="'maxlags': none of its tests"):
        urt.report(E, maxlags=3)


def test_a_known_break_keeps_its_date_in_the_differences():
    frame = urt.report(E, [urt.busetti_harvey], differences=1, break_index=80).to_frame()
    assert frame["Busetti-Harvey", "break_date"].tolist() == [80, 80]


def test_the_advice_on_a_gap_works():
    y = np.where(T == 70, np.nan, E)
    assert "missing='drop'" in reading(y)
    assert reading(y, missing="drop") == reading(E)


def test_a_test_with_its_own_terms_is_marked_under_other_headings():
    y = urt.Process().sample(80, rng=0)
    table = urt.report(y, [urt.adfuller, urt.perron_rodriguez], regression=["c", "ct"])
    assert table.as_text().count("Perron-Rodríguez†") == 1
    assert "† With the terms" in table.as_text()
    assert "U+" not in table.as_latex()
    assert "†" not in urt.report(y, regression=["c", "ct"], differences=1).as_text()
