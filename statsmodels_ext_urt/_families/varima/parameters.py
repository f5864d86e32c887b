"""The parameters that the tests of several series share."""

from collections.abc import Callable
from typing import Any, Literal, TypeVar

from ..._engine.docstrings import documented
from ..._inputs.periods import require_unbroken
from ..._inputs.sample import Sample
from ..._typing import PValue
from .model.varma_fit import Order

JointPValue = Literal["inverse-gaussian"] | PValue
SeasonalOrder = tuple[int, int, int, int] | None
_Function = TypeVar("_Function", bound=Callable[..., Any])

_PARTS = {
    "columns": """x : array_like
    One or more series, with time down the rows. It is never changed.""",
    "columns_or_model": """x : array_like or VARIMAResults
    One or more series, with time down the rows. A fitted model gives its data, its orders and its
    trend, with its last difference as the one to test. The test then refits it in its own form.""",
    "seasonal_order": """seasonal_order : (P, D, Q, s), optional
    As in ``SARIMAX``: the data are differenced D times at lag s, and seasonal AR and MA
    factors multiply the others.""",
    "joint_pvalue": """pvalue : str or None, default "auto"
    "auto" is the exact law, by Imhof's method or by simulation; with a fitted model it is
    that of white-noise residuals. "simulate" then draws from the fitted null model and refits
    it. "asymptotic" is the limit, and "inverse-gaussian" matches the exact mean and variance.
    "bootstrap", for one series, allows for a changing variance. None skips the p-value.""",
}


def documented_jointly(function: _Function) -> _Function:
    """`documented`, with these parameters too."""
    return documented(function, _PARTS)


def check_seasons(sample: Sample, order: object, seasonal_order: object) -> None:
    """Refuse gaps in the dates if the model has seasonal terms."""
    if period := Order.read(order, seasonal_order).period:
        require_unbroken(sample, period)
