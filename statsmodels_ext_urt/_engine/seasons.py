"""Seasonal dummies beside the polynomial, for any test that takes them."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._errors import DataError
from .._inputs.limits import MAX_STORED_VALUES, check_limit
from .._inputs.options import conflict, integer
from .._inputs.periods import require_unbroken, seasonal_period
from .._inputs.sample import Sample
from .._typing import Array
from .contract import Computation
from .regression import Term
from .terms import NTERMS, TERMS, polynomial


def read_period(name: str, period: Any, nobs: int, label: str) -> int:
    """A period of which the sample has three cycles."""
    if period is None or period is True:
        raise ValueError(f"{label} needs {name}= as a number where there are no dates")
    if nobs < 3 * (period := integer(name, period, 2)):
        raise DataError(
            f"The sample size is too short: x has {nobs} observations, and {label} needs at least "
            f"{3 * period} with {name}={period}, which is three cycles"
        )
    return period


def with_seasons(options: Any, sample: Sample) -> Any:
    """`for_sample` of options whose field ``seasons`` is a period, True or off."""
    if options.seasons is None or options.seasons is False:
        return options
    period = seasonal_period(sample, "seasons") if options.seasons is True else options.seasons
    if integer("seasons", period) > 1:
        require_unbroken(sample, period)
    return options._replace(seasons=period)


def read_seasons(seasons: Any, nobs: int, terms: str, label: str) -> int:
    """The period that ``seasons=`` asks for; 0 for no dummies."""
    if seasons is None or seasons is False:
        return 0
    if seasons is not True and integer("seasons", seasons) < 2:
        return 0
    if terms == "n":
        raise conflict("seasons", "regression='n'", "the dummies hold a constant")
    return read_period("seasons", seasons, nobs, label)


def dummies(nobs: int, period: int) -> Array:
    """A column for each season but that of the first row."""
    check_limit("The size of the seasonal dummies", nobs * period, MAX_STORED_VALUES)
    return np.equal.outer(np.arange(nobs) % period, np.arange(1, period)).astype(float)


def dummy_terms(nobs: int, period: int, first: int = 1) -> list[Term]:
    """The same as a regression shows them, if the first row is in season `first`."""
    columns = enumerate(dummies(nobs, period).T, first)
    return [Term(f"season_{i % period + 1}", column) for i, column in columns]


def seasonal_words(terms: str, period: int) -> str:
    """The deterministic terms in words."""
    return TERMS[terms] + f", with dummies for {period} seasons" * (period > 1)


def with_dummies(computation: Computation, period: int) -> Computation:
    """Declare the dummies that a kernel has."""
    nobs, nterms = computation.kernel.nobs, NTERMS[computation.regression]

    def residuals(values: Array) -> Array:
        seasons = np.arange(nobs) % period
        table = np.c_[np.ravel(values) - values.flat[0], polynomial(nobs, nterms)[:, 1:]]
        means = np.column_stack([np.bincount(seasons, c) / np.bincount(seasons) for c in table.T])
        y, trend = np.hsplit(table - means[seasons], [1])
        return (y - trend @ np.linalg.lstsq(trend, y, rcond=None)[0]).reshape(values.shape)

    if period < 2 or not nterms:
        return replace(computation, has_seasons=True, parameters=nterms)
    return replace(
        computation, regressors=lambda row: dummies(nobs, period), residuals=residuals,
        parameters=nterms + period - 1, has_seasons=True,
    )  # fmt: skip
