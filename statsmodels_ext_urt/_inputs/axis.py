"""The time axis: what the labels of the rows say of their order and their dates."""

import re
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._typing import Array, Positions
from .date_text import compose, looks_like_date, readings_of
from .spacing import Spacing, spacing_of

#: Numbers of any size are times under one of these names.
TIME_NAME = re.compile(
    r"years?|yr|año|anio|ano|année|annee|jahr|date\w*|\w+_date|datum|fecha|time|timestamp"
    r"|time.?period|period|month|quarter|yyyymm(dd)?|yearmon(th)?|unnamed: 0",
    re.IGNORECASE,
)
_PARTS = {
    "year": "year years yr año anio ano année annee jahr",
    "month": "month mon mo mes mois monat",
    "quarter": "quarter qtr trimestre quartal",
    "period": "period",
    "day": "day dia día jour tag",
    "hour": "hour hr hora",
    "minute": "minute",
}
PART_OF = {name: part for part, names in _PARTS.items() for name in names.split()}


class Fault(NamedTuple):
    """What is wrong with the labels, and the first position at which it shows."""

    kind: str
    position: int
    rows: int


class TimeAxis:
    """The times of the rows. Without `ticks`, their labels are not times."""

    def __init__(
        self, ticks: Any = None, dates: pd.DatetimeIndex | None = None, is_ambiguous: bool = False
    ) -> None:
        #: Numbers that order the rows, and their dates if they have a calendar.
        self.ticks, self.dates = ticks, dates
        #: Whether day and month fit as well the other way round.
        self.is_ambiguous = is_ambiguous

    @classmethod
    def of_dates(cls, dates: Any, is_ambiguous: bool = False) -> "TimeAxis":
        dates = pd.DatetimeIndex(dates)
        return cls(dates.asi8, dates, is_ambiguous)

    def __bool__(self) -> bool:
        return self.ticks is not None

    def rows(self, rows: Any) -> "TimeAxis":
        """The axis of some of the rows."""
        if self.ticks is None:
            return self
        dates = None if self.dates is None else self.dates[rows]
        return TimeAxis(self.ticks[rows], dates, self.is_ambiguous)

    @cached_property
    def unread(self) -> Any:
        """Whether each label is no time."""
        return pd.isna(self.ticks) if self.dates is None else self.dates.isna()

    def falls(self, restarts: Any = ()) -> Positions:
        """The positions at which time does not advance. A new series begins at each restart."""
        known = np.flatnonzero(~self.unread)
        ticks, series = self.ticks[known], np.searchsorted(restarts, known, "right")
        return known[1:][(ticks[1:] <= ticks[:-1]) & (series[1:] == series[:-1])]

    def faults_within(self, restarts: Any) -> tuple[Fault, ...]:
        if self.ticks is None:
            return ()
        found = {"order": self.falls(restarts), "unread": np.flatnonzero(self.unread)}
        return tuple(Fault(kind, int(at[0]), len(at)) for kind, at in found.items() if len(at))

    @cached_property
    def faults(self) -> tuple[Fault, ...]:
        return self.faults_within(())

    @cached_property
    def spacing(self) -> Spacing | None:
        """None unless the rows have dates that increase, and mostly by one step."""
        if self.dates is None or len(self.dates) < 3 or self.faults:
            return None
        return spacing_of(self.dates)


NO_AXIS = TimeAxis()


def _from_digits(numbers: Array) -> Any:
    """The dates that years, 200112, 20011231 or 2001.75 stand for, or None."""
    if (numbers != np.floor(numbers))[~np.isnan(numbers)].any():
        year, share = np.divmod(numbers + 1e-3, 1)
        for months in (12 * share + 1, 100 * share):
            if np.nanmax(np.abs(months - months.round())) < 0.11 and np.nanmax(months) < 12.5:
                return compose(year, months.round())
        return None
    size = np.nanmedian(numbers)
    if size < 1e4:
        return compose(numbers)
    if size < 1e6:
        return compose(*np.divmod(numbers, 100))
    return compose(numbers // 10**4, numbers // 100 % 100, numbers % 100)


def _of_numbers(numbers: Array, is_named: bool) -> TimeAxis:
    known = np.isfinite(numbers)
    if 2 * known.sum() < len(numbers):
        return NO_AXIS
    numbers = np.where(known, numbers, np.nan)
    dates = _from_digits(numbers)
    if dates is not None and not np.isnat(dates[known]).any():
        return TimeAxis.of_dates(dates)
    are_years = np.nanmin(numbers) >= 1000 and np.nanmax(numbers) < 2500
    return TimeAxis(numbers) if is_named or are_years else NO_AXIS


def _misfit(axis: TimeAxis) -> tuple[int, int, bool]:
    """How badly a reading of the labels fits: dates that are not, that fall, and that jump."""
    steps = np.abs(np.diff(axis.ticks[~axis.unread]))
    falls = len(axis.falls())
    is_uneven = bool(len(steps)) and steps.max() > 20 * np.median(steps)
    return int(axis.unread.sum()), min(falls, len(steps) - falls), is_uneven


def _of_text(labels: pd.Index, is_named: bool) -> TimeAxis:
    some = labels[np.linspace(0, len(labels) - 1, min(len(labels), 24)).astype(int)].dropna()
    if not is_named and 3 * sum(looks_like_date(str(label)) for label in some) <= len(some):
        return NO_AXIS
    codes, unique = pd.factorize(labels.to_numpy(dtype=object))
    texts = np.array([str(label).strip() for label in unique], dtype=object)
    if 2 * (codes >= 0).sum() < len(codes):
        return NO_AXIS
    numbers = np.asarray(pd.to_numeric(texts, errors="coerce"), dtype=float)
    if not np.isnan(numbers).any():
        return _of_numbers(np.r_[numbers, np.nan][codes], is_named)
    axes = [
        TimeAxis.of_dates(dates.insert(len(dates), pd.NaT)[codes]) for dates in readings_of(texts)
    ]
    best, *others = sorted(axes, key=_misfit)
    best.is_ambiguous = any(
        _misfit(other) == _misfit(best) and (other.ticks != best.ticks).any() for other in others
    )
    return best if 2 * best.unread.sum() < len(labels) else NO_AXIS


def _of_periods(index: pd.PeriodIndex) -> TimeAxis:
    if not index.freqstr.lstrip("0123456789").startswith(("A", "Y", "Q", "M", "W", "D")):
        return TimeAxis.of_dates(index.to_timestamp())
    return TimeAxis.of_dates(index.asfreq("D", "start").asi8.view("M8[D]").astype("M8[s]"))


def from_parts(parts: dict[str, pd.Index]) -> pd.DatetimeIndex | None:
    """The dates of a year with a month or a quarter, and perhaps a day and an hour."""
    within = next((part for part in ("month", "quarter", "period") if part in parts), None)
    if "year" not in parts or within is None:
        return None
    numbers = {
        part: np.asarray(pd.to_numeric(values.astype(object), errors="coerce"), dtype=float)
        for part, values in parts.items()
    }
    month = numbers[within]
    if np.isnan(month).all():  # names, or labels such as Q1 and M01
        codes, unique = pd.factorize(parts[within].to_numpy(dtype=object))
        month = np.r_[readings_of([f"2000 {label}" for label in [*unique, ""]])[0].month][codes]
        month = np.where(codes < 0, np.nan, month)
    elif within == "quarter" or (within == "period" and np.nanmax(month) == 4):
        month = 3 * month - 2
    minutes = 60 * numbers.get("hour", 0.0) + numbers.get("minute", np.zeros(len(month)))
    dates = compose(numbers["year"], month, numbers.get("day", 1)) + (60e6 * minutes).astype(
        "m8[us]"
    )
    return pd.DatetimeIndex(dates, name="date") if 2 * np.isnat(dates).sum() < len(dates) else None


def _of_levels(index: pd.MultiIndex) -> TimeAxis:
    *outer, inner = levels = [index.get_level_values(i) for i in range(index.nlevels)]
    parts = {PART_OF.get(str(level.name).lower(), ""): level for level in levels}
    if "" in parts and len(levels) == 2 and outer[0].dtype.kind in "iuf":
        # As from a stacked table of years by months, whose second level has no name.
        if inner.dtype.kind == "i":
            parts = {"year": outer[0], {4: "quarter", 12: "month"}.get(inner.max(), ""): inner}
        elif inner.inferred_type == "string" and not inner[0].strip().isdigit():
            parts = {"year": outer[0], "month": inner}
    if (dates := from_parts(parts)) is not None:
        return TimeAxis.of_dates(dates)
    # Years in an outer level repeat by design.
    candidates = [inner, *(level for level in outer if level.dtype.kind not in "iuf")]
    return next(filter(None, map(read_axis, candidates)), NO_AXIS)


def read_axis(index: pd.Index) -> TimeAxis:
    """The axis of any labels."""
    if isinstance(index, pd.DatetimeIndex):
        return TimeAxis.of_dates(index)
    if isinstance(index, pd.PeriodIndex):
        return _of_periods(index)
    if len(index) < 2:
        return NO_AXIS
    if isinstance(index, pd.MultiIndex):
        return _of_levels(index)
    kind, is_named = index.dtype.kind, bool(TIME_NAME.fullmatch(str(index.name).strip()))
    if kind == "m":
        return TimeAxis(pd.TimedeltaIndex(index).total_seconds().to_numpy())
    if kind in "iuf":
        if isinstance(index, pd.RangeIndex) and index.min() < 1000 and not is_named:
            return NO_AXIS
        return _of_numbers(index.to_numpy(dtype=float, na_value=np.nan), is_named)
    if kind == "M" or isinstance(index[0], date | pd.Period):
        try:
            objects = pd.Index(index.to_numpy(dtype=object, na_value=None).tolist())
            is_period = isinstance(objects, pd.PeriodIndex)
            return _of_periods(objects) if is_period else TimeAxis.of_dates(objects)
        except (ValueError, TypeError):  # mixed with text, or in several time zones
            pass
    return _of_text(index, is_named) if kind in "OUSTM" else NO_AXIS


#: The latest indexes, with their axes. A program tests one frame's columns, or one series, often.
_recent: tuple[tuple[pd.Index, TimeAxis], ...] = ()
_LONGEST_KEPT = 1_000_000


def axis_of(index: pd.Index | None) -> TimeAxis:
    """`read_axis`, worked out once for an index and its views."""
    global _recent
    if index is None:
        return NO_AXIS
    for seen, axis in _recent:
        if seen is index or (seen.is_(index) and seen.names == index.names):
            return axis
    axis = read_axis(index)
    if len(index) <= _LONGEST_KEPT:
        _recent = ((index, axis), *_recent[:5])
    return axis
