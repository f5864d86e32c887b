"""Size and power on fresh draws, at lengths that the tables do not list."""

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..reference.breaks import STATISTICS
from ..support import assert_rate, walk

TABLE_REPS = 50_000
TABULATED = [
    *(
        (urt.perron_rodriguez, {"shift": shift, "select": select})
        for shift in ("both", "slope", "level")
        for select in ("inf", "max-t")
    ),
    *((urt.zivot_andrews, {"regression": model}) for model in ("c", "t", "ct")),
]


def rate(test, nobs, reps, process=None, **options):
    study = urt.simulate(test, nobs, process=process, reps=reps, pvalue="auto", **options)
    return study.rejection_rate(0.05)


@pytest.mark.parametrize(("test", "options"), TABULATED)
def test_tables_cover_every_length_from_30(test, options):
    for nobs in (30, 77, 3000):
        result = test(walk(nobs), pvalue="auto", **options)
        assert result.pvalue_method == "finite-sample table"
        assert result.details["pvalue"].notna().all()
    assert test(walk(77), pvalue="asymptotic", **options).pvalue_method == "asymptotic table"


@pytest.mark.parametrize(("test", "options"), TABULATED)
def test_size_and_power(test, options):
    assert_rate(rate(test, 37, 10_000, **options), 0.05, 10_000, TABLE_REPS)
    # Dating a level shift by its t ratio takes a large shock for one, which costs power.
    least = 0.3 if options == {"shift": "level", "select": "max-t"} else 0.6
    assert rate(test, 150, 500, urt.Process(rho=0.7), **options) > least


@pytest.mark.parametrize("statistic", STATISTICS[1:])
def test_size_of_the_other_statistics(statistic):
    size = rate(urt.perron_rodriguez, 65, 6000, statistic=statistic)
    assert_rate(size, 0.05, 6000, TABLE_REPS)


@pytest.mark.parametrize(
    "options",
    [{"minlag": 1}, {"trim": 0.1}, {"cbar": -20}, {"lag_detrend": "ols"}, {"break_index": 20}],
)
def test_other_options_are_simulated(options):
    method = urt.perron_rodriguez(walk(50), reps=99, **options).pvalue_method
    assert method.startswith("simulation")


def test_other_trimming_of_zivot_andrews_is_simulated():
    method = urt.zivot_andrews(walk(50), 0.1, pvalue="auto", reps=99).pvalue_method
    assert method.startswith("simulation")


def test_a_lowest_lag_has_a_null_law_of_its_own():
    options = {"statistic": "MZa", "minlag": 1, "reps": 5000}
    study = urt.simulate(urt.perron_rodriguez, 100, pvalue=None, **options)
    own = urt.critical_values(urt.perron_rodriguez, 100, **options)["5%"]
    assert_rate(np.mean(study.statistics < own), 0.05, 5000, 5000)
    usual = urt.critical_values(urt.perron_rodriguez, 100, statistic="MZa")["5%"]
    assert np.mean(study.statistics < usual) > 0.09


def test_a_known_date_holds_its_size_under_a_break():
    process = urt.Process(break_fraction=0.3, level_shift=10, slope_shift=2)
    size = rate(urt.perron_rodriguez, 60, 10_000, process, break_index=17)
    assert_rate(size, 0.05, 10_000, 20_000)


def test_a_known_date_near_the_end_has_a_limit():
    result = urt.perron_rodriguez(walk(9000), break_index=1, pvalue="asymptotic", reps=99)
    assert 0 < result.pvalue <= 1
