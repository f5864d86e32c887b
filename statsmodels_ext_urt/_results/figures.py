"""A result's figures as strict JSON."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .tables import show_name


def is_plain(value: Any) -> bool:
    """Whether it is a figure, or a container of them, and not a model or a store."""
    kinds = str | int | float | tuple | list | Mapping | np.generic | np.ndarray
    return value is None or isinstance(value, kinds | pd.Series | pd.DataFrame)


def as_json(value: Any) -> Any:
    """Numbers, text, lists and dicts; None for NaN and infinities, and text for dates."""
    if isinstance(value, pd.DataFrame):
        records = (dict(zip(value.columns, row, strict=True)) for row in value.to_numpy(object))
        value = dict(zip(value.index, records, strict=True))
    if isinstance(value, Mapping | pd.Series):
        return {show_name(key): as_json(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    if isinstance(value, tuple | list):
        return [as_json(item) for item in value]
    if isinstance(value, complex):
        return as_json([value.real, value.imag])
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, str | int):
        return value
    if pd.isna(value):
        return None
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
