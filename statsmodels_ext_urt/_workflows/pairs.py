"""Screen the pairs of a table for cointegration."""

import inspect
from typing import Any

import numpy as np
import pandas as pd

from .._engine.declaration import look_up
from .._engine.parallel import Workers
from .._errors import DataError
from .._families.cointegration import coint
from .._inputs.limits import MAX_PAIRED_SERIES, check_limit
from .._inputs.panel import read_wide
from .._typing import TestFunction
from .adjust import add_adjusted, keywords_for
from .cases import Cases
from .scan import Scan


def coint_pairs(
    data: Any,
    *,
    against: Any = None,
    test: TestFunction = coint,
    time: Any = None,
    adjust: str | None = None,
    n_jobs: int | None = None,
    progress: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """Test every ordered pair of columns for cointegration.

    Without `adjust`, one in twenty unrelated pairs passes a 5% test by chance: about 500 of the
    9,900 pairs of 100 series. The frame's ``attrs["expected_by_chance"]`` has that number.

    Parameters
    ----------
    data : DataFrame or array_like
        A series in each column. A pair is tested where both are observed: the default here is
        ``missing="trim"``.
    against : label, optional
        Regress every other column on this one alone.
    test : callable, default `coint`
        Or `phillips_ouliaris`, or a ``functools.partial`` of either.
    time : label or list of labels, optional
        As for `batch`.
    adjust : str, optional
        As for `batch`.
    n_jobs : int, optional
        As for `batch`.
    progress : bool, default True
        As for `batch`.
    **options
        Passed to the test.

    Returns
    -------
    pandas.DataFrame
        As from `batch`, indexed by ``dependent`` and ``regressor``. ``slope``, also called
        ``hedge_ratio``, is the regressor's coefficient, and ``half_life`` is the spread's.
        A collinear pair gets NaN and a reason.

    References
    ----------
    Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction: representation,
    estimation, and testing. Econometrica 55, 251-276.

    Examples
    --------
    >>> data = np.log(urt.datasets.nelson_plosser()[["nominal_gnp", "money_stock", "cpi"]])
    >>> pairs = urt.coint_pairs(data)
    >>> float(pairs.loc[("nominal_gnp", "money_stock"), "hedge_ratio"].round(2))
    0.98
    """
    declaration, keywords = look_up(test, options)
    if "y1" not in inspect.signature(declaration.function).parameters:
        raise TypeError(f"test must be coint or another test of y0 on y1; got {declaration.name}")
    keywords = {"missing": "trim", **keywords_for(adjust, keywords)}
    scan = Scan.of(declaration, keywords, Workers.read(n_jobs, progress))
    panel = read_wide(data, time=time)
    width = len(panel.names)
    if width < 2:
        raise DataError("data has one column, and pairs need at least two")
    if against is None:
        check_limit("The number of columns of data", width, MAX_PAIRED_SERIES, "Is it transposed?")
        columns = np.ascontiguousarray(np.argwhere(~np.eye(width, dtype=bool)))
    else:
        names = list(panel.names)
        if not pd.api.types.is_hashable(against) or names.count(against) != 1:
            raise ValueError(f"against must name exactly one column of data; got {against!r}")
        others = np.delete(np.arange(width, dtype=np.intp), names.index(against))
        columns = np.column_stack([others, np.full_like(others, names.index(against))])
    first, end = (edge[0][columns] for edge in panel.stretches(scan.call.missing != "raise"))
    starts = first.max(axis=1)
    stops = np.maximum(starts, end.min(axis=1))
    errors = {
        row: f"column {panel.names[column]!r}: {error}"
        for column, error in panel.errors.items()
        for row in np.flatnonzero((columns == column).any(axis=1)).tolist()
    }
    cases = Cases(panel.values, panel.index, columns, starts, stops, panel.names, True, "data")
    scanned = scan.run(cases, errors)
    codes, labels = panel.names.to_flat_index().factorize()
    index = pd.MultiIndex([labels, labels], codes[columns.T], names=["dependent", "regressor"])
    frame = scanned.frame(index)
    frame.attrs["expected_by_chance"] = 0.05 * int(frame["pvalue"].count())
    if adjust is not None:
        add_adjusted(frame, scan, scanned, adjust)
    return frame
