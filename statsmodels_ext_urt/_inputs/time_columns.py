"""Find the columns of a frame that hold its time axis, and make them the index."""

import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._errors import warn
from .axis import PART_OF, TIME_NAME, TimeAxis, axis_of, from_parts, read_axis
from .numbers import is_numeric

_ANY_NAME = re.compile(rf"^\s*(?:{TIME_NAME.pattern}|{'|'.join(PART_OF)})\s*$", re.I | re.M)
_TIME_OF_DAY = re.compile(r"\s*\d\d?:\d\d")


class _Candidate(NamedTuple):
    positions: list[int]
    index: pd.Index
    axis: TimeAxis


def _name(label: Hashable) -> str:
    """Of a two-level label such as ("Date", ""), the part that is there."""
    if isinstance(label, tuple) and not any(label[1:]):
        label = label[0]
    return label.strip().lstrip("\ufeff") if isinstance(label, str) else ""


def _column(frame: pd.DataFrame, position: int) -> pd.Index:
    label = frame.columns[position]
    return pd.Index(frame.iloc[:, position]).rename(_name(label) or label)


def _named(frame: pd.DataFrame) -> dict[int, str]:
    """The columns whose names suggest time."""
    if frame.columns.dtype.kind not in "OU":
        return {}
    names = map(_name, frame.columns.tolist())
    return {i: name.lower() for i, name in enumerate(names) if _ANY_NAME.match(name)}


def _of_parts(frame: pd.DataFrame, named: dict[int, str]) -> list[_Candidate]:
    places = {PART_OF[name]: i for i, name in named.items() if name in PART_OF}
    dates = from_parts({part: _column(frame, i) for part, i in places.items()})
    return (
        [] if dates is None else [_Candidate([*places.values()], dates, TimeAxis.of_dates(dates))]
    )


def _is_time(index: pd.Index, axis: TimeAxis, is_named: bool) -> bool:
    """Numbers, even as text, are data unless they count steadily or have a name of time."""
    if not axis or index.dtype.kind == "m":
        return False
    known = index[~axis.unread]
    if index.dtype.kind == "M" or pd.isna(pd.to_numeric(known[:20].astype(str), "coerce")).any():
        return axis.dates is not None
    steps = np.diff(axis.ticks[~axis.unread])
    is_steady = max(np.mean(steps > 0), np.mean(steps < 0)) > 0.8 if len(steps) else False
    if axis.dates is None:
        # Months without their year come round again.
        return is_named and is_steady and not (steps % 1).any() and index.name.lower() != "month"
    return is_named or bool(set(np.diff(pd.to_numeric(known, "coerce"))) in ({1}, {-1}))


def _candidates(frame: pd.DataFrame, numeric: bool) -> list[_Candidate]:
    named = _named(frame)
    others = [] if is_numeric(frame) else [i for i, t in enumerate(frame.dtypes) if t.kind in "MOU"]
    first = [0] * (isinstance(frame.columns[0], str) and frame.iloc[:0, 0].dtype.kind in "iu")
    found = _of_parts(frame, named) if numeric else []
    taken = {i for candidate in found for i in candidate.positions}
    for i in sorted({*others, *([*named, *first] if numeric else [])} - taken):
        index = _column(frame, i)
        if _is_time(index, axis := read_axis(index), i in named):
            found.append(_Candidate([i], index, axis))
    clocks = [
        i for i in others if i in named and len(frame) and _TIME_OF_DAY.match(str(frame.iat[0, i]))
    ]
    if clocks and found and found[0].axis.dates is not None:
        index = pd.Index(
            found[0].axis.dates.strftime("%Y-%m-%d ") + _column(frame, clocks[0]).astype(str)
        )
        found.append(_Candidate([*found[0].positions, clocks[0]], index, read_axis(index)))
    return found


def _chosen(frame: pd.DataFrame, time: Any, argument: str) -> _Candidate:
    labels = time if isinstance(time, list) else [time]
    names = [_name(label) for label in frame.columns]
    positions = []
    for label in labels:
        if label not in names and label not in list(frame.columns):
            raise ValueError(f"time={label!r} is not a column of {argument}")
        positions.append((names if label in names else list(frame.columns)).index(label))
    columns = [_column(frame, i) for i in positions]
    index = columns[0]
    if len(columns) > 1:
        usual = ("year", "month", "day", "hour", "minute")
        parts = (PART_OF.get(str(c.name).lower(), u) for c, u in zip(columns, usual, strict=False))
        index = from_parts(dict(zip(parts, columns, strict=False)))
    if index is None or not (axis := read_axis(index) or read_axis(index.rename("time"))):
        raise ValueError(f"time={time!r} does not hold dates. Convert it with pd.to_datetime.")
    return _Candidate(positions, index if read_axis(index) else index.rename("time"), axis)


def _best(found: list[_Candidate], groups: Any, argument: str) -> _Candidate:
    """The dates that tell most rows apart. A download's stamp tells none."""

    def score(candidate: _Candidate) -> tuple[bool, int]:
        pairs = pd.DataFrame({"group": groups, "tick": candidate.axis.ticks})
        distinct = len(pairs) - int(pairs.duplicated().sum())
        return candidate.axis.dates is not None and distinct > pairs["group"].nunique(), distinct

    if len(found) == 1:
        return found[0]
    best, second, *_ = sorted(found, key=score, reverse=True)
    rises = (np.diff(each.axis.ticks) > 0 for each in (best, second))
    if score(best) == score(second) and not np.array_equal(*rises):
        warn(
            f"The columns {best.index.name!r} and {second.index.name!r} of {argument} both hold "
            "dates, in different orders. The first was used: name the right one with time=."
        )
    return best


def dated(
    frame: pd.DataFrame, argument: str, time: Any = None, *, groups: Any = 0, numeric: bool = True
) -> pd.DataFrame:
    """The frame less its columns of dates, and indexed by them unless its index has dates.

    Without `numeric`, columns of numbers are always data.
    """
    if time is not None and pd.api.types.is_hashable(time) and time in frame.index.names:
        return dated(frame.set_axis(frame.index.get_level_values(time)), argument)
    if frame.shape[1] < 2 and time is None:
        return frame
    found = _candidates(frame, numeric)
    best = None if time is None else _chosen(frame, time, argument)
    used = {i for candidate in [*found, *filter(None, [best])] for i in candidate.positions}
    if not used or len(used) == frame.shape[1]:
        return frame
    if best is None:
        own, index = axis_of(frame.index), frame.index
        is_dated = own and (index.name or index.dtype.kind not in "iu")
        best = _best([*[_Candidate([], index, own)] * bool(is_dated), *found], groups, argument)
    return frame.iloc[:, np.setdiff1d(np.arange(frame.shape[1]), list(used))].set_axis(best.index)


def without_blanks(frame: pd.DataFrame) -> pd.DataFrame:
    """Leave out nameless, empty last columns, and rows with neither a date nor a value."""
    while frame.shape[1] > 1 and _name(frame.columns[-1]).startswith("Unnamed: "):
        if frame.iloc[:, -1].notna().any():
            break
        frame = frame.iloc[:, :-1]
    axis = axis_of(frame.index)
    if not axis or not axis.unread.any():
        return frame
    return frame[~(axis.unread & frame.isna().all(axis=1).to_numpy())]
