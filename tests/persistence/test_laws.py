"""The shipped tables and the simulator, against published figures, exact limits and fresh draws."""

import math

import numpy as np
import pytest
from scipy.special import kolmogorov

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data

from ..support import assert_rate, published
from .data import MODELS

#: The draws behind a row of the tables without and with a break.
TABLE_REPS, BREAK_REPS = 200_000, 100_000


def law(test, nobs, **options):
    return plan_without_data(test, nobs, None, options).law


def cases(name):
    return list(published(f"persistence_{name}", dtype={"model": str}).itertuples())


def ratio_options(row):
    chosen = {"direction": row.direction, "statistic": row.functional}
    return {"regression": ("c", "ct")[row.p], "nlags": None, **chosen}


def break_options(row, nobs):
    regression, shift = MODELS[row.model]
    index = round(row.break_fraction * nobs) - 1
    return {
        "regression": regression,
        "shift": shift,
        "statistic": row.statistic,
        "break_index": index,
    }


def test_published_quantiles_of_the_ratios():
    for row in cases("ratio_quantiles"):
        pvalue = law(urt.persistence_change, row.n, **ratio_options(row)).pvalue(row.published)
        assert_rate(pvalue, 1 - row.quantile, 10_000, TABLE_REPS)


def test_published_quantiles_with_a_break():
    for row in cases("break_quantiles"):
        table = law(urt.busetti_harvey, 1000, nlags=0, **break_options(row, 1000))
        assert_rate(table.pvalue(row.published), 1 - row.quantile, 10_000, BREAK_REPS)


@pytest.mark.parametrize("row", cases("ratio_rates"), ids=lambda row: str(row.Index))
def test_published_rates_of_the_ratios_under_a_break(row):
    process = urt.Process(
        rho=0,
        break_fraction=row.break_fraction,
        level_shift=row.delta0 + row.delta1 * round(100 * row.break_fraction),
        slope_shift=row.delta1,
    )
    study = urt.simulate(
        urt.persistence_change, 100, process=process, trim=row.trim, **ratio_options(row)
    )
    assert_rate(np.mean(study.statistics > row.critical_value), row.published, 5000, study.reps)


@pytest.mark.parametrize("row", cases("break_rates"), ids=lambda row: str(row.Index))
def test_published_rates_with_a_break_under_a_change_in_persistence(row):
    span = (row.change_fraction, 1) if row.direction == "0to1" else (0, row.change_fraction)
    process = urt.Process(rho=0, walk_scale=math.sqrt(row.variance_u), walk_span=span)
    options = break_options(row, row.n)
    study = urt.simulate(
        urt.busetti_harvey, row.n, process=process, reps=4000, nlags=row.lags, **options
    )
    assert_rate(np.mean(study.statistics > row.critical_value), row.published, 10_000, study.reps)


def test_the_limits_of_ks_and_vs_are_those_of_kolmogorov_and_watson():
    ks = urt.critical_values(urt.xiao, 1000, pvalue="asymptotic")
    vs = urt.critical_values(urt.rescaled_variance, 1000, pvalue="asymptotic")
    for key, level in [("1%", 0.01), ("5%", 0.05), ("10%", 0.1)]:
        # Extrapolating to the limit costs about two thirds of the draws' worth.
        assert_rate(kolmogorov(ks[key]), level, 2 * TABLE_REPS / 3)
        assert_rate(kolmogorov(math.pi * math.sqrt(vs[key])), level, 2 * TABLE_REPS / 3)


CHANGE = urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1))
SETTLES = urt.Process(rho=0, walk_scale=5, walk_span=(0, 0.5))
WALK = urt.Process()


@pytest.mark.parametrize("nobs", [33, 151])
@pytest.mark.parametrize(
    ("test", "options", "alternative"),
    [
        (urt.persistence_change, {}, CHANGE),
        (urt.persistence_change, {"regression": "ct", "statistic": "max"}, CHANGE),
        (urt.persistence_change, {"nlags": None, "statistic": "exp", "direction": "0to1"}, CHANGE),
        (urt.cusum_of_squares, {}, SETTLES),
        (urt.cusum_of_squares, {"regression": "ct"}, SETTLES),
        (urt.rescaled_variance, {}, WALK),
        (urt.xiao, {"nlags": 0}, WALK),
        (urt.busetti_harvey, {"break_index": 11}, WALK),
        (urt.busetti_harvey, {"break_index": 16, "regression": "ct", "nlags": 0}, WALK),
        (
            urt.busetti_harvey,
            {"break_index": 25, "regression": "ct", "shift": "both", "nlags": 0},
            WALK,
        ),
        (urt.busetti_harvey, {"break_index": 6, "regression": "ct", "shift": "slope"}, WALK),
    ],
)
def test_size_and_power_between_the_tabulated_lengths(test, options, alternative, nobs):
    assert law(test, nobs, **options).method == "finite-sample table"
    size = urt.simulate(test, nobs, reps=30_000, **options).rejection_rate()
    assert_rate(size, 0.05, 30_000, BREAK_REPS)
    power = urt.simulate(test, nobs, process=alternative, reps=2000, **options).rejection_rate()
    assert power > (0.1 if nobs < 100 else 0.4)


@pytest.mark.parametrize("model", ["1", "2", "2a"])
def test_the_two_step_test_holds_its_size_after_a_shift_and_is_conservative_without(model):
    options = dict(zip(("regression", "shift"), MODELS[model], strict=True))

    def rate(**process):
        study = urt.simulate(urt.busetti_harvey, 200, process=urt.Process(**process), **options)
        return study.rejection_rate()

    assert abs(rate(rho=0, level_shift=3, break_fraction=0.3) - 0.05) < 0.015
    assert rate(rho=0) < 0.05
    assert rate(rho=1) > 0.2


def test_a_stand_in_keeps_each_date_in_its_place():
    options = {"regression": "ct", "break_index": {"level": 2, "slope": 74_999}}
    procedure = plan_without_data(urt.busetti_harvey, 100_000, None, options).procedure
    assert procedure.resized(1000).options.break_index == {"level": 2, "slope": 749}
