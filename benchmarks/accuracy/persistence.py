"""Persistence, and stationarity with a break.

Rejections at 5%, in per cent. Power, in parentheses beside size, is against a change from I(0) to
I(1) at mid-sample for the ratio and CUSUM tests, and otherwise against a random walk.
"""

import sys

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table

SEED = 2026
WALK = urt.Process()
CHANGE = urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1))
MODELS = [("c", "level"), ("ct", "level"), ("ct", "slope"), ("ct", "both")]


def percent(test, nobs, reps, process=None, **options):
    study = urt.simulate(
        test, nobs, process=process, reps=reps, rng=SEED, progress=False, **options
    )
    return 100 * study.rejection_rate()


def fixed_dates():
    lengths = {30: 100_000, 43: 100_000, 74: 100_000, 171: 60_000, 777: 30_000}
    rows = []
    for terms in ("c", "ct"):
        cases = [
            ("ratio, mean", urt.persistence_change, CHANGE, {}),
            (
                "plain ratio, max",
                urt.persistence_change,
                CHANGE,
                {"nlags": None, "statistic": "max"},
            ),
            ("CUSUM of squares", urt.cusum_of_squares, CHANGE, {}),
            *[("V/S", urt.rescaled_variance, WALK, {})] * (terms == "c"),
            ("KS", urt.xiao, WALK, {}),
        ]
        for shift in (shift for regression, shift in MODELS if regression == terms):
            for statistic in ("kpss", "ks"):
                options = {"shift": shift, "statistic": statistic}
                cases.append((f"{statistic.upper()}, {shift}", urt.busetti_harvey, WALK, options))
        for name, test, alternative, options in cases:
            cells = []
            for nobs, reps in lengths.items():
                date = {"break_index": round(0.37 * nobs) - 1} if "shift" in options else {}
                size = percent(test, nobs, reps, regression=terms, **options, **date)
                power = percent(test, nobs, 2000, alternative, regression=terms, **options, **date)
                cells.append(f"{size:.1f} ({power:.0f})")
            rows.append([name, terms, *cells])
    caption = "No estimated date (standard error 0.1). A known break follows 37% of the sample."
    print_table(["Test", "Terms", *(f"T = {nobs}" for nobs in lengths)], rows, caption)


def long_series():
    rows = []
    for name, test, options in [
        ("KS, c", urt.xiao, {}),
        ("KS, ct", urt.xiao, {"regression": "ct"}),
        ("KS, ct, both", urt.busetti_harvey,
         {"regression": "ct", "shift": "both", "statistic": "ks", "break_index": 2219}),
    ]:  # fmt: skip
        size, power = (
            percent(test, 6000, 40_000, **options),
            percent(test, 6000, 500, WALK, **options),
        )
        rows.append([name, f"{size:.1f} ({power:.0f})"])
    print_table(["Test", "T = 6,000"], rows, "KS, which nears its limit slowest, past the tables.")


def estimated_dates():
    rows = []
    for select, nobs in [("ssr", 50), ("ssr", 200), ("inf", 200)]:
        for terms, shift in MODELS:
            size = {"slope_shift": 30 / nobs} if shift == "slope" else {"level_shift": 3}
            processes = urt.Process(rho=0, break_fraction=0.3, **size), urt.Process(rho=0), WALK
            options = {"regression": terms, "shift": shift, "select": select}
            reps = 20_000 if select == "ssr" else 5000
            rates = (percent(urt.busetti_harvey, nobs, reps, p, **options) for p in processes)
            rows.append([select, nobs, terms, shift, *(f"{rate:.1f}" for rate in rates)])
    caption = (
        "KPSS at an estimated date, on 20,000 draws (5,000 for the infimum). The break follows 30% "
        "of the sample, and is of three standard deviations, or of 30/T in slope."
    )
    head = ["select", "T", "Terms", "shift", "A break", "No break", "Random walk"]
    print_table(head, rows, caption)


def rule(nobs=200, reps=2000):
    processes = {
        "white noise": urt.Process(rho=0),
        "AR(1), 0.8": urt.Process(rho=0, ar=0.8),
        "level shift of 1": urt.Process(rho=0, level_shift=1),
        "level shift of 3, AR(1) 0.5": urt.Process(rho=0, ar=0.5, level_shift=3),
        "standard deviation triples": urt.Process(rho=0, scale_shift=3),
        "random walk": WALK,
        "I(0) to I(1)": CHANGE,
        "I(1) to I(0)": urt.Process(rho=0, walk_scale=1, walk_span=(0, 0.5)),
    }
    draws = {name: process.sample(nobs, reps, rng=SEED).T for name, process in processes.items()}
    draws["two shifts of 2"] = draws["white noise"] + 2 * (3 * np.arange(nobs) // nobs)
    rows = []
    for name, sample in draws.items():
        rates = []
        for terms in ("c", "ct"):
            reports = (urt.break_or_persistence(y, terms) for y in sample)
            rates += list(np.mean([(r.results["Ratio"].reject(), r.changed) for r in reports], 0))
        rows.append([name, *(f"{100 * rate:.1f}" for rate in rates)])
    caption = (
        "Changes found by the ratio test, and by `break_or_persistence`, in 2,000 series of 200."
    )
    print_table(["Process", "Ratio, c", "Rule, c", "Ratio, ct", "Rule, ct"], rows, caption)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (fixed_dates, long_series, estimated_dates, rule)}
    for name in sys.argv[1:] or parts:
        parts[name]()
