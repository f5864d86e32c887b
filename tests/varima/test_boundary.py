from pathlib import Path

import pandas as pd
import pytest
import statsmodels.tsa

import statsmodels_ext_urt as urt


def test_the_peak_on_the_unit_circle_is_found():
    """Schwert's (1987) changes of the Baa yield have a lower maximum at 0.946."""
    path = Path(statsmodels.tsa.__file__).parent / "tests" / "results" / "DBAA.csv"
    if not path.exists():
        pytest.skip("this statsmodels ships no such file")
    y = pd.read_csv(path)
    fit = urt.VARIMA(y.to_numpy(), (2, 1, 1)).fit()
    assert round(fit.ma.item(), 3) == 1
    assert round(urt.leybourne(y.to_numpy(), method="mle").statistic, 4) == 0.0965
