"""Unit roots with breaks.

Rejections at 5% with ``pvalue="auto"``, in per cent, as size / power. In the first table sizes span
the statistics of `perron_rodriguez` (standard error 0.15 to 0.3), and power is ADF's against a root
of 1 - 30/T. The second has 5,000 draws of T = 100 and power against 0.7; breaks are at mid-sample,
in standard deviations of the shocks. "ZA" is `zivot_andrews`, "PV" `perron_vogelsang`, and "LS"
`lee_strazicich` with two breaks, on 2,000 draws.
"""

import sys

import numpy as np

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data
from statsmodels_ext_urt._engine.monte_carlo import draw_statistics
from statsmodels_ext_urt._engine.nulls.select import null_law
from statsmodels_ext_urt._workflows.simulate import study_entropy

from ..harness import print_table

SHIFTS = ("both", "slope", "level")
#: The lengths, with the draws for each. Only the first is a row of the tables.
LENGTHS = {30: 40_000, 43: 40_000, 85: 40_000, 160: 20_000, 700: 15_000, 3000: 5_000}
POWER_REPS = 1_000
#: Unit roots that the p-values do not allow for, at T = 100.
DEPARTURES = {
    "None": {},
    "Level +5": {"level_shift": 5},
    "Level +10": {"level_shift": 10},
    "Slope +0.5": {"slope_shift": 0.5},
    "Slope +2": {"slope_shift": 2},
    "MA -0.5": {"ma": -0.5},
    "MA -0.8": {"ma": -0.8},
}


def rates(test, options, nobs, process, reps):
    """The percentage rejected by each statistic, all from one set of draws."""
    procedure, method, *_ = plan_without_data(test, nobs, None, {"pvalue": "auto", **options})
    names, sampler = procedure.computation.statistics, process._sampler(nobs)
    draws = draw_statistics(
        procedure.kernel, sampler, range(len(names)), reps, study_entropy(nobs), progress=False
    )
    return {
        name: 100 * np.mean(null_law(procedure, name, method).pvalues(row) <= 0.05)
        for name, row in zip(names, draws, strict=True)
    }


def by_length():
    tests = {
        f"{shift}, {select}": (urt.perron_rodriguez, {"shift": shift, "select": select})
        for shift in SHIFTS
        for select in ("inf", "max-t")
    }
    tests |= {f"ZA {m}": (urt.zivot_andrews, {"regression": m}) for m in ("c", "t", "ct")}
    for name, test in tests.items():
        row = [name]
        for nobs, reps in LENGTHS.items():
            sizes = rates(*test, nobs, urt.Process(), reps).values()
            power, *_ = rates(*test, nobs, urt.Process(rho=1 - 30 / nobs), POWER_REPS).values()
            span = dict.fromkeys(f"{size:.1f}" for size in (min(sizes), max(sizes)))
            row.append(f"{'-'.join(span)} / {power:.0f}")
        yield row


def by_departure():
    gls, older = urt.perron_rodriguez, urt.zivot_andrews
    tests = {
        "inf": (gls, {}, ("ADF", "MZt", "PT")),
        "max-t": (gls, {"select": "max-t"}, ("ADF", "MZt")),
        "known date": (gls, {"break_index": 49}, ("ADF",)),
        "ZA c": (older, {}, ("t",)),
        "ZA ct": (older, {"regression": "ct"}, ("t",)),
        "ZA ct, MAIC": (older, {"regression": "ct", "autolag": "MAIC"}, ("t",)),
        "ZA ct, statsmodels' p": (older, {"regression": "ct", "pvalue": "statsmodels"}, ("t",)),
        "PV": (urt.perron_vogelsang, {}, ("t",)),
        "LS level": (urt.lee_strazicich, {}, ("t",)),
        "LS both": (urt.lee_strazicich, {"shift": "both"}, ("t",)),
    }
    for label, (test, options, names) in tests.items():
        reps = 2_000 if test is urt.lee_strazicich else 5_000
        cells = [
            [rates(test, options, 100, urt.Process(rho=rho, **change), reps) for rho in (1, 0.7)]
            for change in DEPARTURES.values()
        ]
        for name in names:
            figures = (f"{size[name]:.1f} / {power[name]:.0f}" for size, power in cells)
            yield [f"{label}, {name}" if test is gls else label, *figures]


if __name__ == "__main__":
    parts = sys.argv[1:] or ["lengths", "errors"]
    if "lengths" in parts:
        print_table(["Test", *(f"T = {nobs:,}" for nobs in LENGTHS)], by_length())
    if "errors" in parts:
        print_table(["Test", *DEPARTURES], by_departure())
