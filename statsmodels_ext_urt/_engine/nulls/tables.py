"""Read and interpolate the shipped tables of null quantiles.

A table is one .npz file in its family's folder, with a row of quantiles for each simulated
length (and coordinate, if the law has one). The limit of a family is the table "<name>-limit".
Rows stand on both sides of each jump of a default lag bound, so no interpolation crosses one.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..._typing import Array
from ..procedure import Procedure
from .laws import Law, QuantileLaw


@dataclass(frozen=True)
class Table:
    statistics: list[str]
    probabilities: Array
    nobs: Array
    coordinates: Array
    #: Indexed by row, statistic and probability.
    quantiles: Array

    def at(self, nobs: float, coordinate: float | None, statistic: str) -> Array | None:
        """The quantiles at a tabulated length, or None if the coordinate is out of range."""
        if statistic not in self.statistics:
            return None
        rows = np.flatnonzero(self.nobs == nobs)
        quantiles = self.quantiles[rows, self.statistics.index(statistic)].astype(float)
        if coordinate is None:
            return quantiles[0]
        known = self.coordinates[rows]
        if not known[0] - 1e-9 <= coordinate <= known[-1] + 1e-9:
            return None
        place = float(np.interp(coordinate, known, np.arange(len(rows))))
        below, share = math.floor(place), place % 1
        return (1 - share) * quantiles[below] + share * quantiles[math.ceil(place)]


@lru_cache(maxsize=256)
def load(path: Path) -> Table | None:
    """The table in this file, if it is shipped."""
    if not path.is_file():
        return None
    with np.load(path) as data:
        arrays = [data[key] for key in ("probabilities", "nobs", "coordinates", "quantiles")]
        return Table(data["statistics"].tolist(), *arrays)


def limit_law(procedure: Procedure, statistic: str) -> Law | None:
    """The tabulated limit law, if there is one."""
    tables = procedure.null.tables
    if tables is None or (table := load(tables.path("limit"))) is None:
        return None
    if (quantiles := table.at(math.inf, tables.coordinate, statistic)) is None:
        return None
    tail = procedure.null.tail_of(statistic)
    return QuantileLaw(table.probabilities, quantiles, tail, "asymptotic table", is_asymptotic=True)


def table_law(procedure: Procedure, statistic: str) -> Law | None:
    """The law at this length from a shipped table, if one covers it."""
    tables, path, nobs = procedure.null.tables, procedure.table, procedure.nobs
    table = None if path is None else load(path)
    if tables is None or table is None or nobs < table.nobs[0]:
        return None
    shorter = table.nobs[table.nobs <= nobs][-1]
    quantiles = table.at(shorter, tables.coordinate, statistic)
    if quantiles is not None and shorter < nobs:
        longer = table.nobs[table.nobs > nobs].min(initial=math.inf)
        source = table if longer < math.inf else load(tables.path("limit"))
        if source is None or (source is not table and shorter < tables.long_enough):
            return None
        other = source.at(longer, tables.coordinate, statistic)
        if other is None:
            return None
        # A limit simulated with more draws reaches further into the tails.
        other = np.interp(table.probabilities, source.probabilities, other)
        rate = tables.convergence
        share = (shorter**-rate - nobs**-rate) / (shorter**-rate - longer**-rate)
        quantiles = (1 - share) * quantiles + share * other
    if quantiles is None:
        return None
    tail = procedure.null.tail_of(statistic)
    return QuantileLaw(table.probabilities, quantiles, tail, "finite-sample table")
