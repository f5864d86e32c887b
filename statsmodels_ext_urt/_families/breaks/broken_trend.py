"""What the unit-root tests that allow for one break in a linear trend share."""

from dataclasses import replace
from functools import partial

from ..._engine.breaks import SHIFTS, shift_columns
from ..._engine.contract import Computation, Null, Tables, Wording
from ..._engine.failures import Failure
from ..._engine.lags import LagSearch
from ..._engine.process import RANDOM_WALK
from ..._errors import DataError, DegenerateDataError
from ..._inputs.limits import check_duration
from .break_fits import BreakStatus, Shift

USUAL_TRIM = 0.15


def compiled_shift(shift: str) -> int:
    """One of `SHIFTS`, as a kernel takes it."""
    return Shift[shift.upper()]


def check_work(cost: float, label: str, rule: LagSearch) -> None:
    """Refuse a search over dates that may take `cost` nanoseconds, if that is too long."""
    advice = f"Give a maxlag below {rule.maxlag}, or a shorter series."
    check_duration(cost, f"{label}'s search over dates", advice)


def with_break(computation: Computation, shift: str) -> Computation:
    """The computation, with the regressors of a break at the date that it finds."""
    nobs = computation.kernel.nobs
    return replace(
        computation,
        regressors=lambda row: shift_columns(nobs, shift, int(row["break_index"])),
        parameters=3 + (shift == "both"),
    )


def break_null(name: str | None) -> Null:
    """The null of a random walk, with the shipped tables of this name."""
    # The statistics are the least of a path over dates.
    tables = None if name is None else Tables(__file__, name, convergence=0.5)
    return Null("unit root", "lower", RANDOM_WALK, tables)


def break_wording(
    title: str,
    label: str,
    shift: str,
    rule: LagSearch,
    null: str = "The series has a unit root, and no break.",
) -> Wording:
    """The words for an alternative of stationarity around a trend with a break."""
    broken = f"with a break in {SHIFTS[shift]}"
    return Wording(
        title,
        label,
        (null, f"The series is stationary around a linear trend {broken}."),
        f"constant and trend, {broken}",
        explain=partial(_explain, rule.maxlag),
    )


def _explain(maxlag: int, failure: Failure) -> DataError | None:
    status, where, sample = failure
    if status == BreakStatus.BROKEN_LINE:
        return DegenerateDataError(
            f"{sample.subject()} is an exact step or broken line, with its break after "
            f"{sample.place(where)} and nothing random to test. Is it a dummy variable?"
        )
    if status == BreakStatus.TOO_SMOOTH:
        return DataError(
            f"{sample.subject()} is so smooth that its dates must be fitted one by one, and "
            f"with {sample.nobs:,} observations and maxlag={maxlag} that passes "
            "the limit on work. Give a smaller maxlag, or test its differences."
        )
    return None
