"""Dickey-Fuller tests with recursive mean or trend adjustment."""

from typing import Literal, NamedTuple

from ..._engine.contract import Computation, Extras, Given, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK, Process
from ..._engine.regression import Regression, dickey_fuller
from ..._inputs.gate import read_series
from ..._inputs.options import choice, conflict, real
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, Terms
from .recursive_kernel import RecursiveKernel, Transform

TransformName = Literal["shin-so", "taylor", "chang", "adhoc"]
_TRANSFORMS = {
    "shin-so": Transform.SHIN_SO,
    "taylor": Transform.TAYLOR,
    "chang": Transform.CHANG,
    "adhoc": Transform.ADHOC,
}
_STATISTICS = ("t", "rho")
_DFSS = "transform='shin-so' and a trend"
_KNOWN_LEVEL = (
    "This form assumes that known_level is the trend's value just before the sample. "
    "With a wrong level it seldom rejects, whatever the root."
)


class RecursiveADF(NamedTuple):
    maxlag: int | None
    regression: Terms
    autolag: Autolag
    transform: TransformName | None
    statistic: Literal["t", "rho"]
    known_level: float | None
    minlag: int
    lag_detrend: LagDetrend
    #: The sample's drift, once it is known, on which the law of DFSS depends.
    null_drift: float | None = None

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct"))
        statistic = choice("statistic", self.statistic, _STATISTICS)
        trend, is_known = terms == "ct", self.known_level is not None
        usual = "taylor" if trend else "shin-so"
        name = choice("transform", usual if self.transform is None else self.transform, _TRANSFORMS)
        if name in ("chang", "adhoc") and not trend:
            raise conflict(f"transform={name!r}", "regression='c'", "it needs regression='ct'")
        code, level = _TRANSFORMS[name], 0.0
        if is_known:
            if name != "adhoc":
                raise conflict("known_level", f"transform={name!r}", "only 'adhoc' uses the level")
            code, level = Transform.ADHOC_KNOWN_LEVEL, real("known_level", self.known_level)
        require_length(nobs, 6 if trend else 5, "Recursive ADF", f"regression={terms!r}")
        if name == "shin-so" and trend:
            maxlag: int | None = 0
            null = self._dfss_null()
        else:
            tables = None if is_known else Tables(__file__, f"recursive-{terms}-{name}")
            maxlag, null = self.maxlag, Null("unit root", "lower", RANDOM_WALK, tables)
        rule = lag_search(nobs, maxlag, self.autolag, self.minlag, self.lag_detrend, nterms=1)
        kernel = RecursiveKernel(nobs, trend, code, level, rule.compiled, rule.own_residuals)
        outputs = (*SEARCH_OUTPUTS, "drift")

        def regression(found: Finding) -> Regression:
            level, change = kernel.variables(found.sample.values)
            return dickey_fuller(found, level, change=change, treatment="recursively adjusted")

        return Procedure(
            self,
            Computation(kernel, _STATISTICS, statistic, terms, outputs, rule, parameters=0),
            null,
            Wording(
                "Recursively adjusted Dickey-Fuller test",
                "Recursive ADF",
                settings={"Transform": name},
                notes=lambda found: [_KNOWN_LEVEL] * is_known,
                undefined=(
                    "the lag coefficients sum to one or more, as for I(2) data. Use statistic='t'."
                ),
            ),
            Extras(regression=regression),
        )

    def _dfss_null(self) -> Null:
        for option, value in (("maxlag", self.maxlag), ("minlag", self.minlag)):
            if value:
                reason = "that test (DFSS) takes no lags. Use transform='taylor'."
                raise conflict(f"{option}={value}", _DFSS, reason)
        given = Given(("drift",), lambda drift: self._replace(null_drift=drift[0]))
        reason = "the law of that test (DFSS) depends on the drift and has no limit"
        return Null(
            "unit root",
            "lower",
            Process(drift=self.null_drift or 0.0),
            refused={"asymptotic": (_DFSS, reason)},
            given=given if self.null_drift is None else None,
            parametric="parametric bootstrap",
            # No drift gives a shorter series the same law of the t ratio.
            shortest_stand_in=None,
        )


@declares(RecursiveADF)
@documented
def recursive_adf(
    x: Data,
    maxlag: int | None = None,
    regression: Terms = "c",
    autolag: Autolag = "MAIC",
    *,
    transform: TransformName | None = None,
    statistic: Literal["t", "rho"] = "t",
    known_level: float | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "ols",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SearchResult:
    """Dickey-Fuller test of a unit root with recursive mean or trend adjustment.

    The lagged level is adjusted using only the data up to its own date. That removes much of the
    bias of the usual test, and gives more power unless the series starts far from its trend.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    transform : {"shin-so", "taylor", "chang", "adhoc"}, optional
        The default is "shin-so" with a constant and "taylor" with a trend; "chang" and "adhoc"
        need a trend. "shin-so" with a trend (DFSS) depends on the drift: it takes no lags, and
        its p-value is a parametric bootstrap of 999 draws that assumes white-noise errors.
    statistic : {"t", "rho"}, default "t"
        The t ratio, or the normalised coefficient. Both are in ``details``.
    known_level : float, optional
        For "adhoc" only: the trend's value just before the sample. It gives the paper's form,
        which is wrong for any other level. By default the first observation is the origin.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does.

    References
    ----------
    Lizarazu Alanez, E. and Villaseñor Alva, J. A. (2010). EconoQuantum 7(1), 95-117.

    Shin, D. W. and So, B. S. (2001). Recursive mean adjustment for unit root tests. Journal of Time
    Series Analysis 22, 595-612.

    Taylor (2002), and Chang (2002).

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> result = urt.recursive_adf(gnp, regression="ct")
    >>> result.lags, result.reject()
    (0, False)
    """
    options = RecursiveADF(
        maxlag, regression, autolag, transform, statistic, known_level, minlag, lag_detrend
    )
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(SearchResult, outcome, result_object)
