"""A request that can be sent again, whatever has since become of the caller's data."""

from __future__ import annotations

import dataclasses
import gzip
import json
import os
import pathlib
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from . import _encode
from ._errors import Json

_COMPRESS_FROM = 256 * 1024


@dataclasses.dataclass(frozen=True, repr=False)
class Request:
    route: str
    options: Json
    table: bytes | None = None
    """The data, as JSON."""
    file: bytes | None = None
    """The data, as a file for the server to read."""
    date_units: Mapping[str, str] | None = None
    """The resolution of each column of dates in the data, so that dates can return in it."""

    def changed(self, **options: Any) -> Request:
        return dataclasses.replace(self, options={**self.options, **options})

    def body(self) -> Json:
        """Return the arguments that make httpx send this."""
        content = _dump(self.options)
        if self.file is not None:
            return {"files": {"data": ("data", self.file), "options": (None, content, "application/json")}}
        if self.table is not None:
            content = b'{"data":' + self.table + (b"," if self.options else b"") + content[1:]
        headers = {"Content-Type": "application/json"}
        if len(content) >= _COMPRESS_FROM:
            content, headers["Content-Encoding"] = gzip.compress(content, compresslevel=1), "gzip"
        return {"content": content, "headers": headers}


def _dump(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":"), allow_nan=False).encode()


def family_name(family: str) -> str:
    if not isinstance(family, str) or not re.fullmatch(r"[\w -]+", family, re.ASCII):
        raise ValueError("family must be the name of a family, such as 'epidemic' or 'galton-watson'.")
    return re.sub("[_ ]", "-", family)


def data_request(route: str, data: Any, options: Mapping[str, Any]) -> Request:
    encoded = _encode.options(options)
    if data is None:
        return Request(route, encoded)
    if isinstance(data, pd.DataFrame):
        return Request(route, encoded, table=_dump(_encode.table(data)), date_units=_encode.date_units(data))
    if isinstance(data, (str, bytes, os.PathLike)) or hasattr(data, "read"):
        return Request(route, encoded, file=_read(data))
    return Request(route, encoded, table=_dump(_encode.plain(data, "data")))


def _read(source: Any) -> bytes:
    """Read a path or an open file. Text of several lines is the file itself."""
    if hasattr(source, "read"):
        source = source.read()
    elif isinstance(source, os.PathLike) or (isinstance(source, str) and "\n" not in source):
        return pathlib.Path(source).expanduser().read_bytes()
    return source.encode() if isinstance(source, str) else bytes(source)


def drawing_request(route: str, family: str, parameters: Any, design: Any, options: Mapping[str, Any]) -> Request:
    fields = {"family": family_name(family), "parameters": parameters, "design": design, **options}
    return Request(route, _encode.options(fields))
