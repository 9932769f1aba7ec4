"""Python, numpy and pandas values as JSON, with no digit lost."""

from __future__ import annotations

import datetime
import decimal
import math
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._errors import Json


def plain(value: Any, place: str) -> Any:
    """Return an option as JSON's types. ``place`` names it in an error."""
    if not isinstance(value, (str, int, float)):
        value = from_other_library(value)
    if isinstance(value, pd.DataFrame):
        return [plain(row, place) for row in with_named_index(value).to_dict("records")]
    if isinstance(value, pd.Series) and value.index.inferred_type in ("string", "categorical"):
        if not value.index.is_unique:
            raise ValueError(f"{place} has a label twice in its index. Give each once.")
        value = value.to_dict()
    if isinstance(value, Mapping):
        return {str(key): plain(item, f"{place}.{key}") for key, item in value.items()}
    if isinstance(value, np.ndarray):
        # tolist() would turn nanosecond dates into integers.
        value = value[()] if value.ndim == 0 else list(value) if value.dtype.kind in "mM" else value.tolist()
    if isinstance(value, (set, frozenset)):
        raise TypeError(f"{place} is a set, which has no order. Give a list.")
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return [plain(item, place) for item in value]
    try:
        return scalar(value)
    except TypeError:
        raise TypeError(
            f"{place} is a {type(value).__name__}, which cannot be sent. Give numbers, text, dates, lists or dicts."
        ) from None


def scalar(value: Any) -> Any:
    if value is None or value is pd.NA or value is pd.NaT or value is np.ma.masked:
        return None
    if isinstance(value, str):
        return value
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, (datetime.date, np.datetime64, pd.Period)):
        return _moment(value)
    if isinstance(value, np.timedelta64):  # numpy counts it among the integers
        raise TypeError
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        return _number(float(value))
    raise TypeError


def _number(value: float) -> float | str | None:
    if math.isfinite(value):
        return value
    # As null, an infinity would pass for a missing value. As text, it is refused where it is used.
    return None if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"


def _moment(value: Any) -> str | None:
    if isinstance(value, pd.Period):
        value = value.start_time
    if isinstance(value, np.datetime64):
        return None if np.isnat(value) else _moment(value.astype("datetime64[us]").item())
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None).isoformat().removesuffix("T00:00:00")
    return str(value.isoformat())


def _cell(value: Any) -> Any:
    if isinstance(value, datetime.timedelta):
        return value / datetime.timedelta(days=1)
    if isinstance(value, np.timedelta64):
        return _cell(pd.Timedelta(value))
    try:
        return scalar(value)
    except TypeError:
        # Most such columns are never read. The server names the cell if this one is.
        return str(value)


def column(values: pd.Series) -> list[Any]:
    if isinstance(values.dtype, np.dtype) and values.dtype.kind in "iub":
        return list(values.tolist())
    if isinstance(values.dtype, np.dtype) and values.dtype.kind == "f":
        return [_number(value) for value in values.astype(float).tolist()]
    if values.dtype.kind == "M" or isinstance(values.dtype, pd.CategoricalDtype):
        codes, distinct = pd.factorize(values)
        cells = [*_cells(list(distinct)), None]
        return [cells[code] for code in codes.tolist()]
    return _cells(values.tolist())


def _cells(values: list[Any]) -> list[Any]:
    """Go by the values and not their dtype, since numpy, pyarrow and plain objects can each hold zoned times."""
    # Clock times alone would misstate a gap that spans a change of the clocks.
    if len({value.utcoffset() for value in values if _is_zoned(value)}) > 1:
        return [value.isoformat() if _is_zoned(value) else _cell(value) for value in values]
    return [_cell(value) for value in values]


def _is_zoned(value: Any) -> bool:
    return isinstance(value, datetime.datetime) and value.tzinfo is not None


def date_units(frame: pd.DataFrame) -> dict[str, str]:
    """Return the resolution of each column of timestamps."""
    # A zoned dtype has numpy's as its base, and one of pyarrow's as its numpy_dtype.
    dtypes = {name: getattr(d, "numpy_dtype", getattr(d, "base", d)) for name, d in frame.dtypes.items()}
    units = {name: np.datetime_data(d)[0] for name, d in dtypes.items() if isinstance(d, np.dtype) and d.kind == "M"}
    return {name: unit for name, unit in units.items() if unit in ("s", "ms", "us", "ns")}


def from_other_library(data: Any) -> Any:
    """Turn a frame or series of polars, or a table of pyarrow, into pandas'. Iterating over one gives its columns."""
    libraries = {kind.__module__.partition(".")[0] for kind in type(data).__mro__}
    if "pyarrow" in libraries and hasattr(data, "to_pydict"):
        return pd.DataFrame(data.to_pydict())
    if "polars" not in libraries:
        return data
    # polars' own to_pandas() needs pyarrow.
    if hasattr(data, "collect"):
        data = data.collect()
    if hasattr(data, "to_list"):
        return pd.Series(data.to_list(), name=data.name or None)
    return pd.DataFrame(data.to_dict(as_series=False))


def with_named_index(frame: pd.DataFrame) -> pd.DataFrame:
    """Move the named levels of the index among the columns."""
    names = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(names) if names else frame


def as_frame(data: pd.DataFrame | pd.Series) -> pd.DataFrame:
    """Return all that will be sent as columns with text for names."""
    if isinstance(data, pd.Series):
        data = data.to_frame("count" if data.name is None else data.name)
    if isinstance(data.columns, pd.MultiIndex):
        data = data.set_axis([" ".join(map(str, name)).strip() for name in data.columns], axis=1)
    frame = with_named_index(data).rename(columns=str)
    index = frame.index
    if isinstance(index, pd.MultiIndex):
        frame = frame.reset_index([level for level, name in enumerate(index.names) if name is None])
    elif index.name is None and _says_something(index, data.columns) and "" not in frame.columns:
        # The server reads a column with no name as row names: dates there are times, and gaps earn a warning.
        frame = frame.assign(**{"": index})
    if not frame.columns.is_unique:
        name = frame.columns[frame.columns.duplicated()][0]
        raise ValueError(f"The data have two columns named {name!r}. Rename or drop one.")
    return frame


def _says_something(index: pd.Index, columns: pd.Index) -> bool:
    """An index 0, 1, 2 only counts the rows, unless the columns repeat it, as a matrix's do."""
    return not index.equals(pd.RangeIndex(len(index))) or (len(index) > 1 and index.equals(columns))


def table(frame: pd.DataFrame) -> Json:
    return {name: column(frame[name]) for name in frame.columns}


def options(given: Mapping[str, Any]) -> Json:
    encoded = {name: plain(value, name) for name, value in given.items() if value is not None}
    if isinstance(encoded.get("where"), dict):
        encoded["where"] = {name: _wanted(cells) for name, cells in encoded["where"].items()}
    return encoded


def _wanted(cells: Any) -> list[Any]:
    """Return the values of one column in ``where``, in which empty text stands for a missing cell."""
    return ["" if cell is None else cell for cell in (cells if isinstance(cells, list) else [cells])]
