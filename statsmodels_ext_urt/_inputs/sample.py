"""Clean data, with the labels that lead back to the caller's."""

from collections.abc import Hashable
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from .._typing import Array
from .axis import TimeAxis, axis_of

CLOSED = "the gaps closed, so some lags join dates that are not adjacent."


def show_label(label: Any, index: pd.Index | None = None) -> str:
    """An index label as a person would write it: 2009-12 for monthly dates, say."""
    if not isinstance(label, date) or label is pd.NaT:
        return str(label)
    label = pd.Timestamp(label)
    dates = axis_of(index).dates
    if not (label == label.normalize() if dates is None else dates.is_normalized):
        return str(label)
    if dates is not None and len(dates) > 2 and not dates.hasnans:
        step = np.diff(np.asarray(12 * dates.year + dates.month)).min()
        if step == 3:
            return f"{label.year}Q{label.quarter}"
        if step >= 1:
            return f"{label.year}" if step >= 12 else f"{label.year}-{label.month:02d}"
    return label.date().isoformat()


def show_place(position: int, index: pd.Index | None) -> str:
    """A position, with its label where that says more."""
    label = None if index is None else show_label(index[position], index)
    return f"position {position}" + ("" if label in (None, str(position)) else f" ({label})")


def _rows_at(labels: pd.Index, key: Any) -> Any:
    try:
        return np.atleast_1d(np.arange(len(labels))[labels.get_loc(key)])
    except (KeyError, TypeError, ValueError, pd.errors.InvalidIndexError):
        return np.arange(0)


class Sample:
    """A private, finite float64 copy of one series, or of several with one in each row."""

    __slots__ = (
        "_axis",
        "argument",
        "columns",
        "index",
        "name",
        "nobs",
        "notes",
        "nseries",
        "values",
    )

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
        self.nobs: int = len(values) if values.ndim == 1 else values.shape[1]
        self.nseries = 1 if columns is None else len(columns)
        self.index = index
        self.name = name
        self.argument = argument
        self.notes = notes
        self.columns = columns
        self._axis: TimeAxis | None = None

    @property
    def axis(self) -> TimeAxis:
        """What the index says of time."""
        return axis_of(self.index) if self._axis is None else self._axis

    @property
    def has_closed_gaps(self) -> bool:
        """Whether ``missing="drop"`` joined distant dates."""
        return any(note.endswith(CLOSED) for note in self.notes)

    def keep(self, rows: Any) -> None:
        """Leave out the other rows of a new sample."""
        self._axis, self.index = self.axis.rows(rows), self.labels[rows]
        self.values = np.ascontiguousarray(self.values[..., rows])
        self.nobs = self.values.shape[-1]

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
        labels, dates = self.labels, self.axis.dates
        is_calendar = isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex)
        found = np.arange(0) if is_calendar else _rows_at(labels, label)
        if not len(found) and dates is not None and not self.axis.is_ambiguous:
            key = str(label) if isinstance(label, int | np.integer) else label
            key = pd.Timestamp(key) if type(key) is date else key
            found = _rows_at(labels if is_calendar else dates, key)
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
