"""ADF, recursive ADF and KPSS on the 14 series of Nelson and Plosser (1982)."""

import numpy as np

import statsmodels_ext_urt as urt

data = urt.datasets.nelson_plosser()
logs = np.log(data).assign(bond_yield=data["bond_yield"])
print(urt.report(logs, regression=["c", "ct"], differences=1))
