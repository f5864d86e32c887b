"""The GLS-detrended unit-root tests with one break of Perron and Rodríguez (2003)."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import pandas as pd

from ..._engine.breaks import (
    SHIFTS,
    along_grid,
    candidates,
    edge_notes,
    known_index,
    with_known_date,
)
from ..._engine.contract import Computation, Extras
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, lag_search
from ..._engine.procedure import Procedure
from ..._engine.regression import after_detrending
from ..._inputs.gate import read_series
from ..._inputs.options import choice, real
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, Shift
from .broken_trend import (
    USUAL_TRIM,
    break_null,
    break_wording,
    check_work,
    compiled_shift,
    with_break,
)
from .perron_rodriguez_kernel import PerronRodriguezKernel

Statistic = Literal["ADF", "MZa", "MZt", "MSB", "PT"]
_LABEL = "Perron-Rodríguez"
#: Where the power envelope is one half. A level shift leaves that of a plain trend.
_CBAR = {"both": -22.5, "slope": -22.5, "level": -13.5}
_LOWEST_CBAR = -1000
_STATISTICS = ("ADF", "MZa", "MZt", "MSB", "PT")
_OWN_OUTPUTS = (*SEARCH_OUTPUTS, "break_index", "rho")
_OUTPUTS = tuple(f"{output}:{name}" for name in _STATISTICS for output in _OWN_OUTPUTS)


def _date_rule(shift: str, select: str, statistic: str) -> str:
    if select == "max-t":
        return f"largest |t| on the change in {'level' if shift == 'level' else 'slope'}"
    return "best GLS fit" if statistic == "PT" else f"least {statistic}"


class PerronRodriguez(NamedTuple):
    maxlag: int | None
    regression: Literal["ct"]
    autolag: Autolag
    shift: Shift
    statistic: Statistic
    select: Literal["inf", "max-t"]
    trim: float
    break_index: int | None
    break_date: Hashable
    cbar: float | None
    minlag: int
    lag_detrend: LagDetrend

    def for_sample(self, sample: Sample) -> "PerronRodriguez":
        return with_known_date(self, sample)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        choice("regression", self.regression, ("ct",))
        shift = choice("shift", self.shift, SHIFTS)
        statistic = choice("statistic", self.statistic, _STATISTICS)
        select = choice("select", self.select, ("inf", "max-t"))
        cbar = _CBAR[shift] if self.cbar is None else real("cbar", self.cbar)
        if not _LOWEST_CBAR <= cbar < 0:
            raise ValueError(
                f"cbar must be negative, and at least {_LOWEST_CBAR}; got {self.cbar!r}"
            )
        require_length(nobs, 10, _LABEL, "a trend and a break")
        grid = candidates(nobs, self.trim)
        if is_known := self.break_index is not None:
            index = known_index(nobs, self.break_index)
            grid = range(index, index + 1)
        rule = lag_search(nobs, self.maxlag, self.autolag, self.minlag, self.lag_detrend)
        kernel = PerronRodriguezKernel(
            nobs, compiled_shift(shift), cbar, grid[0], len(grid), select == "inf", rule.compiled,
            rule.own_residuals,
        )  # fmt: skip
        check_work(kernel.scan_cost, _LABEL, rule)
        computation = with_break(
            Computation(kernel, _STATISTICS, statistic, "ct", _OUTPUTS, rule), shift
        )
        words = partial(break_wording, f"{_LABEL} GLS test with a break", _LABEL, shift, rule)
        extras = Extras(
            lambda found: {"rho": found.row["rho"], "cbar": cbar},
            regression=partial(after_detrending, cbar=cbar),
            break_supported=lambda found: is_known or bool(found.rejects()),
        )

        def resize(length: int) -> "PerronRodriguez":
            old = round((grid[0] + 1) * length / nobs)
            return self._replace(break_index=min(max(old, 2), length - 2) - 1)

        def path(found: Finding) -> pd.Series:
            values = kernel.path(found.sample.values)[:, _STATISTICS.index(statistic)]
            return along_grid(values, grid, found.sample, statistic)

        def notes(found: Finding) -> list[str]:
            return edge_notes(int(found.row["break_index"]), grid, found.sample)

        if is_known:
            null, date = replace(break_null(None), resize=resize), "given"
            wording = words(
                "The series has a unit root, with or without a break at the given date."
            )
        else:
            is_usual = self.trim == USUAL_TRIM and cbar == _CBAR[shift]
            null = break_null(f"perron_rodriguez-{shift}-{select}" if is_usual else None)
            date = f"{_date_rule(shift, select, statistic)}, trimming {100 * self.trim:g}%"
            wording, extras = replace(words(), notes=notes), replace(extras, path=path)
        wording = replace(
            wording,
            settings={"Break date": date, "Detrending": f"GLS, cbar = {cbar:g}"},
            undefined="the lag coefficients sum to one, as for I(2) data. Use statistic='ADF'.",
        )
        return Procedure(self, computation, null, wording, extras)


class PerronRodriguezResult(SearchResult):
    rho: float
    cbar: float


@declares(PerronRodriguez, follows_regression=False)
@documented
def perron_rodriguez(
    x: Data,
    maxlag: int | None = None,
    regression: Literal["ct"] = "ct",
    autolag: Autolag = "MAIC",
    *,
    shift: Shift = "both",
    statistic: Statistic = "ADF",
    select: Literal["inf", "max-t"] = "inf",
    trim: float = 0.15,
    break_index: int | None = None,
    break_date: Hashable = None,
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "same",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> PerronRodriguezResult:
    """GLS-detrended test of a unit root against stationarity around a trend with one break.

    The series is detrended, and the lag order chosen, afresh at each candidate date. Small values
    of every statistic reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"ct"}, default "ct"
        The deterministic terms before the break is added: always a constant and a linear trend.
    {autolag}
    shift : {"both", "slope", "level"}, default "both"
        What changes at the break: level and slope (the paper's Model II), the slope of a joined
        trend (Model I), or the level alone.
    statistic : {"ADF", "MZa", "MZt", "MSB", "PT"}, default "ADF"
        The statistic to report. ``details`` has all five, each with its own date and lags.
    select : {"inf", "max-t"}, default "inf"
        How an unknown date is chosen. "inf" takes the date at which the statistic is least; for
        PT, that of the best GLS fit. "max-t" takes the date with the largest absolute t ratio on
        the change in slope (in level, if that alone changes), and dates a real break better.
    trim : float, default 0.15
        The share of the sample at each end in which no break is sought; below 0.5.
    break_index : int, optional
        A known date, as the zero-based position of the old regime's last observation. Choose it
        without looking at the series, or the p-value is too small. `select` and `trim` are then
        not used.
    break_date : label, optional
        The same, as a label of the index.
    cbar : float, optional
        The series is quasi-differenced at ``1 + cbar / T``. The default is -22.5, or -13.5 with
        ``shift="level"``.
    {minlag}
    lag_detrend : {"same", "ols"}, default "same"
        Choose the order on the GLS residuals, as the paper does, or on OLS residuals from the
        same broken trend (Perron and Qu 2007).
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, lags, nobs, critical_values, icbest)``, without the
        last if ``autolag=None``. ``break_index`` and ``break_date`` give the last observation of
        the old regime, ``path`` the statistic at each candidate date, ``rho`` the estimated
        autoregressive root, and ``cbar`` the value used.

    See Also
    --------
    zivot_andrews : The older test of the same hypotheses, by OLS.

    Notes
    -----
    With an unknown date the p-value assumes that there is no break under the null. With a known
    one it holds whatever the size of a break at that date.

    References
    ----------
    Perron, P. and Rodríguez, G. (2003). GLS detrending, efficient unit root tests and structural
    change. Journal of Econometrics 115, 1-27.

    Examples
    --------
    >>> stocks = np.log(urt.datasets.nelson_plosser()["stock_prices"].dropna())
    >>> result = urt.perron_rodriguez(stocks, autolag="BIC", minlag=1)
    >>> round(result.statistic, 3), result.break_date, result.reject(0.05)
    (-5.056, 1937, True)
    >>> result.details["break_date"].tolist()
    [1937, 1941, 1941, 1941, 1931]
    >>> round(urt.perron_rodriguez(stocks, 1, autolag=None, break_date=1929).statistic, 3)
    -4.083
    """
    options = PerronRodriguez(
        maxlag, regression, autolag, shift, statistic, select, trim, break_index, break_date, cbar,
        minlag, lag_detrend,
    )  # fmt: skip
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(PerronRodriguezResult, outcome, result_object)
