"""Rules for the lag order of an autoregression and the bandwidth of a long-run variance."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._errors import DataError
from .._inputs.limits import MAX_LAGS, check_limit
from .._inputs.options import choice, conflict, integer
from .._numerics.fitting.autoregression import Criterion

if TYPE_CHECKING:
    from .finding import Finding

#: The outputs that follow the statistics of a kernel with a lag search.
SEARCH_OUTPUTS = ("lags", "searched", "criterion")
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


def caps_lags(pvalue: object) -> bool:
    """Whether a drop-in function leaves statsmodels' default lag bounds for the capped ones."""
    return str(pvalue).lower() in ("auto", "simulate", "bootstrap", "robust")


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
    def surface(self) -> tuple[str, int] | None:
        """The rule's part of the name of a response surface, and its lags or their bound."""
        return None

    def scaled(self, ratio: float) -> dict[str, Any]:
        """The options that count observations, for a stand-in `ratio` times as long."""
        return {}

    @property
    def without_lags(self) -> dict[str, Any]:
        """The options that switch the rule off, which leaves the limit law as it is."""
        return {}

    @property
    def without_search(self) -> dict[str, Any]:
        """The options that skip a search whose choice is a foregone one."""
        return {}

    @property
    def fewest(self) -> int:
        """The lowest order that an autoregression can get."""
        return 0

    def rows(self, nobs: int, lags: int) -> int:
        """The observations that the test's regression uses."""
        return nobs

    @property
    def kind(self) -> str:
        """The rule in words that hold for any length."""
        return "none"

    def describe(self) -> str:
        """The rule in words, with its bounds."""
        return self.kind

    def notes(self, found: "Finding") -> list[str]:
        """What the user should know of how the rule worked out."""
        return []


NO_LAGS = LagRule()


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
    def surface(self) -> tuple[str, int] | None:
        if self.criterion is None:
            return "fixed", self.maxlag
        name = self.criterion.lower() + "_same" * self.own_residuals
        return None if self.minlag else (name, self.maxlag)

    def scaled(self, ratio: float) -> dict[str, Any]:
        return {"maxlag": round(self.maxlag * ratio), "minlag": round(self.minlag * ratio)}

    @property
    def without_search(self) -> dict[str, Any]:
        return {"autolag": None} if self.criterion and self.minlag == self.maxlag else {}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"maxlag": 0, "minlag": 0, "autolag": None}

    @property
    def fewest(self) -> int:
        return self.minlag if self.criterion else self.maxlag

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1 - lags

    @property
    def kind(self) -> str:
        return self.criterion or "fixed"

    def describe(self) -> str:
        return f"{self.kind} over {self.minlag} to {self.maxlag}" if self.criterion else self.kind

    def feasibility_notes(self, found: "Finding") -> list[str]:
        searched = found.row.get("searched", self.maxlag)
        return [
            f"Only lags up to {searched:.0f} are feasible for these data and were "
            f"searched; the bound was {self.maxlag}."
        ] * bool(searched < self.maxlag)

    def notes(self, found: "Finding") -> list[str]:
        notes = self.feasibility_notes(found)
        if self.uncapped is not None:
            notes.append(
                f"The default maxlag is capped at T // 5 = {self.maxlag} in a sample this short; "
                f"statsmodels uses {self.uncapped}."
            )
        if self.criterion in ("MAIC", "MBIC") and _lags_may_hide_stationarity(found):
            notes.append(
                "The series has little first-order autocorrelation. There the modified criteria "
                "choose long lags, and the test can miss plain stationarity. Unless you suspect a "
                "large negative moving-average term, compare with autolag='BIC'."
            )
        return notes


@dataclass(frozen=True)
class BoundedSearch(LagSearch):
    """The search of a test that has no `minlag`, and its own default and largest order."""

    #: The observations that the regression loses, beside its lags.
    lost: int = 1

    @classmethod
    def read(
        cls, nobs: int, maxlag: Any, autolag: Any, usual: int, largest: int, lost: int = 1
    ) -> "BoundedSearch":
        criterion = None if autolag is None else choice("autolag", autolag, CRITERIA)
        maxlag = min(usual, largest) if maxlag is None else integer("maxlag", maxlag)
        if maxlag > largest:
            raise DataError(
                f"maxlag must be at most {largest} for the {nobs} observations of x; "
                f"got maxlag={maxlag}"
            )
        check_limit("maxlag", maxlag, MAX_LAGS)
        return cls(criterion, 0, maxlag, maxlag == usual, lost=lost)

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - self.lost - lags

    def scaled(self, ratio: float) -> dict[str, Any]:
        return {"maxlag": round(self.maxlag * ratio)}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"maxlag": 0, "autolag": None}


def _lags_may_hide_stationarity(found: "Finding") -> bool:
    if found.sample.columns or not (found.lags and found.pvalue > 0.05):
        return False
    values = found.sample.values
    residuals = found.procedure.residuals(values / np.abs(values).max(), found.row)
    return bool(residuals[1:] @ residuals[:-1] < 0.5 * (residuals @ residuals))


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


def drop_in_search(
    nobs: int, maxlag: Any, autolag: Any, minlag: Any, pvalue: Any, nterms: int, subject: str = "x"
) -> LagSearch:
    """The lag search of a drop-in function, whose default bound depends on `pvalue`."""
    theirs = lag_search(
        nobs, maxlag, autolag, minlag, nterms=nterms, default=schwert(nobs), subject=subject
    )
    if maxlag is not None or not caps_lags(pvalue) or theirs.is_default:
        return theirs
    return replace(lag_search(nobs, None, autolag, minlag, nterms=nterms), uncapped=theirs.maxlag)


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
    def surface(self) -> tuple[str, int] | None:
        return ("fixed", self.lags) if self.pilot < 0 else None

    def scaled(self, ratio: float) -> dict[str, Any]:
        return {"nlags": round(self.lags * ratio)} if self.pilot < 0 else {}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"nlags": 0}

    @property
    def kind(self) -> str:
        return "Bartlett, fixed" if self.pilot < 0 else "Bartlett, automatic"

    def describe(self) -> str:
        return self.kind if self.pilot < 0 else f"{self.kind} up to {self.lags}"

    def notes(self, found: "Finding") -> list[str]:
        if self.note_cap and self.pilot >= 0 and found.lags == self.lags:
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
