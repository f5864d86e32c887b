from functools import partial

import numpy as np
import pytest

import statsmodels_ext_urt as urt

from ..support import assert_rate

REPS = 2_000
#: Each null draw counts itself in its own p-value.
OWN_SIZE = (REPS // 20 - 1) / REPS
curve = partial(urt.power_curve, reps=REPS)


def test_each_cell_is_the_rejection_rate_of_simulate():
    tests = {"GLS": urt.dfgls, "Level only": partial(urt.msb, regression="c")}
    shared = {"level": 0.1, "rng": 3, "regression": "ct", "process": urt.Process(ma=0.4)}
    frame = curve(tests, 60, rho=0.8, initial=[0, 3], **shared)
    assert (frame.index.name, list(frame.columns)) == ("initial", list(tests))
    for start, row in frame.iterrows():
        study = {"process": urt.Process(rho=0.8, ma=0.4, initial=start), "reps": REPS, "rng": 3}
        assert row["GLS"] == urt.simulate(urt.dfgls, 60, regression="ct", **study).rejection_rate(
            0.1
        )
        assert row["Level only"] == urt.simulate(urt.msb, 60, **study).rejection_rate(0.1)


@pytest.mark.parametrize(("nobs", "last"), [(100, 0.6), (25, 0.0)])
def test_default_roots_run_from_size_to_high_power(nobs, last):
    frame = curve(urt.dfgls, nobs)
    assert (frame.index.name, frame.index[0], frame.index[-1]) == ("rho", 1, last)
    assert_rate(frame["DF-GLS"].iloc[0], 0.05, REPS)
    assert frame["DF-GLS"].iloc[-1] > 0.6


def test_a_generator_gives_every_test_the_same_draws():
    frame = curve([urt.ers, urt.ers], 50, rho=[0.9, 0.8], rng=np.random.default_rng(0))
    assert list(frame.columns) == ["ERS (1)", "ERS (2)"]
    assert frame["ERS (1)"].equals(frame["ERS (2)"])


def test_size_adjustment_removes_the_distortion_of_the_errors():
    call = partial(curve, urt.phillips_perron, 100, rho=[1, 0.8], process=urt.Process(ma=-0.5))
    raw, adjusted = call()["PP"], call(size_adjusted=True, pvalue=None)["PP"]
    assert raw[1.0] > 0.3
    assert adjusted[1.0] == OWN_SIZE
    null, other = (
        urt.simulate(urt.phillips_perron, 100, process=urt.Process(rho=rho, ma=-0.5), reps=REPS)
        for rho in (1, 0.8)
    )
    expected = np.mean(other.statistics < np.sort(null.statistics)[REPS // 20 - 1])
    assert adjusted[0.8] == expected < raw[0.8]


def test_a_stationarity_test_is_adjusted_at_a_root_of_zero():
    frame = curve(urt.kpss, 100, rho=[0, 1], process=urt.Process(ar=0.7), size_adjusted=True)
    assert frame["KPSS"][0.0] == OWN_SIZE
    assert frame["KPSS"][1.0] > 0.3


def test_a_law_that_depends_on_the_sample_is_adjusted_through_its_pvalues():
    dfss = partial(urt.recursive_adf, regression="ct", transform="shin-so", reps=199)
    frame = urt.power_curve(dfss, 30, rho=[1, 0.2], size_adjusted=True, reps=199)
    assert frame.iloc[0, 0] <= 0.05 < 0.5 < frame.iloc[1, 0]


def test_a_stationary_start_is_allowed_beside_a_unit_root():
    fixed, drawn = (curve(urt.dfgls, 100, rho=[1, 0.9], initial=s) for s in (0, "stationary"))
    assert drawn.iloc[0, 0] == fixed.iloc[0, 0]
    assert drawn.iloc[1, 0] < fixed.iloc[1, 0] - 0.1


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"rho": [0.9], "initial": [0]}, ValueError, "rho.*initial"),
        ({"initial": [0, 1]}, ValueError, "give rho="),
        ({"rho": []}, ValueError, "rho is empty"),
        ({"rho": [0.9, np.nan]}, ValueError, "rho must be finite"),
        ({"rho": "high"}, TypeError, "rho must be a number"),
        ({"process": 0.9}, TypeError, "must be a Process"),
        ({"level": 5}, ValueError, "level"),
        ({"pvalue": None}, ValueError, "pvalue=None.*size_adjusted"),
        ({"size_adjusted": True, "reps": 10}, ValueError, "level=0.05.*reps=10"),
        ({"nlags": 3}, TypeError, "nlags"),
    ],
)
def test_bad_arguments(options, error, words):
    with pytest.raises(error, match=words):
        curve(urt.dfgls, 50, **options)
