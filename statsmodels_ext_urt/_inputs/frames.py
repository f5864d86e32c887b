"""Turn the objects of any dataframe library into pandas' own, with their names and dates."""

from collections.abc import Hashable, Mapping, Set
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .axis import TIME_NAME, read_axis


def _from_narwhals(series: Any) -> pd.Series:
    """Column by column, since polars' own conversion needs pyarrow."""
    column = pd.Series(series.to_numpy(), name=series.name or None)
    if zone := getattr(series.dtype, "time_zone", None):
        return column.dt.tz_localize("UTC").dt.tz_convert(zone)
    return column


def _from_xarray(data: Any, argument: str) -> Any:
    if hasattr(data, "data_vars"):
        data = data.to_array("variable")
    if not data.ndim:
        raise DataError(f"{argument} is a single value")

    def likeness(dim: Hashable) -> tuple[bool, bool, bool]:
        is_dated = dim in data.indexes and read_axis(data.indexes[dim]).dates is not None
        is_named = bool(TIME_NAME.fullmatch(str(dim)))
        return data[dim].dtype.kind == "M", is_named, is_dated

    # Dates may also be a coordinate along a dimension of another name.
    for name, coordinate in data.coords.items():
        if coordinate.ndim == 1 and coordinate.dtype.kind == "M" and name not in data.dims:
            (dim,) = coordinate.dims
            data = data if data[dim].dtype.kind == "M" else data.swap_dims({dim: name})
    time = max((dim for dim in data.dims if dim != "variable"), key=likeness)
    others = [dim for dim in data.dims if dim != time]
    if len(others) > 1:
        data, others = data.stack(series=others), ["series"]
    return data.transpose(time, *others).to_pandas()


def _foreign(data: Any, argument: str) -> Any:
    """The pandas form of another library's frame or series, or else the data as they are."""
    if type(data).__module__.startswith("xarray"):
        return _from_xarray(data, argument)
    if hasattr(data, "__dask_graph__"):
        return data.compute()
    if isinstance(data, np.ndarray | list | tuple | range):
        return data
    import narwhals as nw

    native = nw.from_native(data, pass_through=True, allow_series=True)
    if isinstance(native, nw.LazyFrame):
        native = native.collect()
    if not isinstance(native, nw.DataFrame | nw.Series) or native.implementation.is_pandas_like():
        return data.to_pandas() if hasattr(data, "to_pandas") else data
    if isinstance(native, nw.Series):
        return _from_narwhals(native)
    return pd.DataFrame({name: _from_narwhals(native[name]) for name in native.columns})


def _is_series(item: Any) -> bool:
    return hasattr(item, "name") and hasattr(item, "__len__")


def members(data: Any, argument: str) -> list[tuple[Hashable, pd.Series]] | None:
    """The series of a dict, or of a list of Series, each on its own index; else None."""
    if isinstance(data, Mapping) and data and all(hasattr(v, "__len__") for v in data.values()):
        pairs = list(data.items())
    elif isinstance(data, list | tuple) and data and _is_series(data[0]):
        pairs = [(getattr(item, "name", None) or i, item) for i, item in enumerate(data)]
    else:
        return None
    found = []
    for name, item in pairs:
        table = to_pandas(item, f"{name!r} in {argument}")
        if table.ndim == 2 and table.shape[1] != 1:
            raise DataError(
                f"{name!r} in {argument} must be one series; it has shape {table.shape}"
            )
        series = pd.DataFrame(table).iloc[:, 0]
        found.append((name, series.rename(name)))
    return found


def side_by_side(series: list[tuple[Hashable, pd.Series]]) -> pd.DataFrame | None:
    """The frame of series that share an index, or None."""
    index = series[0][1].index
    if not all(each.index.equals(index) for _, each in series):
        return None
    frame = pd.DataFrame(dict(enumerate(each.array for _, each in series)), index)
    return frame.set_axis(pd.Index([name for name, _ in series]), axis=1)


def to_pandas(data: Any, argument: str) -> Any:
    """`data` as a Series, a DataFrame, or an array of one or two dimensions."""
    if isinstance(data, pd.Index | pd.api.extensions.ExtensionArray):
        return pd.Series(data)
    if not isinstance(data, pd.Series | pd.DataFrame):
        data = _foreign(data, argument)
    if isinstance(data, pd.Series | pd.DataFrame):
        return data
    if isinstance(data, str | bytes | Mapping | Set) or not (
        hasattr(data, "__len__") or hasattr(data, "__array__")
    ):
        raise TypeError(f"{argument} must be array_like, not {type(data).__name__}")
    try:
        array = data if isinstance(data, np.ma.MaskedArray) else np.asarray(data)
    except ValueError:
        raise DataError(f"the rows of {argument} have different lengths") from None
    if array.ndim > 2 and array.size == array.shape[0] * array.shape[1]:
        array = array.reshape(array.shape[:2])
    if array.ndim not in (1, 2):
        raise DataError(f"{argument} must have time down its rows; it has shape {array.shape}")
    return array
