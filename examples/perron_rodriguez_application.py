"""Tables 7 and 8 of Perron and Rodríguez (2003): real wages and stock prices, with p-values.

The paper uses at least one lag, but judges the result by critical values simulated without that
floor. The p-values here allow for it, and the last table shows how much it decides.
"""

import numpy as np
import pandas as pd

import statsmodels_ext_urt as urt

logs = np.log(urt.datasets.nelson_plosser()[["stock_prices", "real_wages"]])


def table(select, statistics, minlag=1):
    rows = {}
    for name in logs:
        for autolag in ("BIC", "MAIC"):
            options = {"autolag": autolag, "select": select, "minlag": minlag, "missing": "trim"}
            for statistic in statistics:
                result = urt.perron_rodriguez(logs[name], statistic=statistic, **options)
                rows[name, autolag, statistic] = {
                    "statistic": round(result.statistic, 2),
                    "p-value": round(result.pvalue, 3),
                    "lags": result.lags,
                    "break": result.break_date,
                    "root": round(result.rho, 3),
                }
    return pd.DataFrame.from_dict(rows, orient="index").to_string()


print("Table 7: the date that minimises each statistic")
print(table("inf", ["MZa", "MZt", "PT", "ADF"]))
print("\nTable 8: the date with the largest |t| on the change in slope")
print(table("max-t", ["MZa", "MZt", "ADF"]))
print("\nAs Table 7, but the search may choose no lags")
print(table("inf", ["MZa", "ADF"], minlag=0))
