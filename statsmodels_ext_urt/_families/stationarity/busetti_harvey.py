"""KPSS, V/S and KS around a trend with a break."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple, cast

import pandas as pd

from ..._engine.breaks import (
    SHIFTS,
    along_grid,
    candidates,
    trimmed_grid,
    trimming,
    with_known_date,
)
from ..._engine.contract import Computation, Extras, Given, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import Bandwidth, bandwidth
from ..._engine.plan import make_plan
from ..._engine.procedure import Procedure
from ..._engine.regression import on_trend
from ..._engine.terms import NTERMS, POLYNOMIALS
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, conflict
from ..._inputs.sample import Sample
from ..._numerics.kernel import Kernel
from ..._results.call import evaluate, usual_result
from ..._results.result import Result
from ..._typing import Data, Missing, Nlags, Polynomial, PValue, Seed, Shift
from .busetti_harvey_kernel import BreakSearchKernel, KnownBreakKernel
from .busetti_harvey_model import BrokenTrend
from .kpss import KPSS
from .partial_sums import STATISTICS, stationary_null

_LABEL = "Busetti-Harvey"
_STATISTICS = dict(zip(("kpss", "vs", "ks"), STATISTICS, strict=True))
#: The infimum of KS, and any around a parabola, refits the trend at each date: time grows as T**2.
MAX_KS_INFIMUM = 50_000


def _check_infimum(nobs: int, statistic: str, terms: str, rule: Bandwidth) -> None:
    if terms == "ctt":
        name = "The length of x for an infimum with regression='ctt'"
        check_limit(name, nobs, MAX_KS_INFIMUM, "Use select='ssr'.")
    elif statistic == "KS":
        name = "The length of x for the infimum of KS"
        check_limit(name, nobs, MAX_KS_INFIMUM, "Use select='ssr' or another statistic.")
    elif rule.pilot < 0:
        check_limit("nlags with select='inf'", rule.lags, MAX_LAGS)


class BusettiHarvey(NamedTuple):
    regression: Polynomial
    nlags: Nlags
    shift: Shift
    statistic: Literal["kpss", "vs", "ks"]
    select: Literal["ssr", "inf"]
    trim: float
    break_index: int | Mapping[str, int] | None
    break_date: Hashable | Mapping[str, Hashable]

    def for_sample(self, sample: Sample) -> "BusettiHarvey":
        return with_known_date(self, sample)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, POLYNOMIALS)
        nterms = NTERMS[terms]
        require_length(nobs, 2 * nterms + 3, _LABEL, f"regression={terms!r}")
        rule = bandwidth(nobs, self.nlags)
        statistic = _STATISTICS[choice("statistic", self.statistic, _STATISTICS)]
        shift = choice("shift", self.shift, SHIFTS)
        is_infimum = choice("select", self.select, ("ssr", "inf")) == "inf"
        candidates(nobs, self.trim, nterms + 1)
        trend = BrokenTrend.read(nobs, terms, shift, self.break_index)
        if not trend.dates:
            return self._searching(trend, rule, statistic, is_infimum)
        if is_infimum:
            raise conflict("select='inf'", "a known date", "there is nothing to search for")
        level, slope = (trend.dates.get(term, -1) + 1 for term in ("level", "slope"))
        kernel = KnownBreakKernel(nobs, nterms, rule.compiled, level, slope)
        return self._around(trend, kernel, rule, statistic, "known", trend.known_notes)

    def _searching(
        self, trend: BrokenTrend, rule: Bandwidth, statistic: str, is_infimum: bool
    ) -> Procedure:
        nobs, nterms = trend.nobs, NTERMS[trend.terms]
        grid = trimmed_grid(nobs, self.trim, nterms + 1, 0.1)
        if is_infimum:
            _check_infimum(nobs, statistic, trend.terms, rule)
        breaking = trend.shift != "slope", trend.shift != "level"
        infimum = STATISTICS.index(statistic) if is_infimum else -1
        kernel = BreakSearchKernel(nobs, nterms, rule.compiled, *breaking, grid[0] + 1, infimum)
        date = f"{'infimum of the statistic' if is_infimum else 'least squares'}; {trimming(grid)}"
        notes = partial(trend.search_notes, is_infimum, grid)
        test = self._around(trend, kernel, rule, statistic, date, notes)
        given = Given(
            ("break_index",), lambda found: self._replace(select="ssr", break_index=int(found[0]))
        )

        def path(found: Finding) -> pd.Series:
            name = statistic if is_infimum else "sum of squares, relative to no break"
            return along_grid(kernel.path(found.sample.values), grid, found.sample, name)

        reported = (statistic,) if is_infimum else None
        extras = replace(test.extras, reported=reported, path=path, break_supported=self._is_needed)
        return replace(test, null=replace(test.null, given=given), extras=extras)

    def _is_needed(self, found: Finding) -> bool:
        """No test is made of the date. It stands if the series is stationary with it alone."""
        unbroken = make_plan(
            KPSS(self.regression, self.nlags, "auto"), found.sample.nobs, 1, "auto", None
        )
        return found.rejects() is False and bool(Finding(unbroken, found.sample).rejects())

    def _around(
        self,
        trend: BrokenTrend,
        kernel: Kernel,
        rule: Bandwidth,
        statistic: str,
        date: str,
        notes: Callable[[Finding], list[str]],
    ) -> Procedure:
        terms, shift = trend.terms, cast(Shift, trend.shift)
        tables = None if trend.has_two_dates else f"stationarity_break-{terms}-{shift}"
        return Procedure(
            self,
            Computation(
                kernel, STATISTICS, statistic, terms, ("lags", "break_index"), rule,
                trend.regressors, NTERMS[terms] + 1 + (shift == "both"),
            ),
            replace(
                stationary_null(tables, trend.coordinate),
                resize=lambda nobs: self._replace(shift=shift, break_index=trend.moved(nobs)),
            ),
            Wording(
                "Busetti-Harvey stationarity test with a break",
                _LABEL,
                (
                    f"The series is stationary around {trend.describe()}.",
                    "The series has a unit root.",
                ),
                settings={"Break in": SHIFTS[shift], "Break date": date},
                notes=notes,
                explain=trend.explain,
            ),
            Extras(
                regression=lambda found: on_trend(found, trend.named_terms(found.row)),
                break_supported=lambda _: True,
            ),
        )  # fmt: skip


@declares(BusettiHarvey)
@documented
def busetti_harvey(
    x: Data,
    regression: Polynomial = "c",
    nlags: Nlags = "auto",
    *,
    shift: Shift = "level",
    statistic: Literal["kpss", "vs", "ks"] = "kpss",
    select: Literal["ssr", "inf"] = "ssr",
    trim: float = 0.1,
    break_index: int | Mapping[str, int] | None = None,
    break_date: Hashable | Mapping[str, Hashable] = None,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test of stationarity around a level or trend with one break, against a unit root.

    Unless bootstrapped, the p-value is that of a known date. At the least-squares date it is right
    after a clear shift in level, and tends to be conservative otherwise, as for a break in slope
    alone. At the infimum it is always conservative.

    Parameters
    ----------
    {x}
    {polynomial}
    {nlags}
    shift : {"level", "slope", "both"}, default "level"
        What breaks. "slope" keeps the trend continuous; it and "both" need a trend. The squared
        term of "ctt" does not break.
    statistic : {"kpss", "vs", "ks"}, default "kpss"
        The statistic of `kpss`, `rescaled_variance` or `xiao`. All are in ``details``, except
        with ``select="inf"``.
    select : {"ssr", "inf"}, default "ssr"
        Estimate the date by least squares, or take the date with the smallest statistic. The
        latter keeps the automatic bandwidth of the former, and for "ks" or "ctt" takes at most
        50,000 observations.
    trim : float, default 0.1
        The share of the sample at each end that holds no candidate date.
    break_index : int or dict, optional
        A known date: the zero-based position of the old regime's last observation.
        ``{"level": i, "slope": j}`` gives each term its own, and then replaces `shift`. If they
        differ, the second regressor is ``t * (t > j + 1)`` for t = 1, ..., T, so the trend also
        jumps at the slope's date.
    break_date : label or dict, optional
        The same, by index label.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. After a search, ``path`` holds what was minimised
        at each candidate date. With two dates, ``break_date`` is the level's.

    References
    ----------
    Afonso Rodríguez, J. A. (2010). Cambios en persistencia o cambio estructural en las series de
    comercio internacional de Canarias. Working paper DT-E-2010-01.

    Busetti and Harvey (2001, 2003).

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> flow = nile.load_pandas().data["volume"].set_axis(range(1871, 1971))
    >>> result = urt.busetti_harvey(flow)
    >>> result.break_date, result.reject()
    (1898, False)
    """
    options = BusettiHarvey(
        regression, nlags, shift, statistic, select, trim, break_index, break_date
    )
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(Result, outcome, result_object)
