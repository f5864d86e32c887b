"""The seasonal period and the calendar's seasons, from the time axis."""

import numpy as np
import pandas as pd

from .._errors import DataError
from .sample import Sample


def infer_period(sample: Sample, name: str = "period") -> int:
    """The observations in a year; for daily data in a week, and for finer data in a day."""
    axis = sample.axis
    if axis.dates is None:
        cause = "it has no index of dates"
    elif axis.is_ambiguous:
        cause = "day and month cannot be told apart in its dates"
    elif axis.spacing is None or axis.spacing.period is None:
        cause = "its dates are yearly, uneven or out of order"
    else:
        return axis.spacing.period
    raise DataError(
        f"The period of {sample.argument} cannot be inferred, since {cause}. "
        f"Give {name}=, such as 4 for quarters or 12 for months."
    )


def seasonal_period(sample: Sample, name: str = "period") -> int:
    """The same, but daily data must say which of their cycles is meant."""
    spacing = sample.axis.spacing
    if spacing is not None and not spacing.months and spacing.seconds == 86_400:
        raise DataError(
            f"The period of {sample.argument} is ambiguous, since its dates are daily. "
            f"Give {name}=: 5 for a working week, 7 for a week, or 365 for a year."
        )
    return infer_period(sample, name)


def _skips(dates: pd.DatetimeIndex, period: int) -> np.ndarray:
    """The rows after a skipped date. Weekends and nights do no harm, if each period has them."""
    steps = np.diff(dates.asi8)
    long = steps > 1.5 * steps.min()
    unlike = np.flatnonzero(long[period:] != long[:-period])
    # Of two steps a period apart that differ, the long one is the gap.
    return np.where(long[unlike], unlike, unlike + period) + 1


def require_unbroken(sample: Sample, period: int) -> None:
    """Refuse a sample whose rows skip dates, which would put later ones in the wrong season."""
    axis, place = sample.axis, None
    if (spacing := axis.spacing) is not None:
        if spacing.gaps:
            gap = spacing.gaps[0]
            place = f"before {sample.place(gap.position)}, from {gap.first}"
        elif spacing.period and not spacing.months:
            # A holiday is no gap in time, but it moves the seasons.
            skips = np.flatnonzero(np.diff(spacing.seasons) % spacing.period > 1) + 1
            if spacing.seconds >= 86_400 and len(skips):
                place = f"before {sample.place(skips[0])}"
    is_irregular = spacing is None or not (spacing.period or spacing.months)
    if axis.dates is not None and is_irregular and sample.nobs > 2 and not (place or axis.faults):
        skips = _skips(axis.dates, period)
        place = f"before {sample.place(skips[0])}" if len(skips) else None
    if place:
        raise DataError(
            f"The dates of {sample.argument} have a gap {place}, which puts later rows in the "
            "wrong season. Fill it, test one side of it, or pass the values alone if the seasons "
            "go by rows."
        )
    if sample.has_closed_gaps:
        raise DataError(
            f"Closing the gaps in {sample.argument} with missing='drop' puts later rows in the "
            "wrong season. Fill them instead."
        )


def first_season(sample: Sample, period: object) -> int:
    """The month or quarter of the first row if the seasons are those of the year, and else 1."""
    spacing = sample.axis.spacing
    if spacing is None or not spacing.months or spacing.period != period:
        return 1
    if isinstance(sample.index, pd.PeriodIndex) and period == 4:
        return int(sample.index[0].quarter)  # which may be of a fiscal year
    if sample.axis.is_ambiguous:
        raise DataError(
            f"Day and month cannot be told apart in the dates of {sample.argument}, so neither "
            "can its seasons. Convert them with pd.to_datetime(format=)."
        )
    return int(spacing.seasons[0]) + 1
