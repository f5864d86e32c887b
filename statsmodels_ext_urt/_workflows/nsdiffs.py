"""The order of seasonal differencing."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal

import numpy as np
import pandas as pd

from .._engine.declaration import look_up
from .._engine.nulls.laws import decide
from .._engine.seasons import read_period
from .._errors import DataError
from .._inputs.gate import read_series
from .._inputs.options import conflict, fraction, integer
from .._inputs.panel import read_each
from .._inputs.periods import require_unbroken, seasonal_period
from .._inputs.sample import Sample
from .._numerics.kernel import trend_degree
from .._results.call import evaluate
from .._typing import Array, Data, TestFunction

#: The strength above which R's forecast takes a seasonal difference.
_STRONG = 0.64


def for_each(x: Any, order: Callable[[Sample], int], name: str, missing: str | None) -> Any:
    """The order of one series, or a Series with that of each of several, which may be ragged."""
    series: Any = []
    if not (isinstance(x, pd.Series) or getattr(x, "ndim", None) == 1 or np.isscalar(x)):
        with suppress(DataError, TypeError):
            series = read_each(x, argument="x")[0]
    if len(series) < 2 or len(series[0][1]) < 2:
        return order(read_series(x, missing or "raise"))
    orders = []
    for label, values in series:
        try:
            orders.append(order(read_series(values, missing or "trim")))
        except DataError as error:
            raise type(error)(f"Column {label!r}: {error}") from None
    return pd.Series(orders, [label for label, _ in series], name=name)


def _odd(length: float) -> int:
    return math.ceil(length) | 1


def strength(y: Array, period: int) -> float:
    """The share of the detrended variance that is seasonal, by STL as R's ``mstl`` sets it."""
    from statsmodels.tsa.seasonal import STL

    y = y / np.abs(y).max()
    windows = {
        "seasonal": 11,
        "trend": _odd(1.5 * period / (1 - 1.5 / 11)),
        "low_pass": _odd(period + 1),
    }
    jumps = {f"{name}_jump": math.ceil(window / 10) for name, window in windows.items()}
    fit = STL(y - y[0], period, seasonal_deg=0, **windows, **jumps).fit(2, 0)
    return float(1 - fit.resid.var() / (fit.resid + fit.seasonal).var())


def seasonal_order(
    sample: Sample, period: int | None, needs: Callable[[Sample, int], bool], most: int
) -> tuple[int, Sample]:
    """The seasonal differences to take, and the sample after them."""
    period = seasonal_period(sample) if period is None else period
    period = read_period("period", period, sample.nobs, "nsdiffs")
    require_unbroken(sample, period)
    for order in range(most):
        y = sample.values
        if sample.nobs < 3 * period or trend_degree(y) is not None:
            return order, sample
        # Halved, so that the differences of huge values cannot overflow.
        change = y[period:] / 2 - y[:-period] / 2
        if change.any() and not needs(sample, period):
            return order, sample
        sample = Sample(change, sample.labels[period:], argument="x after a seasonal difference")
    return most, sample


def is_strong(sample: Sample, period: int) -> bool:
    """The default rule."""
    return strength(sample.values, period) > _STRONG


def nsdiffs(
    x: Data,
    period: int | None = None,
    *,
    test: Literal["strength"] | TestFunction = "strength",
    level: float = 0.05,
    max_order: int = 1,
    **options: Any,
) -> Any:
    """The number of seasonal differences that a series needs.

    Parameters
    ----------
    x : array_like
        One series, or one in each column.
    period : int, optional
        As for `hegy`.
    test : "strength", `hegy`, `ocsb` or `canova_hansen`, default "strength"
        "strength" is the rule of R's forecast: difference if STL finds more than 0.64 of the
        detrended variance to be seasonal. It also differences a fixed pattern, which suits
        forecasting. `hegy` and `canova_hansen` leave that to dummies, which suits inference.
    level : float, default 0.05
        The level of a test.
    max_order : int, default 1
        The largest answer. Differencing also stops when fewer than three cycles are left.
    **options
        ``missing=``, and any others of the test.

    Returns
    -------
    int or pandas.Series
        A Series for two or more columns, which may start and end on different dates.

    References
    ----------
    Wang, X., Smith, K. and Hyndman, R. (2006). Characteristic-based clustering for time series
    data. Data Mining and Knowledge Discovery 13, 335-364.

    Examples
    --------
    >>> fixed = np.tile([5, 0, -5, 0], 30) + urt.Process(rho=0).sample(120, rng=0)
    >>> urt.nsdiffs(fixed, 4), urt.nsdiffs(fixed, 4, test=urt.hegy)
    (1, 0)
    """
    level, max_order = fraction("level", level), integer("max_order", max_order)
    if isinstance(test, str):
        if test.lower() != "strength":
            raise ValueError(
                f"test must be 'strength' or a function, such as urt.ocsb; got {test!r}"
            )
        missing, needs = options.pop("missing", None), is_strong
        if options:
            raise TypeError(f"nsdiffs() got an unexpected keyword argument {min(options)!r}")
    else:
        declaration, keywords = look_up(test, options)
        if "period" not in declaration.defaults or declaration.multivariate:
            raise ValueError(f"test={declaration.name} is not a seasonal test of one series")
        period = keywords.pop("period", None) if period is None else period
        if (call := declaration.bind(keywords)).pvalue is None:
            raise conflict("nsdiffs", "pvalue=None", "there are no p-values to decide by")
        missing = keywords.get("missing")

        def needs(sample: Sample, period: int) -> bool:
            found = evaluate(call.options._replace(period=period), sample, *call[2:5])
            rejected = decide(found.pvalue, found.pvalue_span, level)
            return bool(rejected != (found.null_kind == "unit root"))

    def order(sample: Sample) -> int:
        return seasonal_order(sample, period, needs, max_order)[0]

    return for_each(x, order, "nsdiffs", missing)
