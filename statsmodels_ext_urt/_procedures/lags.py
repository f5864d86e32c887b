"""Rules for the lag order of an autoregression and the bandwidth of a long-run variance."""

import math
from dataclasses import dataclass
from typing import Any

from .._errors import DataError
from .._inputs.limits import MAX_LAGS, check_limit
from .._inputs.options import choice, conflict, integer
from .._kernels.autoregression import Criterion
from .._typing import Row

CRITERIA = {
    "AIC": Criterion.AIC,
    "BIC": Criterion.BIC,
    "MAIC": Criterion.MAIC,
    "MBIC": Criterion.MBIC,
    "t-stat": Criterion.T_STAT,
}


def schwert(nobs: int) -> int:
    """Schwert's (1989) bound, rounded up as in statsmodels."""
    return math.ceil(12.0 * (nobs / 100.0) ** 0.25)


def capped_schwert(nobs: int) -> int:
    """The default bound. Uncapped, a few huge lags rule the null law of a short sample."""
    return min(schwert(nobs), nobs // 5)


def pilot_lags(nobs: int) -> int:
    """The autocovariances behind the automatic bandwidth of Hobijn, Franses and Ooms (1998)."""
    return int(nobs ** (2.0 / 9.0))


class LagRule:
    """How a test allows for serial correlation. This base is the rule of a test that does not."""

    @property
    def variant(self) -> str | None:
        """The rule's part of a table's name; None unless it is a default for this length."""
        return "0"

    @property
    def lengths(self) -> dict[str, Any]:
        """The resolved options that count observations, and shrink with a shorter stand-in."""
        return {}

    @property
    def without_lags(self) -> dict[str, Any]:
        """The options that switch the rule off, which leaves the limit law as it is."""
        return {}

    @property
    def fewest(self) -> int:
        """The lowest order that an autoregression can get."""
        return 0

    def rows(self, nobs: int, lags: int) -> int:
        """The observations that the test's regression uses."""
        return nobs

    def describe(self) -> str:
        """The rule in words."""
        return "none"

    def notes(self, row: Row) -> list[str]:
        """What the user should know of how the rule worked out."""
        return []


@dataclass(frozen=True)
class LagSearch(LagRule):
    """A search over minlag..maxlag, or the fixed order maxlag if there is no criterion."""

    criterion: str | None
    minlag: int
    maxlag: int
    is_default: bool
    #: The bound that the short-sample cap replaced, if the user should hear of it.
    uncapped: int | None = None
    #: Whether the search runs on the test's own residuals rather than on OLS ones.
    own_residuals: bool = False

    @property
    def compiled(self) -> dict[str, int]:
        """The rule as a kernel takes it."""
        code = CRITERIA[self.criterion] if self.criterion else Criterion.FIXED
        return {"criterion": code, "minlag": self.minlag, "maxlag": self.maxlag}

    @property
    def variant(self) -> str | None:
        if self.maxlag == 0:
            return "0"
        if self.criterion is None or self.minlag or not self.is_default:
            return None
        return self.criterion.lower() + ("_same" if self.own_residuals else "")

    @property
    def lengths(self) -> dict[str, Any]:
        return {"maxlag": self.maxlag, "minlag": self.minlag}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"maxlag": 0, "minlag": 0, "autolag": None}

    @property
    def fewest(self) -> int:
        return self.minlag if self.criterion else self.maxlag

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1 - lags

    def describe(self) -> str:
        if self.criterion is None:
            return "fixed"
        return f"{self.criterion} over {self.minlag} to {self.maxlag}"

    def notes(self, row: Row) -> list[str]:
        notes = []
        if row.get("searched", self.maxlag) < self.maxlag:
            notes.append(
                f"Only lags up to {row['searched']:.0f} are feasible for these data and were "
                f"searched; the bound was {self.maxlag}."
            )
        if self.uncapped is not None:
            notes.append(
                f"The default maxlag is capped at T // 5 = {self.maxlag} in a sample this short; "
                f"statsmodels uses {self.uncapped}."
            )
        return notes


def lag_search(
    nobs: int,
    maxlag: Any,
    autolag: Any,
    minlag: Any = 0,
    lag_detrend: Any = "ols",
    *,
    nterms: int = 0,
    default: int | None = None,
    subject: str = "x",
) -> LagSearch:
    """Resolve the lag options for an autoregression that has `nterms` other regressors."""
    criterion = None if autolag is None else choice("autolag", autolag, CRITERIA)
    own = choice("lag_detrend", lag_detrend, ("ols", "same")) == "same"
    minlag = integer("minlag", minlag)
    # The second bound leaves a residual degree of freedom where statsmodels' leaves none.
    largest = min(nobs // 2 - nterms - 1, (nobs - 3) // 2)
    usual = min(capped_schwert(nobs), largest)
    if maxlag is None:
        maxlag = usual if default is None else min(default, largest)
        if minlag > maxlag:
            raise DataError(
                f"minlag={minlag} cannot be used with maxlag={maxlag}, the default for the {nobs} "
                f"observations of {subject}"
            )
    elif (maxlag := integer("maxlag", maxlag)) > largest:
        raise DataError(
            f"maxlag must be less than (nobs/2 - 1 - ntrend), so at most {largest} for the "
            f"{nobs} observations of {subject}; got maxlag={maxlag}"
        )
    check_limit("maxlag", maxlag, MAX_LAGS)
    if minlag > maxlag:
        raise conflict(f"minlag={minlag}", f"maxlag={maxlag}", "no lag order lies between them")
    return LagSearch(criterion, minlag, maxlag, maxlag == usual, own_residuals=own)


@dataclass(frozen=True)
class Bandwidth(LagRule):
    """The lags of a Bartlett kernel: `lags`, or with a pilot an automatic number up to `lags`."""

    lags: int
    pilot: int = -1
    #: The name of the rule, if it is a default for this length.
    name: str | None = None
    #: Whether the user should hear that the short-sample cap was reached.
    note_cap: bool = False

    @property
    def compiled(self) -> dict[str, int]:
        """The rule as a kernel takes it."""
        return {"pilot": self.pilot, "lags": self.lags}

    @property
    def variant(self) -> str | None:
        return "0" if self.lags == 0 else self.name

    @property
    def lengths(self) -> dict[str, Any]:
        return {"nlags": self.lags} if self.pilot < 0 else {}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"nlags": 0}

    def describe(self) -> str:
        return "Bartlett, " + ("fixed" if self.pilot < 0 else f"automatic up to {self.lags}")

    def notes(self, row: Row) -> list[str]:
        if self.note_cap and self.pilot >= 0 and row["lags"] == self.lags:
            return [f"The automatic nlags reached its cap of floor(sqrt(T)) = {self.lags}."]
        return []


def bandwidth(nobs: int, nlags: Any, *, capped: bool = True, name: str = "nlags") -> Bandwidth:
    """Resolve "auto", "legacy" or a number of lags."""
    if nlags is None:
        raise ValueError(
            f"None is not a valid value for {name}: give an integer, 'auto' or 'legacy'"
        )
    if isinstance(nlags, str):
        if choice(name, nlags, ("auto", "legacy")) == "legacy":
            return Bandwidth(min(schwert(nobs), nobs - 1))
        if capped:
            return Bandwidth(min(math.isqrt(nobs), nobs - 1), pilot_lags(nobs), "auto", True)
        return Bandwidth(nobs - 1, pilot_lags(nobs))
    if (lags := integer(name, nlags)) >= nobs:
        raise DataError(f"{name} ({lags}) must be < number of observations ({nobs})")
    return Bandwidth(lags)
