"""Notice when rows are not in order of time. They are never reordered."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._errors import warn
from .._typing import Array
from .numbers import is_numeric, looks_like_date
from .sample import show_place


def _parsed(index: pd.Index) -> list[pd.Index]:
    """Each way to read dates given as text: 01/02/2024 may have its day first or second."""
    readings = []
    text = index.str.strip().str.replace(r"(?<=^\d{4})[- ]?M", "-", regex=True)
    text = text.str.replace(r"(?<=^\d{4}) Q", "Q", regex=True)
    for dayfirst in (False, True):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            dates = pd.to_datetime(text, errors="coerce", dayfirst=dayfirst, utc=True)
        if not dates[index.notna()].hasnans:
            readings.append(dates)
            if dates.is_monotonic_increasing:
                break
    return readings


def _are_dates_in_digits(numbers: Array) -> bool:
    """Whether all are years, or dates such as 200112 or 20011231."""
    for digits in (0, 2, 4):
        if len(numbers) and 1000 * 10**digits <= numbers.min() <= numbers.max() < 2500 * 10**digits:
            months = numbers // 10 ** (digits - 2) % 100 if digits else np.ones(1)
            return bool(months.min() >= 1 and months.max() <= 12)
    return False


def date_readings(index: pd.Index) -> list[pd.Index]:
    """The ways in which `index` can be read as dates; none if it is something else."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex | pd.TimedeltaIndex):
        return [index]
    if len(index) < 2:
        return []
    if isinstance(index, pd.MultiIndex):
        # Years in an outer level repeat by design, as in (year, quarter).
        *outer, inner = (index.get_level_values(i) for i in range(index.nlevels))
        levels = [inner, *(level for level in outer if level.dtype.kind not in "iuf")]
        return next(filter(None, map(date_readings, levels)), [])
    if index.dtype.kind in "iuf":
        return [index] if _are_dates_in_digits(index.dropna().to_numpy(dtype=float)) else []
    if isinstance(index[0], str):
        return _parsed(index) if looks_like_date(index[0]) else []
    return [index] if index.inferred_type in ("date", "datetime") else []


def check_order(index: pd.Index, subject: str, restarts: ArrayLike = ()) -> tuple[str, ...]:
    """Warn if `index` holds dates or years that do not increase, and return the note.

    A new series begins at each of the positions `restarts`.
    """
    if index.dtype.kind != "O" and index.is_monotonic_increasing and index.is_unique:
        return ()
    steps = (np.asarray(dates[1:] > dates[:-1]) for dates in date_readings(index))
    faults = [np.setdiff1d(np.flatnonzero(~rises) + 1, restarts) for rises in steps]
    if not faults or not all(len(fault) for fault in faults):
        return ()
    position = int(min(faults, key=len)[0])
    note = (
        f"The dates of {subject} do not increase at {show_place(position, index)}. The rows were "
        "tested in the order given: sort them first, and test a panel with batch(by=)."
    )
    warn(note)
    return (note,)


#: A column of numbers is taken for dates only under one of these names.
_TIME_NAMES = [
    spelling(name)
    for name in ("year", "yr", "date", "time", "period", "month", "yyyymm")
    for spelling in (str.lower, str.upper, str.title)
]


def date_columns(frame: pd.DataFrame) -> list[int]:
    """The positions of the columns that hold dates, as dates, text or digits."""
    candidates = np.zeros(frame.shape[1], dtype=bool)
    if frame.columns.dtype.kind == "O":
        candidates |= frame.columns.isin(_TIME_NAMES)
    if not is_numeric(frame):
        candidates |= [dtype.kind in "MO" for dtype in frame.dtypes]
    positions = np.flatnonzero(candidates).tolist()
    return [i for i in positions if date_readings(pd.Index(frame.iloc[:, i]))]


def check_date_column(table: Any, subject: str) -> None:
    """Warn if a wide frame has its dates in a column, and they do not increase."""
    for i in date_columns(table)[:1] if isinstance(table, pd.DataFrame) else ():
        check_order(pd.Index(table.iloc[:, i]), subject)
