import numpy as np
import pandas as pd

_rng = np.random.default_rng(0)
E = _rng.standard_normal(200)
W, V, T = E.cumsum(), _rng.standard_normal(200).cumsum(), np.arange(200)
MONTHS = pd.date_range("2000-01-01", periods=200, freq="MS")
QUARTERS = pd.period_range("1970Q1", periods=200, freq="Q")
SHIFTED = E + 6 * (T >= 120)
