"""What any fit checks first: the size of the model, and that the series vary."""

import numpy as np

from ...._inputs.limits import check_limit
from ...._numerics.status import Status
from ...._typing import Array
from ..columns import Slopes, orthonormal_residuals
from .varma_fit import FitFailure, Order

#: Coefficients of a fitted model; the optimiser needs ever more steps.
MAX_COEFFICIENTS = 500
#: Autocovariances solved for at each step, in cubic time.
MAX_AUTOCOVARIANCES = 1_500
#: Values in the banded covariance matrix, and in the whitened regressors.
MAX_MODEL_VALUES = 100_000_000


def check_size(
    nobs: int, m: int, order: Order, ma_degree: int, nregressors: int = 0, extra: int = 0
) -> None:
    """Refuse a model of m series, with `extra` MA matrices, that exceeds a limit."""
    p, advice = order.degrees[0], "Use fewer series or a lower order."
    check_limit(
        "The number of coefficients", (order.count + extra) * m * m, MAX_COEFFICIENTS, advice
    )
    name = "nseries**2 times one more than the AR degree"
    check_limit(name, m * m * (p + 1) if p else 0, MAX_AUTOCOVARIANCES, advice)
    size = nobs * m * m * max(p, ma_degree + 1, nregressors)
    check_limit("The size of the model's matrices", size, MAX_MODEL_VALUES, advice)


def orthonormal(values: Array, period: int, slopes: int) -> tuple[Array, Array]:
    """The residuals of each row, as a lower triangle times orthonormal rows."""
    status, column, lower, rows = orthonormal_residuals(values, period, slopes)
    if status:
        raise FitFailure(Status.EXACT_TREND if status == Status.CONSTANT else status, column)
    return lower, rows


def standardiser(values: Array, nterms: int) -> Array:
    """A square root of the covariance of the rows, about their trend of `nterms` terms."""
    slopes = Slopes.COMMON_SLOPE if nterms > 1 else Slopes.NO_SLOPE
    lower = orthonormal(values, 1, slopes)[0] / np.sqrt(values.shape[1])
    if nterms:
        return lower
    return np.transpose(np.linalg.qr(np.column_stack([lower, values.mean(axis=1)]).T, "r"))
