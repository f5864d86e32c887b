"""The Leybourne-McCabe test, a drop-in for statsmodels'."""

from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, Literal, NamedTuple

import numpy as np

from ..._engine.contract import Computation, Null, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.lags import LagRule, caps_lags
from ..._engine.nulls.laws import Law
from ..._engine.procedure import Procedure
from ..._engine.process import WHITE_NOISE
from ..._engine.terms import NTERMS, polynomial, project_out
from ..._errors import DataError
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, integer
from ..._numerics.fitted import FittedKernel
from ..._numerics.kernel import Kernel
from ..._numerics.status import Status
from ..._results.call import as_numpy, evaluate
from ..._results.result import Result, make_result
from ..._typing import Array, Data, DropInPValue, Missing, Seed, Terms
from .leybourne_kernel import LeybourneKernel
from .varima import arma_estimates


class _TableLaw(Law):
    """statsmodels' simulated quantiles, between which it interpolates."""

    source, detail, is_asymptotic, tail = (
        "statsmodels: its simulated table",
        "asymptotic",
        True,
        "upper",
    )

    def __init__(self, table: Array) -> None:
        self.levels, self.points = table[:, 0] / 100, table[:, 1]
        self.span = float(self.levels[-1]), float(self.levels[0])

    def sf(self, statistics: Array) -> Array:
        return np.interp(statistics, self.points, self.levels)

    def quantile(self, probability: float) -> float:
        return np.interp(1 - probability, self.levels[::-1], self.points[::-1])


def _their_law(terms: str) -> Law | None:
    try:
        return _TableLaw(getattr(import_module("statsmodels.tsa._leybourne"), terms))
    except ImportError:  # statsmodels 0.14 has no such test, so its p-value is simulated
        return None


@dataclass(frozen=True)
class _Order(LagRule):
    most: int
    is_searched: bool

    @property
    def kind(self) -> str:
        return "significant partial autocorrelations" if self.is_searched else "fixed"

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - lags


def _by_likelihood(quick: Kernel, nterms: int, var99: bool, values: Array) -> tuple[int, Array]:
    status, outputs = quick.evaluate(values)
    if status:
        return status, np.array(outputs[:1])
    y, lags = values[0] / np.abs(values).max(), int(outputs[1])
    if (model := arma_estimates(np.diff(y), lags, 1, nterms - 1)) is None:
        return Status.EXACT_FIT, np.array([float(lags)])
    ar, ma, shock_variance = model
    filtered = np.convolve(y - y[0], np.r_[1, -ar], "valid")
    e = project_out(filtered, polynomial(len(filtered), nterms))
    variance = abs(ma[0]) * shock_variance if var99 else np.mean(e**2)
    return Status.OK, np.array([np.mean(e.cumsum() ** 2) / len(e) / variance, lags])


class Leybourne(NamedTuple):
    arlags: int | None
    regression: Terms
    method: Literal["ols", "mle"]
    varest: Literal["var94", "var99"]
    pvalue: DropInPValue

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct"))
        method = choice("method", self.method, ("mle", "ols"))
        varest, nterms = choice("varest", self.varest, ("var94", "var99")), NTERMS[terms]
        require_length(nobs, nterms + 4, "Leybourne-McCabe", f"regression={terms!r}")
        most, lags = (nobs - 2 - nterms) // 2, self.arlags
        if lags is not None and not (isinstance(lags, int | np.integer) and 0 <= lags <= most):
            raise DataError(f"LM: arlags must be an integer in range [0..{most}]; got {lags!r}")
        rule = _Order(min(10, most) if lags is None else integer("arlags", lags), lags is None)
        check_limit("arlags", rule.most, MAX_LAGS)
        # statsmodels' search ignores the trend, which would make the null law depend on its slope.
        search = 0 if lags is not None else nterms if caps_lags(self.pvalue) else 1
        kernel: Kernel = LeybourneKernel(nobs, nterms, rule.most, search, varest == "var99")
        if method == "mle":
            compute = partial(_by_likelihood, kernel, nterms, varest == "var99")
            kernel = FittedKernel(nobs, 1, 2, 2e6 + 5e3 * nobs, compute)
        fit = "exact likelihood" if method == "mle" else "two-stage least squares"
        laws: dict[str, Any] = {"statsmodels": lambda _: _their_law(terms)}
        return Procedure(
            self,
            Computation(kernel, ("LM",), "LM", terms, ("lags",), rule),
            Null("stationary", "upper", WHITE_NOISE, laws=laws),
            Wording(
                "Leybourne-McCabe stationarity test", "Leybourne-McCabe",
                settings={"Estimation": f"{fit}; the variance of 19{varest[3:]}"},
            ),
        )  # fmt: skip


@declares(Leybourne, is_drop_in=True)
@documented
def leybourne(
    x: Data,
    arlags: int | None = None,
    regression: Terms = "c",
    method: Literal["ols", "mle"] = "ols",
    varest: Literal["var94", "var99"] = "var94",
    *,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> Result:
    """Leybourne-McCabe test of stationarity; a drop-in for statsmodels' function.

    It is `kpss` after an autoregressive filter, in place of a long-run variance. In a pure random
    walk that filter is not identified, so the test can miss one.

    Parameters
    ----------
    {x}
    arlags : int, optional
        The order of the filter. By default it ends before the first partial autocorrelation that
        is not significant, and is at most 10. With ``pvalue="auto"`` any trend is removed first.
    {regression}
    method : {"ols", "mle"}, default "ols"
        How the ARIMA(p, 1, 1) model is fitted. "ols" is quick, but its filter is biased, so the
        test can reject a stationary autoregression too often: check with ``pvalue="robust"``.
    varest : {"var94", "var99"}, default "var94"
        The variance: of the filtered residuals, or from the model as in the paper of 1999.
    {drop_in_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, arlags, critical_values)``.

    References
    ----------
    Leybourne, S. J. and McCabe, B. P. M. (1994). A consistent test for a unit root. Journal of
    Business and Economic Statistics 12, 157-166.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> print(round(urt.leybourne(macrodata.load_pandas().data["unemp"], 2).statistic, 3))
    1.386
    """
    options = Leybourne(arlags, regression, method, varest, pvalue)
    found = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    items = (found.statistic, found.pvalue, found.lags, found.law.critical_values(found.nobs))
    return make_result(Result, found, as_numpy(items[:2] if result_object else items))
