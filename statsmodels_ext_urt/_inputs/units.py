"""Read a panel, in any of its shapes, into a row for each unit on common dates."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError, DegenerateDataError, MissingValuesError
from .._typing import Array, Positions
from .axis import axis_of
from .faults import date_notes, flag_transposed, gap_notes
from .gate import as_table, dated, members, to_pandas
from .panel import read_wide
from .sample import show_label


@dataclass(frozen=True)
class Units:
    """Unit i is ``values[i, starts[i]:stops[i]]``, and zero elsewhere. They are sorted by those."""

    #: The caller's data, with a column for each unit in the caller's order.
    frame: pd.DataFrame
    #: Each unit's column there.
    columns: Positions
    values: Array
    starts: Positions
    stops: Positions
    #: Whether a faulty unit is left out; and those that were, each with its fault.
    drops: bool
    dropped: tuple[str, ...] = ()
    #: What is wrong with the dates.
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.columns)

    @property
    def lengths(self) -> Positions:
        return self.stops - self.starts

    @property
    def observed(self) -> Any:
        """Where `values` holds data."""
        time = np.arange(self.values.shape[1])
        return (time >= self.starts[:, None]) & (time < self.stops[:, None])

    def without(self, faults: Mapping[int, str], error: type[DataError] = DataError) -> "Units":
        """Leave out the units that have these faults, or raise."""
        if not faults:
            return self
        names = self.frame.columns[self.columns].tolist()
        listed = [f"{names[i]!r} {fault}" for i, fault in faults.items()]
        if not self.drops:
            more = f" {len(listed) - 1} more have faults." * (len(listed) > 1)
            raise error(f"The unit {listed[0]}.{more} missing='drop' leaves such units out.")
        kept = np.delete(np.arange(len(self)), list(faults))
        if len(kept) < 2:
            raise error(f"Fewer than 2 units are left. The unit {listed[0]}.")
        parts = {
            name: getattr(self, name)[kept] for name in ("columns", "values", "starts", "stops")
        }
        return replace(self, **parts, dropped=(*self.dropped, *listed))


def _long_frame(data: Any, by: Any, time: Any) -> tuple[pd.DataFrame, pd.Index] | None:
    """The values by date, and each row's unit; None for a wide panel."""
    if members(data, "data") is not None and by is None:
        return None
    frame = pd.DataFrame(data) if isinstance(data, Mapping) else to_pandas(data, "data")
    is_nested = isinstance(getattr(frame, "index", None), pd.MultiIndex)
    if by is None and not (is_nested and frame.index.nlevels == 2):
        return None
    frame = pd.DataFrame(frame)
    if is_nested and (by is None or by in frame.index.names):
        timed = [axis_of(level).dates is not None for level in frame.index.levels]
        if by is None:
            by = (
                1 - frame.index.names.index(time)
                if time in frame.index.names and time
                else int(timed == [True, False])
            )
        units, frame = frame.index.get_level_values(by), frame.droplevel(by)
        if time is None or time == frame.index.name:
            return frame, units
    elif by in frame.columns:
        units, frame = pd.Index(frame[by]), frame.drop(columns=by)
    else:
        raise ValueError(f"by={by!r} is not a column or an index level of data")
    if time is not None and pd.api.types.is_hashable(time) and time in frame.columns:
        return frame.set_index(time), units
    frame = dated(frame, "data", time, groups=pd.factorize(units)[0])
    if axis_of(frame.index).dates is None and frame.index.is_unique:
        raise ValueError("a long panel needs time=, the column of its dates")
    return frame, units


def _widened(values: pd.Series, units: pd.Index) -> pd.DataFrame:
    if units.hasnans or values.index.hasnans:
        raise MissingValuesError("a row of the panel has no unit or no date")
    rows, dates = pd.factorize(values.index)
    known = axis_of(dates).dates
    order = np.argsort(dates if known is None else known, kind="stable")
    columns, names = pd.factorize(units)
    if (again := pd.Index(rows * len(names) + columns).duplicated()).any():
        i = int(again.argmax())
        raise DataError(
            f"The unit {units[i:].tolist()[0]!r} has more than one row for the date "
            f"{show_label(values.index[i], dates[order])}"
        )
    table = np.full(
        (len(dates), len(names)), np.nan, float if values.dtype.kind in "iufb" else object
    )
    table[rows, columns] = values.to_numpy(table.dtype, na_value=np.nan)
    return pd.DataFrame(table, dates.rename(values.index.name), names.rename(units.name)).iloc[
        order
    ]


def wide_panels(data: Any, by: Any, time: Any, value: Any) -> dict[Hashable, pd.DataFrame]:
    """A wide frame for each variable. That of a panel which came wide has the name None."""
    if (long := _long_frame(data, by, time)) is None:
        if value is not None:
            raise ValueError("value= names a column of a long panel, which also needs by=")
        table = as_table(data, "data", time=time)[0] if members(data, "data") is None else None
        if table is None:  # separate series keep all their dates
            table = pd.concat(
                {name: pd.Series(s) for name, s in members(data, "data") or ()}, axis=1, sort=True
            )
        return {None: pd.DataFrame(table)}
    frame, units = long
    names = value if isinstance(value, list) else [value]
    if value is None:
        names = [*(frame if frame.shape[1] == 1 else frame.select_dtypes("number"))]
    if absent := [name for name in names if name not in frame.columns]:
        raise ValueError(f"value={absent[0]!r} is not a column of data")
    return {name: _widened(frame[name], units) for name in names}


def read_units(wide: pd.DataFrame, drops: bool) -> Units:
    """Check each unit: it must be numbers that vary, with no gap between its first and last."""
    if wide.shape[1] < 2:
        raise DataError("a panel needs at least 2 units. For a long one give by= and time=.")
    if wide.index.has_duplicates:
        date = show_label(wide.index[wide.index.duplicated()][0])
        raise DataError(f"The date {date} repeats. For a long panel give by= and time=.")
    panel, axis = read_wide(wide), axis_of(wide.index)
    notes = (*date_notes(wide.index, axis, "data"), *gap_notes(wide.index, axis, "data"))
    notes += flag_transposed(wide, "data")
    starts, stops = (np.asarray(each[0], np.intp) for each in panel.stretches(True))
    order = np.lexsort((stops, starts))
    values = np.ascontiguousarray(panel.values.T[order])
    frame = pd.DataFrame(panel.values.copy(), panel.index, panel.names)
    units = Units(frame, order, values, starts[order], stops[order], drops, (), notes)
    values[~units.observed] = 0
    units = units.without({i: "is not numbers" for i, c in enumerate(order) if c in panel.errors})
    bad = ~np.isfinite(units.values)
    gaps = {
        i: "has no values"
        if bad[i].all()
        else f"has a gap at {show_label(panel.index[bad[i].argmax()], panel.index)}"
        for i in np.flatnonzero(bad.any(axis=1)).tolist()
    }
    units = units.without(gaps, MissingValuesError)
    first = units.values[np.arange(len(units)), units.starts]
    varies = ((units.values != first[:, None]) & units.observed).any(axis=1)
    units = units.without(
        dict.fromkeys(np.flatnonzero(~varies).tolist(), "is constant"), DegenerateDataError
    )
    # One power of two keeps the units' relative sizes, and their squares within range.
    return replace(units, values=np.ldexp(units.values, -np.frexp(np.abs(units.values).max())[1]))
