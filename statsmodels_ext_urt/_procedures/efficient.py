"""Unit-root tests on a series that is detrended first: DF-GLS, point optimal and the M family."""

import math
from dataclasses import dataclass
from typing import Any

from .._errors import DataError
from .._inputs.options import choice, conflict, real
from .._inputs.sample import Sample
from .._kernels.efficient import BartlettMSBKernel, DetrendedKernel, Detrending
from .._typing import Row
from .base import NTERMS, SEARCH_OUTPUTS, Procedure
from .lags import LagRule, LagSearch, lag_search

#: The local alternatives of Elliott, Rothenberg and Stock (1996), and that of Elliott (1999).
CBAR = {"n": -7.0, "c": -7.0, "ct": -13.5}
_ELLIOTT_CBAR = -10.0
#: Nearer to zero, the alternative can hardly be told from a polynomial trend.
_HIGHEST_CBAR = -0.1
_METHODS = {"gls": Detrending.GLS, "glsu": Detrending.GLSU, "ols": Detrending.OLS}
_IN_WORDS = {"gls": "GLS", "glsu": "GLS with a stationary start"}
#: A pass gives all of these. Only the first few have a meaning after other detrendings than GLS.
_STATISTICS = ("t", "MSB", "PT", "MZa", "MZt", "MPT")
_MEANINGFUL = {"ols": 2, "glsu": 3, "gls": 6}


class TwoStep(Procedure):
    """A test whose autoregression has no deterministic terms, since they were removed first."""

    #: The kernel's outputs that become attributes of the result.
    attributes: tuple[str, ...] = ("long_run_variance",)

    def local_alternative(self, cbar: Any) -> float:
        """Check `cbar`, and that the series is long enough for the root 1 + cbar / T."""
        value = real("cbar", cbar)
        if value > _HIGHEST_CBAR:
            raise ValueError(
                f"cbar must be negative, at most {_HIGHEST_CBAR}: the alternative is the root "
                f"1 + cbar / T; got {cbar!r}"
            )
        minimum = max(math.floor(-value / 2) + 1, self.shortest)
        self.require(minimum, f"regression={self.regression!r} and cbar={value:g}")
        return value

    @property
    def shortest(self) -> int:
        return max(4, 2 * NTERMS[self.regression] + 2)

    def search(self, maxlag: Any, autolag: Any, minlag: Any, lag_detrend: Any = "ols") -> LagSearch:
        """Resolve the lag options, and make them the test's rule."""
        nterms = NTERMS[self.regression]
        rule = lag_search(self.nobs, maxlag, autolag, minlag, lag_detrend, nterms=nterms)
        self.lag_rule = rule
        return rule

    @property
    def reported(self) -> tuple[str, ...]:
        return (self.statistic,)

    def extras(self, row: Row, sample: Sample) -> dict[str, Any]:
        return {name: row[name] for name in self.attributes}

    def residual_df(self, lags: int) -> int:
        return super().residual_df(lags) + NTERMS[self.regression]


class Detrended(TwoStep):
    """The tests that share one detrending and one lag search, and so one table."""

    def set_detrending(self, regression: Any, detrend: str, cbar: Any, glsu_cbar: Any) -> None:
        self.regression = choice("regression", regression, ("c", "ct", "n"))
        self.detrend = detrend
        if detrend != "gls" and self.regression == "n":
            raise conflict(f"detrend={detrend!r}", "regression='n'", "there is no trend to remove")
        if detrend == "ols":
            if cbar is not None:
                raise conflict(f"cbar={cbar!r}", "detrend='ols'", "only GLS detrending uses it")
            self.require(self.shortest)
            self.cbar, self.family = 0.0, f"detrended-{self.regression}-ols"
            return
        if cbar is None:
            cbar = (detrend == "glsu" and glsu_cbar) or CBAR[self.regression]
        self.cbar = self.local_alternative(cbar)
        self.family = f"detrended-{self.regression}-{detrend}{-self.cbar:g}"

    def set_search(self, maxlag: Any, autolag: Any, minlag: Any, lag_detrend: Any) -> None:
        rule, count = self.search(maxlag, autolag, minlag, lag_detrend), _MEANINGFUL[self.detrend]
        self.statistics = _STATISTICS[:count]
        self.outputs = (*_STATISTICS[count:], *SEARCH_OUTPUTS, "long_run_variance")
        self.kernel = DetrendedKernel(*self.detrending, rule.compiled, rule.own_residuals)

    @property
    def detrending(self) -> tuple[int, int, int, float]:
        """The first arguments of a kernel."""
        return self.nobs, NTERMS[self.regression], _METHODS[self.detrend], self.cbar

    def settings(self) -> dict[str, str]:
        settings, rule = super().settings(), self.lag_rule
        if self.detrend == "ols":
            return {**settings, "Detrending": "OLS"}
        if self.regression == "n":
            return settings
        if isinstance(rule, LagSearch) and rule.criterion:
            settings["Lag rule"] += f", on {'GLS' if rule.own_residuals else 'OLS'} residuals"
        return {**settings, "Detrending": f"{_IN_WORDS[self.detrend]}, cbar = {self.cbar:g}"}


class DFGLS(Detrended):
    label = "DF-GLS"
    statistic = "t"

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any,
        lag_detrend: Any, detrend: Any, cbar: Any,
    ) -> None:  # fmt: skip
        super().__init__(nobs)
        detrend = choice("detrend", detrend, _METHODS)
        self.label = {"gls": "DF-GLS", "glsu": "DF-GLSu", "ols": "DF-OLS"}[detrend]
        self.title = f"{self.label} unit-root test"
        self.set_detrending(regression, detrend, cbar, _ELLIOTT_CBAR)
        self.set_search(maxlag, autolag, minlag, lag_detrend)


class PointOptimal(Detrended):
    title = "Elliott-Rothenberg-Stock point-optimal test"
    label = "ERS"
    statistic = "PT"

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any,
        lag_detrend: Any, detrend: Any, cbar: Any,
    ) -> None:  # fmt: skip
        super().__init__(nobs)
        detrend = choice("detrend", detrend, ("gls", "glsu"))
        if detrend == "glsu":
            self.title, self.label = "Elliott's point-optimal test (QT)", "Elliott QT"
        self.set_detrending(regression, detrend, cbar, _ELLIOTT_CBAR)
        self.set_search(maxlag, autolag, minlag, lag_detrend)


class NgPerron(Detrended):
    title = "Ng-Perron unit-root tests"
    _FOUR = ("MZa", "MZt", "MSB", "MPT")

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any,
        lag_detrend: Any, statistic: Any, cbar: Any,
    ) -> None:  # fmt: skip
        super().__init__(nobs)
        self.statistic = choice("statistic", statistic, self._FOUR)
        self.label = f"Ng-Perron {self.statistic}"
        self.set_detrending(regression, "gls", cbar, None)
        self.set_search(maxlag, autolag, minlag, lag_detrend)

    @property
    def reported(self) -> tuple[str, ...]:
        return self._FOUR


@dataclass(frozen=True)
class RealBandwidth(LagRule):
    """A Bartlett bandwidth that need not be whole; None is that of Newey and West (1994)."""

    width: float | None

    @property
    def variant(self) -> str | None:
        return None

    @property
    def lengths(self) -> dict[str, Any]:
        return {} if self.width is None else {"bandwidth": self.width}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"bandwidth": 0}

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1

    def describe(self) -> str:
        return "Bartlett, " + ("Newey-West" if self.width is None else f"bandwidth {self.width:g}")

    def notes(self, row: Row) -> list[str]:
        if self.width is not None:
            return []
        return [
            "Newey and West's bandwidth grows large for a stationary series, which leaves MSB "
            "little power. If it does not reject, try lrv='ar'."
        ]


class MSB(Detrended):
    title = "Modified Sargan-Bhargava test"
    label = "MSB"
    statistic = "MSB"

    def __init__(
        self, nobs: int, *, maxlag: Any, regression: Any, autolag: Any, minlag: Any,
        lag_detrend: Any, detrend: Any, cbar: Any, lrv: Any, bandwidth: Any, kernel_residuals: Any,
    ) -> None:  # fmt: skip
        super().__init__(nobs)
        self.set_detrending(regression, choice("detrend", detrend, _METHODS), cbar, None)
        if self.detrend != "gls":
            self.label = "MSB-OLS" if self.detrend == "ols" else "MSB-GLSu"
        if choice("lrv", lrv, ("ar", "kernel")) == "ar":
            for name, value in (("bandwidth", bandwidth), ("kernel_residuals", kernel_residuals)):
                if value is not None:
                    raise conflict(f"{name}={value!r}", "lrv='ar'", "it needs lrv='kernel'")
            self.set_search(maxlag, autolag, minlag, lag_detrend)
            return
        search = lag_search(nobs, None, autolag, 0, lag_detrend)
        for name, value, is_given in (
            ("maxlag", maxlag, maxlag is not None),
            ("minlag", minlag, minlag != 0),
            ("autolag", autolag, search.criterion not in ("MAIC", None)),
            ("lag_detrend", lag_detrend, search.own_residuals),
        ):
            if is_given:
                reason = "a kernel variance has no lag search. Use bandwidth=."
                raise conflict(f"{name}={value!r}", "lrv='kernel'", reason)
        self._set_kernel(bandwidth, "diff" if kernel_residuals is None else kernel_residuals)

    def _set_kernel(self, bandwidth: Any, residuals: Any) -> None:
        nobs, width = self.nobs, None
        if isinstance(bandwidth, str):
            choice("bandwidth", bandwidth, ("auto",))
        elif bandwidth is not None:
            if (width := real("bandwidth", bandwidth)) < 0:
                raise ValueError(f"bandwidth must be at least 0; got {bandwidth!r}")
            if width > nobs - 1:
                raise DataError(
                    f"bandwidth must be at most {nobs - 1} for the {nobs} observations of x; "
                    f"got bandwidth={width:g}"
                )
        self.from_ar1 = choice("kernel_residuals", residuals, ("diff", "ar1")) == "ar1"
        self.lag_rule = RealBandwidth(width)
        self.statistics, self.outputs = ("MSB",), ("lags", "bandwidth", "long_run_variance")
        self.attributes = self.outputs[1:]
        pilot = int(4 * (nobs / 100) ** (2 / 9)) if width is None else -1
        rule = {"pilot": pilot, "lags": nobs - 1}
        self.kernel = BartlettMSBKernel(*self.detrending, rule, width or 0.0, self.from_ar1)

    def settings(self) -> dict[str, str]:
        if isinstance(self.lag_rule, LagSearch):
            return super().settings()
        source = "AR(1) residuals" if self.from_ar1 else "differences"
        return {**super().settings(), "Long-run variance": f"kernel, from {source}"}
