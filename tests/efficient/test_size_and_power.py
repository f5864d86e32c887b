"""Size and power on fresh draws, at lengths that are not rows of the tables."""

import pytest

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data

from ..support import assert_rate, walk
from .cases import VARIANTS, each_default, each_trend, each_variant

REPS = 10_000
TABLE_REPS = 200_000


@each_default
@each_trend
@pytest.mark.parametrize("nobs", [27, 163])
def test_tabulated_size_and_power(test, regression, nobs):
    study = {"regression": regression, "reps": REPS, "rng": nobs}
    assert_rate(urt.simulate(test, nobs, **study).rejection_rate(), 0.05, REPS, TABLE_REPS)
    power = urt.simulate(test, nobs, process=urt.Process(rho=1 - 25 / nobs), **study)
    assert power.rejection_rate() > 0.4


@each_variant
def test_simulated_size_and_power(test):
    critical = urt.critical_values(test, 45, regression="ct", reps=19_999)["5%"]
    size, power = (
        (urt.simulate(test, 45, process=process, regression="ct").statistics <= critical).mean()
        for process in (urt.Process(), urt.Process(rho=0.45))
    )
    assert_rate(size, 0.05, REPS, 19_999)
    if test is VARIANTS["MSB-kernel"]:
        assert power < 0.2
        assert "little power" in test(walk(45), pvalue=None).notes[0]
    else:
        assert power > 0.4


def test_m_tests_resist_a_negative_moving_average_and_phillips_perron_does_not():
    m, pp = (
        urt.simulate(test, 200, process=urt.Process(ma=-0.8)).rejection_rate()
        for test in (urt.ng_perron, urt.phillips_perron)
    )
    assert m < 0.10
    assert pp > 0.9


@pytest.mark.parametrize(
    ("regression", "exact"), [("c", (0.1856, 0.2376, 0.2767)), ("ct", (0.1442, 0.1710, 0.1889))]
)
def test_limit_of_msb_is_that_of_numerical_inversion(regression, exact):
    law = plan_without_data(urt.msb, 100, 1, {"regression": regression, "pvalue": "asymptotic"}).law
    for level, point in zip((0.01, 0.05, 0.10), exact, strict=True):
        # Extrapolation adds a third to the variance, and the points are rounded to 0.0001.
        rounding = law.pvalue(point + 1e-4) - law.pvalue(point)
        assert_rate(law.pvalue(point), level, 300_000, rounding=rounding)
