"""Choose the null law that `pvalue=` asks for."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._typing import Array, Positions
from ..monte_carlo import DEFAULT_ENTROPY, Entropy
from ..procedure import LONGEST_CACHED, Procedure
from .laws import Law, NoLaw
from .simulated import neighbour, simulated_laws
from .surfaces import surface_law
from .tables import limit_law, table_law

#: The length simulated for a limit law that has no table.
_NEAR_LIMIT = 2_000


class Method(NamedTuple):
    """The resolved `pvalue=`, `reps=` and `rng=` of a call."""

    name: str | None
    reps: int | None
    entropy: Entropy


def _ready_law(procedure: Procedure, statistic: str, name: str | None) -> Law | None:
    if name is None:
        return NoLaw(procedure.null.tail_of(statistic))
    own = procedure.null.laws.get(name)
    if own is not None and (law := own(statistic)) is not None:
        return law
    if name == "auto":
        return table_law(procedure, statistic) or surface_law(procedure, statistic)
    return limit_law(procedure, statistic) if name == "asymptotic" else None


_ready_law_once = lru_cache(maxsize=512)(_ready_law)


def ready_law(procedure: Procedure, statistic: str, method: Method) -> Law | None:
    """The law, if it takes no simulation."""
    find = _ready_law_once if procedure.nobs <= LONGEST_CACHED else _ready_law
    return find(procedure, statistic, method.name)


def null_law(procedure: Procedure, statistic: str, method: Method) -> Law:
    """The law of one statistic of a procedure that `judged_by` returned."""
    if (law := ready_law(procedure, statistic, method)) is not None:
        return law
    if method.name == "asymptotic":
        near = procedure.limit(_NEAR_LIMIT)
        return simulated_laws(near, method.reps, method.entropy, as_limit=True)(statistic)
    is_auto = method.name == "auto" or method.name in procedure.null.laws
    if is_auto and method[1:] == (None, DEFAULT_ENTROPY):
        return simulated_laws(neighbour(procedure))(statistic)
    exact = method.name == "simulate" and method.reps is not None
    return simulated_laws(procedure, method.reps, method.entropy, full_length=exact)(statistic)


def group_by_law(
    procedure: Procedure, statistics: Array, conditions: Array
) -> Iterator[tuple[Positions, Procedure]]:
    """Group the defined `statistics` by the procedure that judges them.

    `conditions` has a row for each output in `procedure.conditions`.
    """
    rows = np.flatnonzero(~np.isnan(statistics))
    if not len(rows):
        return
    if not procedure.conditions:
        yield rows, procedure
        return
    values, groups = np.unique(conditions[:, rows].T, axis=0, return_inverse=True)
    order = np.argsort(groups.ravel(), kind="stable")
    members = np.split(rows[order], np.cumsum(np.bincount(groups.ravel()))[:-1])
    for outputs, group in zip(values.tolist(), members, strict=True):
        yield group, procedure.judged_by(outputs)
