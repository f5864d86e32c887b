import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.regression.linear_model import OLS

import statsmodels_ext_urt as urt

from ..catalogue import each
from ..reference.scans import adf, bic_order
from ..support import assert_rate, macro

TIME = np.arange(1.0, 91)
WAVES = {
    k: np.c_[np.sin(k * TIME * np.pi / 45), np.cos(k * TIME * np.pi / 45)] for k in range(1, 6)
}


def test_known_values():
    y, fixed = macro()["unemp"], {"maxlag": 2, "autolag": None, "pvalue": None}
    results = (
        urt.kss(y, **fixed),
        urt.fourier_adf(y, **fixed),
        urt.fourier_kpss(y, nlags=6, pvalue=None),
    )
    assert_allclose([r.statistic for r in results], [-3.294107, -3.523671, 0.105212], atol=1e-6)
    assert [r.frequency for r in results[1:]] == [2, 1]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("terms", ["c", "ct"])
def test_against_numpy(seed, terms):
    y = urt.Process(rho=0.8, ar=0.4).sample(90, rng=seed) + 3 * WAVES[seed + 1][:, 0]
    trend, none = np.vander(TIME, len(terms)), np.empty((89, 0))
    v = OLS(y, trend).fit().resid
    k = bic_order(v[:-1], np.diff(v), none, 4)
    assert_allclose(
        urt.kss(y, 4, terms, "BIC", pvalue=None)[0], adf(v[:-1] ** 3, np.diff(v), none, k, k)[0]
    )
    designs = [np.c_[trend, wave] for wave in WAVES.values()]
    z = min(designs, key=lambda z: adf(y[:-1], np.diff(y), z[1:], 4, 4)[1])[1:]
    k = bic_order(y[:-1], np.diff(y), z, 4)
    assert_allclose(
        urt.fourier_adf(y, 4, terms, "BIC", pvalue=None)[0], adf(y[:-1], np.diff(y), z, k, k)[0]
    )
    e = min((OLS(y, z).fit().resid for z in designs), key=np.var)
    variance = e @ e + e[1:] @ e[:-1]
    assert_allclose(
        urt.fourier_kpss(y, terms, 1, pvalue=None)[0], np.mean(e.cumsum() ** 2) / variance
    )


@each([urt.kss, urt.fourier_adf, urt.fourier_kpss])
def test_size_from_the_tables(test):
    assert test(macro()["unemp"]).pvalue_method == "finite-sample table"
    assert_rate(urt.simulate(test, 77, reps=5000, rng=20).rejection_rate(), 0.05, 5000, 30_000)
