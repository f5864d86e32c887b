"""The Gaussian power envelope behind cbar = -22.5 (Perron and Rodríguez 2003, Section 4).

Against the root 1 + c / T, the envelope is the power of the PT test built with cbar = c. The paper
detrends at the c where that is one half, for a 5% test with an unknown date of a change in slope.
Each power here has a Monte Carlo error of up to 0.02, and so that c has one of about 0.7.
"""

import numpy as np
import pandas as pd

import statsmodels_ext_urt as urt

NOBS, REPS = 1_000, 4_000
OPTIONS = {"shift": "slope", "maxlag": 0, "pvalue": None, "reps": REPS, "progress": False}


def draws(c, **options):
    process = urt.Process(rho=1 + c / NOBS)
    return urt.simulate(urt.perron_rodriguez, NOBS, process=process, **OPTIONS, **options)


def power(c, null, **options):
    return np.mean(draws(c, **options).statistics < null.quantile(0.05))


adf_null = draws(0)
rows = {}
for c in (-10, -20, -25, -35):
    optimal = {"statistic": "PT", "cbar": c}
    rows[c] = {
        "envelope": power(c, draws(0, **optimal), **optimal),
        "ADF, cbar = -22.5": power(c, adf_null),
    }
curve = pd.DataFrame.from_dict(rows, orient="index").rename_axis("c")
print(curve.round(3))
print(f"\nThe envelope is one half at c = {np.interp(0.5, curve['envelope'], curve.index):.1f}")
