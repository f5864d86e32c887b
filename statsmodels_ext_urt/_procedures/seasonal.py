"""Tests of fixed seasonality (Díaz Vela 2012, chapter 4)."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._inputs.limits import check_limit
from .._inputs.options import choice, conflict, integer
from .._kernels.columns import Slopes
from .._typing import Array, Row
from .correction import Corrected, Estimates, each_column, standardise, statistics_of
from .forms import Form, locally_best_kernel
from .root_fit import fit_root
from .varma_fit import Order

#: Each of period / 2 frequencies has a weight for each season.
MAX_PERIOD = 2_000
_TRENDS = {
    None: (Slopes.NO_SLOPE, "RW", "a mean for each season"),
    "common": (Slopes.COMMON_SLOPE, "TRW", "a mean for each season and one trend"),
    "seasonal": (Slopes.SEASONAL_SLOPES, "DRW", "a mean and a trend for each season"),
}


class Seasons(NamedTuple):
    """The caller's seasons, and the number of the season of the first row."""

    numbers: Any
    first: int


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


class SeasonalStability(Corrected):
    title = "Seasonal stability test"
    label = "Seasonal stability"
    in_reading = False

    def __init__(
        self,
        nobs: int,
        *,
        nseries: int,
        period: Any,
        trend: Any,
        harmonics: Any,
        seasons: Seasons | None,
        order: Any,
        pvalue: Any,
        fitted: tuple[float, ...] | None = None,
    ) -> None:
        super().__init__(nobs, nseries, "c" if trend is None else "ct")
        period = integer("period", period, 2)
        check_limit("period", period, MAX_PERIOD)
        trend = None if trend is None else choice("trend", trend, ("common", "seasonal"))
        self.slopes, self.statistic, self.terms = _TRENDS[trend]
        self.order, self.columns = Order.read(order), tuple(range(nseries))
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
            chosen = _numbers("seasons", seasons.numbers, 1, period, period)
            places = tuple(sorted((number - seasons.first) % period for number in chosen))
            self._choose(f"SD({_listed(chosen)})", replace(form, seasons=places))
            self.wanders = f"The mean of season {_listed(chosen)} wanders"
        self.statistics = tuple(self.forms)
        self.kernel = self._plain = locally_best_kernel(list(self.forms.values()))
        if self.order.count:
            self.check_model(form, 0, self.order.q + period, 0)
            self.use_model(self.order.q, period)
            if str(pvalue).lower() == "simulate":
                self.bootstrap(fitted)

    def _choose(self, name: str, form: Form) -> None:
        self.statistic = name
        if name not in self.forms:
            self.forms = {name: form, **self.forms}

    def estimate(self, values: Array, scales: Array) -> Estimates:
        m = self.nseries
        levels, mixing = standardise(values, self.system)
        fit = fit_root(levels, self.order, self.system.period, m)
        white = fit.model.gls(levels, each_column(self.system.design(), m, m))[1]
        return Estimates(statistics_of(self._plain, white), fit, mixing, {})

    def hypotheses(self) -> tuple[str, str]:
        return (
            f"{self.subject} stationary around a fixed seasonal pattern.",
            f"{self.wanders} as a random walk.",
        )

    def settings(self) -> dict[str, str]:
        period = f"{self.system.period}; TV(h) tests the cycle that repeats h times in it"
        return {**super().settings(), "Deterministic terms": self.terms, "Period": period}

    def notes(self, row: Row, sample: Any) -> list[str]:
        notes = super().notes(row, sample)
        if (seasons := self.options["seasons"]) is not None:
            notes.append(f"The first row tested, at {sample.place(0)}, is season {seasons.first}.")
        return notes

    def extras(self, row: Row, sample: Any) -> dict[str, Any]:
        return {**super().extras(row, sample), "period": self.system.period}

    def design(self, row: Row) -> Array:
        return self.system.design()
