"""Read the seasonal period, and the calendar's seasons, from an index."""

import numpy as np
import pandas as pd

from .._errors import DataError
from .sample import Sample

_DAY = pd.Timedelta(days=1)


def _dates(sample: Sample) -> pd.DatetimeIndex | None:
    index = sample.index
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if not isinstance(index, pd.DatetimeIndex) or len(index) < 3 or index.hasnans:
        return None
    return index


def _month_steps(dates: pd.DatetimeIndex) -> np.ndarray | None:
    """The months between dates, if they are never less than about a month apart."""
    if (dates[1:] - dates[:-1]).min() < 25 * _DAY:
        return None
    return np.diff(np.asarray(12 * dates.year + dates.month))


def _usual_period(dates: pd.DatetimeIndex) -> int | None:
    months = _month_steps(dates)
    if months is not None:
        return 12 // int(months[0]) if set(months) in ({1}, {2}, {3}, {4}, {6}) else None
    # Days are even on the local clock, and hours on the universal one.
    for times in (dates, dates.tz_localize(None)):
        steps = (times[1:] - times[:-1]).unique()
        step = steps[0]
        if len(steps) == 1 and pd.Timedelta(0) < step < _DAY and not _DAY % step:
            return _DAY // step
        if len(steps) == 1 and step in (_DAY, 7 * _DAY):
            return 7 if step == _DAY else 52
    days = dates.tz_localize(None).to_numpy().astype("datetime64[D]")
    return (
        5
        if np.is_busday(days).all() and (np.busday_count(days[:-1], days[1:]) == 1).all()
        else None
    )


def infer_period(sample: Sample) -> int:
    """The observations in a year; for daily data in a week, and for finer data in a day."""
    dates = _dates(sample)
    if dates is not None and (period := _usual_period(dates)):
        return period
    cause = "it has no index of dates" if dates is None else "its dates are yearly or have gaps"
    raise DataError(
        f"The period of {sample.argument} cannot be inferred, since {cause}. "
        "Give period=, such as 4 for quarters or 12 for months."
    )


def _skips(dates: pd.DatetimeIndex, period: int) -> np.ndarray:
    """The steps that skip dates. Weekends and nights do no harm, if they recur in each period."""
    months = _month_steps(dates)
    if months is not None and months.min() > 0 and not (months % months.min()).any():
        return np.flatnonzero(months != months.min())
    steps = np.diff(dates.asi8)
    if steps.min() <= 0 or _usual_period(dates):
        return np.arange(0)
    long = steps > 1.5 * steps.min()
    unlike = np.flatnonzero(long[period:] != long[:-period])
    # Of two steps a period apart that differ, the long one is the gap.
    return np.where(long[unlike], unlike, unlike + period)


def require_unbroken(sample: Sample, period: int) -> None:
    """Refuse a sample whose rows skip dates, which would put later ones in the wrong season."""
    dates = _dates(sample)
    if dates is not None and len(skips := _skips(dates, period)):
        raise DataError(
            f"The dates of {sample.argument} have a gap before {sample.place(skips[0] + 1)}, "
            "which puts later rows in the wrong season. Fill it, test one side of it, or pass "
            "the values alone if the seasons go by rows."
        )
    if any("gaps closed" in note for note in sample.notes):
        raise DataError(
            f"Closing the gaps in {sample.argument} with missing='drop' puts later rows in the "
            "wrong season. Fill them instead."
        )


def first_season(sample: Sample, period: object) -> int:
    """The month or quarter of the first row if the seasons are those of the year, and else 1."""
    dates = _dates(sample)
    months = None if dates is None else _month_steps(dates)
    if dates is None or months is None or months[0] * period != 12:
        return 1
    if isinstance(sample.index, pd.PeriodIndex) and period == 4:
        return int(sample.index[0].quarter)  # which may be of a fiscal year
    return (dates[0].month - 1) // int(months[0]) + 1
