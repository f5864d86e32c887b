"""Read the caller's data into a `Sample`, without changing them."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._errors import DataError, MissingValuesError
from .._numerics.kernel import all_finite
from .._typing import Array
from .align import align
from .faults import flag_axis, flag_transposed
from .frames import members, side_by_side, to_pandas
from .limits import MAX_SERIES, check_limit
from .numbers import as_floats
from .options import choice
from .sample import CLOSED, Sample, show_place
from .text import check_separator
from .time_columns import dated, without_blanks

MISSING = ("raise", "trim", "drop")
_FLOAT = np.dtype(float)


class Table(NamedTuple):
    """A Series, a DataFrame or an array with time down its rows, and the notes on reading it."""

    data: Any
    notes: tuple[str, ...] = ()


def as_table(
    data: Any, argument: str, missing: str = "trim", time: Any = None, numeric: bool = True
) -> Table:
    """Any data, with its dates in the index. Separate series are aligned as `missing` allows."""
    notes: list[str] = []
    if (series := members(data, argument)) is None:
        table = to_pandas(data, argument)
    elif (table := side_by_side(series)) is None:
        names = [name for name, _ in series]
        aligned, notes = align([s for _, s in series], list(map(repr, names)), str(missing).lower())
        table = side_by_side(list(zip(names, aligned, strict=True)))
    if isinstance(table, pd.DataFrame):
        check_separator(table, argument)
        table = without_blanks(dated(table, argument, time, numeric=numeric))
    elif time is not None:
        raise ValueError(f"time={time!r} names a column, and {argument} has none by name")
    return Table(table, (*notes, *flag_transposed(table, argument)))


def split_columns(table: Any) -> list[tuple[Hashable, Any]]:
    """The name and the values of each column of what `as_table` returned."""
    if isinstance(table, pd.DataFrame):
        return list(table.items())
    if table.ndim == 1:
        return [(getattr(table, "name", None), table)]
    return list(enumerate(table.T))


def _count(number: int, kind: str) -> str:
    return f"{number} {kind} value" + ("" if number == 1 else "s")


def usable_rows(
    values: Array, index: pd.Index | None, subjects: list[str], missing: str
) -> tuple[Any, tuple[str, ...]]:
    """Which columns of `values`, a series in each row, `missing` keeps, and a note on the rest."""
    for subject, infinite in zip(subjects, np.isinf(values), strict=True):
        if infinite.any():
            raise MissingValuesError(
                f"{subject} has {_count(int(infinite.sum()), 'infinite')}, the first at "
                f"{show_place(int(infinite.argmax()), index)}. Is it the log of zero, "
                "or a division by zero?"
            )
    absent = np.isnan(values)
    kept = np.asarray(~absent.any(axis=0))
    if not kept.any():
        subject = subjects[int(absent.sum(axis=1).argmax())]
        raise MissingValuesError(f"{subject} has missing values that leave nothing to test")
    first, end = int(kept.argmax()), len(kept) - int(kept[::-1].argmax())
    gaps = end - first - int(kept.sum())
    if missing == "raise" or (gaps and missing == "trim"):
        start, stop = (0, len(kept)) if missing == "raise" else (first, end)
        position = start + int(kept[start:stop].argmin())
        column = int(absent[:, position].argmax())
        advice = (
            "Fill the gaps, or close them with missing='drop', which joins distant dates."
            if gaps
            else "Pass missing='trim' to leave out the missing ends."
        )
        raise MissingValuesError(
            f"{subjects[column]} has {_count(int(absent[column, start:stop].sum()), 'missing')} "
            f"(NaN), the first at {show_place(position, index)}. {advice}"
        )
    if not gaps:
        return slice(first, end), ()
    return kept, (f"{_count(gaps, 'missing')} inside the sample dropped and {CLOSED}",)


def without_missing(sample: Sample, missing: str) -> Sample:
    """Apply the rule for missing values to a new `sample` that has some."""
    subjects = [sample.subject(column) for column in range(sample.nseries)]
    rows, notes = usable_rows(np.atleast_2d(sample.values), sample.index, subjects, missing)
    sample.keep(rows)
    sample.notes += notes
    return sample


def finish(sample: Sample, missing: str) -> Sample:
    """Deal with a new `sample`'s missing values, and check the order of its dates."""
    if missing != "raise":
        missing = choice("missing", missing, MISSING)
    if not all_finite(sample.values):
        without_missing(sample, missing)
    if sample.index is not None and (axis := sample.axis).faults:
        sample.notes += flag_axis(sample.index, axis, sample.argument)
    return sample


def named_columns(table: Any, argument: str) -> list[tuple[Hashable, Any]]:
    """`split_columns`, for series that are to be tested jointly."""
    count = table.shape[1] if table.ndim == 2 else 1
    if count == 0:
        raise DataError(f"{argument} has no columns")
    check_limit(f"The number of columns of {argument}", count, MAX_SERIES, "Is it transposed?")
    return split_columns(table)


def read_series(data: Any, missing: str = "raise", argument: str = "x") -> Sample:
    """One series."""
    if type(data) is np.ndarray and data.dtype is _FLOAT and data.ndim == 1:
        return finish(Sample(data.copy(), None, None, argument), missing)
    if type(data) is pd.Series and data.dtype is _FLOAT:
        return finish(Sample(data.values.copy(), data.index, data.name, argument), missing)
    table, notes = as_table(data, argument, missing)
    if table.ndim == 2 and table.shape[1] != 1:
        shape = getattr(data, "shape", table.shape)
        raise DataError(
            f"{argument} must be one series, but it has shape {shape}. Pick a column, "
            "or test each one with batch(test, data) or report(data)."
        )
    ((name, column),) = split_columns(table)
    index = getattr(table, "index", None)
    name = None if index is None else name
    return finish(Sample(as_floats(column, argument, index), index, name, argument, notes), missing)


def read_columns(data: Any, missing: str = "raise", argument: str = "x", least: int = 1) -> Sample:
    """One or more series on common dates; `values` has a row for each."""
    if (
        type(data) is np.ndarray
        and data.dtype is _FLOAT
        and data.ndim == 2
        and 0 < data.shape[1] <= MAX_SERIES
    ):
        return finish(
            Sample(data.T.copy(), None, None, argument, (), tuple(range(data.shape[1]))), missing
        )
    table, notes = as_table(data, argument, missing)
    if isinstance(data, pd.DataFrame) and table.shape[1] < least <= data.shape[1]:
        table = data  # so that the error names the dates that were given as a series
    columns = named_columns(table, argument)
    count = len(columns)
    index = getattr(table, "index", None)
    names = tuple(0 if name is None else name for name, _ in columns)
    name = columns[0][0] if count == 1 and index is not None else None
    sample = Sample(np.empty((count, len(table))), index, name, argument, notes, names)
    for i, (_, column) in enumerate(columns):
        sample.values[i] = as_floats(column, sample.subject(i), index)
    return finish(sample, missing)
