import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools
from statsmodels.tsa.arima.model import ARIMA

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.varima.varima import arma_estimates

from ..support import macro


def test_known_value():
    assert round(urt.leybourne(macro()["unemp"], 2).statistic, 6) == 1.386173


@pytest.mark.skipif(not hasattr(stattools, "leybourne"), reason="statsmodels 0.14 lacks it")
@pytest.mark.parametrize("rho", [0, 0.7, 1])
def test_equal_to_statsmodels(rho):
    y = urt.Process(rho=rho, ar=0.3, level=5, drift=0.05).sample(120, rng=0)
    for call in itertools.product([None, 0, 1, 4], ["c", "ct"], ["ols"], ["var94", "var99"]):
        ours, theirs = urt.leybourne(y, *call), stattools.leybourne(y, *call)
        assert_allclose(ours[:3], theirs[:3], rtol=1e-7)
        assert ours[3] == pytest.approx(theirs[3])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("rho", [0.5, 0.9, 1])
def test_the_likelihood_is_at_its_highest(rho):
    y = urt.Process(rho=rho, ar=0.4).sample(100, rng=1)
    ar, ma, variance = arma_estimates(np.diff(y), 2, 1, 0)
    model = ARIMA(np.diff(y), order=(2, 0, 1), trend="n", enforce_invertibility=False)
    for theta in (-0.9, 0, 0.9):
        assert model.loglike(np.r_[ar, ma, variance]) >= model.fit([0, 0, theta, 1]).llf - 1e-6
    e = np.convolve(y, np.r_[1, -ar], "valid")
    sums = np.mean((e - e.mean()).cumsum() ** 2) / len(e)
    found = [urt.leybourne(y, 2, "c", "mle", each).statistic for each in ("var94", "var99")]
    assert_allclose(found, [sums / e.var(), sums / abs(ma[0]) / variance], rtol=1e-4)
