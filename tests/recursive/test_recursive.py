from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..reference import recursive as reference
from ..support import assert_quantile, assert_rate, log_gdp, macro, noise, published, walk

KINDS = [("c", "shin-so"), ("c", "taylor"), ("ct", "taylor"), ("ct", "chang"), ("ct", "adhoc")]
# Log real GDP: rho and t with no lags and with four; the MAIC order; rho and t with it.
CHECK_VALUES = [
    (2.6939830, 8.6895443, 2.4619355, 2.3714334, 9, 2.1882808, 1.2472792),
    (1.0878322, 3.9814098, 0.98921559, 1.7711752, 9, 0.99305582, 1.5231333),
    (-0.64688548, -0.19638654, -11.310757, -1.7263896, 1, -5.4977096, -1.1743818),
    (5.0838176, 1.4197607, -5.0617140, -0.69157092, 1, 0.36295003, 0.070648717),
    (1.4657510, 1.3622291, 0.69060375, 0.38642382, 1, 1.0143156, 0.68987653),
]
DFSS = {"regression": "ct", "transform": "shin-so"}


def both(y, *arguments, **options):
    result = urt.recursive_adf(y, *arguments, pvalue=None, **options)
    return result.details.loc[["rho", "t"], "statistic"].tolist()


@pytest.mark.parametrize(("kind", "expected"), list(zip(KINDS, CHECK_VALUES, strict=True)))
def test_check_values(kind, expected):
    y, options = log_gdp(), {"regression": kind[0], "transform": kind[1]}
    found = [*both(y, 0, **options), *both(y, 4, autolag=None, **options)]
    found += [urt.recursive_adf(y, **options).lags, *both(y, **options)]
    assert_allclose(found, expected, rtol=1e-7)


def test_other_check_values():
    y = log_gdp()
    assert_allclose(both(y, **DFSS), [-23.063947, -5.1033461], rtol=1e-7)
    paper = both(y, 0, "ct", transform="adhoc", known_level=0)
    assert_allclose(paper, [0.0020529932, 0.52108097], rtol=1e-7)
    assert_allclose(urt.recursive_adf(y).icbest, -9.5339982, rtol=1e-7)
    assert [urt.recursive_adf(y, autolag=rule, pvalue=None).lags for rule in ("AIC", "BIC")] == [
        9,
        2,
    ]
    assert_allclose(urt.recursive_detrend(y)[-1], 0.69097919, rtol=1e-7)
    assert_allclose(urt.recursive_detrend(y, "ct")[[2, -1]], [-0.0043558472, -0.10708262], 1e-7)


@pytest.mark.parametrize(("regression", "transform"), KINDS)
@pytest.mark.parametrize("autolag", ["MAIC", "MBIC", "AIC", "BIC", "t-stat", None])
@pytest.mark.parametrize("lag_detrend", ["ols", "same"])
def test_equals_plain_numpy(regression, transform, autolag, lag_detrend):
    for y in (walk(40), noise(90), urt.Process(ar=0.4, ma=-0.7, drift=2).sample(150, rng=1)):
        expected = reference.recursive_adf(y, regression, transform, 6, autolag, lag_detrend)
        options = {"transform": transform, "lag_detrend": lag_detrend}
        found = both(y, 6, regression, autolag, **options)
        assert_allclose(found, [expected["rho"], expected["t"]], rtol=1e-9)


def test_known_level_equals_plain_numpy_and_moves_the_null_with_it():
    y = walk(60) + 7
    expected = reference.recursive_adf(y, "ct", "adhoc", 2, None, known_level=7)
    options = {"transform": "adhoc", "reps": 999}
    result = urt.recursive_adf(y, 2, "ct", None, known_level=7, **options)
    assert_allclose(result.statistic, expected["t"], rtol=1e-9)
    assert result.pvalue == urt.recursive_adf(y - 7, 2, "ct", None, known_level=0, **options).pvalue


@pytest.mark.parametrize(("regression", "transform"), KINDS)
def test_invariance(regression, transform):
    y, options = walk(120, 4), {"regression": regression, "transform": transform}
    moved = -3 * y + 1e4 + (50 * np.arange(120) if regression == "ct" else 0)
    assert_allclose(both(moved, **options), both(y, **options), rtol=1e-9)


def test_detrending_is_stable_on_a_long_steep_series():
    nobs = 200_000
    y = np.round(1e9 + 1000 * np.arange(nobs) + walk(nobs))
    whole = [int(value) for value in y]
    weighted = sum(k * value for k, value in enumerate(whole, 1))
    exact = whole[-1] + Fraction(2 * sum(whole), nobs) - Fraction(6 * weighted, nobs * (nobs + 1))
    assert abs(urt.recursive_detrend(y, "ct")[-1] - float(exact)) < 1e-8


@pytest.mark.parametrize("regression", ["c", "ct"])
def test_detrend_keeps_the_index(regression):
    y = pd.Series(walk(50), pd.period_range("2001Q1", periods=50, freq="Q"), name="y")
    adjusted = urt.recursive_detrend(y, regression)
    expected = reference.recursive_residuals(y.to_numpy(), len(regression))
    pd.testing.assert_series_equal(adjusted, pd.Series(expected, y.index, name="y"), atol=1e-12)


def test_dfss_pvalue_is_a_parametric_bootstrap():
    result = urt.recursive_adf(log_gdp(), statistic="rho", reps=50_000, **DFSS)
    assert_rate(result.pvalue, 0.190, 50_000, 200_000, rounding=0.0005)
    assert urt.recursive_adf(log_gdp(), **DFSS).pvalue_method == "parametric bootstrap, 999 draws"
    study = urt.simulate(urt.recursive_adf, 50, process=urt.Process(drift=1), reps=600, **DFSS)
    assert_rate(study.rejection_rate(), 0.05, 600)


def test_dfss_is_never_judged_by_a_shorter_series():
    result = urt.recursive_adf(walk(12_000) + np.arange(12_000), reps=6000, **DFSS)
    assert result.pvalue_method == "parametric bootstrap, 6,000 draws"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({**DFSS, "maxlag": 1}, "maxlag=1 cannot be used with transform='shin-so'"),
        ({**DFSS, "pvalue": "asymptotic"}, "depends on the drift"),
        ({"transform": "chang"}, "transform='chang' cannot be used with regression='c'"),
        ({"known_level": 0}, "known_level cannot be used with transform='shin-so'"),
        ({"minlag": 5, "maxlag": 4}, "minlag=5 cannot be used with maxlag=4"),
        ({"statistic": "z"}, "statistic must be one of"),
    ],
)
def test_options_that_do_not_fit(options, message):
    with pytest.raises(ValueError, match=message):
        urt.recursive_adf(macro()["infl"], **options)


def test_rho_is_refused_where_it_has_no_meaning():
    y = (1.05 ** np.arange(80) + noise(80) / 50).cumsum()
    with pytest.raises(urt.DegenerateDataError, match="sum to one or more"):
        urt.recursive_adf(y, 1, autolag=None, statistic="rho")


FIGURES = published("recursive", dtype={"published": str}).iloc[::9]


@pytest.mark.parametrize("row", FIGURES.to_dict("records"), ids=FIGURES.index)
def test_published_figures(row):
    options = {
        "dfss": {"transform": "shin-so"},
        "adhoc_paper": {"transform": "adhoc", "known_level": 0},
    }.get(row["statistic"], {"transform": row["statistic"]})
    options |= {"regression": "ct", "maxlag": 0, "statistic": "rho"}
    process = urt.Process(rho=row["phi"], drift=row["beta"])
    study = urt.simulate(urt.recursive_adf, row["T"], process=process, reps=20_000, **options)
    value, reps = float(row["published"]), row["published_reps"]
    rounding = 0.5 * 10.0 ** -len(row["published"].partition(".")[2])
    if row["quantity"] == "quantile":
        assert_quantile(study.statistics, value, row["prob"], reps, rounding=rounding)
    else:
        rate = np.mean(study.statistics < row["critical_value"])
        assert_rate(rate, value, 20_000, reps, rounding=rounding)


def test_a_note_says_when_long_lags_may_hide_stationarity():
    results = [urt.recursive_adf(y) for y in urt.Process(rho=0).sample(100, 40, rng=0).T]
    noted = [any("autolag='BIC'" in note for note in result.notes) for result in results]
    assert any(noted)
    assert noted == [not result.reject() for result in results]
    assert not [note for note in urt.recursive_adf(log_gdp()).notes if "long lags" in note]
