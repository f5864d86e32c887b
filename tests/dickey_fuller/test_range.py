import numpy as np
import pytest
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..support import macro, rate_tolerance, walk


def test_known_value():
    assert round(urt.range_unit_root_test(macro()["unemp"]).statistic, 6) == 1.333539


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("nobs", [25, 73, 250, 777, 5000])
def test_equal_to_statsmodels_at_each_count(nobs):
    for count in range(1, min(nobs, int(4 * nobs**0.5)), 1 + nobs // 2000):
        y = np.minimum(np.arange(nobs), count)
        ours, theirs = urt.range_unit_root_test(y), stattools.range_unit_root_test(y)
        assert ours[:2] == theirs[:2]
        assert ours[2] == pytest.approx(theirs[2])


def test_lengths_beyond_its_table_are_simulated():
    assert urt.range_unit_root_test(walk(20)).pvalue_method.startswith("simulation")


def test_the_discrete_law_keeps_within_its_level():
    rate = urt.simulate(urt.range_unit_root_test, 100, pvalue="auto", reps=20_000).rejection_rate()
    assert 0.025 < rate < 0.05 + rate_tolerance(0.05, 20_000)
