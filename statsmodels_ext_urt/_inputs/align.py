"""Put series on common dates, and never pair different dates without saying so."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .axis import TimeAxis, axis_of
from .sample import show_label
from .spacing import month_numbers

_UNITS = {1: "month", 3: "quarter", 12: "year"}


def _span(index: pd.Index) -> str:
    if not len(index):
        return "nothing"
    return f"{show_label(index[0], index)} to {show_label(index[-1], index)} ({len(index)} rows)"


def _local(index: pd.Index) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(axis_of(index).dates).tz_localize(None)


def _date_keys(axes: Sequence[TimeAxis], spans: str) -> tuple[list[pd.Index], str]:
    """What makes two dates the same, and its name."""
    dates: list[Any] = [axis.dates for axis in axes]
    local = [each.tz_localize(None) for each in dates]
    steps = {axis.spacing and axis.spacing.months for axis in axes}
    if len(steps) == 1 and (step := steps.pop()) in _UNITS:
        return [pd.Index(month_numbers(each) // step) for each in local], _UNITS[step]
    if all(each.normalize().is_unique for each in local):
        return [pd.Index(each.to_numpy().astype("M8[D]").astype(int)) for each in local], "day"
    if len({each.tz is None for each in dates}) > 1:
        raise DataError(f"{spans} Only some have a time zone: give it to all, with tz_localize.")
    return [pd.Index(each.as_unit("ns").asi8) for each in dates], "instant"


def _keys(
    indexes: Sequence[pd.Index], names: Sequence[str], spans: str, missing: str
) -> tuple[list[pd.Index], list[str]]:
    axes = [axis_of(index) for index in indexes]
    undated = [name for name, axis in zip(names, axes, strict=True) if axis.dates is None]
    if any(axis.faults for axis in axes):
        raise DataError(
            f"{spans} To be aligned, each index must increase, with a date in each row."
        )
    if not undated:
        keys, unit = _date_keys(axes, spans)
        shared = reduce(pd.Index.intersection, keys)
        stamps = [_local(i)[k.get_indexer(shared)] for i, k in zip(indexes, keys, strict=True)]
        notes = []
        if unit != "instant" and any((each != stamps[0]).any() for each in stamps):
            notes.append(
                f"The series are dated at different points of the {unit}, such as its start and "
                f"its end, and were aligned by {unit}."
            )
        if any(axis.is_ambiguous for axis in axes):
            notes.append(
                "Day and month cannot be told apart in the dates; the month was put first."
            )
        return keys, notes
    cure = "Index each by its dates, with set_index or read_csv(index_col=)."
    if len(undated) < len(names) and not all(index.dtype.kind in "iuf" for index in indexes):
        raise DataError(f"{spans} {undated[0]} has no dates to align by. {cure}")
    if not all(index.is_monotonic_increasing and index.is_unique for index in indexes):
        raise DataError(f"{spans} To be aligned, each index must increase.")
    if any(axes) or any(index.dtype.kind not in "iu" for index in indexes):
        return list(indexes), []
    if missing == "raise":
        raise DataError(
            f"{spans} Neither has dates, only row numbers, and the same number need not be the "
            f"same date. {cure}"
        )
    return list(indexes), [f"The series have no dates, so rows were paired by number. {cure}"]


def _labels(indexes: Sequence[pd.Index], keys: Sequence[pd.Index], union: pd.Index) -> pd.Index:
    """For each key, the label of the first series that has it."""
    if len({index.dtype for index in indexes}) > 1 and all(
        axis_of(i).dates is not None for i in indexes
    ):
        indexes = list(map(_local, indexes))
    every = keys[0].append(list(keys[1:]))
    is_first = ~every.duplicated()
    places = np.flatnonzero(is_first)[every[is_first].get_indexer(union)]
    return indexes[0].append(list(indexes[1:]))[places]


def align(tables: Sequence[Any], names: Sequence[str], missing: str) -> tuple[list[Any], list[str]]:
    """Series or frames on the union of their dates, and the notes on how."""
    indexes = [table.index for table in tables]
    shown = ", ".join(f"{n} covers {_span(i)}" for n, i in zip(names[:4], indexes, strict=False))
    who = " and ".join(names) if len(names) == 2 else "The series"
    spans = f"{who} are on different dates: {shown}."
    keys, notes = _keys(indexes, names, spans, missing)
    shared = reduce(pd.Index.intersection, keys)
    if not len(shared) and len(tables) == 2:
        raise DataError(f"{spans} They have no date in common. Are their frequencies the same?")
    union = reduce(pd.Index.union, keys)
    if missing == "raise" and len(shared) < len(union):
        raise DataError(
            f"{spans} Pass missing='trim' to test their common stretch, or missing='drop' for all "
            "their common dates."
        )
    index = _labels(indexes, keys, union)
    pairs = zip(tables, keys, strict=True)
    return [table.set_axis(key).reindex(union).set_axis(index) for table, key in pairs], notes
