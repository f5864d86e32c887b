"""The results of one group of cases, and the frame that all of them make."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._engine.nulls.bootstrap import bootstrap_cost, bootstrap_pvalue
from .._engine.nulls.select import group_by_law, null_law
from .._engine.parallel import Workers
from .._engine.plan import Plan
from .._engine.procedure import BREAK_OUTPUTS, Procedure
from .._errors import DataError
from .._numerics.status import Status
from .._typing import Array, Positions
from .cases import Group

_NONE = np.zeros(0, dtype=np.intp)
#: The columns that are whole numbers unless they hold pairs.
_COUNTS = ("lags", "nobs", "break_index")


class Judged(NamedTuple):
    """The procedure whose simulated or tabulated law gave some rows their p-values."""

    procedure: Procedure
    rows: Positions


@dataclass(frozen=True)
class Block:
    """What was found for some rows of the frame."""

    #: The reason for each row that has no result. It overrides any figures.
    errors: Mapping[int, str]
    rows: Positions = field(default_factory=_NONE.copy)
    #: A value for each of those rows, by column. "floor" is the least p-value that is resolved.
    columns: Mapping[str, Any] = field(default_factory=dict)
    length: int = 0
    #: Rows with missing values, which must go through the gate first.
    gappy: Positions = field(default_factory=_NONE.copy)
    judged: Sequence[Judged] = ()
    #: Whether a law clipped some p-values.
    clipped: bool = False


class _PValues(NamedTuple):
    pvalues: Array
    floors: Array
    errors: dict[int, str]
    judged: Sequence[Judged] = ()
    clipped: bool = False


def _looked_up(plan: Plan, rows: Positions, out: Array) -> _PValues:
    procedure, statistics = plan.procedure, out[:, plan.procedure.position]
    pvalues, floors = np.full((2, len(rows)), np.nan)
    errors: dict[int, str] = {}
    judged, clipped = [], False
    for group, judge in group_by_law(procedure, statistics, out[:, procedure.conditions].T):
        try:
            law = null_law(judge, procedure.statistic, plan.method)
        except DataError as error:
            errors |= dict.fromkeys(rows[group].tolist(), str(error))
            continue
        pvalues[group], floors[group] = law.pvalues(statistics[group]), law.span[0]
        clipped |= law.clips and bool(np.isin(pvalues[group], law.span).any())
        if plan.method.name in ("auto", "simulate"):
            judged.append(Judged(judge, rows[group]))
    return _PValues(pvalues, floors, errors, judged, clipped)


def _bootstrapped(plan: Plan, group: Group, workers: Workers) -> _PValues:
    cases, count = group.cases, len(group.rows)
    tasks = (
        (plan, cases.data[cases.starts[i] : cases.stops[i], cases.columns[i]].T)
        for i in group.members
    )
    cost = count * bootstrap_cost(plan)
    found = _PValues(np.full(count, np.nan), np.full(count, np.nan), {})
    results = workers.spread(bootstrap_pvalue, tasks, count, cost, "Bootstrapping")
    for place, result in enumerate(results):
        if isinstance(result, str):
            found.errors[int(group.rows[place])] = result
        else:
            found.pvalues[place], found.floors[place], _ = result
    return found


def _break_columns(group: Group, found: list[Array]) -> dict[str, Any]:
    """The position and the label of each row's break, or pairs of them."""
    starts = group.cases.starts[group.members]
    dates = np.full((len(found), len(starts)), None)
    for labels, positions in zip(dates, found, strict=True):
        known = ~np.isnan(positions)
        labels[known] = group.cases.index[(starts + positions)[known].astype(np.intp)].astype(
            object
        )
    if len(found) == 1:
        return {"break_index": found[0], "break_date": dates[0]}
    pairs = {"break_index": np.array(found, dtype=int).tolist(), "break_date": dates}
    return {
        name: np.fromiter(zip(*values, strict=True), dtype=object) for name, values in pairs.items()
    }


def block_of(plan: Plan, group: Group, out: Array, status: Any, workers: Workers) -> Block:
    """The results of a group, from the kernel's outputs and statuses."""
    procedure, is_gappy = plan.procedure, status == Status.NOT_FINITE
    good, gappy = (status == 0) & np.isfinite(out[:, procedure.position]), group.rows[is_gappy]
    errors = {
        int(group.rows[i]): str(
            procedure.explain(status[i], out[i], group.cases.sample(group.members[i]))
        )
        for i in np.flatnonzero(~good & ~is_gappy)
    }
    if not good.any():
        return Block(errors, gappy=gappy)
    if not good.all():
        group, out = group.only(good), out[good]
    outputs = {name: out[:, place] for name, place in procedure.places.items()}
    lags: Any = outputs.get("lags", np.zeros(len(out)))
    if plan.resampler is None:
        found = _looked_up(plan, group.rows, out)
    else:
        found = _bootstrapped(plan, group, workers)
    columns = {
        "statistic": outputs[procedure.statistic],
        "pvalue": found.pvalues,
        "floor": found.floors,
        "lags": lags,
        "nobs": np.full(len(out), procedure.computation.lag_rule.rows(procedure.nobs, lags), float),
    }
    if breaks := [outputs[name] for name in BREAK_OUTPUTS if name in outputs]:
        columns |= _break_columns(group, breaks)
    if procedure.extras.columns is not None:
        columns |= procedure.extras.columns(outputs)
    return Block(
        errors | found.errors,
        group.rows,
        columns,
        procedure.nobs,
        gappy,
        found.judged,
        found.clipped,
    )


@dataclass(frozen=True)
class Scanned:
    """The blocks that cover `count` rows."""

    count: int
    blocks: Sequence[Block]

    @property
    def errors(self) -> dict[int, str]:
        return {row: reason for block in self.blocks for row, reason in block.errors.items()}

    def column(self, name: str) -> Any:
        """A value for each row: NaN or None where there is none."""
        parts = [block for block in self.blocks if name in block.columns]
        is_numeric = all(np.asarray(block.columns[name]).dtype.kind == "f" for block in parts)
        blank = np.nan if is_numeric else None
        values = np.full(self.count, blank)
        for block in parts:
            values[block.rows] = block.columns[name]
            values[list(block.errors)] = blank
        return values

    def frame(self, index: pd.Index) -> pd.DataFrame:
        """A row for each case."""
        found = (name for block in self.blocks for name in block.columns if name != "floor")
        names = dict.fromkeys(["statistic", "pvalue", "lags", "nobs", *found])
        columns = {name: self.column(name) for name in names}
        for name in _COUNTS:
            if name in columns and columns[name].dtype.kind == "f":
                absent = np.isnan(columns[name])
                whole = np.where(absent, 0, columns[name]).astype("i8")
                columns[name] = pd.arrays.IntegerArray(whole, absent)
        if "break_date" in columns:
            columns["break_date"] = pd.array(columns["break_date"])
        errors, reasons = self.errors, np.full(self.count, None)
        reasons[list(errors)] = list(errors.values())
        frame = pd.DataFrame({**columns, "error": pd.Series(reasons, dtype=object)}, copy=False)
        frame.index = index
        return frame
