"""Read a dependent series and its regressors, and never pair them on different dates."""

from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .gate import MISSING, as_table, finish, named_columns
from .numbers import as_floats
from .options import choice
from .sample import Sample, show_label


class PairSample(Sample):
    """Its first series is the argument y0, and the others are y1."""

    __slots__ = ()

    def subject(self, column: int | None = None) -> str:
        if column is None:
            return "the residual of y0 on y1"
        if column == 0 or self.nseries == 2:
            return f"y{column}"
        return f"column {(self.columns or ())[column]!r} of y1"


def _span(index: pd.Index) -> str:
    if not len(index):
        return "nothing"
    return f"{show_label(index[0], index)} to {show_label(index[-1], index)} ({len(index)} rows)"


def _aligned(y0: Any, y1: Any, missing: str) -> tuple[Any, Any]:
    spans = f"y0 and y1 are on different dates: y0 covers {_span(y0.index)}, y1 {_span(y1.index)}."
    if y0.index.dtype != y1.index.dtype:
        spans += f" Their indexes have the dtypes {y0.index.dtype} and {y1.index.dtype}."
    if missing == "raise":
        raise DataError(
            f"{spans} Pass missing='trim' to test their common stretch, missing='drop' for all "
            "their common dates, or arrays to pair them by position."
        )
    if not all(y.index.is_monotonic_increasing and y.index.is_unique for y in (y0, y1)):
        raise DataError(f"{spans} To be aligned, each index must increase.")
    if not y0.index.isin(y1.index).any():
        raise DataError(f"{spans} They have no date in common.")
    return y0.align(y1, join="outer", axis=0)


def read_pair(y0: Any, y1: Any, missing: str) -> Sample:
    """The arguments of `coint`."""
    missing = choice("missing", missing, MISSING)
    y0, y1 = as_table(y0, "y0"), as_table(y1, "y1")
    if y0.ndim == 2 and y0.shape[1] != 1:
        raise DataError(f"y0 must be one series, but it has shape {y0.shape}")
    indexes = [y.index for y in (y0, y1) if hasattr(y, "index")]
    if len(indexes) == 2 and not indexes[0].equals(indexes[1]):
        y0, y1 = _aligned(y0, y1, missing)
        indexes = [y0.index]
    if len(y0) != len(y1):
        raise DataError(f"y0 has {len(y0)} observations but y1 has {len(y1)}")
    columns = named_columns(y0, "y0") + named_columns(y1, "y1")
    names = tuple(
        f"y{min(i, 1)}" if name is None or (i == 0 and not hasattr(y0, "index")) else name
        for i, (name, _) in enumerate(columns)
    )
    index = indexes[0] if indexes else None
    name = names[0] if hasattr(y0, "index") and names[0] != "y0" else None
    sample = PairSample(np.empty((len(columns), len(y0))), index, name, "y0", columns=names)
    for i, (_, column) in enumerate(columns):
        sample.values[i] = as_floats(column, sample.subject(i), index)
    return finish(sample, missing)
