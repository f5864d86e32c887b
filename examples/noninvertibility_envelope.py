"""The power envelope of Díaz Vela (2012, figure 3.1), for 100 differences.

At each MA root the envelope is the power of the test that is optimal against that very root.
"""

import pandas as pd

import statsmodels_ext_urt as urt

NOBS, REPS = 101, 10_000


def power(root, nseries, **options):
    process = urt.Process(ma=-root)
    study = urt.simulate(
        urt.noninvertibility, NOBS, process=process, nseries=nseries, reps=REPS, **options
    )
    return study.rejection_rate(0.05)


table = {}
for nseries in (1, 2):
    for name in ("envelope", "locally best", "theta=0.9"):
        table[f"{nseries} series", name] = {
            root: power(root, nseries, theta={"envelope": root, "theta=0.9": 0.9}.get(name))
            for root in (0.98, 0.95, 0.9, 0.85, 0.8, 0.7)
        }
print(pd.DataFrame(table).rename_axis("MA root").round(2))
