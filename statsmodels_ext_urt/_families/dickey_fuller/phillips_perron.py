"""The Phillips-Perron test."""

from functools import partial
from typing import Literal, NamedTuple

from ..._engine.contract import Computation, Extras, Null, Tables, Wording, outputs_named
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.lags import Bandwidth, bandwidth, schwert
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import augmented
from ..._engine.terms import NTERMS
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._results.result import Result
from ..._typing import Data, Missing, Nlags, PValue, Seed, TermsOrNone
from .phillips_perron_kernel import PhillipsPerronKernel


class ResidualBandwidth(Bandwidth):
    """A bandwidth for the residuals of a first-order autoregression."""

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - 1


class PhillipsPerron(NamedTuple):
    regression: TermsOrNone
    nlags: Nlags | None
    statistic: Literal["t", "rho"]

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct", "n"))
        statistic = choice("statistic", self.statistic, statistics := ("t", "rho"))
        require_length(nobs, NTERMS[terms] + 3, "PP", f"regression={terms!r}")
        rule = bandwidth(nobs, "legacy" if self.nlags is None else self.nlags)
        name = "legacy" if rule == Bandwidth(schwert(nobs)) else rule.name
        rule = ResidualBandwidth(rule.lags, rule.pilot, name, rule.note_cap)
        kernel = PhillipsPerronKernel(nobs, NTERMS[terms], rule.compiled)
        return Procedure(
            self,
            Computation(kernel, statistics, statistic, terms, ("lags", "long_run_variance"), rule),
            Null("unit root", "lower", RANDOM_WALK, Tables(__file__, f"pp-{terms}")),
            Wording("Phillips-Perron unit-root test", "PP"),
            Extras(outputs_named("long_run_variance"), regression=partial(augmented, lags=0)),
        )


class PhillipsPerronResult(Result):
    long_run_variance: float


@declares(PhillipsPerron)
@documented
def phillips_perron(
    x: Data,
    regression: TermsOrNone = "c",
    nlags: Nlags | None = None,
    *,
    statistic: Literal["t", "rho"] = "t",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> PhillipsPerronResult:
    """Phillips-Perron test of a unit root.

    It corrects the Dickey-Fuller statistic by a kernel estimate of the long-run variance, in
    place of lags. It rejects far too often when the errors have a negative moving average; prefer
    `ng_perron` there.

    Parameters
    ----------
    {x}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    nlags : int or {"auto", "legacy"}, optional
        The lags of the Bartlett long-run variance. The default is "legacy",
        ``ceil(12 * (T / 100) ** 0.25)``, as in the arch package. "auto" is the rule of Hobijn,
        Franses and Ooms (1998), at most ``floor(sqrt(T))``.
    statistic : {"t", "rho"}, default "t"
        The corrected t ratio, or the corrected coefficient. Both are in ``details``.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and also has ``long_run_variance``.

    References
    ----------
    Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression.
    Biometrika 75, 335-346.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.phillips_perron(gnp, "ct", pvalue=None)
    <PP: statistic=-1.8928, pvalue=n/a, lags=11, nobs=61>
    """
    options = PhillipsPerron(regression, nlags, statistic)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(PhillipsPerronResult, outcome, result_object)
