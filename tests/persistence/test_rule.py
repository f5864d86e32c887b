"""The rule that tells a change in persistence from a break."""

import pickle

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..support import noise, rate_tolerance
from .data import FLOW, REAL


@pytest.mark.parametrize(
    ("name", "regression", "expected"),
    [
        ("infl", "c", 24.60094),
        ("infl", "ct", 2.179826),
        ("nile", "c", 3.504686),
        ("nile", "ct", 2.216183),
    ],
)
def test_check_values_on_the_residuals(name, regression, expected):
    adjusted = urt.break_or_persistence(REAL[name], regression).results["Ratio, break removed"]
    # The figures for inflation leave out the last candidate date.
    ratios = adjusted.path.iloc[: -1 if name == "infl" else None]
    assert ratios.mean() == pytest.approx(expected, rel=1e-6)
    assert adjusted.statistic == pytest.approx(adjusted.path.mean())


def test_each_finding():
    nile, inflation, plain = map(urt.break_or_persistence, (FLOW, REAL["infl"], noise(200)))
    assert (nile.changed, inflation.changed, plain.changed) == (False, True, False)
    assert nile.finding.startswith("One break could explain it")
    assert "level after 1898" in nile.finding
    assert "from I(1) to I(0), dated after 92" in inflation.finding
    assert plain.finding.startswith("No evidence")


def test_the_table_holds_the_single_calls():
    report = pickle.loads(pickle.dumps(urt.break_or_persistence(FLOW)))
    frame = report.to_frame()
    assert frame.loc["Ratio", "pvalue"] == urt.persistence_change(FLOW).pvalue
    assert frame.loc["KPSS with a break", "statistic"] == urt.busetti_harvey(FLOW).statistic
    for text in (report.as_text(), report.as_html(), report.as_latex()):
        assert "One break could" in text
        assert "volume" in text


def test_level_and_missing_values():
    report = urt.break_or_persistence(FLOW)
    above = report.results["Ratio, break removed"].pvalue + 0.01
    assert urt.break_or_persistence(FLOW, level=above).changed
    gappy = FLOW.where(FLOW.index != 1950)
    with pytest.raises(urt.MissingValuesError, match="1950"):
        urt.break_or_persistence(gappy)
    assert "dropped" in urt.break_or_persistence(gappy, missing="drop").as_text()


def test_doubts_about_the_data_reach_the_table():
    with pytest.warns(urt.DataWarning) as caught:
        assert "do not increase" in urt.break_or_persistence(FLOW[::-1]).as_text()
    assert len(caught) == 1
    assert "Small sample" in urt.break_or_persistence(noise(20)).as_text()


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_units_do_not_matter(scale):
    ours, expected = (urt.break_or_persistence(y).to_frame() for y in (scale * FLOW, FLOW))
    pd.testing.assert_frame_equal(ours, expected, rtol=1e-9)


def share_changed(process, reps):
    draws = process.sample(200, reps, rng=11).T
    return np.mean([urt.break_or_persistence(y).changed for y in draws])


@pytest.mark.parametrize(
    "process",
    [urt.Process(rho=0, ar=0.5, level_shift=3), urt.Process(rho=0, scale_shift=3), urt.Process()],
    ids=repr,
)
def test_false_alarms_are_rare(process):
    assert share_changed(process, 300) < 0.06 + rate_tolerance(0.06, 300)


def test_most_real_changes_are_reported():
    assert share_changed(urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1)), 400) > 0.5
