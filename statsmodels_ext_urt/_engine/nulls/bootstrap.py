"""Null laws from draws that are built on the sample itself."""

from typing import TYPE_CHECKING

import numpy as np

from ..._errors import DataError
from ..._typing import Array
from ..contract import Resampling
from ..monte_carlo import draw_statistics
from .laws import Laws
from .simulated import empirical_laws

if TYPE_CHECKING:
    from ..plan import Plan


def resample(plan: "Plan", values: Array, outputs: list[float]) -> Resampling:
    """The bootstrap of the sample that gave these kernel outputs."""
    assert plan.resampler is not None
    return plan.resampler(plan.procedure, values, plan.procedure.row(outputs))


def bootstrap_laws(plan: "Plan", resampling: Resampling, progress: bool = True) -> Laws:
    """The bootstrap law of each statistic."""
    procedure, method = plan.procedure, plan.method
    reps = method.reps or procedure.null.bootstrap_reps
    kernel, statistics = procedure.centred().kernel, range(len(procedure.computation.statistics))
    draws = draw_statistics(
        kernel, resampling.sampler, statistics, reps, method.entropy, progress=progress
    )
    detail = f"{reps:,} draws"
    return empirical_laws(procedure, draws, resampling.name, detail, notes=resampling.notes)


def bootstrap_cost(plan: "Plan") -> float:
    """Rough nanoseconds for one sample."""
    return (plan.method.reps or plan.procedure.null.bootstrap_reps) * plan.procedure.kernel.cost


def bootstrap_pvalue(plan: "Plan", values: Array) -> tuple[float, float, float] | str:
    """A worker's task: one sample's p-value and the span of its law, or the reason for none."""
    procedure, values = plan.procedure, np.array(values, order="C")
    status, outputs = procedure.kernel.evaluate(values)
    if status or np.isnan(statistic := outputs[procedure.position]):
        return "the statistic is undefined"
    try:
        law = bootstrap_laws(plan, resample(plan, values, outputs), False)(procedure.statistic)
    except DataError as error:
        return str(error)
    return law.pvalue(statistic), *law.span
