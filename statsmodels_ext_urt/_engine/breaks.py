"""Break dates: the candidates, a known one, and the regressors that a break adds.

A date is a `break_index`, the zero-based position of the old regime's last observation. So the
old regime has ``break_index + 1`` observations.
"""

import math
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from statsmodels.tools.validation import int_like

from .._errors import DataError
from .._inputs.options import conflict, real
from .._inputs.sample import Sample
from .._typing import Array

#: What changes at the break, in words, for each value of `shift`.
SHIFTS = {"both": "level and slope", "slope": "slope", "level": "level"}
_Options = TypeVar("_Options")


def candidates(nobs: int, trim: Any, shortest: int = 2) -> range:
    """The dates that leave each regime floor(trim * nobs) observations, and at least `shortest`."""
    share = real("trim", trim)
    if share < 0:
        raise ValueError(f"trim must be at least 0 and below 0.5; got {trim!r}")
    if share >= 0.5:
        raise ValueError(
            f"trim={trim!r} leaves no candidate break date: it is the share left out at each end, "
            "so it must be below 0.5"
        )
    margin = max(shortest, math.floor(share * nobs + 1e-9))
    if 2 * margin > nobs:
        raise DataError(
            f"The sample size is too short: {nobs} observations leave no candidate break date, "
            f"since each regime needs {margin}"
        )
    return range(margin - 1, nobs - margin)


def trimmed_grid(nobs: int, trim: Any, shortest: int, default: float) -> range:
    """The candidate dates. Trimming less than the `default` must leave `shortest` observations."""
    grid = candidates(nobs, trim, shortest)
    asked = candidates(nobs, trim, 0)[0] + 1
    if asked < shortest and trim < default:
        raise DataError(
            f"trim={trim!r} puts the first candidate date before position {asked}, which leaves a "
            f"stretch too short to fit: it needs {shortest} of the {nobs} observations. Raise trim."
        )
    return grid


def trimming(grid: range) -> str:
    """What a grid leaves out, in words."""
    return f"each regime has at least {grid[0] + 1} observations"


def along_grid(values: Array, grid: range, sample: Sample, name: str) -> pd.Series:
    """A value for each candidate date, by label."""
    return pd.Series(values, sample.labels[grid.start : grid.stop], name=name)


def with_known_date(options: _Options, sample: Sample) -> _Options:
    """Turn the `break_date` of a test's options, a label or a dict of them, into `break_index`."""
    given: Any = options
    if (date := given.break_date) is None:
        return options
    if given.break_index is not None:
        raise conflict("break_date", "break_index", "give the date in one way")
    if isinstance(date, Mapping):
        index: Any = {term: sample.position(label, "break_date") for term, label in date.items()}
    else:
        index = sample.position(date, "break_date")
    return given._replace(break_date=None, break_index=index)


def known_index(nobs: int, value: Any, shortest: int = 2, name: str = "break_index") -> int:
    """`value` as a date that leaves each regime at least `shortest` observations."""
    index: int = int_like(value, name)
    allowed = candidates(nobs, 0, shortest)
    span = f"it must be from {allowed[0]} to {allowed[-1]}"
    if not 0 <= index < nobs:
        raise DataError(
            f"{name}={index} is outside the sample of {nobs} observations: {span}. It is a "
            "zero-based position; give a label, such as a year, as break_date."
        )
    if index not in allowed:
        raise DataError(
            f"A break after position {index} is too near the end of the sample: each regime "
            f"needs {shortest} of the {nobs} observations, so as {name} {span}"
        )
    return index


def edge_notes(index: int, grid: range, sample: Sample) -> list[str]:
    """The note for an estimated date that is the first or the last of its candidates."""
    if index not in (grid[0], grid[-1]):
        return []
    side = "first" if index == grid[0] else "last"
    return [
        f"The break found, at {sample.place(index)}, is the {side} candidate date. The best date "
        "may lie in the trimmed margin, or there may be no break."
    ]


def break_columns(nobs: int, level: int | None = None, slope: int | None = None) -> Array:
    """A step after the date `level` and a ramp after the date `slope`, for those that are given."""
    time = np.arange(nobs)
    columns: list[Any] = [np.empty((nobs, 0))]
    if level is not None:
        columns.append(time > level)
    if slope is not None:
        columns.append((time - slope).clip(0) / nobs)
    return np.column_stack(columns)


def shift_columns(nobs: int, shift: str, index: int) -> Array:
    """The `break_columns` of one of `SHIFTS` at one date."""
    level, slope = (None if shift == other else index for other in ("slope", "level"))
    return break_columns(nobs, level, slope)
