"""ADF and KPSS around a trend that changes smoothly, as a sine wave."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, bandwidth, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK, WHITE_NOISE
from ..._engine.regression import Term, augmented, on_trend
from ..._engine.terms import AROUND, NTERMS, TERMS, polynomial
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_STORED_VALUES, check_limit
from ..._inputs.options import choice, real
from ..._results.call import evaluate, usual_result
from ..._results.result import Result, SearchResult
from ..._typing import Array, Autolag, Data, Missing, Nlags, PValue, Row, Seed, Terms
from .fourier_kernel import FourierADFKernel, FourierKPSSKernel

_USUAL = (1, 2, 3, 4, 5)


class _Waves(NamedTuple):
    """The frequencies that are tried on a series of this length."""

    nobs: int
    cycles: tuple[float, ...]

    @classmethod
    def read(cls, nobs: int, given: Any, label: str) -> "_Waves":
        cycles = sorted({real("frequencies", k) for k in (given if np.ndim(given) else [given])})
        if not cycles or cycles[0] <= 0:
            raise ValueError(f"frequencies must be positive numbers; got {given!r}")
        require_length(
            nobs, max(10, int(2 * cycles[-1]) + 2), label, f"a frequency of {cycles[-1]:g}"
        )
        check_limit("The size of the waves", 2 * nobs * len(cycles), MAX_STORED_VALUES)
        return cls(nobs, tuple(cycles))

    def columns(self, which: int) -> Array:
        angles = 2 * np.pi * self.cycles[which] / self.nobs * np.arange(1, self.nobs + 1)
        return np.column_stack([np.sin(angles), np.cos(angles)])

    def chosen(self, row: Row) -> Array:
        return self.columns(int(row["wave"]))

    def terms(self, found: Finding) -> list[Term]:
        return list(map(Term, ("sin", "cos"), self.chosen(found.row).T))

    def frequency(self, found: Finding) -> float:
        return self.cycles[int(found.row["wave"])]

    def tables(self, name: str) -> Tables | None:
        return Tables(__file__, name, long_enough=400) if self.cycles == _USUAL else None

    def wording(self, label: str, terms: str, is_null: bool) -> Wording:
        pair = (
            "The series has a unit root.",
            f"The series is stationary around {AROUND[terms]} and a wave.",
        )
        tried = ", ".join(f"{k:g}" for k in self.cycles)
        return Wording(
            f"{label} test with a smooth trend", label, pair[::-1] if is_null else pair,
            f"{TERMS[terms]}, with a sine and a cosine",
            lines=lambda found: {"Frequency": f"{self.frequency(found):g}, of {tried}"},
        )  # fmt: skip

    def extras(self, regression: Any) -> Extras:
        return Extras(
            lambda found: {"frequency": self.frequency(found)},
            regression=lambda found: regression(found, self.terms(found)),
            columns=lambda outputs: {
                "frequency": pd.Series(self.cycles).reindex(outputs["wave"]).to_numpy()
            },
        )


class FourierADF(NamedTuple):
    maxlag: int | None
    regression: Terms
    autolag: Autolag
    frequencies: Any
    minlag: int

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct"))
        waves, nterms = _Waves.read(nobs, self.frequencies, "Fourier ADF"), NTERMS[terms]
        rule = lag_search(nobs, self.maxlag, self.autolag, self.minlag, nterms=nterms + 2)
        check_limit("The size of the regression", nobs * rule.maxlag, MAX_STORED_VALUES)
        rows = np.vstack([waves.columns(i).T for i in range(len(waves.cycles))])
        kernel, outputs = FourierADFKernel(rows, nterms, rule.compiled), (*SEARCH_OUTPUTS, "wave")
        return Procedure(
            self,
            Computation(kernel, ("t",), "t", terms, outputs, rule, waves.chosen, nterms + 2),
            Null("unit root", "lower", RANDOM_WALK, waves.tables(f"fourier_adf-{terms}")),
            waves.wording("Fourier ADF", terms, False),
            waves.extras(augmented),
        )


class FourierKPSS(NamedTuple):
    regression: Terms
    nlags: Nlags
    frequencies: Any

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct"))
        waves, nterms = _Waves.read(nobs, self.frequencies, "Fourier KPSS"), NTERMS[terms]
        rule, trend = bandwidth(nobs, self.nlags), polynomial(nobs, nterms)
        bases = (np.linalg.qr(np.c_[trend, waves.columns(i)])[0] for i in range(len(waves.cycles)))
        rows = np.vstack([basis[:, nterms:].T for basis in bases])
        kernel, outputs = (
            FourierKPSSKernel(rows, nterms, rule.compiled),
            ("V/S", "KS", "lags", "wave"),
        )
        return Procedure(
            self,
            Computation(kernel, ("KPSS",), "KPSS", terms, outputs, rule, waves.chosen, nterms + 2),
            Null("stationary", "upper", WHITE_NOISE, waves.tables(f"fourier_kpss-{terms}")),
            waves.wording("Fourier KPSS", terms, True),
            waves.extras(on_trend),
        )


class FourierResult(Result):
    frequency: float


class FourierSearchResult(FourierResult, SearchResult):
    pass


@declares(FourierADF)
@documented
def fourier_adf(
    x: Data,
    maxlag: int | None = None,
    regression: Terms = "c",
    autolag: Autolag = "AIC",
    *,
    frequencies: float | Sequence[float] = _USUAL,
    minlag: int = 0,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> FourierSearchResult:
    """ADF test of a unit root, against stationarity around a smoothly changing trend.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    autolag : str or None, default "AIC"
        As for `adfuller`. The frequency is chosen first, with all the lags.
    frequencies : float or sequence of float, default (1, 2, 3, 4, 5)
        The cycles over the sample, of which least squares chooses one. The p-value allows for that.
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. It has ``frequency``, and ``plot()`` draws
        the smooth trend.

    References
    ----------
    Enders, W. and Lee, J. (2012). The flexible Fourier form and Dickey-Fuller type unit root tests.
    Economics Letters 117, 196-199.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> result = urt.fourier_adf(unemployment, 2, autolag=None, pvalue=None)
    >>> round(result.statistic, 3), result.frequency
    (-3.524, 2.0)
    """
    options = FourierADF(maxlag, regression, autolag, frequencies, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(FourierSearchResult, outcome, result_object)


@declares(FourierKPSS)
@documented
def fourier_kpss(
    x: Data,
    regression: Terms = "c",
    nlags: Nlags = "auto",
    *,
    frequencies: float | Sequence[float] = _USUAL,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> FourierResult:
    """KPSS test of stationarity around a smoothly changing trend.

    Parameters
    ----------
    {x}
    {regression}
    {nlags}
    frequencies : float or sequence of float, default (1, 2, 3, 4, 5)
        The cycles over the sample, of which least squares chooses one. The p-value allows for that.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. It has ``frequency``, and ``plot()`` draws the
        smooth trend.

    References
    ----------
    Becker, R., Enders, W. and Lee, J. (2006). A stationarity test in the presence of an unknown
    number of smooth breaks. Journal of Time Series Analysis 27, 381-409.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> round(urt.fourier_kpss(unemployment, nlags=6, pvalue=None).statistic, 3)
    0.105
    """
    options = FourierKPSS(regression, nlags, frequencies)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(FourierResult, outcome, result_object)
