"""Cointegration.

Rejections at 5%, in per cent, with each test's defaults. Johansen: 2,000 systems for size (standard
error 0.5) and 500 for power, against one relation whose error has a root of 1 - 20/T; "co" where
the series drift. The residual tests: 10,000 pairs (0.2), against the same error. Under the
alternative of "Rank 1" both relations are that weak, so the test seldom finds even one.
"""

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table


def rate(test, nobs, reps, **options):
    study = urt.simulate(test, nobs, reps=reps, rng=17, progress=False, **options)
    return f"{100 * study.rejection_rate():.1f}"


def johansen_row(name, nobs, m, rank=0, **design):
    def rates(relations, reps, pvalues):
        beta = {
            "beta": np.ones((relations, m - relations)) * np.tri(relations, m - relations, m - 3)
        }
        near = {"rho": 0.5 if relations == rank else 1 - 20 / nobs, **beta} if relations else {}
        terms = "co" if "drift" in design else "ci"
        process = urt.Process(**design, **near)
        options = {"nseries": m, "rank": rank, "deterministic": terms, "process": process}
        return [rate(urt.johansen, nobs, reps, pvalue=each, **options) for each in pvalues]

    size = rates(rank, 2000, ("auto", "asymptotic"))
    return [name, nobs, m, *size, *rates(rank + 1, 500, ["auto"])]


def johansen():
    for nobs in (50, 200):
        for m in (2, 4):
            yield johansen_row("Random walks", nobs, m)
            yield johansen_row("With drift", nobs, m, drift=0.5)
        yield johansen_row("AR(0.5) differences", nobs, 2, ar=0.5)
        yield johansen_row("Rank 1", nobs, 4, rank=1)


def residual():
    for test in (urt.phillips_ouliaris, urt.gregory_hansen):
        for nobs in (50, 200):
            related = urt.Process(rho=1 - 20 / nobs, beta=1)
            yield [
                test.__name__,
                nobs,
                rate(test, nobs, 10_000),
                rate(test, nobs, 2000, process=related),
            ]


if __name__ == "__main__":
    print_table(["Johansen", "T", "Series", "Size", "By the limit law", "Power"], johansen())
    print_table(["Test", "T", "Size", "Power"], residual())
