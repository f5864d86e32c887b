"""Recursive mean and trend adjustment of a series."""

from typing import Any

import pandas as pd

from ..._engine.docstrings import documented
from ..._errors import DataError
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._typing import Data, Missing, Terms
from .recursive_kernel import recursive_residuals


@documented
def recursive_detrend(x: Data, regression: Terms = "c", *, missing: Missing = "raise") -> Any:
    """Subtract from each value the mean, or the line, fitted to the values up to its date.

    Parameters
    ----------
    {x}
    {regression}
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" leaves out missing values at the ends; "drop" also closes gaps.

    Returns
    -------
    pandas.Series or numpy.ndarray
        The adjusted series, with the index of `x` if it has one. The first value is zero, and
        with a trend so is the second.

    References
    ----------
    Lizarazu Alanez, E. and Villaseñor Alva, J. A. (2010). EconoQuantum 7(1), 95-117.

    Examples
    --------
    >>> urt.recursive_detrend([1.0, 3.0, 8.0])
    array([0., 1., 4.])
    """
    trend = choice("regression", regression, ("c", "ct")) == "ct"
    sample = read_series(x, missing)
    if sample.nobs == 0:
        raise DataError("x has 0 observations, and recursive_detrend needs at least 1")
    adjusted = recursive_residuals(sample.values, trend)
    if isinstance(x, pd.Series | pd.DataFrame):
        return pd.Series(adjusted, sample.index, name=sample.name)
    return adjusted
