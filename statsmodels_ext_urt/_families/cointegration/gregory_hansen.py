"""The test of no cointegration against a relation with one break, of Gregory and Hansen (1996)."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.breaks import along_grid, candidates, edge_notes, trimming
from ..._engine.contract import Computation, Extras, Null, Tables
from ..._engine.declaration import Columns, declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, LagSearch, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import Term
from ..._engine.terms import NTERMS, polynomial
from ..._errors import DataError
from ..._inputs.limits import check_duration
from ..._inputs.options import choice, conflict
from ..._inputs.pair import read_pair
from ..._inputs.sample import show_label
from ..._results.call import evaluate, usual_result
from ..._results.result import make_result
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from . import relation
from .gregory_hansen_kernel import GregoryHansenKernel
from .phillips_ouliaris import residual_bandwidth

_LABEL = "Gregory-Hansen"
_WHICH = {"ADF": -1, "Zt": 0, "Za": 1}
_SHIFTS = {"level": "the constant", "regime": "every coefficient"}


def _shifts(shift: str, found: Finding, terms: list[Term]) -> list[Term]:
    after = np.arange(found.sample.nobs) > found.row["break_index"]
    moved = (term for term in terms if shift == "regime" or term.name == "const")
    return [Term(f"{term.name}_shift", term.values * after) for term in moved]


class GregoryHansen(NamedTuple):
    trend: Terms
    maxlag: int | None
    autolag: Autolag
    shift: Literal["level", "regime"]
    statistic: Literal["ADF", "Zt", "Za"]
    nlags: int | None
    trim: float
    minlag: int = 0

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms, shift = (
            choice("trend", self.trend, ("c", "ct")),
            choice("shift", self.shift, _SHIFTS),
        )
        statistic = choice("statistic", self.statistic, _WHICH)
        if nseries < 2:
            raise DataError("gregory_hansen needs at least two series")
        fixed = NTERMS[terms] + nseries - 1
        shifted = 1 if shift == "level" else fixed
        require_length(nobs, fixed + shifted + 6, _LABEL, f"{nseries} series and a break", "y0")
        unused = "nlags" if statistic == "ADF" else "maxlag"
        if getattr(self, unused) is not None:
            raise conflict(
                unused, f"statistic={statistic!r}", "ADF takes maxlag, and the others nlags"
            )
        search = lag_search(nobs, self.maxlag, self.autolag, self.minlag, subject="y0")
        width, grid = residual_bandwidth(nobs, self.nlags), candidates(nobs, self.trim, shifted + 1)
        kernel = GregoryHansenKernel(
            polynomial(nobs, NTERMS[terms]).T, nseries, shifted, grid[0], len(grid),
            _WHICH[statistic], search.compiled, width.lags,
        )  # fmt: skip
        check_duration(kernel.cost, f"{_LABEL}'s search over dates")
        rule, shifts = search if statistic == "ADF" else width, partial(_shifts, shift)
        outputs = (*SEARCH_OUTPUTS, "break_index", "fitted_break_index")
        name = f"gregory_hansen-{terms}-{nseries}-{shift}-{statistic}-{self.trim}"
        wording = relation.wording(f"{_LABEL} cointegration test with a break", _LABEL, shifts)

        def fitted_date(found: Finding) -> Any:
            return found.sample.labels[int(found.row["fitted_break_index"]) :][:1].tolist()[0]

        def lines(found: Finding) -> dict[str, str]:
            assert wording.lines is not None
            date = show_label(fitted_date(found), found.sample.labels)
            return {**wording.lines(found), "Best-fitting break": f"old regime ends {date}"}

        def notes(found: Finding) -> list[str]:
            edge = edge_notes(int(found.row["break_index"]), grid, found.sample)
            weak = (
                "The date of the least statistic estimates a break poorly; prefer the best-fitting."
            )
            plain = "A relation with no break also makes this test reject."
            return [*relation.doubts(found), *edge, weak, *[plain] * bool(found.rejects())]

        def attributes(found: Finding) -> dict[str, Any]:
            return {**relation.attributes(found, shifts), "fitted_break_date": fitted_date(found)}

        def path(found: Finding) -> pd.Series:
            return along_grid(kernel.path(found.sample.values), grid, found.sample, statistic)

        return Procedure(
            self,
            Computation(
                kernel, (statistic,), statistic, terms, outputs, rule, parameters=fixed + shifted
            ),
            Null("unit root", "lower", RANDOM_WALK, Tables(__file__, name, convergence=0.5)),
            replace(
                wording,
                hypotheses=(
                    relation.HYPOTHESES[0],
                    "They are cointegrated, perhaps with one break.",
                ),
                settings={"Break in": _SHIFTS[shift], "Trimming": trimming(grid)},
                lines=lines,
                notes=notes,
            ),
            Extras(
                attributes,
                path=path,
                regression=partial(
                    relation.spread_regression, None if statistic == "ADF" else 0, shifts
                ),
                # A rejection speaks for cointegration, and not for a break.
                break_supported=lambda _: False,
            ),
        )


class GregoryHansenResult(relation.ResidualResult):
    icbest: float | None
    fitted_break_date: Any


@declares(GregoryHansen, columns=Columns(least=2, usual=2), in_reading=False)
@partial(documented, more=relation.PARTS)
def gregory_hansen(
    y0: Data,
    y1: Data,
    trend: Terms = "c",
    maxlag: int | None = None,
    autolag: Autolag = "BIC",
    *,
    shift: Literal["level", "regime"] = "level",
    statistic: Literal["ADF", "Zt", "Za"] = "ADF",
    nlags: int | None = None,
    trim: float = 0.15,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> GregoryHansenResult:
    """Gregory-Hansen test of no cointegration, against a relation that may break once.

    Parameters
    ----------
    {pair}
    trend : {"c", "ct"}, default "c"
        The deterministic terms of the cointegrating regression.
    {maxlag}
    autolag : {"BIC", "AIC", "t-stat", "MAIC", "MBIC", None}, default "BIC"
        The rule that chooses the lag order of "ADF", afresh at each date.
    shift : {"level", "regime"}, default "level"
        Whether the constant breaks, or every coefficient.
    statistic : {"ADF", "Zt", "Za"}, default "ADF"
        The statistic of the residuals, whose least value over the dates is the test's.
    {residual_nlags}
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought.
    {residual_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. ``break_date`` is that of the least statistic,
        as published, and ``coefficients``, ``spread`` and ``half_life`` go with it.
        ``fitted_break_date``, by least squares, is the better estimate of a break.

    References
    ----------
    Gregory, A. W. and Hansen, B. E. (1996). Residual-based tests for cointegration in models with
    regime shifts. Journal of Econometrics 70, 99-126.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realcons", "realgdp"]])
    >>> result = urt.gregory_hansen(logs["realcons"], logs["realgdp"], "c", 2, None, pvalue=None)
    >>> round(result.statistic, 3), result.break_index
    (-3.632, 172)
    """
    options = GregoryHansen(trend, maxlag, autolag, shift, statistic, nlags, trim)
    outcome = evaluate(options, read_pair(y0, y1, missing), pvalue, reps, rng)
    if result_object or isinstance(outcome.procedure.computation.lag_rule, LagSearch):
        return usual_result(GregoryHansenResult, outcome, result_object)
    items = (outcome.statistic, outcome.pvalue, outcome.lags, outcome.nobs, outcome.critical_values)
    return make_result(
        GregoryHansenResult, outcome, items if autolag is None else (*items, math.nan)
    )
