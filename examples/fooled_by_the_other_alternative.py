"""Each family of tests rejects under the other's alternative (Afonso Rodríguez 2010)."""

from functools import partial

import pandas as pd

import statsmodels_ext_urt as urt

NOBS = 200
processes = {
    "white noise": urt.Process(rho=0),
    "shift at 10%": urt.Process(rho=0, level_shift=2, break_fraction=0.1),
    "shift at 50%": urt.Process(rho=0, level_shift=2),
    "shift at 90%": urt.Process(rho=0, level_shift=2, break_fraction=0.9),
    "I(0) to I(1)": urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1)),
    "I(1) to I(0)": urt.Process(rho=0, walk_scale=1, walk_span=(0, 0.5)),
}
ratio = partial(urt.persistence_change, nlags=None, statistic="max")
tests = {
    "ratio 0to1": partial(ratio, direction="0to1"),
    "ratio 1to0": partial(ratio, direction="1to0"),
    "KPSS with a break": partial(urt.busetti_harvey, nlags=0),
}
rates = {
    heading: {
        name: urt.simulate(test, NOBS, process=process, reps=2000).rejection_rate()
        for name, process in processes.items()
    }
    for heading, test in tests.items()
}
print(f"Rejection rates at 5%, T = {NOBS}")
print(pd.DataFrame(rates).round(2))
print(
    "\nTo the ratio tests an early shift looks like I(1) to I(0), a late one like I(0) to I(1),"
    "\nand one in the middle like both. To KPSS with a break, a change in persistence looks like"
    "\na unit root."
)
