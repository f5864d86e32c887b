"""Serial correlation, and a changing variance.

Percentages rejected at 5% by each kind of p-value, on the same 2,000 series; a bootstrap takes 199
draws. The standard error is 0.5 near 5%, and at most 1.1. "Falling" is a standard deviation that
drops to a third after a fifth of the sample. Rows that name a root give power, and the others size.
The robust null model was tuned on other draws, without the rows marked †.
"""

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table

SERIES, DRAWS = 2000, 199
TESTS = [urt.adfuller, urt.dfgls, urt.recursive_adf, urt.ng_perron, urt.phillips_perron]
FALLING = {"scale_shift": 1 / 3, "break_fraction": 0.2}
UNIT_ROOT = {
    "Random walk": {},
    "MA -0.8": {"ma": -0.8},
    "MA -0.5": {"ma": -0.5},
    "MA 0.5 †": {"ma": 0.5},
    "AR -0.5 †": {"ar": -0.5},
    "AR 0.5 †": {"ar": 0.5},
    "Falling †": FALLING,
    "AR 0.4, MA -0.8": {"ar": 0.4, "ma": -0.8},
    "AR 0.2, MA -0.6 †": {"ar": 0.2, "ma": -0.6},
    "Root 0.85": {"rho": 0.85},
    "Root 0.4 †": {"rho": 0.4},
    "Root 0": {"rho": 0},
}
STATIONARY = {
    "White noise": {"rho": 0},
    "AR 0.5": {"rho": 0, "ar": 0.5},
    "AR 0.8": {"rho": 0, "ar": 0.8},
    "AR 0.9": {"rho": 0, "ar": 0.9},
    "Falling": {"rho": 0, **FALLING},
    "Root 1": {},
}


def rates(test, design, nobs, regression, kinds):
    data = urt.Process(**design).sample(nobs, SERIES, rng=2 * nobs)
    for kind in kinds:
        reps = None if kind == "auto" else DRAWS
        # One seed would give every series the same signs, and so share its Monte Carlo error.
        options = {"regression": regression, "pvalue": kind, "reps": reps, "progress": False}
        parts = enumerate(np.array_split(data, 20, axis=1))
        found = [urt.batch(test, part, rng=seed, **options)["pvalue"] for seed, part in parts]
        yield f"{100 * np.mean(np.concatenate(found) <= 0.05):.1f}"


def unit_root_table(nobs, regression, kinds):
    rows = (
        [name, *(" / ".join(rates(test, design, nobs, regression, kinds)) for test in TESTS)]
        for name, design in UNIT_ROOT.items()
    )
    caption = f'T = {nobs}, ``regression="{regression}"``, as {" / ".join(kinds)}:'
    print_table(["Series", *(test.__name__ for test in TESTS)], rows, caption)


def stationarity_table(kinds):
    cases = [(nobs, terms) for nobs in (100, 250) for terms in ("c", "ct")]
    rows = (
        [name, *(" / ".join(rates(urt.kpss, design, *case, kinds)) for case in cases)]
        for name, design in STATIONARY.items()
    )
    head = ["Series", *(f"T = {nobs}, {terms}" for nobs, terms in cases)]
    print_table(head, rows, f"`kpss`, as {' / '.join(kinds)}:")


if __name__ == "__main__":
    every = ("auto", "bootstrap", "robust")
    unit_root_table(100, "c", every)
    for case in ((100, "ct"), (250, "c"), (250, "ct")):
        unit_root_table(*case, every[::2])
    stationarity_table(every)
