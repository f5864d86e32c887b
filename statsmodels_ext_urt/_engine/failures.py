"""Errors for data that a test cannot take, in the caller's terms."""

from typing import NamedTuple

import numpy as np

from .._errors import DataError, DegenerateDataError
from .._inputs.sample import Sample
from .._numerics.kernel import trend_degree
from .._numerics.status import Status
from .terms import TERMS


class Failure(NamedTuple):
    """A kernel's status for a sample, and the column, lag or position at fault."""

    status: int
    where: int
    sample: Sample


def require_length(nobs: int, minimum: int, label: str, options: str, subject: str = "x") -> None:
    """Refuse a series shorter than the `minimum` that a test needs with these `options`."""
    if nobs < minimum:
        raise DataError(
            f"The sample size is too short: {subject} has {nobs} observations, and "
            f"{label} needs at least {minimum} with {options}"
        )


def usual_error(failure: Failure, regression: str) -> DataError:
    """The error for one of the statuses that all kernels share."""
    status, where, sample = failure
    if status == Status.CONSTANT:
        value = np.atleast_2d(sample.values)[where, 0]
        return DegenerateDataError(
            f"Invalid input, {sample.subject(where)} is constant: every value is {value:.15g}"
        )
    for column, values in enumerate(np.atleast_2d(sample.values)):
        if degree := trend_degree(values):
            return DegenerateDataError(
                f"{sample.subject(column)} is an exact {('linear', 'quadratic')[degree - 1]} "
                "trend, with nothing random to test. Is it a row counter or a year?"
            )
    if status == Status.EXACT_TREND:
        reason = f"is its trend ({TERMS[regression]}) up to rounding, with nothing to test"
    elif status == Status.EXACT_FIT:
        reason = (
            f"is deterministic: its autoregression fits exactly at lag {where}, as for a "
            "repeating pattern or a series that stops changing"
        )
    else:
        reason = (
            f"varies too little: the regressors of its autoregression are collinear at lag "
            f"{where}, so no lag order asked for is feasible. Is it mostly zeros or repeats?"
        )
    return DegenerateDataError(f"{sample.subject()} {reason}")
