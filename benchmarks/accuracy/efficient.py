"""GLS, M and initial-condition tests.

Rejections at 5%, in per cent, as size / power, with the defaults and white-noise errors. Size is
from 40,000 draws (standard error 0.1), and power from 2,000 at the root 1 - 15/T (1).
"""

from functools import partial

import statsmodels_ext_urt as urt

from ..harness import print_table

TESTS = {
    "dfgls": urt.dfgls,
    "ers": urt.ers,
    **{
        f"ng_perron, {name}": partial(urt.ng_perron, statistic=name)
        for name in ("MZa", "MZt", "MPT")
    },
    "msb": urt.msb,
    "robust_msb": urt.robust_msb,
    "elliott_muller": urt.elliott_muller,
    "harvey_leybourne": urt.harvey_leybourne,
    "union_of_rejections": urt.union_of_rejections,
    "phillips_perron": urt.phillips_perron,
    "phillips_perron, rho": partial(urt.phillips_perron, statistic="rho"),
}
#: Only the first is a row of a table; the last is beyond them all.
LENGTHS = (25, 62, 160, 700, 3000)
SIZE_REPS, POWER_REPS = 40_000, 2_000


def cell(test, nobs, regression):
    study = partial(urt.simulate, test, nobs, regression=regression, rng=nobs, progress=False)
    size = study(reps=SIZE_REPS).rejection_rate()
    power = study(reps=POWER_REPS, process=urt.Process(rho=1 - 15 / nobs)).rejection_rate()
    return f"{100 * size:.1f} / {100 * power:.0f}"


if __name__ == "__main__":
    for regression in ("c", "ct"):
        rows = [
            [name, *(cell(test, nobs, regression) for nobs in LENGTHS)]
            for name, test in TESTS.items()
        ]
        print_table([f'regression="{regression}"', *(f"T = {nobs:,}" for nobs in LENGTHS)], rows)
