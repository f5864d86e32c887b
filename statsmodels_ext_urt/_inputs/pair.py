"""Read a dependent series and its regressors, and never pair them on different dates."""

from typing import Any

import numpy as np

from .._errors import DataError
from .align import align
from .gate import MISSING, as_table, finish, named_columns
from .numbers import as_floats
from .options import choice
from .sample import Sample


class PairSample(Sample):
    """Its first series is the argument y0, and the others are y1."""

    __slots__ = ()

    def subject(self, column: int | None = None) -> str:
        if column is None:
            return "the residual of y0 on y1"
        if column == 0 or self.nseries == 2:
            return f"y{column}"
        return f"column {(self.columns or ())[column]!r} of y1"


def read_pair(y0: Any, y1: Any, missing: str) -> Sample:
    """The arguments of `coint`."""
    missing = choice("missing", missing, MISSING)
    # As in statsmodels, a column of years is a regressor.
    (y0, notes), (y1, more) = (
        as_table(y0, "y0", missing),
        as_table(y1, "y1", missing, numeric=False),
    )
    notes += more
    if y0.ndim == 2 and y0.shape[1] != 1:
        raise DataError(f"y0 must be one series, but it has shape {y0.shape}")
    indexes = [y.index for y in (y0, y1) if hasattr(y, "index")]
    if len(indexes) == 2 and not indexes[0].equals(indexes[1]):
        (y0, y1), how = align((y0, y1), ("y0", "y1"), missing)
        indexes, notes = [y0.index], (*notes, *how)
    if len(y0) != len(y1):
        raise DataError(f"y0 has {len(y0)} observations but y1 has {len(y1)}")
    columns = named_columns(y0, "y0") + named_columns(y1, "y1")
    names = tuple(
        f"y{min(i, 1)}" if name is None or (i == 0 and not hasattr(y0, "index")) else name
        for i, (name, _) in enumerate(columns)
    )
    index = indexes[0] if indexes else None
    name = names[0] if hasattr(y0, "index") and names[0] != "y0" else None
    sample = PairSample(np.empty((len(columns), len(y0))), index, name, "y0", notes, names)
    for i, (_, column) in enumerate(columns):
        sample.values[i] = as_floats(column, sample.subject(i), index)
    return finish(sample, missing)
