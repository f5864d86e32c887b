"""Turn a column of anything into float64, or say why it is not numbers."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .._typing import Array
from .sample import show_place
from .text import text_advice

#: The true minus sign, and the full-width minus and point.
_SIGNS = str.maketrans("\u2212\uff0d\uff0e", "--.")


def _from_objects(items: Any, subject: str, index: pd.Index | None) -> Array:
    values = np.empty(len(items))
    for position, item in enumerate(items):
        if isinstance(item, bytes):
            item = item.decode(errors="replace")
        if isinstance(item, str):
            text = item.strip().translate(_SIGNS)
            try:
                # float() would read the label "2001_1" as 20011.
                values[position] = float(text.replace("_", "?") or "nan")
            except ValueError:
                raise DataError(
                    f"{subject} holds the text {str(item)!r} at {show_place(position, index)}, "
                    f"which is not a number. {text_advice(items, position)}"
                ) from None
        elif item is None or item is pd.NA or item is pd.NaT:
            values[position] = np.nan
        elif isinstance(item, Real | Decimal | np.bool_) and not isinstance(item, np.timedelta64):
            try:
                values[position] = float(item)
            except OverflowError:
                values[position] = np.inf
        else:
            raise TypeError(
                f"{subject} must hold real numbers; it has dtype object, with a "
                f"{type(item).__name__} at {show_place(position, index)}"
            )
    return values


def as_floats(column: Any, subject: str, index: pd.Index | None) -> Array:
    """A new float64 array of the values of a Series or 1-d array, with NaN for the missing."""
    dtype = column.dtype
    if dtype.kind in "fiub":
        if isinstance(column, np.ma.MaskedArray):
            return np.array(np.ma.filled(column.astype(float), np.nan))
        if isinstance(dtype, np.dtype):
            return np.array(column.values if isinstance(column, pd.Series) else column, dtype=float)
        return np.array(column.to_numpy(dtype=float, na_value=np.nan))
    if dtype.kind in "OUST" and not isinstance(dtype, pd.PeriodDtype | pd.IntervalDtype):
        return _from_objects(column.tolist(), subject, index)
    dates = dtype.kind == "M" or isinstance(dtype, pd.PeriodDtype)
    advice = ". Make the dates the index, and test a column of numbers." if dates else ""
    raise TypeError(f"{subject} must hold real numbers; it has dtype {dtype}{advice}")


def is_numeric(frame: pd.DataFrame) -> bool:
    """Whether every column has a plain NumPy dtype of real numbers."""
    # The common dtype of a slice with no rows is found without a loop over the columns.
    return bool(frame.iloc[:0].to_numpy().dtype.kind in "fiub")
