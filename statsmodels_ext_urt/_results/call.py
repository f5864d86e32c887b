"""The steps of a public test after the gate: from its options to its result."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._engine.contract import Options
from .._engine.lags import LagSearch
from .._engine.plan import for_sample, make_plan
from .._errors import warn
from .._inputs.sample import Sample
from .._typing import Seed
from .outcome import VERY_SHORT, Outcome
from .result import Kind, make_result


def evaluate(
    options: Options, sample: Sample, pvalue: object, reps: object = None, rng: Seed = None
) -> Outcome:
    """Test a sample that has passed the gate."""
    plan = make_plan(for_sample(options, sample), sample.nobs, sample.nseries, pvalue, reps, rng)
    outcome = Outcome(plan, sample)
    if sample.nobs < VERY_SHORT and plan.method.name != "statsmodels":
        warn(outcome.short_sample_note)
    return outcome


def _usual_items(outcome: Outcome, number: Any = float) -> tuple[Any, ...]:
    statistic, pvalue = number(outcome.statistic), number(outcome.pvalue)
    procedure, critical = outcome.procedure, outcome.law.critical_values(outcome.nobs)
    rule = procedure.computation.lag_rule
    if not isinstance(rule, LagSearch):
        return statistic, pvalue, outcome.lags, critical
    if rule.criterion is None:
        return statistic, pvalue, outcome.lags, outcome.nobs, critical
    criterion = number(outcome.outputs[procedure.places["criterion"]])
    return statistic, pvalue, outcome.lags, outcome.nobs, critical, criterion


def usual_result(kind: type[Kind], outcome: Outcome, result_object: bool | None = None) -> Kind:
    """A result that unpacks as `adfuller`'s does after a lag search, and else as `kpss`'s."""
    items = (outcome.statistic, outcome.pvalue) if result_object else _usual_items(outcome)
    return make_result(kind, outcome, items)


def as_numpy(items: Iterable[Any]) -> tuple[Any, ...]:
    """statsmodels' tuples hold NumPy floats, and its users call methods such as `round` on them."""
    return tuple([np.float64(item) if type(item) is float else item for item in items])


def drop_in_result(kind: type[Kind], outcome: Outcome, store: Any, like: str | None) -> Kind:
    """The result of a drop-in function with `store=`: statsmodels' class `like`, or its tuple."""
    outcome.added = {"resstore": store}
    if like is not None:
        items = as_numpy((outcome.statistic, outcome.pvalue))
        outcome.statistic, outcome.pvalue = items
        return make_result(kind, outcome, items, like)
    if store is None:
        return make_result(kind, outcome, _usual_items(outcome, np.float64))
    items = (outcome.statistic, outcome.pvalue, outcome.law.critical_values(outcome.nobs), store)
    return make_result(kind, outcome, as_numpy(items))
