"""Clean data, with the labels that lead back to the caller's."""

from collections.abc import Hashable
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from .._typing import Array


def show_label(label: Any, index: pd.Index | None = None) -> str:
    """An index label as a person would write it: 2009-12 for monthly dates, say."""
    if not isinstance(label, pd.Timestamp):
        return str(label)
    dates = index if isinstance(index, pd.DatetimeIndex) else None
    if not (label == label.normalize() if dates is None else dates.is_normalized):
        return str(label)
    if dates is not None and len(dates) > 2 and not dates.hasnans:
        step = np.diff(np.asarray(12 * dates.year + dates.month)).min()
        if step >= 1:
            return f"{label.year}" if step >= 12 else f"{label.year}-{label.month:02d}"
    return label.date().isoformat()


def show_place(position: int, index: pd.Index | None) -> str:
    """A position, with its label where that says more."""
    label = None if index is None else show_label(index[position], index)
    return f"position {position}" + ("" if label in (None, str(position)) else f" ({label})")


class Sample:
    """A private, finite float64 copy of one series, or of several with one in each row."""

    __slots__ = ("argument", "columns", "index", "name", "nobs", "notes", "nseries", "values")

    def __init__(
        self,
        values: Array,
        index: pd.Index | None = None,
        name: Hashable = None,
        argument: str = "x",
        notes: tuple[str, ...] = (),
        columns: tuple[Hashable, ...] | None = None,
    ) -> None:
        self.values = values
        self.nobs: int = values.shape[-1]
        self.nseries = 1 if columns is None else len(columns)
        self.index = index
        self.name = name
        self.argument = argument
        self.notes = notes
        self.columns = columns

    @property
    def labels(self) -> pd.Index:
        """The index, or the positions if the data came without one."""
        return pd.RangeIndex(self.nobs) if self.index is None else self.index

    def subject(self, column: int | None = None) -> str:
        """What to call the data, or one column of them, in a message."""
        if column is not None and self.columns is not None and self.nseries > 1:
            return f"column {self.columns[column]!r} of {self.argument}"
        return self.argument

    def place(self, position: int) -> str:
        """A position, with its label where that says more."""
        return show_place(position, self.index)

    def position(self, label: Any, option: str) -> int:
        """The position of the one observation that `label` names."""
        labels, key = self.labels, label
        if isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex):
            if isinstance(label, int | np.integer):
                key = str(label)
            elif type(label) is date:
                key = pd.Timestamp(label)
        try:
            found = np.atleast_1d(np.arange(self.nobs)[labels.get_loc(key)])
        except (KeyError, TypeError, ValueError, pd.errors.InvalidIndexError):
            found = np.arange(0)
        if len(found) == 1:
            return int(found[0])
        if len(found):
            raise ValueError(
                f"{option}={label!r} matches {len(found)} observations of {self.argument}; name one"
            )
        first, last = (show_label(labels[i], labels) for i in (0, -1))
        raise ValueError(
            f"{option}={label!r} is not in the index of {self.argument}, "
            f"which runs from {first} to {last}"
        )
