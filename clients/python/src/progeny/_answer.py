"""What fits, simulations and studies share: tables, warnings, figures and display."""

from __future__ import annotations

import functools
import html
from collections.abc import Sequence
from typing import Protocol

import pandas as pd

from . import _frames
from ._errors import Json, digest, label, warning_line
from ._figures import Figure, Figures
from ._request import Request

_ROWS_SHOWN = 40


class Sender(Protocol):
    """What an answer needs of the client that fetched it."""

    def _send(self, request: Request) -> Json: ...


class Answer:
    """An answer in one or more parts: groups or shards, told apart by the rows of ``keys``."""

    def __init__(
        self, client: Sender, request: Request, body: Json,
        parts: Sequence[Json] | None = None, keys: pd.DataFrame | None = None,
    ) -> None:
        self.family: str = body["family"]
        self.summary: str = body.get("summary", "")
        """The main finding, in plain words."""
        self.meta: Json = body["meta"]
        """The server's version, the seed, the level, and how the data were read."""
        self.raw = body
        """The answer as the server sent it."""
        self._client = client
        self._request = request
        self._parts = [body] if parts is None else list(parts)
        self._keys = pd.DataFrame(index=range(1)) if keys is None else keys
        self._figures: Figures | None = None

    @functools.cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table of the answer, by name."""
        return self._tables()

    @functools.cached_property
    def warnings(self) -> pd.DataFrame:
        """The ``code``, ``message``, data ``rows`` and ``severity`` of every warning."""
        return _frames.warnings(self._keys, self._parts)

    def plot(self, name: str | None = None) -> Figures:
        """Return the figures, or those of one name. Unless it had ``plots=True``, the request is sent once more."""
        if self._figures is None:
            parts = self._parts
            if not any("plots" in part for part in parts):
                parts = self._parts_of(self._client._send(self._request.changed(plots=True)))
            self._figures = Figures(
                Figure(plot["name"], f"{label(key)}: {plot['title']}" if key else plot["title"], plot["svg"])
                for key, part in zip(self._labels(), parts) for plot in part.get("plots", [])
            )
        return self._figures if name is None else self._figures.named(name)

    def _parts_of(self, body: Json) -> list[Json]:
        return [body]

    def _tables(self) -> dict[str, pd.DataFrame]:
        names = dict.fromkeys(name for part in self._parts for name in part.get("tables") or {})
        return {name: self._joined([(p.get("tables") or {}).get(name, []) for p in self._parts]) for name in names}

    def _joined(self, parts: Sequence[Sequence[Json]], empty: Sequence[str] = ()) -> pd.DataFrame:
        return _frames.joined(self._keys, parts, empty, self._date_unit())

    def _date_unit(self) -> str | None:
        """Return the resolution of the dates that were sent: of the first column of them that was read."""
        units = self._request.date_units or {}
        columns = (self.meta.get("input") or {}).get("columns", {})
        return next((units[name] for name in [columns.get("time"), *columns.values(), *units] if name in units), None)

    def _labels(self) -> list[Json]:
        return list(self._keys.to_dict("records")) or [{} for _ in self._parts]

    def _labelled_warnings(self) -> list[tuple[Json, Json]]:
        return [(key, w) for key, part in zip(self._labels(), self._parts) for w in part["warnings"]]

    def _digest(self) -> list[Json]:
        return digest(self._labelled_warnings())

    def _heading(self) -> str:
        raise NotImplementedError

    def _shown(self) -> pd.DataFrame:
        raise NotImplementedError

    def _lead(self) -> list[str]:
        """Return what stands above the table: the finding, and what the data were taken to be."""
        reading = (self.meta.get("input") or {}).get("reading")
        return [text for text in (self.summary, reading) if text]

    def _notes(self) -> list[str]:
        tables = ", ".join(f"{name} ({len(table)})" for name, table in self.tables.items())
        return [warning_line(warning) for warning in self._digest()] + ([f"Tables (rows): {tables}"] if tables else [])

    def __repr__(self) -> str:
        table = self._shown().to_string(index=False, max_rows=_ROWS_SHOWN, min_rows=10, float_format=_digits)
        return "\n".join([self._heading(), *self._lead(), table, *self._notes()])

    def _repr_html_(self) -> str:
        shown = self._shown()
        table = shown.to_html(
            index=False, max_rows=_ROWS_SHOWN if len(shown) <= _ROWS_SHOWN else 10, float_format=_digits, escape=True)
        lead = "".join(f"<p>{html.escape(text)}</p>" for text in self._lead())
        notes = "".join(f"<p><small>{html.escape(note)}</small></p>" for note in self._notes())
        # The classes keep a notebook from reading a label with $ in it as mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><strong>{html.escape(self._heading())}</strong></p>'
            f"{lead}{table}{notes}</div>"
        )


def _digits(value: float) -> str:
    return f"{value:.6g}"
