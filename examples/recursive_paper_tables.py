"""Redo Tables 1-8 of Lizarazu Alanez and Villaseñor Alva (2010), and count the figures met.

A figure is met if it is within three standard errors of ours, allowing for both simulations and
for its rounding. The bootstrap column of Table 8 is printed apart: we cannot reproduce it.
"""

import sys
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

import statsmodels_ext_urt as urt

REPS = int(sys.argv[1]) if len(sys.argv) > 1 else 50_000
PUBLISHED = Path(__file__).parent.parent / "tests" / "published" / "recursive.csv"
PAPER = {"regression": "ct", "maxlag": 0, "statistic": "rho"}
METHODS = {
    "dfss": {"transform": "shin-so"},
    "taylor": {"transform": "taylor"},
    "chang": {"transform": "chang"},
    "adhoc_paper": {"transform": "adhoc", "known_level": 0},
}


@cache
def draws(method, nobs, drift, root):
    process = urt.Process(rho=root, drift=drift)
    options = PAPER | METHODS[method]
    return urt.simulate(urt.recursive_adf, nobs, process=process, reps=REPS, **options).statistics


def compare(row):
    """Our figure, and whether it meets the printed one. Quantiles are compared as probabilities."""
    statistics = draws(row["statistic"], row["T"], row["beta"], row["phi"])
    printed = float(row["published"])
    rounding = 0.5 * 10.0 ** -len(row["published"].partition(".")[2])
    if row["quantity"] == "quantile":
        ours, share = np.quantile(statistics, row["prob"]), row["prob"]
        low, high = (np.mean(statistics < printed + sign * rounding) for sign in (-1, 1))
    else:
        ours, share = np.mean(statistics < row["critical_value"]), printed
        low, high = ours - rounding, ours + rounding
    pooled = np.clip((low + high) / 2, 1 / REPS, 1 - 1 / REPS)
    error = np.sqrt(pooled * (1 - pooled) * (1 / REPS + 1 / row["published_reps"]))
    return pd.Series({"ours": round(ours, 3), "met": low - 3 * error <= share <= high + 3 * error})


figures = pd.read_csv(PUBLISHED, comment="#", dtype={"published": str})
figures = figures.join(figures.apply(compare, axis=1))
for number, table in figures.groupby("table"):
    marks = table["met"].map({True: "", False: " !"})
    cells = table.assign(cell=table["published"] + " / " + table["ours"].astype(str) + marks)
    rows = [name for name in ("statistic", "beta", "phi", "prob") if table[name].nunique() > 1]
    print(f"\nTable {number}: {table['quantity'].iloc[0]}, printed / ours")
    print(cells.pivot(index=rows or "statistic", columns="T", values="cell").fillna("").to_string())

print("\nTable 8, parametric bootstrap: our rejection rates at T = 100 with a drift of 1")
for root in (1, 0.95, 0.9, 0.8, 0.7):
    process, options = urt.Process(rho=root, drift=1), PAPER | METHODS["dfss"]
    study = urt.simulate(urt.recursive_adf, 100, process=process, reps=REPS // 50, **options)
    print(f"  root {root:.2f}: {study.rejection_rate():.3f} ± {study.rejection_rate_error():.3f}")

print(f"\nMet {figures['met'].sum()} of {len(figures)} reproducible figures.")
