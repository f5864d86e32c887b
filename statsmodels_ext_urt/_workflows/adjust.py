"""P-values adjusted for many tests, without letting a floor hide the rejections."""

from typing import Any

import numpy as np
import pandas as pd

from .._engine.monte_carlo import draw_statistics
from .._engine.nulls.laws import EmpiricalLaw
from .._errors import warn
from .._inputs.options import conflict
from .._typing import Array
from .block import Scanned
from .scan import Scan

#: A floored p-value is refined if its adjusted value would be above this.
_WANTED = 0.01
#: Nanoseconds for all the refinement, and the most draws for one law.
_BUDGET, _MOST = 2e10, 10_000_000


def adjusted(pvalues: Array, method: str) -> Array:
    """statsmodels' adjustment of the p-values that exist."""
    from statsmodels.stats.multitest import multipletests

    result = np.full(len(pvalues), np.nan)
    if (known := ~np.isnan(pvalues)).any():
        with np.errstate(divide="ignore"):
            result[known] = multipletests(pvalues[known], method=method)[1]
    return result


def keywords_for(adjust: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """Check `adjust` before any work is done, and default to p-values that are not clipped."""
    if adjust is None:
        return keywords
    try:
        adjusted(np.array([0.5, 0.5]), adjust)
    except (ValueError, TypeError, AttributeError):
        raise ValueError(
            "adjust must be a method of statsmodels' multipletests, such as 'holm', "
            f"'bonferroni' or 'fdr_bh'; got {adjust!r}"
        ) from None
    if keywords.get("pvalue", "auto") is None:
        raise conflict(f"adjust={adjust!r}", "pvalue=None", "there is nothing to adjust")
    return {"pvalue": "auto", **keywords}


def _refine(scan: Scan, scanned: Scanned, pvalues: Array, bounded: Any) -> None:
    """Replace floored p-values by those of a longer simulation, as far as the budget goes."""
    judged = (each for block in scanned.blocks for each in block.judged)
    groups = [(judge, rows[bounded[rows]]) for judge, rows in judged if bounded[rows].any()]
    statistics = scanned.column("statistic")
    wanted = min(_MOST, round(np.count_nonzero(~np.isnan(pvalues)) / _WANTED))
    for procedure, rows in groups:
        kernel = procedure.centred().kernel
        sampler = procedure.null.process._sampler(procedure.nobs, kernel.nseries)
        reps = min(wanted, int(_BUDGET / len(groups) / (kernel.cost + sampler.cost)))
        if reps * pvalues[rows[0]] < 2:
            continue
        draws = draw_statistics(
            kernel, sampler, [procedure.position], reps, scan.entropy,
            n_jobs=scan.workers.n_jobs, progress=scan.workers.progress,
        )  # fmt: skip
        law = EmpiricalLaw(draws[0], procedure.tail, "simulation")
        pvalues[rows] = law.pvalues(statistics[rows])
        bounded[rows] = pvalues[rows] <= law.span[0]


def add_adjusted(frame: pd.DataFrame, scan: Scan, scanned: Scanned, method: str) -> None:
    """Insert `pvalue_adjusted`, and `adjusted_is_bound` for where it is only an upper bound."""
    pvalues = scanned.column("pvalue")
    bounded = (pvalues <= scanned.column("floor")) & (pvalues > 0)
    result = adjusted(pvalues, method)
    if (result[bounded] > _WANTED).any():
        _refine(scan, scanned, pvalues, bounded)
        result = adjusted(pvalues, method)
    if hidden := np.count_nonzero(result[bounded] > 0.05):
        warn(
            f"{hidden} adjusted p-values above 0.05 are only upper bounds and may hide rejections; "
            "see adjusted_is_bound. Use pvalue='simulate' or 'bootstrap' with more reps."
        )
    frame.insert(2, "pvalue_adjusted", result)
    frame.insert(3, "adjusted_is_bound", bounded)
