import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._numerics.draws.wild import WildSampler

from ..catalogue import NO_BOOTSTRAP, SINGLE, each, required
from ..support import Z, noise, rate_tolerance, walk


def test_sampler_flips_signs_filters_and_cumulates():
    residuals, ar, mean = noise(150), np.array([0.5, -0.2]), np.arange(150.0)
    draws = np.empty((2000, 150))
    WildSampler(residuals, ar, True, mean).fill(np.random.SFC64(0), draws)
    signs = lfilter([1, -0.5, 0.2], 1, np.diff(draws - mean, prepend=0)) / residuals
    assert_allclose(np.abs(signs), 1, atol=1e-8)
    assert abs(signs.mean()) < Z / np.sqrt(signs.size)
    assert abs(np.mean(signs[:, 1:] * signs[:, :-1])) < Z / np.sqrt(signs.size)


@pytest.mark.parametrize(("test", "rho"), [(urt.adfuller, 1), (urt.kpss, 0)])
def test_holds_the_size_where_a_falling_variance_breaks_the_table(test, rho):
    process, reps = urt.Process(rho=rho, scale_shift=1 / 3, break_fraction=0.2), 1000

    def size(pvalue):
        return urt.simulate(test, 100, process=process, reps=reps, pvalue=pvalue).rejection_rate()

    assert abs(size("bootstrap") - 0.05) < rate_tolerance(0.05, reps) < size("auto") - 0.05


@each([test for test in SINGLE if test not in NO_BOOTSTRAP])
def test_pvalue_is_seeded_and_free_of_units(test):
    y, options = walk(70) + noise(70, 1), {"pvalue": "bootstrap", "reps": 99, **required(test)}
    result = test(y, **options)
    assert "wild bootstrap, 99 draws" in result.pvalue_method
    assert test(1e200 * (y + 50), **options).pvalue == result.pvalue
    assert test(y, rng=1, **options).critical_values != result.critical_values


def test_is_refused_for_several_series():
    with pytest.raises(ValueError, match="bootstrap.*2 series"):
        urt.coint(walk(50), walk(50, 1), pvalue="bootstrap")
