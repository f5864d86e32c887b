"""The note on serial correlation, and `ar_root`.

The note's share among the rejections of `adfuller` with ``pvalue="auto"``, on 2,000 series; and on
600 series of 100, the coverage of 90% intervals from 199 draws (standard error 1.2).
"""

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table


def notes():
    designs = [("Unit root, MA -0.8", {"ma": -0.8}, 100), ("Root 0.85", {"rho": 0.85}, 100)]
    for name, design, nobs in [*designs, *(("White noise", {"rho": 0}, n) for n in (50, 100, 250))]:
        results = [
            urt.adfuller(y, pvalue="auto")
            for y in urt.Process(**design).sample(nobs, 2000, rng=16).T
        ]
        noted = [any("robust" in note for note in each.notes) for each in results if each.reject()]
        yield [name, nobs, f"{len(noted) / 20:.1f}", f"{100 * np.mean(noted):.1f}"]


def coverage():
    for rho in (0.8, 0.95, 1.0):
        series = urt.Process(rho=rho).sample(100, 600, rng=17).T
        roots = [urt.ar_root(y, reps=199, rng=seed) for seed, y in enumerate(series)]
        low, high = np.array([root.conf_int() for root in roots]).T
        medians = (
            np.median([getattr(root, name) for root in roots]) for name in ("estimate", "ols")
        )
        yield [
            rho,
            f"{100 * np.mean((low <= rho) & (rho <= high)):.1f}",
            *(f"{m:.3f}" for m in medians),
        ]


if __name__ == "__main__":
    print_table(["Series", "T", "Rejected, %", "Of those, noted"], notes())
    print_table(["Root", "Covered, %", "Median estimate", "By least squares"], coverage())
