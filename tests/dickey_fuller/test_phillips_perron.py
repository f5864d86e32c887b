"""Phillips-Perron against a plain NumPy version."""

import pytest

import statsmodels_ext_urt as urt

from ..efficient.cases import close, each_series
from ..reference import efficient as reference


@each_series
@pytest.mark.parametrize("regression", ["n", "c", "ct"])
def test_phillips_perron(y, regression):
    for nlags in (None, "auto", 0, 1, 7, len(y) - 1):
        result = urt.phillips_perron(y, regression, nlags, pvalue=None)
        expected = reference.phillips_perron(y, regression, result.lags)
        assert result.details["statistic"].to_dict() == close(expected)
        assert result.nobs == len(y) - 1
