"""Read the caller's data into a `Sample`, without changing them."""

from collections.abc import Hashable, Mapping, Set
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError, MissingValuesError
from .._numerics.kernel import all_finite
from .._typing import Array
from .dates import check_order
from .limits import MAX_SERIES, check_limit
from .numbers import as_floats
from .options import choice
from .sample import Sample, show_place

MISSING = ("raise", "trim", "drop")
_FLOAT = np.dtype(float)


def as_table(data: Any, argument: str) -> Any:
    """`data` as a Series, a DataFrame, or an array of one or two dimensions."""
    if isinstance(data, pd.Series | pd.DataFrame):
        return data
    if isinstance(data, pd.Index | pd.api.extensions.ExtensionArray):
        return pd.Series(data)
    if isinstance(data, str | bytes | Mapping | Set) or not (
        hasattr(data, "__len__") or hasattr(data, "__array__")
    ):
        raise TypeError(f"{argument} must be array_like, not {type(data).__name__}")
    try:
        array = data if isinstance(data, np.ma.MaskedArray) else np.asarray(data)
    except ValueError:
        raise DataError(f"the rows of {argument} have different lengths") from None
    if array.ndim > 2 and array.size == array.shape[0] * array.shape[1]:
        array = array.reshape(array.shape[:2])
    if array.ndim not in (1, 2):
        raise DataError(f"{argument} must have time down its rows; it has shape {array.shape}")
    return array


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
    return kept, (
        f"{_count(gaps, 'missing')} inside the sample dropped and the gaps closed, "
        "so some lags join dates that are not adjacent.",
    )


def without_missing(sample: Sample, missing: str) -> Sample:
    """Apply the rule for missing values to a new `sample` that has some."""
    subjects = [sample.subject(column) for column in range(sample.nseries)]
    rows, notes = usable_rows(np.atleast_2d(sample.values), sample.index, subjects, missing)
    sample.index = sample.labels[rows]
    sample.values = np.ascontiguousarray(sample.values[..., rows])
    sample.nobs = sample.values.shape[-1]
    sample.notes += notes
    return sample


def finish(sample: Sample, missing: str) -> Sample:
    """Deal with a new `sample`'s missing values, and check the order of its dates."""
    if missing != "raise":
        missing = choice("missing", missing, MISSING)
    if not all_finite(sample.values):
        without_missing(sample, missing)
    if sample.index is not None:
        sample.notes += check_order(sample.index, sample.argument)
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
    table = as_table(data, argument)
    if table.ndim == 2 and table.shape[1] != 1:
        raise DataError(
            f"{argument} must be one series, but it has shape {table.shape}. Pick a column, "
            "or test each one with batch(test, data) or report(data)."
        )
    ((name, column),) = split_columns(table)
    index = getattr(table, "index", None)
    name = None if index is None else name
    return finish(Sample(as_floats(column, argument, index), index, name, argument), missing)


def read_columns(data: Any, missing: str = "raise", argument: str = "x") -> Sample:
    """One or more series on common dates; `values` has a row for each."""
    table = as_table(data, argument)
    columns = named_columns(table, argument)
    count = len(columns)
    index = getattr(table, "index", None)
    names = tuple(0 if name is None else name for name, _ in columns)
    name = columns[0][0] if count == 1 and index is not None else None
    sample = Sample(np.empty((count, len(table))), index, name, argument, columns=names)
    for i, (_, column) in enumerate(columns):
        sample.values[i] = as_floats(column, sample.subject(i), index)
    return finish(sample, missing)
