"""Tests of fixed seasonality (Díaz Vela 2012, chapter 4)."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.declaration import DECLARED, Columns, declares
from ..._engine.finding import Finding
from ..._engine.plan import make_plan
from ..._engine.procedure import Procedure
from ..._inputs.limits import check_limit
from ..._inputs.options import choice, conflict, integer
from ..._inputs.periods import first_season, infer_period, require_unbroken
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._results.outcome import Later, Outcome
from ..._typing import Array, Data, Missing, Row, Seed
from .columns import Slopes
from .from_model import read_given
from .joint import all_are
from .laws.forms import Form, locally_best_kernel
from .model.correction import (
    Corrected,
    Estimates,
    FittedResult,
    each_column,
    standardise,
    statistics_of,
)
from .model.root_fit import fit_root
from .model.varma import Varma
from .model.varma_fit import Order
from .parameters import JointPValue, documented_jointly

#: Each of period / 2 frequencies has a weight for each season.
MAX_PERIOD = 2_000
_TRENDS = {
    None: (Slopes.NO_SLOPE, "RW", "a mean for each season"),
    "common": (Slopes.COMMON_SLOPE, "TRW", "a mean for each season and one trend"),
    "seasonal": (Slopes.SEASONAL_SLOPES, "DRW", "a mean and a trend for each season"),
}


class SeasonalStability(NamedTuple):
    period: int | None
    trend: Literal["common", "seasonal"] | None
    harmonics: int | Sequence[int] | Literal["all"] | None
    seasons: int | Sequence[int] | None
    order: tuple[int, int]
    pvalue: JointPValue
    #: The outputs on which the null law depends, once they are known.
    fitted: tuple[float, ...] | None = None
    #: The season of the first row.
    first: int = 1

    def for_sample(self, sample: Sample) -> "SeasonalStability":
        period = infer_period(sample) if self.period is None else integer("period", self.period, 2)
        require_unbroken(sample, period)
        # Tuples, unlike lists, let the resolved options be cached.
        return self._replace(
            period=period,
            seasons=tuple(self.seasons) if isinstance(self.seasons, list) else self.seasons,
            harmonics=tuple(self.harmonics) if isinstance(self.harmonics, list) else self.harmonics,
            first=1 if self.seasons is None else first_season(sample, period),
        )

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        return _Setup(self, nobs, nseries).procedure()


def _numbers(name: str, value: Any, low: int, high: int, period: int) -> tuple[int, ...]:
    items = value if np.ndim(value) or isinstance(value, set | frozenset) else [value]
    numbers = tuple(sorted({integer(name, item, low) for item in items}))
    if not numbers or numbers[-1] > high:
        raise ValueError(
            f"{name} must be one or more of {low} to {high} for period={period}; got {value!r}"
        )
    return numbers


def _listed(numbers: tuple[int, ...]) -> str:
    return ", ".join(map(str, numbers))


class _Setup(Corrected):
    title = "Seasonal stability test"
    label = "Seasonal stability"

    def __init__(self, options: SeasonalStability, nobs: int, nseries: int) -> None:
        super().__init__(options, nobs, nseries, "c" if options.trend is None else "ct")
        trend, harmonics, seasons = options.trend, options.harmonics, options.seasons
        period = integer("period", options.period, 2)
        check_limit("period", period, MAX_PERIOD)
        trend = None if trend is None else choice("trend", trend, ("common", "seasonal"))
        self.slopes, self.statistic, self.terms = _TRENDS[trend]
        self.order, self.columns = Order.read(options.order), tuple(range(nseries))
        self.system = form = Form(nobs, nseries, period, self.slopes)
        years = 3 if trend == "seasonal" else 2
        # With fewer, all the eigenvalues are equal and the statistic is a constant.
        shortest = max(years * period + 1, form.nterms + nseries + 1)
        self.require_rows(shortest, f"period={period}, trend={trend!r}")
        cycles = tuple(range(1, period // 2 + 1))
        self.forms = {
            self.statistic: form,
            **{f"TV({h})": replace(form, harmonics=(h,)) for h in (0, *cycles)},
            "TB": replace(form, harmonics=cycles),
        }
        self.wanders = "The seasonal pattern or the level wanders"
        if harmonics is not None and seasons is not None:
            raise conflict("harmonics", "seasons", "test by frequency or by season")
        if isinstance(harmonics, str):
            choice("harmonics", harmonics, ["all"])
            self.statistic, self.wanders = "TB", "The seasonal pattern wanders"
        elif harmonics is not None:
            chosen = _numbers("harmonics", harmonics, 0, period // 2, period)
            self._choose(f"TV({_listed(chosen)})", replace(form, harmonics=chosen))
            self.wanders = f"The cycle of harmonic {_listed(chosen)} wanders"
            if chosen == (0,):
                self.wanders = "The level wanders"
        elif seasons is not None:
            chosen = _numbers("seasons", seasons, 1, period, period)
            places = tuple(sorted((number - options.first) % period for number in chosen))
            self._choose(f"SD({_listed(chosen)})", replace(form, seasons=places))
            self.wanders = f"The mean of season {_listed(chosen)} wanders"
        self.statistics = tuple(self.forms)
        self.kernel = self._plain = locally_best_kernel(list(self.forms.values()))
        if self.order.count:
            self.check_model(form, 0, self.order.q + period, 0)
            self.use_model(self.order.q, period)
            if str(options.pvalue).lower() == "simulate":
                self.bootstrap(options.fitted)

    def _choose(self, name: str, form: Form) -> None:
        self.statistic = name
        if name not in self.forms:
            self.forms = {name: form, **self.forms}

    def estimate(self, values: Array, scales: Array, whole: bool = False) -> Estimates:
        m = self.nseries
        levels, mixing = standardise(values, self.system)
        fit = fit_root(levels, self.order, self.system.period, m)
        white = fit.model.gls(levels, each_column(self.system.design(), m, m))[1]
        return Estimates(statistics_of(self._plain, white), fit, mixing, {})

    def hypotheses(self) -> tuple[str, str]:
        return (
            f"{all_are(self.nseries)} stationary around a fixed seasonal pattern.",
            f"{self.wanders} as a random walk.",
        )

    def settings(self) -> dict[str, str]:
        period = f"{self.system.period}; TV(h) tests the cycle that repeats h times in it"
        return {**super().settings(), "Period": period}

    def notes(self, found: Finding) -> list[str]:
        notes, place = super().notes(found), found.sample.place(0)
        if self.options.seasons is not None:
            notes.append(f"The first row tested, at {place}, is season {self.options.first}.")
        return notes

    def attributes(self, found: Finding) -> dict[str, Any]:
        by_series = Later(partial(self._by_series, found))
        return {**super().attributes(found), "period": self.system.period, "by_series": by_series}

    def origin(self) -> dict[str, Any]:
        orders = {
            "order": (self.order.p, 0, self.order.q),
            "seasonal_order": (0, 1, 1, self.system.period),
        }
        return {**orders, "trend": "n", "options": {"trend": self.options.trend}}

    def _shocks(self, found: Finding) -> Array:
        """Each series' own GLS residuals; without a model, the series themselves."""
        if self.layout is None:
            return found.sample.values
        m, levels = self.nseries, standardise(self._prepare(found.sample.values)[0], self.system)[0]
        model = Varma(*(self.array(found.row, name) for name in ("ar", "ma", "sigma")))
        white = model.gls(levels, each_column(self.system.design(), m, m))[1]
        return self.array(found.row, "mixing") @ np.linalg.cholesky(model.sigma) @ white.T

    def _by_series(self, found: Any) -> pd.DataFrame:
        method = None if self.options.pvalue is None else found.plan.method.name
        method = method if method in (None, "asymptotic", "inverse-gaussian") else "auto"
        alone = self.options._replace(order=(0, 0), pvalue=method, fitted=None)
        plan = make_plan(alone, self.nobs, 1, method, None)
        tables = [found.details]
        if self.nseries > 1:
            samples = (Sample(np.array([row]), columns=(0,)) for row in self._shocks(found))
            tables = [*(Outcome(plan, sample).details for sample in samples), *tables]
        keys = [*(found.sample.columns or ()), "joint"][: len(tables)]
        table = pd.concat(tables, keys=keys, names=["series", "test"])
        return table[["statistic", "pvalue"]]

    def regressors(self, row: Row) -> Array:
        # The polynomial stands for the first season's mean and slope.
        return np.delete(self.system.design(), np.s_[:: self.system.period], axis=1)


class SeasonalStabilityResult(FittedResult):
    period: int
    by_series: pd.DataFrame


@declares(SeasonalStability, columns=Columns(least=1, usual=1), in_reading=False)
@documented_jointly
def seasonal_stability(
    x: Data,
    period: int | None = None,
    *,
    trend: Literal["common", "seasonal"] | None = None,
    harmonics: int | Sequence[int] | Literal["all"] | None = None,
    seasons: int | Sequence[int] | None = None,
    order: tuple[int, int] = (0, 0),
    pvalue: JointPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SeasonalStabilityResult:
    """Test that one or more series are stationary around a fixed seasonal pattern.

    Under the null, seasonal dummies are right and a seasonal difference would be one too many.
    By default the alternative is that every season's mean wanders, and with them the level.

    Parameters
    ----------
    {columns_or_model}
    period : int, optional
        The observations in a cycle. By default the dates give it: a year for weekly to
        half-yearly data, a week for daily data and a day for finer data.
    trend : {None, "common", "seasonal"}, default None
        No trend (RW), one linear trend (TRW), or a trend for each season (DRW).
    harmonics : int, sequence of int or "all", optional
        Test the cycles that repeat so many times in a period (TV); 0 is the level. "all" is
        every cycle but the level (TB).
    seasons : int or sequence of int, optional
        Test the means of these seasons (SD). They count from 1: by the calendar for months
        and quarters in a date index, and otherwise from the first row tested, which moves with
        ``missing="trim"`` and from one window of `rolling` to the next.
    order : (p, q), default (0, 0)
        The VARMA model of the deviations from the pattern. The default is white noise, and
        rejects too often, above all at low frequencies, if they are autocorrelated.
    {joint_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and has ``period``. ``details`` has a row for
        each frequency, and ``by_series`` has them for each series and jointly. With a model
        it has the estimates listed under `noninvertibility`.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 4.

    Examples
    --------
    >>> from statsmodels.datasets import elnino
    >>> sea = elnino.load_pandas().data.drop(columns="YEAR").to_numpy().ravel()
    >>> result = urt.seasonal_stability(sea, 12)
    >>> round(result.statistic, 4), round(result.pvalue, 5)
    (0.3717, 0.00042)
    >>> urt.seasonal_stability(sea, 12, seasons=[1, 2]).reject()
    True
    """
    options = SeasonalStability(period, trend, harmonics, seasons, order, pvalue)
    given = read_given(x, missing, seasonal=True)
    options = given.applied(options, DECLARED["seasonal_stability"].defaults)
    outcome = evaluate(options, given.sample, pvalue, reps, rng)
    return usual_result(SeasonalStabilityResult, outcome, result_object)
