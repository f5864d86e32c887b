"""Read many series at once. A column that is not numbers gets a reason, and the rest go on."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .._typing import Array, Positions
from .dates import check_date_column, check_order, date_columns
from .gate import as_table
from .numbers import as_floats, is_numeric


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


def _as_frame(data: Any, argument: str) -> pd.DataFrame:
    table = as_table(data, argument)
    frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table, copy=False)
    if not frame.shape[1]:
        raise DataError(f"{argument} has no columns")
    return frame


def read_wide(data: Any, argument: str = "data") -> Panel:
    """A series in each column."""
    frame = _as_frame(data, argument)
    if not check_order(frame.index, argument):
        check_date_column(frame, argument)
    values, errors = _numbers(frame)
    return Panel(values, frame.index, frame.columns, errors, np.array([0, len(frame)], np.intp))


def read_long(data: Any, by: Any) -> Panel:
    """A series in each group of rows, kept in the order given; a column of dates labels them."""
    frame = _as_frame(data, "data")
    try:
        grouped = frame.groupby(by, sort=True, observed=True, dropna=False)
    except KeyError as error:
        raise ValueError(f"by={error} is not a column or an index level of data") from None
    except ValueError:
        raise ValueError(
            f"by must name columns, or have a value for all {len(frame)} rows"
        ) from None
    sizes = grouped.size()
    order = np.argsort(grouped.ngroup().to_numpy(), kind="stable")
    keys = [getattr(key, "name", key) for key in (by if isinstance(by, list) else [by])]
    keys = [key for key in keys if pd.api.types.is_hashable(key)]
    frame = frame.drop(columns=[key for key in keys if key in frame.columns]).iloc[order]
    levels = [key for key in keys if key is not None and key in frame.index.names]
    index = frame.index.droplevel(levels) if 0 < len(levels) < frame.index.nlevels else frame.index
    if dated := date_columns(frame):
        index = pd.Index(frame.iloc[:, dated[0]])
        frame = frame.iloc[:, np.setdiff1d(np.arange(frame.shape[1]), dated)]
    if not frame.shape[1]:
        raise DataError(f"data has no column to test besides by={by!r} and dates")
    edges = np.r_[0, np.cumsum(sizes.to_numpy())].astype(np.intp)
    check_order(index, "a group of data", edges)
    values, errors = _numbers(frame)
    return Panel(values, index, frame.columns, errors, edges, sizes.index)
