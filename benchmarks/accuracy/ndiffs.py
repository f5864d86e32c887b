"""The number of differences.

`ndiffs` beside statsforecast's, on the Nelson-Plosser series and on statsmodels' macrodata, Nile
and sunspots; the economic ones in logs where positive. statsforecast gives KPSS
``int(3 * sqrt(T) / 13)`` lags and statsmodels' p-values.
"""

import numpy as np
from statsforecast.arima import ndiffs
from statsmodels import datasets

import statsmodels_ext_urt as urt

from ..harness import print_table

old, macro = urt.datasets.nelson_plosser(), datasets.macrodata.load_pandas().data.iloc[:, 2:]
series = {name: np.log(column.dropna()) for name, column in old.items()}
series |= {f"macro {name}": np.log(c) if c.min() > 0 else c for name, c in macro.items()}
series["nile"] = datasets.nile.load_pandas().data["volume"]
series["sunspots"] = datasets.sunspots.load_pandas().data["SUNACTIVITY"]

rows = []
for name, column in series.items():
    y = column.to_numpy(dtype=float)
    their_lags = int(3 * np.sqrt(len(y)) / 13)
    matched = urt.ndiffs(y, nlags=their_lags, pvalue="statsmodels")
    rows.append([name, ndiffs(y), urt.ndiffs(y), matched])
same = [sum(row[1] == row[column] for row in rows) for column in (2, 3)]
caption = f"Of {len(rows)} series, {same[0]} agree, and {same[1]} with its settings. The others:"
others = [row for row in rows if len(set(row[1:])) > 1]
print_table(["Series", "statsforecast", "Ours", "Ours, with its settings"], others, caption)
