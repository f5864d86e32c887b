"""The test of Zivot and Andrews (1992), with statsmodels' dates and its one lag search."""

from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.breaks import edge_notes
from ..._engine.contract import Computation, Extras
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, LagSearch, drop_in_search
from ..._engine.procedure import Procedure
from ..._engine.regression import Regression, augmented, break_terms
from ..._errors import DataError
from ..._inputs.gate import read_series
from ..._inputs.options import choice, real
from ..._results.call import as_numpy, evaluate
from ..._results.result import SearchResult, make_result
from ..._typing import Autolag, Data, DropInPValue, Missing, Seed
from .broken_trend import (
    USUAL_TRIM,
    break_null,
    break_wording,
    check_work,
    compiled_shift,
    with_break,
)
from .zivot_andrews_kernel import ZivotAndrewsKernel
from .zivot_andrews_law import ZivotAndrewsLaw

_LABEL = "Zivot-Andrews"
#: Here `regression` names what breaks; the regression always has a constant and a trend.
_SHIFTS = {"c": "level", "t": "slope", "ct": "both"}


def _fixed_default(rule: LagSearch, nobs: int, most: int) -> LagSearch:
    """The order for ``autolag=None`` alone, for which statsmodels rounds Schwert's bound down."""
    theirs = min(int(12.0 * (nobs / 100.0) ** 0.25), most)
    order = min(theirs, rule.maxlag)
    return replace(rule, maxlag=order, uncapped=theirs if order < theirs else None)


def _notes(grid: range, found: Finding) -> list[str]:
    notes, row, sample = [], found.row, found.sample
    feasible = range(int(row["first_feasible"]), grid.stop)
    if feasible.start > grid.start:
        notes.append(
            f"With lags={found.lags} the regression leaves too few observations before "
            f"the earliest candidates, so the search began at {sample.place(feasible.start)}."
        )
    if row["collinear"]:
        notes.append(
            f"The regressors are collinear at {row['collinear']:.0f} of the candidate dates, "
            "which were passed over."
        )
    return notes + edge_notes(int(row["break_index"]), feasible, sample)


class ZivotAndrews(NamedTuple):
    trim: float
    maxlag: int | None
    regression: Literal["c", "t", "ct"]
    autolag: Autolag
    minlag: int
    pvalue: DropInPValue

    def _search(self, nobs: int, model: str, most: int) -> LagSearch:
        rule = drop_in_search(nobs, self.maxlag, self.autolag, self.minlag, self.pvalue, 2)
        if self.autolag is None and self.maxlag is None:
            rule = _fixed_default(rule, nobs, most)
        if rule.fewest > most:
            raise DataError(
                f"{'minlag' if rule.criterion else 'maxlag'} must be at most {most} for the {nobs} "
                f"observations of x with regression={model!r}; got {rule.fewest}"
            )
        return rule

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        trim, model = real("trim", self.trim), choice("regression", self.regression, _SHIFTS)
        if not 0 <= trim <= 1 / 3:
            raise ValueError(f"trim value must be a float in range [0, 1/3); got {self.trim!r}")
        shift, both = _SHIFTS[model], model == "ct"
        require_length(nobs, 6 + both, _LABEL, f"regression={model!r}")
        # The highest order that leaves a residual degree of freedom.
        most = (nobs - 6 - both) // 2
        rule = self._search(nobs, model, most)
        # How much later than `break_index` statsmodels reports the break.
        offset, margin = int(model == "t"), int(nobs * trim)
        last = min(nobs - margin - 1 - offset, nobs - 2 - both)
        grid = range(margin - offset, last + 1)
        kernel = ZivotAndrewsKernel(nobs, compiled_shift(shift), grid[0], last, rule.compiled, most)
        check_work(nobs * (rule.maxlag + 4) ** 2, _LABEL, rule)
        outputs = (*SEARCH_OUTPUTS, "break_index", "first_feasible", "collinear")
        null = break_null(f"zivot_andrews-{model}" if trim == USUAL_TRIM else None)

        def path(found: Finding) -> pd.Series:
            sample = found.sample
            return pd.Series(kernel.path(sample.values), sample.labels, name="t").dropna()

        def regression(found: Finding) -> Regression:
            return augmented(found, break_terms(nobs, shift, int(found.row["break_index"])))

        return Procedure(
            self,
            with_break(Computation(kernel, ("t",), "t", "ct", outputs, rule), shift),
            replace(null, laws={"statsmodels": lambda _: ZivotAndrewsLaw(model)}),
            replace(
                break_wording("Zivot-Andrews test", _LABEL, shift, rule),
                settings={"Break date": f"least t, trimming {100 * trim:g}%"},
                notes=partial(_notes, grid),
            ),
            Extras(
                lambda found: {"bpidx": int(found.row["break_index"]) + offset},
                path=path,
                regression=regression,
            ),
        )


class ZivotAndrewsResult(SearchResult):
    bpidx: int


@declares(ZivotAndrews, is_drop_in=True)
@documented
def zivot_andrews(
    x: Data,
    trim: float = 0.15,
    maxlag: int | None = None,
    regression: Literal["c", "t", "ct"] = "c",
    autolag: Autolag = "AIC",
    *,
    minlag: int = 0,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ZivotAndrewsResult:
    """Zivot-Andrews test of a unit root against a broken trend; a drop-in for statsmodels'.

    The statistic is the least Dickey-Fuller t ratio over the candidate dates. As in statsmodels,
    the lag order is chosen once, in the regression with a trend and no break.

    Parameters
    ----------
    {x}
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought, from 0 to 1/3.
    maxlag : int, optional
        The highest lag order searched, or the order itself with ``autolag=None``; 0 means no
        lags. The default is ``12 * (T / 100) ** 0.25``, rounded up for a search and else down.
    regression : {"c", "t", "ct"}, default "c"
        What breaks: the level, the slope, or both. There is always a constant and a trend.
    autolag : {"AIC", "BIC", "t-stat", "MAIC", "MBIC", None}, default "AIC"
        The rule that chooses the lag order, as in `adfuller`.
    {minlag}
    {drop_in_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, critical_values, lags, bpidx)``. ``break_index`` and
        ``break_date`` give the last observation of the old regime, and ``path`` the t ratio at
        each date searched. ``bpidx`` is statsmodels' position: ``break_index``, or one more with
        ``regression="t"``.

    See Also
    --------
    perron_rodriguez : Tests of the same hypotheses on GLS-detrended data.

    Notes
    -----
    The p-value assumes that there is no break under the null. A unit root with a large break is
    rejected too often.

    Dates that the lags leave without observations before them are not searched, and ``notes``
    says so. statsmodels fails there, or misplaces the break.

    References
    ----------
    Zivot, E. and Andrews, D. W. K. (1992). Further evidence on the great crash, the oil-price
    shock, and the unit-root hypothesis. Journal of Business and Economic Statistics 10, 251-270.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.zivot_andrews(gnp, maxlag=8, autolag=None)
    <Zivot-Andrews: statistic=-5.5764, pvalue=0.0031, lags=8, nobs=53, break_date=1929>
    >>> statistic, pvalue, critical_values, lags, bpidx = urt.zivot_andrews(gnp, pvalue="auto")
    """
    options = ZivotAndrews(trim, maxlag, regression, autolag, minlag, pvalue)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    critical = {level: np.float64(value) for level, value in outcome.critical_values.items()}
    bpidx = outcome.attributes["bpidx"]
    items = as_numpy((outcome.statistic, outcome.pvalue, critical, outcome.lags, bpidx))
    return make_result(ZivotAndrewsResult, outcome, items[:2] if result_object else items)
