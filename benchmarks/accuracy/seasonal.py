"""Seasonal tests.

Rejections at 5%, in per cent, with the defaults: the least and greatest over a test's rows. Size is
from 20,000 series (standard error 0.15). Power is from 2,000: against a seasonal root of 0.5, or
for Canova-Hansen of 1. The last line, which needs R, compares `nsdiffs` with forecast's.
"""

import shutil
import subprocess

import numpy as np
from scipy.signal import lfilter

import statsmodels_ext_urt as urt

from ..harness import print_table

_IN_R = """for (line in readLines("stdin")) { v <- scan(text=line, quiet=TRUE)
cat(forecast::nsdiffs(ts(v[-1], frequency=v[1])), "") }"""


def draws(nobs, count, period, root, integrated=False):
    shocks = np.random.default_rng(18).standard_normal((nobs, count))
    y = lfilter([1], np.r_[1, np.zeros(period - 1), -root], shocks, axis=0)
    return y.cumsum(axis=0) if integrated else y


def rates(test, data, period):
    rows = [{}]
    if test is urt.hegy:
        rows = [{"statistic": each} for each in (*range(period // 2 + 1), "seasonal", "all")]
    found = [
        100 * (urt.batch(test, data, period=period, **row)["pvalue"] <= 0.05).mean() for row in rows
    ]
    return " to ".join(dict.fromkeys(f"{rate:.1f}" for rate in (min(found), max(found))))


def sizes():
    for test, null, other in [(urt.hegy, 1, 0.5), (urt.ocsb, 1, 0.5), (urt.canova_hansen, 0, 1)]:
        for period, years in [(4, 10), (4, 30), (12, 10), (12, 30)]:
            both = ((20_000, null), (2000, other))
            data = (draws(period * years, n, period, root, test is urt.ocsb) for n, root in both)
            yield [test.__name__, period, years, *(rates(test, each, period) for each in data)]


def agreement():
    rng, cases = np.random.default_rng(300), []
    for _ in range(300):
        period = int(rng.choice([4, 7, 12, 24]))
        nobs = int(period * rng.uniform(4, 20))
        ar = np.r_[1, np.zeros(period - 1), -rng.choice([0, 0.5, 0.9, 1])]
        y = lfilter([1], np.convolve(ar, [1, -rng.choice([0, 0.6, 1])]), rng.standard_normal(nobs))
        cases.append((y + np.resize(rng.normal(0, rng.uniform(0, 2), period), nobs), period))
    text = "".join(" ".join(map(str, [period, *y])) + "\n" for y, period in cases)
    run = subprocess.run(
        ["Rscript", "-e", _IN_R], input=text, text=True, capture_output=True, check=True
    )
    ours, theirs = [urt.nsdiffs(*case) for case in cases], np.array(run.stdout.split(), int)
    return (
        f"`nsdiffs` agrees with R's forecast on {sum(ours == theirs)} of 300 varied series, of "
        f"which {sum(theirs)} need a seasonal difference."
    )


if __name__ == "__main__":
    print_table(["Test", "Period", "Years", "Size", "Power"], sizes())
    if shutil.which("Rscript"):
        print(agreement())
