"""The frequency of increasing dates, and the dates that they skip."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

_DAY = 86_400
#: Markets close for up to this many days at a time.
_LONGEST_HOLIDAY = 12


class Gap(NamedTuple):
    #: The row after it, the dates that it skips, and the first of them.
    position: int
    size: int
    first: str


class Spacing(NamedTuple):
    #: The usual step: in months, or else in seconds.
    months: int
    seconds: float
    #: The rows in a year; for daily data in a week, and for finer data in a day.
    period: int | None
    #: Weekends, holidays and nights are none.
    gaps: list[Gap]
    #: The place of each row in that period, from 0.
    seasons: Any = None


def month_numbers(dates: pd.DatetimeIndex) -> Any:
    """The months since the year 0."""
    return np.asarray(12 * dates.year + dates.month - 1, dtype=np.int64)


def _usual(steps: Any) -> Any:
    values, counts = np.unique(steps, return_counts=True)
    return values[counts.argmax()] if 2 * counts.max() >= len(steps) else None


def _in_months(months: Any) -> Spacing | None:
    steps = np.diff(months)
    if (step := _usual(steps)) is None or (steps % step).any():
        return None
    gaps = []
    for i in np.flatnonzero(steps > step).tolist():
        year, month = divmod(int(months[i] + step), 12)
        within = "" if step >= 12 else f"Q{month // 3 + 1}" if step == 3 else f"-{month + 1:02d}"
        gaps.append(Gap(i + 1, int(steps[i] // step) - 1, f"{year}{within}"))
    period = int(12 // step) if step in (1, 2, 3, 4, 6) else None
    return Spacing(int(step), 0, period, gaps, months % 12 // step)


def _seconds(dates: pd.DatetimeIndex) -> Any:
    return (dates - dates[0]).total_seconds().to_numpy()


def _gaps(dates: pd.DatetimeIndex, is_gap: Any, sizes: Any, step: float) -> list[Gap]:
    firsts = dates[:-1][is_gap] + pd.Timedelta(seconds=step)
    texts = firsts.strftime("%Y-%m-%d" if step >= _DAY else "%Y-%m-%d %H:%M:%S")
    places, counts = np.flatnonzero(is_gap) + 1, sizes[is_gap].round().astype(int)
    return list(map(Gap, places.tolist(), counts.tolist(), texts))


def _in_days(local: pd.DatetimeIndex) -> Spacing | None:
    days = local.to_numpy().astype("M8[D]")
    steps, weekdays = np.diff(days).astype(int), np.asarray(local.day_of_week)
    if (step := _usual(steps)) is None:
        return None
    is_open = np.bincount(weekdays, minlength=7) > len(days) / 30
    if step == 1 and not is_open.all() and steps.max() > 1:
        sizes = np.busday_count(days[:-1], days[1:], is_open.tolist()) - 1
        gaps = _gaps(local, steps > _LONGEST_HOLIDAY, sizes, _DAY)
        return Spacing(0, _DAY, int(is_open.sum()), gaps, (is_open.cumsum() - 1).clip(0)[weekdays])
    period, count = {1: 7, 7: 52}.get(int(step)), (days - days[0]).astype(int) / step
    gaps = _gaps(local, steps > 1.7 * step, steps / step - 1, int(step) * _DAY)
    return Spacing(0, int(step) * _DAY, period, gaps, count.round().astype(int) % (period or 1))


def _within_days(dates: pd.DatetimeIndex, local: pd.DatetimeIndex) -> Spacing | None:
    steps = np.diff(_seconds(dates)).round(6)
    if not (step := _usual(steps)):
        return None
    clock = np.asarray((local - local.normalize()).total_seconds())
    is_long = steps > 1.5 * step
    # A pause is regular if the series often resumes at that time of day, or began at it.
    times, counts = np.unique(np.r_[clock[0], clock[0], clock[1:][is_long]], return_counts=True)
    is_regular = np.isin(clock[1:], times[counts >= 3]) & (steps < _LONGEST_HOLIDAY * _DAY)
    if len(np.unique(clock)) * step >= _DAY and is_long.sum() < 3:
        is_regular[:] = False
    gaps = _gaps(dates, is_long & ~is_regular, steps / step - 1, float(step))
    period = None if _DAY % step or (is_long & is_regular).any() else int(_DAY // step)
    return Spacing(0, float(step), period, gaps, (clock // step).astype(int))


def spacing_of(dates: pd.DatetimeIndex) -> Spacing | None:
    """None if no step is the usual one."""
    local = dates.tz_localize(None)
    steps = np.diff(_seconds(local))
    if steps.min() >= 25 * _DAY and np.diff(months := month_numbers(local)).min() > 0:
        return _in_months(months)
    is_daily = np.median(steps) > 0.9 * _DAY and local.normalize().is_unique
    return _in_days(local) if is_daily else _within_days(dates, local)
