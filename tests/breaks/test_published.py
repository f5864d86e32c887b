"""Perron and Rodríguez's (2003) figures, and values from separate least-squares fits."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data
from statsmodels_ext_urt._engine.monte_carlo import draw_statistics

from ..support import assert_quantile, assert_rate, published

PAPER_REPS = 1000
ORDER = ["MZa", "MSB", "MZt", "ADF", "PT"]


def logs(name):
    return np.log(urt.datasets.nelson_plosser()[name].dropna())


def by_rows(t, nobs, lags):
    """A t ratio whose variance is divided by the rows, not by the degrees of freedom."""
    return t * np.sqrt((nobs - 1 - lags) / (nobs - 2 - 2 * lags))


def details(name, **options):
    x = logs(name)
    options = {"maxlag": 9 if name == "real_wages" else 10, **options}
    table = urt.perron_rodriguez(x, pvalue=None, **options).details
    table.loc["ADF", "statistic"] = by_rows(table["statistic"], len(x), table["lags"])["ADF"]
    return table.loc[ORDER]


def known(shift):
    return {"shift": shift, "break_date": 1929, "maxlag": 1, "autolag": None}


def largest_t(autolag):
    return {"select": "max-t", "autolag": autolag, "minlag": 1}


W, S = "real_wages", "stock_prices"
ONE_DATE = [
    (W, known("level"), 1929, 1, [-10.72500, 0.2155352, -2.311615, -2.512251, 9.576244]),
    (W, known("slope"), 1929, 1, [-27.17769, 0.1341341, -3.645455, -3.826437, 9.508571]),
    (W, known("both"), 1929, 1, [-28.94808, 0.1295276, -3.749576, -3.950588, 9.075933]),
    (W, largest_t("MAIC"), 1933, 1, [-27.74276, 0.1319567, -3.660845, -3.832214, 9.427344]),
    (S, known("level"), 1929, 1, [-10.51637, 0.2087958, -2.195774, -2.261063, 9.948855]),
    (S, known("slope"), 1929, 1, [-26.70298, 0.1367831, -3.652516, -3.772557, 9.963183]),
    (S, known("both"), 1929, 1, [-31.25181, 0.1264805, -3.952745, -4.124939, 8.768183]),
    (S, largest_t("BIC"), 1931, 1, [-31.92349, 0.1246004, -3.977680, -4.157362, 8.329542]),
    (S, largest_t("MAIC"), 1931, 2, [-21.21651, 0.1525035, -3.235592, -3.246516, 12.47792]),
]
# The years are counted from 1900.
INFIMA = [
    (W, "both", "MAIC", 1, [38, 38, 38, 38, 40], [1, 1, 1, 1, 1],
     [-38.42328, 0.1128711, -4.336878, -4.620348, 10.33385]),
    (W, "both", "MAIC", 0, [40, 40, 40, 40, 40], [0, 0, 0, 0, 0],
     [-18.32423, 0.1624261, -2.976333, -3.539008, 17.06875]),
    (W, "slope", "MAIC", 0, [33, 34, 31, 31, 33], [0, 0, 0, 0, 0],
     [-13.94072, 0.1827524, -2.561952, -2.888417, 18.17593]),
    (W, "both", "t-stat", 0, [41, 41, 41, 38, 40], [4, 4, 4, 1, 1],
     [-3954.760, 0.01124343, -44.46509, -4.620348, 10.33385]),
    (S, "both", "BIC", 1, [41, 41, 41, 37, 31], [1, 1, 1, 1, 1],
     [-48.38565, 0.1009148, -4.882827, -5.108720, 8.329542]),
    (S, "both", "MAIC", 1, [37, 37, 37, 37, 31], [1, 1, 1, 1, 2],
     [-47.68436, 0.1019557, -4.861690, -5.108720, 12.47792]),
    (S, "both", "MAIC", 0, [40, 40, 40, 40, 31], [0, 0, 0, 0, 2],
     [-21.60574, 0.1500891, -3.242786, -3.721060, 12.47792]),
    (S, "slope", "MAIC", 0, [45, 45, 45, 45, 42], [0, 0, 0, 0, 0],
     [-21.35658, 0.1507741, -3.220018, -3.689684, 12.70983]),
    (S, "both", "t-stat", 0, [49, 49, 49, 37, 31], [3, 3, 3, 1, 3],
     [-121.2400, 0.06403955, -7.764156, -5.108720, 5.872922]),
]  # fmt: skip


@pytest.mark.parametrize(("name", "options", "year", "lags", "values"), ONE_DATE)
def test_values_at_one_date(name, options, year, lags, values):
    table = details(name, **options)
    assert_allclose(table["statistic"], values, rtol=5e-7)
    assert set(table["break_date"]) == {year}
    assert set(table["lags"]) == {lags}


@pytest.mark.parametrize(("name", "shift", "autolag", "minlag", "years", "lags", "values"), INFIMA)
def test_infima(name, shift, autolag, minlag, years, lags, values):
    bound = {"maxlag": 4} if autolag == "t-stat" else {}
    table = details(name, shift=shift, autolag=autolag, minlag=minlag, **bound)
    assert_allclose(table["statistic"], values, rtol=5e-7)
    assert list(table["break_date"] - 1900) == years
    assert list(table["lags"]) == lags


@pytest.mark.parametrize("row", list(published("perron_rodriguez_application").itertuples()))
def test_application(row):
    options = {"select": row.select, "statistic": row.statistic, "minlag": 1, "pvalue": None}
    result = urt.perron_rodriguez(logs(row.series), autolag=row.autolag, **options)
    value, digits = {
        "value": (result.statistic, 1),
        "alpha": (result.rho, 3),
        "k": (result.lags, 0),
        "break_year": (result.break_date, 0),
    }[row.quantity]
    # The paper truncates some figures and rounds the rest.
    assert row.published in (round(value, digits), int(value * 10**digits) / 10**digits)


def draws_of(nobs, process, reps, **options):
    procedure = plan_without_data(urt.perron_rodriguez, nobs, None, options).procedure
    outputs = [procedure.names.index(name) for name in [*ORDER, "lags:ADF"]]
    *rows, lags = draw_statistics(procedure.kernel, process._sampler(nobs), outputs, reps, (2003,))
    draws = dict(zip(ORDER, rows, strict=True))
    return {**draws, "ADF": by_rows(draws["ADF"], nobs, lags)}


def experiments(name, keys):
    groups = published(name).groupby(keys)
    return [pytest.param(*key, rows, id="-".join(map(str, key))) for key, rows in groups]


KEYS = ["select", "shift", "nobs", "autolag", "maxlag"]


@pytest.mark.parametrize([*KEYS, "rows"], experiments("perron_rodriguez_quantiles", KEYS))
def test_critical_values(select, shift, nobs, autolag, maxlag, rows):
    options = {"select": select, "shift": shift, "autolag": autolag, "maxlag": maxlag}
    draws = draws_of(nobs, urt.Process(), 4000, **options)
    for row in rows.itertuples():
        rounding = {"MSB": 0.0005, "MZa": 0.05}.get(row.statistic, 0.005)
        assert_quantile(
            draws[row.statistic], row.published, row.level, PAPER_REPS, rounding=rounding
        )


KEYS = ["select", "nobs", "autolag", "maxlag", "ar", "ma", "c"]


@pytest.mark.parametrize([*KEYS, "rows"], experiments("perron_rodriguez_rejections", KEYS))
def test_size_and_power(select, nobs, autolag, maxlag, ar, ma, c, rows):
    options = {"select": select, "shift": "slope", "autolag": autolag, "maxlag": maxlag}
    draws = draws_of(nobs, urt.Process(rho=1 + c / nobs, ar=ar, ma=ma), 2000, **options)
    for row in rows.itertuples():
        rate = np.mean(draws[row.statistic] < row.critical_value)
        assert_rate(rate, row.published, 2000, PAPER_REPS)
