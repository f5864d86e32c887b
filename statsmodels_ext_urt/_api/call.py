"""One call of one test: gate, procedure, kernel, null law, result."""

from collections.abc import Iterable
from functools import partial
from math import isfinite
from typing import Any

import numpy as np

from .._errors import warn
from .._inputs.sample import Sample
from .._nulls.bootstrap import bootstrap_laws
from .._nulls.laws import Law
from .._nulls.select import judge, null_law
from .._procedures.lags import LagSearch
from .._results.outcome import VERY_SHORT, Outcome
from .._results.result import Result, make_result
from .registry import Arguments, Declaration, Plan


def _law_of(plan: Plan, outputs: list[float], statistic: str) -> Law:
    return null_law(judge(plan.procedure, outputs), statistic, plan.method)


def evaluate(declaration: Declaration, sample: Sample, arguments: Arguments) -> Outcome:
    """Test a sample that has passed the gate."""
    if declaration.adapt is not None:
        arguments = declaration.adapt(sample, arguments)
    plan = declaration.plan(sample.nobs, sample.nseries, arguments)
    procedure = plan.procedure
    status, outputs = procedure.kernel.evaluate(sample.values)
    if status or not (isfinite(outputs[procedure.position]) or procedure.allows_infinite):
        raise procedure.explain(status, outputs, sample)
    if plan.method.name == "bootstrap":
        laws = bootstrap_laws(procedure, sample.values, outputs, plan.method)
    else:
        laws = partial(_law_of, plan, outputs)
    outcome = Outcome(procedure, sample, outputs, plan.law or laws(procedure.statistic), laws)
    if sample.nobs < VERY_SHORT and plan.method.name != "statsmodels":
        warn(outcome.short_sample_note)
    return outcome


def outcome_of(function: Any, arguments: Arguments) -> Outcome:
    """Run a public test on its `locals()`, whose data are `x`."""
    declaration = function._declaration
    return evaluate(declaration, declaration.read(arguments["x"], arguments["missing"]), arguments)


def usual_items(outcome: Outcome) -> tuple[Any, ...]:
    """The tuple of statsmodels' `adfuller` after a lag search, and else that of its `kpss`."""
    procedure, critical = outcome.procedure, outcome.law.critical_values(outcome.nobs)
    rule = procedure.lag_rule
    if not isinstance(rule, LagSearch):
        return outcome.statistic, outcome.pvalue, outcome.lags, critical
    items = (outcome.statistic, outcome.pvalue, outcome.lags, outcome.nobs, critical)
    if rule.criterion is None:
        return items
    return (*items, outcome.outputs[procedure.criterion_position])


def as_numpy(items: Iterable[Any]) -> tuple[Any, ...]:
    """statsmodels' tuples hold NumPy floats, and its users call methods such as `round` on them."""
    return tuple([np.float64(item) if type(item) is float else item for item in items])


def drop_in_result(outcome: Outcome, store: Any, like: str | None) -> Result:
    """The result of `adfuller` or `kpss`: statsmodels' class `like`, or else its tuple."""
    outcome.added["resstore"] = store
    if like is not None:
        items = as_numpy((outcome.statistic, outcome.pvalue))
        outcome.statistic, outcome.pvalue = items
        return make_result(outcome, items, like)
    if store is None:
        return make_result(outcome, as_numpy(usual_items(outcome)))
    critical = outcome.law.critical_values(outcome.nobs)
    return make_result(outcome, as_numpy((outcome.statistic, outcome.pvalue, critical, store)))


def run(function: Any, arguments: Arguments) -> Result:
    """The whole body of most public tests: ``return run(the_test, locals())``."""
    outcome = outcome_of(function, arguments)
    if arguments["result_object"]:
        return make_result(outcome, (outcome.statistic, outcome.pvalue))
    return make_result(outcome, usual_items(outcome))
