"""The unit-root test with a shift in the mean, of Perron and Vogelsang (1992)."""

from functools import partial
from typing import Literal, NamedTuple

from ..._engine.breaks import shift_columns
from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.finding import Finding
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Regression, augmented, break_terms, dickey_fuller
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Data, Missing, PValue, Seed
from .date_pairs import Model
from .date_search import StepwiseLag, date_search, pulse

_MODELS = {"innovational": Model.INNOVATIONAL, "additive": Model.ADDITIVE}


def _regression(outlier: str, found: Finding) -> Regression:
    nobs, date = found.sample.nobs, int(found.row["break_index"])
    if outlier == "innovational":
        return augmented(found, [*break_terms(nobs, "level", date), pulse(nobs, date)])
    lags = range(min(found.lags + 1, nobs - 1 - date))
    pulses = [pulse(nobs, date + k, f"pulse(-{k})" if k else "pulse") for k in lags]
    return dickey_fuller(found, found.residuals(), pulses, treatment="less each regime's mean")


class PerronVogelsang(NamedTuple):
    maxlag: int | None
    autolag: StepwiseLag
    outlier: Literal["innovational", "additive"]
    trim: float

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        outlier = choice("outlier", self.outlier, _MODELS)
        search = date_search(self, nobs, _MODELS[outlier], 1, "Perron-Vogelsang")
        speed = "gradual" if outlier == "innovational" else "sudden"
        return Procedure(
            self,
            Computation(
                search.kernel, ("t",), "t", "c", search.outputs, search.rule,
                lambda row: shift_columns(nobs, "level", int(row["break_index"])), 3,
            ),
            Null(
                "unit root", "lower", RANDOM_WALK,
                Tables(__file__, f"perron_vogelsang-{outlier}-{self.trim}", 0.5, None, 200),
            ),
            Wording(
                "Perron-Vogelsang unit-root test", "Perron-Vogelsang",
                (
                    "The series has a unit root, and no break.",
                    "It is stationary around a mean that shifts once.",
                ),
                f"constant with a {speed} shift ({outlier} outlier)", search.settings, search.notes,
            ),
            Extras(path=search.path, regression=partial(_regression, outlier)),
        )  # fmt: skip


@declares(PerronVogelsang, follows_regression=False)
@documented
def perron_vogelsang(
    x: Data,
    maxlag: int | None = None,
    *,
    autolag: StepwiseLag = "BIC",
    outlier: Literal["innovational", "additive"] = "innovational",
    trim: float = 0.15,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SearchResult:
    """Perron-Vogelsang test of a unit root, against a mean that shifts once, with no trend.

    The p-value is for a null with no break. A unit root with a large one is rejected too often.

    Parameters
    ----------
    {x}
    {maxlag}
    autolag : str or None, default "BIC"
        As for `lee_strazicich`.
    outlier : {"innovational", "additive"}, default "innovational"
        Whether the shift works through the series' own dynamics, or comes at once.
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. ``break_date`` is that of the least statistic,
        and ``path`` has the statistic at each date.

    References
    ----------
    Perron, P. and Vogelsang, T. J. (1992). Nonstationarity and level shifts with an application to
    purchasing power parity. Journal of Business and Economic Statistics 10, 301-320.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> result = urt.perron_vogelsang(unemployment, 2, autolag=None, pvalue=None)
    >>> round(result.statistic, 3), result.break_index
    (-3.471, 42)
    """
    options = PerronVogelsang(maxlag, autolag, outlier, trim)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(SearchResult, outcome, result_object)
