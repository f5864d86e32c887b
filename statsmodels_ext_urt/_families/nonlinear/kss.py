"""The test against a smooth-transition autoregression, of Kapetanios, Shin and Snell (2003)."""

from typing import NamedTuple

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Regression, Term, dickey_fuller
from ..._engine.terms import AROUND, NTERMS
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import AnyTerms, Autolag, Data, Missing, PValue, Seed
from .kss_kernel import KSSKernel


def _regression(found: Finding) -> Regression:
    level = found.residuals()
    linear = dickey_fuller(found, level, treatment="OLS-detrended")
    cube = Term(f"{linear.terms[0].name}^3", level**3, 1)
    return linear._replace(terms=[cube, *linear.terms[1:]], tested={cube.name: "t"}, level=None)


class KSS(NamedTuple):
    maxlag: int | None
    regression: AnyTerms
    autolag: Autolag
    minlag: int

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, NTERMS)
        require_length(nobs, max(3, 2 * NTERMS[terms] + 2), "KSS", f"regression={terms!r}")
        rule = lag_search(nobs, self.maxlag, self.autolag, self.minlag)
        kernel = KSSKernel(nobs, NTERMS[terms], rule.compiled)
        other = f"It returns to {AROUND[terms]}, and faster from further away."
        return Procedure(
            self,
            Computation(kernel, ("t",), "t", terms, SEARCH_OUTPUTS, rule),
            Null("unit root", "lower", RANDOM_WALK, Tables(__file__, f"kss-{terms}")),
            Wording(
                "Kapetanios-Shin-Snell unit-root test",
                "KSS",
                ("The series has a unit root.", other),
            ),
            Extras(regression=_regression),
        )


@declares(KSS)
@documented
def kss(
    x: Data,
    maxlag: int | None = None,
    regression: AnyTerms = "c",
    autolag: Autolag = "AIC",
    *,
    minlag: int = 0,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SearchResult:
    """KSS test of a unit root, against mean reversion that grows with the distance.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "ctt", "n"}, default "c"
        The terms that least squares removes first.
    autolag : str or None, default "AIC"
        As for `adfuller`. The order is that of the linear regression.
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does.

    References
    ----------
    Kapetanios, G., Shin, Y. and Snell, A. (2003). Testing for a unit root in the nonlinear STAR
    framework. Journal of Econometrics 112, 359-379.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> round(urt.kss(unemployment, 2, autolag=None, pvalue=None).statistic, 3)
    -3.294
    """
    options = KSS(maxlag, regression, autolag, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(SearchResult, outcome, result_object)
