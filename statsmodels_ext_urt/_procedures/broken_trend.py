"""What the unit-root tests that allow for one break in a linear trend share."""

import numpy as np

from .._errors import DataError, DegenerateDataError
from .._inputs.limits import check_limit
from .._inputs.sample import Sample
from .._kernels.break_fits import BreakStatus, Shift
from .._typing import Array, Row
from .base import Procedure
from .dates import SHIFTS, shift_columns
from .lags import LagSearch

USUAL_TRIM = 0.15
#: Rough nanoseconds that one search over dates may take. It admits a million observations with
#: the default lags.
MAX_SCAN_COST = 2e11


class BrokenTrendTest(Procedure):
    """A test whose alternative is stationarity around a trend with one break."""

    regression = "ct"
    # The least of a path over dates.
    convergence = 0.5
    lag_rule: LagSearch
    #: One of `SHIFTS`.
    shift: str

    @property
    def compiled_shift(self) -> int:
        """The shift as a kernel takes it."""
        return Shift[self.shift.upper()]

    def check_work(self, cost: float) -> None:
        """Refuse a search over dates that may take `cost` nanoseconds, if that is too long."""
        name = f"The estimated time in seconds of {self.label}'s search over dates"
        advice = f"Give a maxlag below {self.lag_rule.maxlag}, or a shorter series."
        check_limit(name, round(cost / 1e9), round(MAX_SCAN_COST / 1e9), advice)

    def hypotheses(self) -> tuple[str, str]:
        return (
            "The series has a unit root, and no break.",
            f"The series is stationary around a linear trend with a break in {SHIFTS[self.shift]}.",
        )

    def settings(self) -> dict[str, str]:
        terms = f"constant and trend, with a break in {SHIFTS[self.shift]}"
        return {**super().settings(), "Deterministic terms": terms}

    def design(self, row: Row) -> Array:
        added = shift_columns(self.nobs, self.shift, int(row["break_index"]))
        return np.hstack([super().design(row), added])

    def residual_df(self, lags: int) -> int:
        return super().residual_df(lags) - 1 - (self.shift == "both")

    def failure(self, status: int, where: int, sample: Sample) -> DataError:
        if status == BreakStatus.BROKEN_LINE:
            return DegenerateDataError(
                f"{sample.subject()} is an exact step or broken line, with its break after "
                f"{sample.place(where)} and nothing random to test. Is it a dummy variable?"
            )
        if status == BreakStatus.TOO_SMOOTH:
            return DataError(
                f"{sample.subject()} is so smooth that its dates must be fitted one by one, and "
                f"with {self.nobs:,} observations and maxlag={self.lag_rule.maxlag} that passes "
                "the limit on work. Give a smaller maxlag, or test its differences."
            )
        return super().failure(status, where, sample)
