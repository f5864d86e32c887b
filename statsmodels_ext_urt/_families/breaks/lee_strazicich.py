"""The LM unit-root test with one or two breaks, of Lee and Strazicich (2003, 2013)."""

from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ..._engine.breaks import SHIFTS, shift_columns
from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.finding import Finding
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Regression, break_terms, dickey_fuller, trend_terms
from ..._engine.terms import project_out
from ..._inputs.gate import read_series
from ..._inputs.options import choice, integer
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Array, Data, Missing, PValue, Row, Seed
from .date_pairs import Model
from .date_search import DateSearch, StepwiseLag, date_search, pulse

_MODELS = {"level": Model.LM_LEVEL, "both": Model.LM_BOTH}


def _regression(search: DateSearch, shift: str, found: Finding) -> Regression:
    y, terms = found.sample.values, trend_terms(found)[:1]
    for i, date in enumerate(search.dates(found.row), 1):
        step = break_terms(len(y), "level", date)[0]._replace(name=f"drift_shift{i}")
        terms += [pulse(len(y), date, f"pulse{i}"), *[step] * (shift == "both")]
    steps = project_out(np.diff(y), np.column_stack([term.values[1:] for term in terms]))
    treatment = "less its broken trend, as fitted in differences"
    return dickey_fuller(found, np.r_[0, steps.cumsum()], terms, treatment=treatment)


class LeeStrazicich(NamedTuple):
    maxlag: int | None
    breaks: int
    shift: Literal["level", "both"]
    autolag: StepwiseLag
    trim: float

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        shift, breaks = choice("shift", self.shift, _MODELS), integer("breaks", self.breaks, 1)
        if breaks > 2:
            raise ValueError(f"breaks must be 1 or 2; got {breaks}")
        search = date_search(self, nobs, _MODELS[shift], breaks, "Lee-Strazicich")
        broken = f"{('a break', 'two breaks')[breaks - 1]} in {SHIFTS[shift]}"
        slopes = "The p-value is for a null without breaks; large ones can make it too small."

        def regressors(row: Row) -> Array:
            return np.hstack([shift_columns(nobs, shift, date) for date in search.dates(row)])

        return Procedure(
            self,
            Computation(
                search.kernel, ("t",), "t", "ct", search.outputs, search.rule, regressors,
                1 + breaks * (1 + (shift == "both")),
            ),
            Null(
                "unit root", "lower", RANDOM_WALK,
                Tables(__file__, f"lee_strazicich-{breaks}-{shift}-{self.trim}", 0.5, None, 200),
            ),
            Wording(
                "Lee-Strazicich LM unit-root test", "Lee-Strazicich",
                (
                    "The series has a unit root, with or without breaks.",
                    f"The series is stationary around a linear trend with {broken}.",
                ),
                f"constant and trend, with {broken}", search.settings,
                lambda found: search.notes(found) + [slopes] * (shift == "both"),
            ),
            Extras(path=search.path, regression=partial(_regression, search, shift)),
        )  # fmt: skip


@declares(LeeStrazicich, follows_regression=False)
@documented
def lee_strazicich(
    x: Data,
    maxlag: int | None = None,
    *,
    breaks: Literal[1, 2] = 2,
    shift: Literal["level", "both"] = "level",
    autolag: StepwiseLag = "BIC",
    trim: float = 0.1,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SearchResult:
    """Lee-Strazicich test of a unit root, with one or two breaks under both hypotheses.

    Parameters
    ----------
    {x}
    {maxlag}
    breaks : {2, 1}, default 2
        The number of breaks. With two, the work grows faster than the square of the length.
    shift : {"level", "both"}, default "level"
        Whether the level breaks, or the slope too.
    autolag : {"BIC", "AIC", "MAIC", "MBIC", "t-stat", "gts", None}, default "BIC"
        The rule that chooses the lags at each date. "gts" is the authors': as "t-stat", but each
        order on its own rows.
    trim : float, default 0.1
        The share of the sample at each end in which no break is sought.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. With two breaks, ``break_index`` and
        ``break_date`` are pairs; with one, ``path`` has the statistic at each date.

    References
    ----------
    Lee, J. and Strazicich, M. C. (2003). Minimum Lagrange multiplier unit root test with two
    structural breaks. Review of Economics and Statistics 85, 1082-1089.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> len(urt.lee_strazicich(unemployment).break_index)
    2
    """
    options = LeeStrazicich(maxlag, breaks, shift, autolag, trim)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(SearchResult, outcome, result_object)
