"""One test on many series or windows."""

from typing import Any

import numpy as np
import pandas as pd

from .._engine.declaration import look_up
from .._engine.parallel import Workers
from .._engine.plan import depends_on_labels, make_plan
from .._errors import DataError
from .._inputs.limits import MAX_SERIES, check_limit
from .._inputs.options import integer
from .._inputs.panel import read_apart, read_long, read_wide
from .._typing import TestFunction
from .adjust import add_adjusted, keywords_for
from .cases import Cases
from .scan import Scan


def batch(
    test: TestFunction,
    data: Any,
    *,
    by: Any = None,
    time: Any = None,
    adjust: str | None = None,
    n_jobs: int | None = None,
    progress: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """Test each column of a table, or each group of a long frame.

    Columns are tested one by one, also by a test that could take several. Each row equals
    the single call with the same keywords. A series that cannot be tested gets
    its reason in ``error``, and the others go on.

    Parameters
    ----------
    test : callable
        One of the library's single-series tests, or a ``functools.partial`` of one.
    data : DataFrame, array_like, or dict of Series
        Time runs down the rows. Series may start and end on different dates: the default here is
        ``missing="trim"``.
    by : label, list of labels or array_like, optional
        The groups of a long frame, as for ``groupby``. Rows keep their order within a group.
        With several other columns, each is tested in each group.
    time : label or list of labels, optional
        The column of dates, or the year and month columns. They are found without it, unless
        several columns could be meant.
    adjust : str, optional
        A method of statsmodels' ``multipletests``, such as "holm" or "fdr_bh". It adds
        ``pvalue_adjusted`` and makes ``pvalue="auto"`` the default. P-values below a table's
        range are refined by simulation, for up to about 20 seconds, if the adjustment needs it;
        ``adjusted_is_bound`` marks those that remain upper bounds.
    n_jobs : int, optional
        The number of threads, or -1 for all cores. The default is one, or whatever
        ``joblib.parallel_config`` says.
    progress : bool, default True
        Show a progress bar once the job has taken two seconds.
    **options
        Passed to the test.

    Returns
    -------
    pandas.DataFrame
        ``statistic``, ``pvalue``, ``lags``, ``nobs``, for a test with a break ``break_index``
        and ``break_date``, for a persistence test ``direction``, and ``error``.
        As on a result, a p-value beyond the range of its
        table is that bound, such as 0.0001.

    References
    ----------
    Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate. Journal of the
    Royal Statistical Society B 57, 289-300.

    Examples
    --------
    >>> table = urt.batch(urt.adfuller, np.log(urt.datasets.nelson_plosser()), regression="ct")
    >>> table.index[table["pvalue"] < 0.05].tolist()
    ['unemployment_rate']
    """
    declaration, keywords = look_up(test, options)
    declaration.require_one_series("batch")
    keywords = {"missing": "trim", **keywords_for(adjust, keywords)}
    scan = Scan.of(declaration, keywords, Workers.read(n_jobs, progress))
    panel = read_apart(data, time) if by is None else read_long(data, by, time)
    starts, stops = panel.stretches(scan.call.missing != "raise")
    ngroups, width = starts.shape
    columns = np.tile(np.arange(width, dtype=np.intp), ngroups)[:, None]
    errors = {g * width + c: str(e) for c, e in panel.errors.items() for g in range(ngroups)}
    errors |= {group: str(error) for group, error in panel.group_errors.items()}
    cases = Cases(
        panel.values, panel.index, columns, starts.ravel(), stops.ravel(), panel.names,
        declaration.multivariate,
    )  # fmt: skip
    scanned = scan.run(cases, errors)
    index = panel.names if panel.groups is None else panel.groups
    if panel.groups is not None and width > 1:
        groups = index.repeat(width)
        levels = [groups.get_level_values(i) for i in range(groups.nlevels)]
        index = pd.MultiIndex.from_arrays([*levels, panel.names.to_flat_index()[columns[:, 0]]])
    frame = scanned.frame(index)
    if adjust is not None:
        add_adjusted(frame, scan, scanned, adjust)
    return frame


def rolling(
    test: TestFunction,
    x: Any,
    window: int,
    *,
    step: int = 1,
    time: Any = None,
    n_jobs: int | None = None,
    progress: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """Test each full window of a series.

    Parameters
    ----------
    test : callable
        One of the library's tests, or a ``functools.partial`` of one.
    x : array_like
        The series. For a multivariate test, one in each column; for `coint` the first is `y0`.
    window : int
        The observations in a window.
    step : int, default 1
        The observations from the start of one window to that of the next.
    time : label or list of labels, optional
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
        As from `batch`, indexed by each window's last label. A window that is degenerate or has
        missing values gets NaN and a reason. ``break_index`` counts from the window's start.
        `coint` on two columns adds ``hedge_ratio``.

    References
    ----------
    Banerjee, A., Lumsdaine, R. L. and Stock, J. H. (1992). Recursive and sequential tests of the
    unit-root and trend-break hypotheses. Journal of Business and Economic Statistics 10, 271-287.

    Examples
    --------
    >>> prices = np.log(urt.datasets.nelson_plosser()["cpi"])
    >>> table = urt.rolling(urt.adfuller, prices, 60)
    >>> len(table), int(table.index[0])
    (52, 1919)
    """
    declaration, keywords = look_up(test, options)
    scan = Scan.of(declaration, keywords, Workers.read(n_jobs, progress))
    window, step = integer("window", window, 1), integer("step", step, 1)
    panel = read_wide(x, "x", time)
    nobs, width = panel.values.shape
    if width > 1 and not declaration.multivariate:
        raise DataError(f"x must be one series, but it has shape {(nobs, width)}. Pick a column.")
    check_limit("The number of columns of x", width, MAX_SERIES)
    for error in panel.errors.values():
        raise error
    if window > nobs:
        raise DataError(f"window={window} is longer than x, which has {nobs} observations")
    starts = np.arange(0, nobs - window + 1, step, dtype=np.intp)
    columns = np.broadcast_to(np.arange(width, dtype=np.intp), (len(starts), width))
    cases = Cases(
        panel.values, panel.index, columns, starts, starts + window, panel.names,
        declaration.multivariate, "the window",
    )  # fmt: skip
    if not depends_on_labels(scan.call.options):
        # All windows have one length, so one that is too short is an error of the call.
        try:
            make_plan(scan.call.options, window, width, scan.call.pvalue, scan.call.reps)
        except DataError as error:
            raise DataError(f"With window={window}: {error}") from None
    frame = scan.run(cases, {}).frame(panel.index[window - 1 :: step])
    frame.attrs["title"] = f"{declaration.name}, windows of {window}"
    return frame
