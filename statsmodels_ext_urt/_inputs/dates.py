"""Notice when rows are not in order of time. They are never reordered."""

import warnings

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._errors import warn
from .numbers import looks_like_date
from .sample import show_place


def _parsed(index: pd.Index) -> list[pd.Index]:
    """Each way to read dates given as text: 01/02/2024 may have its day first or second."""
    readings = []
    for dayfirst in (False, True):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            dates = pd.to_datetime(index.str.strip(), errors="coerce", dayfirst=dayfirst, utc=True)
        if not dates[index.notna()].hasnans:
            readings.append(dates)
            if dates.is_monotonic_increasing:
                break
    return readings


def date_readings(index: pd.Index) -> list[pd.Index]:
    """The ways in which `index` can be read as dates; none if it is something else."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex | pd.TimedeltaIndex):
        return [index]
    if isinstance(index, pd.MultiIndex) or len(index) < 2:
        return []
    if index.dtype.kind in "iuf":
        return [index] if index.min() >= 1000 and index.max() <= 2500 else []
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
        "tested in the order given: sort them first, and test each series of a panel alone."
    )
    warn(note)
    return (note,)
