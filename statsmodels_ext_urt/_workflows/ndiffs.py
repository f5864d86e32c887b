"""The order of integration."""

from typing import Any

import numpy as np

from .._engine.declaration import Call, look_up
from .._engine.nulls.laws import decide
from .._engine.terms import NTERMS
from .._families.stationarity import kpss
from .._inputs.options import choice, conflict, fraction, integer
from .._inputs.sample import Sample
from .._numerics.kernel import trend_degree
from .._results.call import evaluate
from .._typing import Data, TestFunction
from .nsdiffs import for_each, is_strong, seasonal_order


def ndiffs(
    x: Data,
    test: TestFunction = kpss,
    *,
    level: float = 0.05,
    max_order: int = 2,
    seasonal: bool = False,
    period: int | None = None,
    **options: Any,
) -> Any:
    """The number of differences after which a test finds the series stationary.

    Parameters
    ----------
    x : array_like
        One series, or one in each column.
    test : callable, default `kpss`
        With a stationarity test, the series is differenced until the test does not reject; with a
        unit-root test, until it does. The first errs towards too few differences, the second
        towards too many.
    level : float, default 0.05
        The level of each test.
    max_order : int, default 2
        The largest answer. It is returned without a further test.
    seasonal : bool, default False
        First take the seasonal difference that `nsdiffs` asks for, and count what is then needed.
    period : int, optional
        Its period, as for `hegy`.
    **options
        Passed to the test, at each order. The defaults are ``pvalue="auto"`` and, in place of
        MAIC, ``autolag="BIC"``: with MAIC a third of random walks would come out as I(2).

    Returns
    -------
    int or pandas.Series
        A Series for two or more columns, which may start and end on different dates.
        An exact constant, line or parabola gets the order that reduces it to the test's terms.

    References
    ----------
    Hyndman, R. J. and Khandakar, Y. (2008). Automatic time series forecasting: the forecast
    package for R. Journal of Statistical Software 27(3).

    Examples
    --------
    >>> data = np.log(urt.datasets.nelson_plosser())
    >>> urt.ndiffs(data["real_gnp"], missing="trim")
    1
    >>> urt.ndiffs(data["unemployment_rate"], urt.dfgls, missing="trim")
    0
    """
    level, max_order = fraction("level", level), integer("max_order", max_order)
    declaration, keywords = look_up(test, options)
    declaration.require_one_series("ndiffs")
    if declaration.defaults.get("autolag") == "MAIC":
        # MAIC picks long lags for a series near white noise, which a difference often is.
        keywords = {"autolag": "BIC", **keywords}
    call = declaration.bind({"pvalue": "auto", **keywords})
    if call.pvalue is None:
        raise conflict("ndiffs", "pvalue=None", "there are no p-values to decide by")
    if not declaration.in_reading:
        name = declaration.name
        raise ValueError(f"test={name} does not decide between a unit root and stationarity")
    if period is not None and not seasonal:
        raise conflict("period", "seasonal=False", "it is that of the seasonal difference")

    def order(sample: Sample) -> int:
        if seasonal:
            sample = seasonal_order(sample, period, is_strong, 1)[1]
        return _order(sample, call, keywords.get("regression", "c"), level, max_order)

    return for_each(x, order, "ndiffs", keywords.get("missing"))


def _order(sample: Sample, call: Call, regression: str, level: float, max_order: int) -> int:
    declaration = call.declaration
    if sample.nobs > 2 and (degree := trend_degree(sample.values)) is not None:
        terms = regression if declaration.follows_regression else "ct"
        absorbed = max(0, NTERMS[choice("regression", terms, NTERMS)] - 1)
        return min(max_order, max(0, degree - absorbed))
    values, columns = sample.values, (0,) if declaration.multivariate else None
    for order in range(max_order):
        name = f"x after {order} difference{'s' * (order > 1)}" if order else "x"
        shaped = values[None] if columns else values
        current = Sample(shaped, sample.labels[order:], argument=name, columns=columns)
        outcome = evaluate(call.options, current, call.pvalue, call.reps, call.rng)
        rejected = decide(outcome.pvalue, outcome.pvalue_span, level)
        if rejected == (outcome.null_kind == "unit root"):
            return order
        # Halved, so that the differences of huge values cannot overflow.
        values = np.diff(values / 2)
    return max_order
