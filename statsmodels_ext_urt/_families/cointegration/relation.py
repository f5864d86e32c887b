"""What the tests of a regression's residuals share: the relation, its spread, and their doubts."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..._engine.checks import has_trend
from ..._engine.contract import Extras, Wording
from ..._engine.declaration import look_up
from ..._engine.failures import Failure
from ..._engine.finding import Finding
from ..._engine.regression import Regression, Term, dickey_fuller, trend_terms
from ..._errors import DataError, DegenerateDataError
from ..._inputs.sample import Sample
from ..._numerics.kernel import trend_degree
from ..._numerics.status import Status
from ..._results.outcome import Outcome
from ..._results.plots import (
    GUIDE,
    axes,
    draw_data,
    finish,
    headline,
    mark_breaks,
    panels,
    plot_series,
    positions,
)
from ..._results.result import Result
from ..._results.tables import show_name
from ..._typing import Array
from ..dickey_fuller import adfuller
from ..stationarity import kpss

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

HYPOTHESES = ("The series are not cointegrated.", "The series are cointegrated.")
COLLINEAR = "the series are (almost) perfectly collinear, so the test is degenerate"
#: The terms that a break adds to the relation, from the finding and the relation's own terms.
Shifts = Callable[[Finding, list[Term]], list[Term]]


def half_lives(roots: Any) -> Any:
    """The observations until half of a deviation is gone: infinite from 1, and 0 below 0."""
    with np.errstate(all="ignore"):
        return np.where(roots >= 1, np.inf, np.where(roots <= 0, 0, np.log(0.5) / np.log(roots)))


def _draw_spread(facts: Outcome, ax: "Axes") -> "Figure":
    spread, x = facts.attribute("spread"), positions(facts.data.index)
    ax.plot(
        x, spread.to_numpy(), linewidth=1.2, label="spread" if spread.ndim == 1 else list(spread)
    )
    ax.axhline(0, **GUIDE)
    mark_breaks(ax, facts, x)
    return finish(ax, "", facts.data.index.name, "")


def _plot_both(facts: Outcome, ax: "Axes | None") -> "Figure":
    if "spread" not in facts.attributes or not facts.attribute("spread").size or ax is not None:
        return plot_series(facts, ax)
    upper, lower = panels(2)
    draw_data(upper, facts)
    finish(upper, headline(facts), None, "")
    return _draw_spread(facts, lower)


def _plot_spread(facts: Outcome, ax: "Axes | None") -> "Figure":
    if not facts.attribute("spread").size:
        raise ValueError("kind='spread' needs a relation, and the rank found is 0")
    return _draw_spread(facts, axes(ax))


#: The plots of any result with a spread.
DRAWINGS = {"series": _plot_both, "spread": _plot_spread}


class ResidualResult(Result):
    coefficients: pd.Series
    spread: pd.Series
    half_life: float
    _drawings = DRAWINGS


def column_names(sample: Sample) -> list[str]:
    """The series in words; those that came without names are numbered."""
    return [
        f"y{name + 1}" if type(name) is int and sample.index is None else show_name(name)
        for name in sample.columns or ()
    ]


def _fit(found: Finding, shifts: Shifts | None) -> Any:
    sample = found.sample
    dependent, *terms = map(Term, column_names(sample), sample.values)
    terms += trend_terms(found)
    return Regression(dependent, terms + (shifts(found, terms) if shifts else [])).fit(
        sample.labels
    )


def equation(name: str, params: pd.Series) -> str:
    """A fitted relation in words."""
    terms = (
        f" {'-' if b < 0 else '+'} {abs(b):.4g}{'' if k == 'const' else f' {k}'}"
        for k, b in params.items()
    )
    return f"{name} ={''.join(terms)}".replace("= + ", "= ").replace("= - ", "= -")


def explain(failure: Failure) -> DataError | None:
    """The error for a collinear column."""
    status, where, sample = failure
    if status == Status.EXACT_FIT and not any(map(trend_degree, sample.values)):
        names = ", ".join(column_names(sample))
        return DegenerateDataError(
            f"The series {names} are (almost) perfectly collinear, or follow an exact pattern, "
            "which leaves nothing random to test. Leave out any that repeats another."
        )
    if status != Status.OWN_FAILURE:
        return None
    return DegenerateDataError(
        f"{sample.subject(where)} is collinear with the regressors before it and "
        "the deterministic terms. Leave it out."
    )


def stationary_columns(sample: Sample, regression: str) -> list[str]:
    """Those for which ADF rejects a unit root and KPSS does not reject stationarity."""
    options, found = {"pvalue": "auto", "regression": "ct" if "t" in regression else "c"}, []
    calls = [look_up(test, {})[0].bind(options) for test in (adfuller, kpss)]
    for name, values in zip(column_names(sample), sample.values, strict=True):
        alone = Sample(np.ascontiguousarray(values))
        try:
            if [Finding(call.plan(alone), alone).rejects() for call in calls] == [True, False]:
                found.append(name)
        except DataError:
            continue
    return found


def stationary_notes(found: Finding) -> list[str]:
    """The note on series that need no other to be stationary."""
    if not (names := stationary_columns(found.sample, found.procedure.computation.regression)):
        return []
    verb = "seems stationary by itself" if len(names) == 1 else "seem stationary by themselves"
    return [
        f"{' and '.join(names)} {verb}. The test takes each series to have a unit root; with one "
        "that has none, a rejection is no evidence that they move together."
    ]


def drift_notes(sample: Sample, advice: str = 'Use trend="ct".') -> list[str]:
    """The note on series that trend, for a test that takes them not to."""
    pairs = zip(column_names(sample), sample.values, strict=True)
    names = [name for name, y in pairs if len(y) > 20 and has_trend(y / np.abs(y).max())]
    verb = "trends" if len(names) == 1 else "trend"
    return [
        f"{' and '.join(names)} {verb}, which this p-value does not allow for. {advice}"
    ] * bool(names)


def doubts(found: Finding) -> list[str]:
    """Notes on a degenerate pair, a stationary leg, and a decision that rests on the order."""
    if found.statistic == -math.inf:
        return [f"Degenerate: {COLLINEAR}."]
    notes, sample = stationary_notes(found), found.sample
    if found.procedure.computation.regression in ("c", "n") and found.rejects() is not None:
        notes += drift_notes(sample)
    if sample.nseries == 2 and found.rejects() is not None:
        try:
            swapped = Finding(found.plan, Sample(sample.values[::-1].copy(), columns=(0, 1)))
        except DataError:
            return notes
        if swapped.rejects() != found.rejects():
            notes.append(
                f"With {column_names(sample)[1]} as the dependent series the p-value is "
                f"{swapped.pvalue:.3f}, and the decision at 5% changes. johansen has no such order."
            )
    return notes


def wording(title: str, label: str, shifts: Shifts | None = None) -> Wording:
    """The words of a test of no cointegration."""

    def lines(found: Finding) -> dict[str, str]:
        fit = _fit(found, shifts)
        return {"Relation": equation(fit.model.endog_names, fit.params)}

    return Wording(
        title, label, HYPOTHESES, notes=doubts, explain=explain, undefined=COLLINEAR, lines=lines
    )


def _pair_columns(outputs: Mapping[str, Array]) -> dict[str, Any]:
    slope = outputs["beta1"]
    return {"hedge_ratio": slope, "slope": slope, "half_life": half_lives(outputs["root"])}


def spread_regression(lags: int | None, shifts: Shifts | None, found: Finding) -> Regression:
    """The autoregression of the spread."""
    return dickey_fuller(found, _fit(found, shifts).resid.to_numpy(), lags=lags, name="spread")


def attributes(found: Finding, shifts: Shifts | None = None) -> dict[str, Any]:
    """Those of `ResidualResult`."""
    names, fit = list(found.sample.columns or ())[1:], _fit(found, shifts)
    if shifts is None:
        beta, root = pd.Series(found.outputs[-len(names) :], names), found.row["root"]
    else:
        design = found.procedure.extras.regression
        assert design is not None
        beta, root = fit.params, 1 + design(found).fit(found.sample.labels).params.iloc[0]
    return {
        "coefficients": beta.rename("coefficient"),
        "spread": fit.resid.rename("spread"),
        "half_life": float(half_lives(root)),
    }


def extras(nseries: int, lags: int | None = None) -> Extras:
    """Those of a test without a break, whose regression has `lags` or else the lags found."""
    columns = _pair_columns if nseries == 2 else None
    return Extras(attributes, regression=partial(spread_regression, lags, None), columns=columns)


PARTS = {
    "pair": """y0 : array_like
    The dependent series.
y1 : array_like
    One regressor, or one in each column. Series with dates are aligned as `missing` allows.""",
    "residual_nlags": """nlags : int, optional
    The lags of the Bartlett long-run variance; by default ``floor(4 * (T / 100) ** 0.25)``.""",
    "residual_pvalue": """pvalue : {"auto", "simulate", "robust", "asymptotic", None}, default
    "auto" "auto" is right for this length, these options and driftless random walks; give series
    that drift a trend. "robust" also allows for strong serial correlation and a changing
    variance.""",
}
