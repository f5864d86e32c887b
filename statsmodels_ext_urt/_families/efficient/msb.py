"""The modified Sargan-Bhargava test, with an autoregressive or a kernel variance."""

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ..._engine.contract import Computation, Extras, Wording, outputs_named
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.finding import Finding
from ..._engine.lags import LagRule, LagSearch, lag_search
from ..._engine.procedure import Procedure
from ..._errors import DataError
from ..._inputs.gate import read_series
from ..._inputs.options import choice, conflict, real
from ..._results.call import evaluate, usual_result
from ..._results.result import make_result
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, TermsOrNone
from .detrending import METHODS, DetrendedResult, Detrender, DetrendName
from .detrending_kernel import BartlettMSBKernel

_TITLE = "Modified Sargan-Bhargava test"


@dataclass(frozen=True)
class RealBandwidth(LagRule):
    """A Bartlett bandwidth that need not be whole; None is that of Newey and West (1994)."""

    width: float | None

    @property
    def variant(self) -> str | None:
        return None

    def scaled(self, ratio: float) -> dict[str, Any]:
        return {} if self.width is None else {"bandwidth": self.width * ratio}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"bandwidth": 0}

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1

    @property
    def kind(self) -> str:
        return "Bartlett, " + ("Newey-West" if self.width is None else f"bandwidth {self.width:g}")

    def notes(self, found: Finding) -> list[str]:
        if self.width is not None:
            return []
        return [
            "Newey and West's bandwidth grows large for a stationary series, which leaves MSB "
            "little power. If it does not reject, try lrv='ar'."
        ]


def _width(bandwidth: object, nobs: int) -> float | None:
    if isinstance(bandwidth, str):
        choice("bandwidth", bandwidth, ("auto",))
    if bandwidth is None or isinstance(bandwidth, str):
        return None
    if (width := real("bandwidth", bandwidth)) < 0:
        raise ValueError(f"bandwidth must be at least 0; got {bandwidth!r}")
    if width > nobs - 1:
        raise DataError(
            f"bandwidth must be at most {nobs - 1} for the {nobs} observations of x; "
            f"got bandwidth={width:g}"
        )
    return width


class MSB(NamedTuple):
    maxlag: int | None
    regression: TermsOrNone
    autolag: Autolag
    detrend: DetrendName
    cbar: float | None
    lrv: Literal["ar", "kernel"]
    bandwidth: float | Literal["auto"] | None
    kernel_residuals: Literal["diff", "ar1"] | None
    minlag: int
    lag_detrend: LagDetrend

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        method = choice("detrend", self.detrend, METHODS)
        detrender = Detrender.read(nobs, self.regression, method, self.cbar, "MSB")
        label = {"gls": "MSB", "glsu": "MSB-GLSu", "ols": "MSB-OLS"}[method]
        if choice("lrv", self.lrv, ("ar", "kernel")) == "kernel":
            self._refuse_search(nobs)
            return self._with_kernel(detrender, label)
        for name in ("bandwidth", "kernel_residuals"):
            if (value := getattr(self, name)) is not None:
                raise conflict(f"{name}={value!r}", "lrv='ar'", "it needs lrv='kernel'")
        return detrender.procedure(self, "MSB", _TITLE, label)

    def _refuse_search(self, nobs: int) -> None:
        search = lag_search(nobs, None, self.autolag, 0, self.lag_detrend)
        for name, is_given in (
            ("maxlag", self.maxlag is not None),
            ("minlag", self.minlag != 0),
            ("autolag", search.criterion not in ("MAIC", None)),
            ("lag_detrend", search.own_residuals),
        ):
            if is_given:
                reason = "a kernel variance has no lag search. Use bandwidth=."
                raise conflict(f"{name}={getattr(self, name)!r}", "lrv='kernel'", reason)

    def _with_kernel(self, detrender: Detrender, label: str) -> Procedure:
        nobs, terms = detrender.nobs, detrender.terms
        rule = RealBandwidth(width := _width(self.bandwidth, nobs))
        residuals = "diff" if self.kernel_residuals is None else self.kernel_residuals
        from_ar1 = choice("kernel_residuals", residuals, ("diff", "ar1")) == "ar1"
        pilot = int(4 * (nobs / 100) ** (2 / 9)) if width is None else -1
        compiled = {"pilot": pilot, "lags": nobs - 1}
        kernel = BartlettMSBKernel(*detrender.compiled, compiled, width or 0.0, from_ar1)
        outputs = ("lags", "bandwidth", "long_run_variance")
        source = "AR(1) residuals" if from_ar1 else "differences"
        settings = {**detrender.settings(rule), "Long-run variance": f"kernel, from {source}"}
        return Procedure(
            self,
            Computation(kernel, ("MSB",), "MSB", terms, outputs, rule, parameters=0),
            detrender.null,
            Wording(_TITLE, label, settings=settings),
            Extras(outputs_named(*outputs[1:])),
        )


class MSBResult(DetrendedResult):
    #: With ``lrv="kernel"`` only.
    bandwidth: float


@declares(MSB)
@documented
def msb(
    x: Data,
    maxlag: int | None = None,
    regression: TermsOrNone = "c",
    autolag: Autolag = "MAIC",
    *,
    detrend: DetrendName = "gls",
    cbar: float | None = None,
    lrv: Literal["ar", "kernel"] = "ar",
    bandwidth: float | Literal["auto"] | None = None,
    kernel_residuals: Literal["diff", "ar1"] | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "ols",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> MSBResult:
    """Modified Sargan-Bhargava test of a unit root.

    The statistic is the spread of the detrended series beside that of a random walk with the
    same long-run variance. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    detrend : {"gls", "glsu", "ols"}, default "gls"
        "glsu" is Elliott's (1999) detrending, here with the `cbar` of "gls".
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend.
    lrv : {"ar", "kernel"}, default "ar"
        The long-run variance: autoregressive, or Bartlett. "kernel" takes no lag options, and is
        there for comparison: with a small bandwidth it rejects far too often when the errors have
        a negative moving average, and with a large or automatic one it has little power.
    bandwidth : float or "auto", optional
        For "kernel": lag j has the weight ``1 - j / (bandwidth + 1)``. It need not be whole, so
        ``T ** 0.25`` will do. The default, "auto", is the rule of Newey and West (1994).
    kernel_residuals : {"diff", "ar1"}, optional
        For "kernel": use the differences of the detrended series, which is the default, or the
        residuals of its first-order autoregression.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.
        With "kernel" it has ``bandwidth`` too, ``lags`` is that rounded up, and the tuple's
        information criterion is NaN.

    References
    ----------
    Ferrer Pérez, H. (2016). El contraste de raíz unitaria MSB: la influencia de la observación
    inicial. PhD thesis, Universidad de Zaragoza.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.msb(gnp, regression="ct", pvalue=None)
    <MSB: statistic=0.2818, pvalue=n/a, lags=0, nobs=61>
    >>> urt.msb(gnp, regression="ct", lrv="kernel", pvalue=None).bandwidth
    1.0
    """
    options = MSB(
        maxlag, regression, autolag, detrend, cbar, lrv, bandwidth, kernel_residuals, minlag,
        lag_detrend,
    )  # fmt: skip
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    if result_object or isinstance(outcome.procedure.computation.lag_rule, LagSearch):
        return usual_result(MSBResult, outcome, result_object)
    # The signature is that of adfuller, so the tuple is too, though there was no search.
    items = (outcome.statistic, outcome.pvalue, outcome.lags, outcome.nobs, outcome.critical_values)
    return make_result(MSBResult, outcome, items if autolag is None else (*items, math.nan))
