"""Read many series at once. A column that is not numbers gets a reason, and the rest go on."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError, warn
from .._typing import Array, Positions
from .axis import TimeAxis, axis_of
from .faults import flag_axis, gap_notes
from .frames import members, side_by_side, to_pandas
from .gate import as_table, split_columns
from .numbers import as_floats, is_numeric
from .text import check_separator
from .time_columns import dated


@dataclass(frozen=True)
class Panel:
    """Series in the columns of `values`, which may be the caller's own memory: only read it."""

    values: Array
    index: pd.Index
    names: pd.Index
    #: The error of each column that is not numbers, by position.
    errors: dict[int, Exception]
    #: Where each group of rows starts, followed by the number of rows.
    edges: Positions
    #: The label of each group, in a long frame.
    groups: pd.Index | None = None
    #: The error of each group that is not numbers, by position.
    group_errors: dict[int, Any] = field(default_factory=dict)

    def stretches(self, trim: bool) -> tuple[Positions, Positions]:
        """Where each column starts and stops in each group, without missing ends if `trim`."""
        shape = (len(self.edges) - 1, self.values.shape[1])
        starts, stops = (
            np.broadcast_to(e[:, None], shape) for e in (self.edges[:-1], self.edges[1:])
        )
        ends = np.r_[self.edges[:-1], self.edges[1:] - 1]
        if not (trim and len(self.values) and np.isnan(self.values[ends]).any()):
            return starts, stops
        absent = np.isnan(self.values)
        rows = np.arange(len(absent), dtype=np.int32)[:, None]
        first = np.minimum.reduceat(np.where(absent, np.int32(len(rows)), rows), self.edges[:-1])
        last = np.maximum.reduceat(np.where(absent, np.int32(-1), rows), self.edges[:-1])
        return np.where(last < 0, starts, first), np.where(last < 0, stops, last + 1)


def _numbers(frame: pd.DataFrame) -> tuple[Array, dict[int, Exception]]:
    if is_numeric(frame):
        return frame.to_numpy(dtype=float), {}
    values = np.full(frame.shape, np.nan, order="F")
    errors: dict[int, Exception] = {}
    for i, (_, column) in enumerate(frame.items()):
        try:
            values[:, i] = as_floats(column, "x", frame.index)
        except (DataError, TypeError) as error:
            errors[i] = error
    return values, errors


def _as_frame(table: Any, argument: str) -> pd.DataFrame:
    frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table, copy=False)
    if not frame.shape[1]:
        raise DataError(f"{argument} has no columns")
    return frame


def _separate(data: Any, argument: str) -> list[tuple[Hashable, pd.Series]] | None:
    """The members of a dict or a list, if they are on different dates."""
    series = members(data, argument)
    return series if series and side_by_side(series) is None else None


def read_each(
    data: Any, time: Any = None, argument: str = "data"
) -> tuple[list[tuple[Hashable, pd.Series]], list[str]]:
    """Each series by name, on its own dates, and the notes on the table as a whole."""
    if series := _separate(data, argument):
        return series, []
    table, notes = as_table(data, argument, time=time)
    if not (columns := split_columns(table)):
        raise DataError(f"{argument} has no columns")
    return [(name, pd.Series(values)) for name, values in columns], list(notes)


def _warn_of_dates(index: pd.Index, subject: str) -> None:
    """A frame of results has no notes, so all that is wrong with the dates is a warning."""
    flag_axis(index, axis := axis_of(index), subject)
    for note in gap_notes(index, axis, subject):
        warn(note)


def read_apart(data: Any, time: Any = None) -> Panel:
    """`read_wide`, for series that are tested one by one and so need no common dates."""
    if not (series := _separate(data, "data")):
        return read_wide(data, time=time)
    values, errors = [], dict[int, Any]()
    for i, (name, each) in enumerate(series):
        _warn_of_dates(each.index, repr(name))
        numbers, error = _numbers(each.to_frame())
        values.append(numbers)
        errors |= dict.fromkeys([i] * len(error), error.get(0))
    index = series[0][1].index.append([each.index for _, each in series[1:]])
    edges = np.r_[0, np.cumsum([len(each) for each in values])].astype(np.intp)
    names = pd.Index([name for name, _ in series])
    return Panel(np.vstack(values), index, pd.RangeIndex(1), {}, edges, names, errors)


def read_wide(data: Any, argument: str = "data", time: Any = None) -> Panel:
    """A series in each column."""
    table, notes = as_table(data, argument, time=time)
    frame = _as_frame(table, argument)
    for note in notes if _separate(data, argument) else ():
        warn(note)
    _warn_of_dates(frame.index, argument)
    values, errors = _numbers(frame)
    return Panel(values, frame.index, frame.columns, errors, np.array([0, len(frame)], np.intp))


def _warn_of_gaps(index: pd.Index, axis: TimeAxis, edges: Positions, groups: pd.Index) -> None:
    """Warn of the first group that skips dates. Those with one pattern of steps count once."""
    steps, seen = np.diff(axis.ticks), set()
    for label, start, stop in zip(groups, edges[:-1].tolist(), edges[1:].tolist(), strict=True):
        own = steps[start : stop - 1]
        if len(own) and own.max() > 1.5 * own.min() and (key := own.tobytes()) not in seen:
            seen.add(key)
            rows = slice(start, stop)
            for note in gap_notes(index[rows], axis.rows(rows), f"the group {label!r}"):
                return warn(note)
    return None


def read_long(data: Any, by: Any, time: Any = None) -> Panel:
    """A series in each group of rows, kept in the order given; a column of dates labels them."""
    series = members(data, "data")
    table = to_pandas(data, "data") if series is None else side_by_side(series)
    if table is None:
        raise ValueError("by= needs one long frame, and the series of data are on different rows")
    if isinstance(table, pd.DataFrame):
        check_separator(table, "data")
    frame = _as_frame(table, "data")
    if type(by).__module__.partition(".")[0] not in ("builtins", "pandas", "numpy", "functools"):
        by = to_pandas(by, "by").set_axis(frame.index) if hasattr(by, "to_pandas") else by
    try:
        grouped = frame.groupby(by, sort=True, observed=True, dropna=False)
    except KeyError as error:
        raise ValueError(f"by={error} is not a column or an index level of data") from None
    except ValueError:
        raise ValueError(
            f"by must name columns, or have a value for all {len(frame)} rows"
        ) from None
    sizes = grouped.size()
    order = np.argsort(codes := grouped.ngroup().to_numpy(), kind="stable")
    keys = [getattr(key, "name", key) for key in (by if isinstance(by, list) else [by])]
    keys = [key for key in keys if pd.api.types.is_hashable(key)]
    frame = frame.drop(columns=[key for key in keys if key in frame.columns]).iloc[order]
    levels = [key for key in keys if key is not None and key in frame.index.names]
    index = frame.index.droplevel(levels) if 0 < len(levels) < frame.index.nlevels else frame.index
    frame = dated(frame.set_axis(index), "data", time, groups=codes[order])
    index, axis = frame.index, axis_of(frame.index)
    if not frame.shape[1] or all(dtype.kind == "M" for dtype in frame.dtypes):
        raise DataError(f"data has no column to test besides by={by!r} and dates")
    edges = np.r_[0, np.cumsum(sizes.to_numpy())].astype(np.intp)
    if not flag_axis(index, axis, "a group of data", edges) and axis.dates is not None:
        _warn_of_gaps(index, axis, edges, sizes.index)
    values, errors = _numbers(frame)
    return Panel(values, index, frame.columns, errors, edges, sizes.index)
