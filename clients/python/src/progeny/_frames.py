"""The service's tables as data frames."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from . import _encode
from ._errors import Json, complete

_DATE = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?)?")
_NANOSECOND_YEARS = range(1678, 2262)
# Nanoseconds before pandas 3, and microseconds since.
_USUAL_UNIT: str = np.datetime_data(pd.to_datetime(["2000-01-01"]).dtype)[0]


def frame(rows: Sequence[Json], date_unit: str | None = None) -> pd.DataFrame:
    table = pd.DataFrame(list(rows))
    for name in table.columns:
        if table[name].dtype.kind == "O":
            table[name] = _typed(table[name], date_unit)
    return table


def _typed(values: pd.Series, date_unit: str | None) -> Any:
    known = values.dropna()
    if known.empty:
        return values.astype(float)
    if all(isinstance(value, bool) for value in known):
        return values.astype("boolean")
    if not all(isinstance(value, str) and _DATE.fullmatch(value) for value in known):
        return values
    try:
        moments = np.array(values.fillna("NaT").tolist(), dtype="datetime64[us]")
    except ValueError:  # a label that only looks like a date
        return values
    if date_unit not in (None, "ns") or all(int(value[:4]) in _NANOSECOND_YEARS for value in known):
        wanted = moments.astype(f"datetime64[{date_unit or _USUAL_UNIT}]")
        return wanted if np.array_equal(wanted, moments, equal_nan=True) else moments
    # Parish registers are older than pandas' timestamps can be.
    days = all("T" not in value for value in known)
    cells: list[datetime.date | None] = moments.astype("datetime64[D]" if days else "datetime64[us]").tolist()
    return pd.Series(cells, index=values.index, dtype=object)


def joined(
    keys: pd.DataFrame, tables: Sequence[Sequence[Json]], empty: Sequence[str] = (), date_unit: str | None = None,
) -> pd.DataFrame:
    """Stack one table for each row of keys, with the keys' columns first. With no rows, it has those of ``empty``."""
    body = frame([row for rows in tables for row in rows], date_unit)
    leading = keys.iloc[np.repeat(np.arange(len(keys)), [len(rows) for rows in tables])].reset_index(drop=True)
    for name in keys.columns.intersection(body.columns):
        free = f"group_{name}"
        while free in body.columns or free in leading.columns:
            free = f"group_{free}"
        leading = leading.rename(columns={name: free})
    table = pd.concat([leading, body], axis=1)
    return table if len(table) else table.assign(**{name: pd.Series(dtype=object) for name in empty})


def warnings(keys: pd.DataFrame, parts: Sequence[Json]) -> pd.DataFrame:
    rows = [[complete(warning) for warning in part["warnings"]] for part in parts]
    return joined(keys, rows, empty=["code", "message", "rows", "severity"])


def group_keys(groups: Sequence[Json], data: Any) -> pd.DataFrame:
    """Return the groups' labels, with the types that they have in the caller's frame."""
    keys = frame(groups)
    if isinstance(data, pd.DataFrame):
        for name in keys.columns.intersection(data.columns):
            distinct = data[name].drop_duplicates()
            places = {_label(cell): place for place, cell in enumerate(_encode.column(distinct))}
            labels = [_label(group[name]) for group in groups]
            if all(label in places for label in labels):
                keys[name] = distinct.iloc[[places[label] for label in labels]].reset_index(drop=True)
    return keys


def _label(cell: Any) -> str | None:
    """Spell a cell as the server names its group."""
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return None if cell is None else str(cell)
