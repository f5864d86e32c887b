"""Stretches of one array, and their groups that one procedure can test together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._engine.contract import Options
from .._engine.plan import depends_on_labels, for_sample
from .._inputs.sample import Sample
from .._typing import Array, Positions


@dataclass(frozen=True)
class Cases:
    """Case i is ``data[starts[i]:stops[i], columns[i]]``, and `index` labels the rows of `data`."""

    data: Array
    index: pd.Index
    columns: Positions
    starts: Positions
    stops: Positions
    #: The caller's name for each column of `data`.
    names: Any
    #: Whether the test takes a row for each series.
    multivariate: bool
    #: What to call a case in a message.
    argument: str = "x"
    #: What the gate said of these data.
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.starts)

    def sample(self, i: int) -> Sample:
        """A case as a single call would see it."""
        rows, columns = slice(self.starts[i], self.stops[i]), self.columns[i]
        values = np.ascontiguousarray(self.data[rows, columns].T)
        if not self.multivariate:
            return Sample(values[0], self.index[rows], None, self.argument, self.notes)
        names = tuple(self.names[c] for c in columns)
        return Sample(values, self.index[rows], None, self.argument, self.notes, names)

    @classmethod
    def alone(cls, sample: Sample) -> "Cases":
        """The one case that is this sample."""
        first, columns = np.zeros(1, dtype=np.intp), np.arange(sample.nseries, dtype=np.intp)[None]
        return cls(
            np.atleast_2d(sample.values).T, sample.labels, columns, first, first + sample.nobs,
            sample.columns, sample.columns is not None, sample.argument, sample.notes,
        )  # fmt: skip


class Group(NamedTuple):
    """The `members` of `cases` that share a length and options, and their `rows` in the frame."""

    cases: Cases
    members: Positions
    rows: Positions
    #: The error, where the options do not suit the labels.
    options: Options | ValueError

    @property
    def shape(self) -> tuple[int, int]:
        """The length of each case, and its number of series."""
        cases, first = self.cases, self.members[0]
        return int(cases.stops[first] - cases.starts[first]), cases.columns.shape[1]

    def only(self, kept: Any) -> "Group":
        """Some of the members."""
        return self._replace(members=self.members[kept], rows=self.rows[kept])


def _by_labels(group: Group, options: Options) -> Sequence[Group]:
    """Split a group by the options that are read from each member's index."""
    by_start: dict[int, str] = {}
    resolved: dict[str, Options | ValueError] = {}
    places = defaultdict(list)
    for place, start in enumerate(group.cases.starts[group.members].tolist()):
        if start not in by_start:
            own: Options | ValueError
            try:
                own = for_sample(options, group.cases.sample(group.members[place]))
            except ValueError as error:
                own = error
            key = by_start[start] = "" if own is options else repr(own)
            resolved[key] = own
        places[by_start[start]].append(place)
    return [group.only(kept)._replace(options=resolved[key]) for key, kept in places.items()]


def groups_of(
    cases: Cases, members: Positions, rows: Positions, options: Options
) -> Iterator[Group]:
    """Sort the `members`, which belong in these `rows`, into groups."""
    if not len(members):
        return
    whole, lengths = Group(cases, members, rows, options), (cases.stops - cases.starts)[members]
    order = np.argsort(lengths, kind="stable")
    for kept in np.split(order, np.flatnonzero(np.diff(lengths[order])) + 1):
        group = whole.only(kept)
        yield from _by_labels(group, options) if depends_on_labels(options) else [group]
