"""The scans against direct least squares, at every date."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data
from statsmodels_ext_urt._numerics.vector import use_avx2

from ..reference import breaks as reference
from ..support import noise, walk

SHIFTS = {"level": "c", "slope": "t", "both": "ct"}
KINDS = {
    "noise": noise,
    "walk": walk,
    "moving average": lambda n: (noise(n + 1)[1:] - 0.7 * noise(n + 1)[:-1]).cumsum(),
    "slope change": lambda n: walk(n) + 1e4 * (np.arange(n) - 0.4 * n // 1).clip(0),
    "slope change in noise": lambda n: noise(n) + 1e4 * (np.arange(n) - 0.6 * n // 1).clip(0),
    "level shift": lambda n: walk(n) + 1e4 * (np.arange(n) > 0.3 * n),
    "high level": lambda n: walk(n) + 1e9,
    "integrated twice": lambda n: walk(n).cumsum(),
    "smooth": lambda n: np.sin(np.arange(n) / 9) + 1e-5 * noise(n),
}
CASES = [
    *product(["noise", "walk", "slope change", "high level"], SHIFTS),
    ("slope change in noise", "slope"),
    ("level shift", "level"),
    ("integrated twice", "both"),
    ("smooth", "both"),
]


@pytest.fixture
def narrow_loops():
    use_avx2(False)
    yield
    use_avx2(True)


def check_gls(x, shift, autolag, maxlag, trim=0.15, minlag=0, lag_detrend="same", cbar=None):
    options = {"shift": shift, "autolag": autolag, "maxlag": maxlag, "trim": trim, "cbar": cbar}
    options |= {"minlag": minlag, "lag_detrend": lag_detrend, "pvalue": None}
    on_ols = lag_detrend == "ols"
    scan = reference.gls_scan(
        x - x[0], shift, autolag, maxlag, trim, minlag=minlag, on_ols=on_ols, cbar=cbar
    )
    path = plan_without_data(urt.perron_rodriguez, len(x), None, options).procedure.kernel.path(x)
    assert_array_equal(path[:, -1], [test.lags for test in scan])
    assert_allclose(path[:, :-1], [test.values for test in scan], rtol=1e-8, atol=1e-9)
    for rule in ("inf", "max-t"):
        details = urt.perron_rodriguez(x, select=rule, **options).details
        values, tests = zip(*reference.select(scan, rule), strict=True)
        assert_allclose(details["statistic"], values, rtol=1e-8)
        assert list(details["break_index"]) == [test.b - 1 for test in tests]
        assert list(details["lags"]) == [test.lags for test in tests]


@pytest.mark.parametrize(("kind", "shift"), CASES)
def test_gls_scan_at_every_date_and_lag(kind, shift):
    x = KINDS[kind](36)
    for lags in range(6):
        check_gls(x, shift, None, lags, trim=0)
    check_gls(x, shift, "MAIC", 5, trim=0)


@pytest.mark.parametrize("kind", ["walk", "slope change", "level shift", "high level"])
def test_gls_scan_of_a_longer_series(kind):
    check_gls(KINDS[kind](400), "both", None, 9)


@pytest.mark.parametrize("lag_detrend", ["same", "ols"])
@pytest.mark.parametrize("autolag", ["AIC", "BIC", "MAIC", "MBIC", "t-stat"])
def test_gls_scan_chooses_the_lag_at_each_date(autolag, lag_detrend):
    for minlag, shift in enumerate(SHIFTS):
        check_gls(KINDS["moving average"](41), shift, autolag, 5, 0.1, minlag, lag_detrend)


@pytest.mark.filterwarnings("ignore::statsmodels_ext_urt.DataWarning")
@pytest.mark.parametrize("nobs", [10, 11, 12, 13, 23])
def test_gls_scan_with_every_lag_that_a_short_series_allows(nobs):
    check_gls(walk(nobs), "both", "MAIC", (nobs - 3) // 2, trim=0)


def test_gls_scan_with_another_cbar():
    check_gls(walk(40), "slope", "BIC", 3, cbar=-7)


@pytest.mark.usefixtures("narrow_loops")
@pytest.mark.parametrize("kind", ["moving average", "slope change"])
def test_gls_scan_without_avx2(kind):
    check_gls(KINDS[kind](47), "both", "MAIC", 7, trim=0)


def check_zivot_andrews(x, shift, lags):
    result = urt.zivot_andrews(x, 0, lags, SHIFTS[shift], None)
    expected = np.array(
        [reference.zivot_andrews_t(x - x[0], b, shift, lags) for b in range(1, len(x))]
    )
    assert_array_equal(result.path.index, np.flatnonzero(~np.isnan(expected)))
    assert_allclose(result.path, expected[result.path.index], rtol=1e-8, atol=1e-8)
    assert result.statistic == result.path.min() == result.path[result.break_index]


@pytest.mark.parametrize(("kind", "shift"), CASES)
def test_zivot_andrews_scan_at_every_date_and_lag(kind, shift):
    for lags in range(6):
        check_zivot_andrews(KINDS[kind](36 + lags // 2), shift, lags)


@pytest.mark.parametrize("kind", ["walk", "slope change", "level shift", "high level"])
def test_zivot_andrews_scan_of_a_longer_series(kind):
    check_zivot_andrews(KINDS[kind](400), "both", 9)


def test_a_steep_break_in_a_long_series_needs_few_direct_fits():
    # Were every date fitted directly, this would pass the limit on work.
    result = urt.perron_rodriguez(KINDS["slope change"](100_000), 1, autolag=None, pvalue=None)
    assert result.details.loc["PT", "break_index"] in range(39_995, 40_005)
