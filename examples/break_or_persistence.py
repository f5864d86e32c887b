"""Did the Nile's flow and US inflation change their persistence, or only shift?"""

import pandas as pd
from statsmodels.datasets import macrodata, nile

import statsmodels_ext_urt as urt

flow = nile.load_pandas().data["volume"].set_axis(range(1871, 1971)).rename("Nile")
quarters = pd.period_range("1959Q1", "2009Q3", freq="Q")
inflation = macrodata.load_pandas().data["infl"].set_axis(quarters).iloc[1:].rename("US inflation")

# Without a break the Nile looks non-stationary; with one, in 1898, it does not.
print(urt.summary_col([urt.xiao(flow), urt.busetti_harvey(flow, statistic="ks")]), end="\n\n")
print(urt.break_or_persistence(flow), end="\n\n")

# No single shift explains what happened to inflation.
print(urt.persistence_change(inflation).summary(), end="\n\n")
print(urt.break_or_persistence(inflation))
