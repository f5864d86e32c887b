"""Choose the null law that `pvalue=` asks for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .._procedures.base import LONGEST_CACHED, Procedure
from .._typing import Array, Positions
from .engine import Entropy
from .laws import Law, NoLaw
from .simulated import simulated_laws
from .tables import limit_law, table_law

METHODS = ("auto", "simulate", "bootstrap", "asymptotic")
#: The length simulated for a limit law that has no table.
_NEAR_LIMIT = 2_000

#: Gives a test's own law for a statistic, or None to leave it to the tables and simulation.
LawSource = Callable[[Procedure, str], Law | None]


@dataclass(frozen=True, eq=False)
class Method:
    """The resolved `pvalue=`, `reps=` and `rng=` of a call."""

    name: str | None
    reps: int | None
    entropy: Entropy
    own: Mapping[str, LawSource]


def _ready_law(
    procedure: Procedure, statistic: str, name: str | None, own: LawSource | None
) -> Law | None:
    if name is None:
        return NoLaw(procedure.tail)
    if own is not None and (law := own(procedure, statistic)) is not None:
        return law
    if name == "auto":
        return table_law(procedure, statistic)
    return limit_law(procedure, statistic) if name == "asymptotic" else None


_ready_law_once = lru_cache(maxsize=512)(_ready_law)


def ready_law(procedure: Procedure, statistic: str, method: Method) -> Law | None:
    """The law, if it takes no simulation."""
    find = _ready_law_once if procedure.nobs <= LONGEST_CACHED else _ready_law
    return find(procedure, statistic, method.name, method.own.get(method.name or ""))


def judge(procedure: Procedure, outputs: Sequence[float]) -> Procedure:
    """The procedure whose null law applies to a sample with these kernel outputs."""
    if not procedure.conditioned_on:
        return procedure
    names = procedure.names
    return procedure.judged_by(*(outputs[names.index(name)] for name in procedure.conditioned_on))


def null_law(procedure: Procedure, statistic: str, method: Method) -> Law:
    """The law of one statistic of a procedure that `judge` returned."""
    if (law := ready_law(procedure, statistic, method)) is not None:
        return law
    if method.name == "asymptotic":
        name = f"asymptotic: simulation at T = {_NEAR_LIMIT:,} without lags"
        near = procedure.limit(_NEAR_LIMIT)
        return simulated_laws(near, method.reps, method.entropy, name=name)(statistic)
    exact = method.name == "simulate" and method.reps is not None
    return simulated_laws(procedure, method.reps, method.entropy, full_length=exact)(statistic)


def group_by_law(
    procedure: Procedure, statistics: Array, conditions: Array
) -> Iterator[tuple[Positions, Procedure]]:
    """Group the defined `statistics` by the procedure that judges them.

    `conditions` has a row for each output in `procedure.conditioned_on`.
    """
    rows = np.flatnonzero(~np.isnan(statistics))
    if not len(rows):
        return
    if not procedure.conditioned_on:
        yield rows, procedure
        return
    values, groups = np.unique(conditions[:, rows].T, axis=0, return_inverse=True)
    order = np.argsort(groups.ravel(), kind="stable")
    members = np.split(rows[order], np.cumsum(np.bincount(groups.ravel()))[:-1])
    for outputs, group in zip(values.tolist(), members, strict=True):
        yield group, procedure.judged_by(*outputs)
