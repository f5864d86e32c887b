"""Other lag options.

The size of 5% tests whose p-values come from response surfaces, in percent. Each of a test's cases
has a random length from 30 to 600, terms, criterion and bound up to T / 4 or 40, and 100,000 draws
(standard error 0.07). Power is the mean against a root of 1 - 15 / T, or a walk for `kpss`.
"""

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table

RULES = ["AIC", "BIC", "MAIC", "MBIC", "t-stat", None]


def cases(test, rng):
    while True:
        nobs = round(30 * 20 ** rng.random() ** 1.5)
        lags = int(rng.integers(1, min(nobs // 4, 40) + 1))
        options = {"regression": ["c", "ct"][rng.integers(2)], "pvalue": "auto"}
        searches = test not in (urt.kpss, urt.phillips_perron)
        options |= (
            {"maxlag": lags, "autolag": RULES[rng.integers(6)]} if searches else {"nlags": lags}
        )
        yield nobs, options


def row(test, count=24):
    sizes, powers, rng, simulated = [], [], np.random.default_rng(15), 0
    for (nobs, options), seed in zip(cases(test, rng), range(count), strict=False):
        simulated += "simulation" in test(rng.standard_normal(nobs), **options).pvalue_method
        process = urt.Process(rho=1 if test is urt.kpss else 1 - 15 / nobs)
        study = {"rng": seed, "n_jobs": -1, "progress": False, **options}
        sizes.append(urt.simulate(test, nobs, reps=100_000, **study).rejection_rate())
        powers.append(
            urt.simulate(test, nobs, process=process, reps=2000, **study).rejection_rate()
        )
    figures = (f"{100 * value:.2f}" for value in (min(sizes), np.mean(sizes), max(sizes)))
    return [test.__name__, count, simulated, *figures, f"{100 * np.mean(powers):.0f}"]


if __name__ == "__main__":
    tests = [
        urt.adfuller,
        urt.dfgls,
        urt.ng_perron,
        urt.recursive_adf,
        urt.phillips_perron,
        urt.kpss,
    ]
    print_table(
        ["Test", "Cases", "Simulated instead", "Least", "Mean", "Greatest", "Power"],
        map(row, tests),
    )
