"""Over-differencing, cointegration and seasonal stability in data bundled with statsmodels."""

import numpy as np
from statsmodels.datasets import co2, macrodata

import statsmodels_ext_urt as urt

logs = np.log(macrodata.load_pandas().data[["realinv", "realgdp", "realcons"]])

# The levels need a difference, and the growth rates do not need another.
checks = {
    "Levels": urt.noninvertibility(logs, (1, 0), regression="ct"),
    "Growth": urt.noninvertibility(logs.diff().dropna(), (1, 0)),
    "Growth, by kernel": urt.nyblom_harvey(logs.diff().dropna()),
}
print(urt.summary_col(checks), end="\n\n")

print(urt.varima_coint(logs[["realinv", "realgdp"]]).summary(), end="\n\n")
print(urt.coint_rank(logs), end="\n\n")

# The yearly and half-yearly cycles of CO2 at Mauna Loa have changed; the faster ones have not.
monthly = co2.load_pandas().data["co2"].resample("MS").mean()["1965":]
print(urt.seasonal_stability(monthly.diff().dropna(), harmonics="all", order=(0, 1)).summary())
