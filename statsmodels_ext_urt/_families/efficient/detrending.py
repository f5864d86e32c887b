"""What the tests share that detrend a series first, and then fit an autoregression."""

import math
from typing import Any, Literal, NamedTuple

from ..._engine.contract import Computation, Extras, Null, Tables, Wording, outputs_named
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, LagRule, LagSearch, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Regression, after_detrending
from ..._engine.terms import NTERMS
from ..._inputs.options import choice, conflict, real
from ..._results.result import SearchResult
from .detrending_kernel import DetrendedKernel, Detrending

DetrendName = Literal["gls", "glsu", "ols"]
#: The local alternatives of Elliott, Rothenberg and Stock (1996), and that of Elliott (1999).
CBAR = {"n": -7.0, "c": -7.0, "ct": -13.5}
ELLIOTT_CBAR = -10.0
#: Nearer to zero, the alternative can hardly be told from a polynomial trend.
_HIGHEST_CBAR = -0.1
METHODS = {"gls": Detrending.GLS, "glsu": Detrending.GLSU, "ols": Detrending.OLS}
_IN_WORDS = {"gls": "GLS", "glsu": "GLS with a stationary start"}
#: A pass gives all of these. Only the first few have a meaning after other detrendings than GLS.
_STATISTICS = ("t", "MSB", "PT", "MZa", "MZt", "MPT")
_MEANINGFUL = {"ols": 2, "glsu": 3, "gls": 6}


class DetrendedResult(SearchResult):
    long_run_variance: float


def shortest(terms: str) -> int:
    """The fewest observations that leave something to test."""
    return max(4, 2 * NTERMS[terms] + 2)


def local_alternative(cbar: object, nobs: int, terms: str, label: str) -> float:
    """Check `cbar`, and that the series is long enough for the root 1 + cbar / T."""
    value = real("cbar", cbar)
    if value > _HIGHEST_CBAR:
        raise ValueError(
            f"cbar must be negative, at most {_HIGHEST_CBAR}: the alternative is the root "
            f"1 + cbar / T; got {cbar!r}"
        )
    minimum = max(math.floor(-value / 2) + 1, shortest(terms))
    require_length(nobs, minimum, label, f"regression={terms!r} and cbar={value:g}")
    return value


class Detrender(NamedTuple):
    """A detrending, resolved. The tests that share one and a lag search share a table."""

    nobs: int
    terms: str
    method: str
    cbar: float

    @classmethod
    def read(
        cls,
        nobs: int,
        regression: object,
        method: str,
        cbar: object,
        label: str,
        glsu_cbar: float | None = None,
    ) -> "Detrender":
        """Check the caller's options. `glsu_cbar` is the default for "glsu", if it has its own."""
        terms = choice("regression", regression, ("c", "ct", "n"))
        if method != "gls" and terms == "n":
            raise conflict(f"detrend={method!r}", "regression='n'", "there is no trend to remove")
        if method == "ols":
            if cbar is not None:
                raise conflict(f"cbar={cbar!r}", "detrend='ols'", "only GLS detrending uses it")
            require_length(nobs, shortest(terms), label, f"regression={terms!r}")
            return cls(nobs, terms, method, 0.0)
        if cbar is None:
            cbar = (method == "glsu" and glsu_cbar) or CBAR[terms]
        return cls(nobs, terms, method, local_alternative(cbar, nobs, terms, label))

    @property
    def compiled(self) -> tuple[int, int, int, float]:
        """The first arguments of a kernel."""
        return self.nobs, NTERMS[self.terms], METHODS[self.method], self.cbar

    @property
    def null(self) -> Null:
        name = "ols" if self.method == "ols" else f"{self.method}{-self.cbar:g}"
        tables = Tables(__file__, f"detrended-{self.terms}-{name}")
        return Null("unit root", "lower", RANDOM_WALK, tables)

    def regression(self, found: Finding) -> Regression:
        """The autoregression of the detrended series."""
        weight = 1 - (1 + self.cbar / self.nobs) ** 2 if self.method == "glsu" else 1.0
        return after_detrending(found, None if self.method == "ols" else self.cbar, weight)

    def settings(self, rule: LagRule) -> dict[str, str]:
        """The lines of a summary."""
        if self.method == "ols":
            return {"Detrending": "OLS"}
        if self.terms == "n":
            return {}
        settings = {"Detrending": f"{_IN_WORDS[self.method]}, cbar = {self.cbar:g}"}
        if isinstance(rule, LagSearch) and rule.criterion:
            searched = "GLS" if rule.own_residuals else "OLS"
            settings["Lag rule"] = f"{rule.describe()}, on {searched} residuals"
        return settings

    def procedure(
        self, options: Any, statistic: str, title: str, label: str, reported: tuple[str, ...] = ()
    ) -> Procedure:
        """The test of one statistic, with the lag search that `options` ask for."""
        lags = options.maxlag, options.autolag, options.minlag, options.lag_detrend
        rule = lag_search(self.nobs, *lags, nterms=NTERMS[self.terms])
        kernel = DetrendedKernel(*self.compiled, rule.compiled, rule.own_residuals)
        count = _MEANINGFUL[self.method]
        statistics = _STATISTICS[:count]
        outputs = (*_STATISTICS[count:], *SEARCH_OUTPUTS, "long_run_variance")
        return Procedure(
            options,
            Computation(kernel, statistics, statistic, self.terms, outputs, rule, parameters=0),
            self.null,
            Wording(title, label, settings=self.settings(rule)),
            Extras(
                outputs_named("long_run_variance"),
                reported or (statistic,),
                regression=self.regression,
            ),
        )
