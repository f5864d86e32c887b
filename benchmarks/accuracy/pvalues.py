"""Size and power at T = 100, in percent: the bootstrap, and the table on the same draws."""

import sys
from dataclasses import replace

import statsmodels_ext_urt as urt

from ..harness import print_table

REPS = int(sys.argv[1]) if len(sys.argv) > 1 else 4000
WALK, WHITE, NEAR = urt.Process(), urt.Process(rho=0), urt.Process(rho=0.85)
CHANGE = urt.Process(rho=0, walk_scale=0.5, walk_span=(0.5, 1))
DESIGNS = [
    (urt.adfuller, WALK, NEAR),
    (urt.dfgls, WALK, NEAR),
    (urt.recursive_adf, WALK, NEAR),
    (urt.kpss, WHITE, WALK),
    (urt.persistence_change, WHITE, CHANGE),
]
ERRORS = {
    "white noise": {},
    "falling variance": {"scale_shift": 1 / 3, "break_fraction": 0.2},
    "AR 0.5": {"ar": 0.5},
}


def both(test, process, reps):
    options = {"process": process, "reps": reps, "rng": 1, "n_jobs": -1, "progress": False}
    studies = (urt.simulate(test, 100, pvalue=name, **options) for name in ("bootstrap", "auto"))
    return " / ".join(f"{100 * study.rejection_rate():.1f}" for study in studies)


def rows():
    for test, null, alternative in DESIGNS:
        for name, errors in ERRORS.items():
            size = both(test, replace(null, **errors), REPS)
            yield [test.__name__, name, size, both(test, replace(alternative, **errors), REPS // 2)]


if __name__ == "__main__":
    print_table(["Test", "Errors", "Size: bootstrap / table", "Power: bootstrap / table"], rows())
