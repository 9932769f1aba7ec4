"""The service's problems as exceptions, and its warnings as Python's."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

Json = dict[str, Any]


class ProgenyError(Exception):
    """A request that got no result.

    ``code`` names the kind of problem, ``errors`` lists the faults by option or row,
    and ``request_id`` finds the request in the server's log.
    """

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(dict(problem))
        self.detail: str = problem["detail"]
        self.code: str = problem["code"]
        self.status: int | None = problem.get("status")
        self.errors: list[Json] = list(problem.get("errors") or [])
        self.request_id: str | None = problem.get("request_id")

    def __str__(self) -> str:
        faults = [_describe(fault) for fault in self.errors if fault.get("message", "") not in self.detail]
        reference = [f"request_id: {self.request_id}"] if self.code == "internal" else []
        return "\n  ".join([self.detail, *faults, *reference])


class InvalidRequest(ProgenyError, ValueError):
    """The options or data are wrong, or pass a limit."""


class Unauthorized(ProgenyError):
    """The server does not know the API key."""


class ServerBusy(ProgenyError):
    """The server was still full or stopping after every retry."""


class Unreachable(ProgenyError):
    """No complete answer came from the server."""


class ProgenyWarning(UserWarning):
    """A reason to doubt an answer. ``code`` names its kind, and ``rows`` the first data rows concerned, from 1."""

    def __init__(self, message: str, code: str = "", rows: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.rows = list(rows)


_KINDS: dict[int, type[ProgenyError]] = {
    400: InvalidRequest, 401: Unauthorized, 413: InvalidRequest, 415: InvalidRequest, 422: InvalidRequest,
    429: ServerBusy, 503: ServerBusy,
}


def error_of(problem: Mapping[str, Any]) -> ProgenyError:
    return _KINDS.get(problem.get("status", 0), ProgenyError)(problem)


def _describe(fault: Json) -> str:
    names = {"pointer": "option", "row": "row", "line": "line", "column": "column"}
    place = ", ".join(f"{word} {fault[key]}" for key, word in names.items() if key in fault)
    return f"{place}: {fault['message']}" if place else str(fault["message"])


def label(key: Mapping[str, Any]) -> str:
    """Name a group or shard in a message."""
    return ", ".join(f"{name} = {value}" for name, value in key.items())


def digest(parts: Sequence[tuple[Json, Json]]) -> list[ProgenyWarning]:
    """Make warnings from (group, warning) pairs. Of those with one code, only the first group's are spelt out."""
    by_code: dict[str, dict[str, list[Json]]] = {}
    for key, warning in parts:
        by_code.setdefault(warning["code"], {}).setdefault(label(key), []).append(warning)
    found = []
    for code, places in by_code.items():
        place, first = next(iter(places.items()))
        prefix = f"{place}: " if place else ""
        suffix = f" (And {len(places) - 1} more like it: see .warnings.)" if len(places) > 1 else ""
        found += [ProgenyWarning(f"{prefix}{w['message']}{suffix} [{code}]", code, w.get("rows", ())) for w in first]
    return found


def warn(found: Sequence[ProgenyWarning]) -> None:
    """Issue warnings against the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for warning in found:
        warnings.warn(warning, stacklevel=level)
