"""Size and power of the 5% GLS, M, initial-condition and Phillips-Perron tests, on fresh draws.

Run with ``python -m benchmarks.accuracy.efficient``.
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
