"""Lee-Strazicich and Perron-Vogelsang."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..reference import scans
from ..support import assert_quantile, macro

GNP = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
SERIES = urt.Process(rho=0.8, ar=0.6, level_shift=30).sample(45, 3, rng=20).T


def figures(result):
    return [result.statistic, result.lags, *np.atleast_1d(result.break_index)]


def test_known_values():
    for shift, statistic, dates in [
        ("level", -3.619437, (1920, 1941)),
        ("both", -6.567341, (1929, 1941)),
    ]:
        result = urt.lee_strazicich(GNP, 8, shift=shift, autolag="gts", pvalue=None)
        assert (round(result.statistic, 6), result.lags, result.break_date) == (statistic, 7, dates)
    for outlier, expected in [
        ("innovational", [-3.471148, 2, 42]),
        ("additive", [-3.555981, 2, 92]),
    ]:
        result = urt.perron_vogelsang(
            macro()["unemp"], 2, autolag=None, outlier=outlier, pvalue=None
        )
        assert_allclose(figures(result), expected, atol=1e-6)


@pytest.mark.parametrize("y", SERIES)
@pytest.mark.parametrize("shift", ["level", "both"])
@pytest.mark.parametrize("breaks", [1, 2])
def test_lee_strazicich_against_numpy(y, shift, breaks):
    result = urt.lee_strazicich(y, 3, breaks=breaks, shift=shift, pvalue=None)
    assert_allclose(figures(result), scans.lee_strazicich(y, 3, breaks, shift))
    assert_allclose(result.regression.tvalues.iloc[0], result.statistic)


@pytest.mark.parametrize("y", SERIES)
@pytest.mark.parametrize("outlier", ["innovational", "additive"])
def test_perron_vogelsang_against_numpy(y, outlier):
    result = urt.perron_vogelsang(y, 3, outlier=outlier, pvalue=None)
    assert_allclose(figures(result), scans.perron_vogelsang(y, 3, outlier))
    assert_allclose(result.regression.tvalues.iloc[0], result.statistic)


def test_both_dates_are_carried():
    result = urt.lee_strazicich(GNP)
    row = urt.batch(urt.lee_strazicich, GNP.to_frame()).iloc[0]
    for text in (result.summary(), urt.report(GNP, [urt.lee_strazicich]), row.tolist()):
        assert all(str(date) in str(text) for date in result.break_date)


def test_the_table_fits_fresh_draws():
    draws = urt.simulate(urt.lee_strazicich, 42, reps=2000, rng=20).statistics
    assert_quantile(draws, urt.critical_values(urt.lee_strazicich, 42)["5%"], 0.05, 10_000)


def test_published_critical_values():
    """Model A of Lee and Strazicich (2003) at T = 100, without lags."""
    draws = urt.simulate(urt.lee_strazicich, 100, maxlag=0, pvalue=None, reps=2000).statistics
    for point, level in [(-4.545, 0.01), (-3.842, 0.05), (-3.504, 0.1)]:
        assert_quantile(draws, point, level, 2000)


@pytest.mark.parametrize("test", [urt.perron_vogelsang, partial(urt.lee_strazicich, breaks=1)])
def test_the_path_has_its_least_value_at_the_date(test):
    result = test(GNP)
    assert result.path.idxmin() == result.break_date
    assert_allclose(result.path.min(), result.statistic)
    assert urt.lee_strazicich(GNP).path is None
