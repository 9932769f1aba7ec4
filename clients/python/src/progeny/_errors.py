"""The service's problems as exceptions, and its warnings as Python's."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

Json = dict[str, Any]

_SEVERITIES = ["serious", "caution", "note"]


class ProgenyError(Exception):
    """A request that got no result.

    ``code`` names the kind of problem, ``errors`` lists the faults by option or row,
    and ``request_id`` finds the request in the server's log. A refusal about which columns to use has the
    table's ``columns``, and ``suggestion`` is another family that would take the table, if there is one.
    """

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(dict(problem))
        self.detail: str = problem["detail"]
        self.code: str = problem["code"]
        self.status: int | None = problem.get("status")
        self.errors: list[Json] = list(problem.get("errors") or [])
        self.request_id: str | None = problem.get("request_id")
        self.columns: list[str] = list(problem.get("columns") or [])
        self.suggestion: Json | None = problem.get("suggestion")

    def __str__(self) -> str:
        # The detail usually spells out the first fault. The others may have its words, but not its place.
        said = bool(self.errors) and self.errors[0].get("message", "") in self.detail
        faults = [_describe(fault) for fault in self.errors[said:]]
        reference = [f"request_id: {self.request_id}"] if self.code == "internal" else []
        return "\n  ".join([self.detail, *faults, *reference])


class InvalidRequest(ProgenyError, ValueError):
    """The options or data are wrong, or pass a limit."""


class Unauthorized(ProgenyError):
    """The server does not know the API key."""


class ServerBusy(ProgenyError):
    """The server was still full, stopping or out of its gateway's reach after every retry."""


class Unreachable(ProgenyError):
    """No complete answer came from the server."""


class ProgenyWarning(UserWarning):
    """A remark on an answer, or a reason to doubt it.

    ``code`` names its kind, ``severity`` is ``note``, ``caution`` or ``serious``,
    and ``rows`` are the first data rows concerned, from 1.
    """

    def __init__(self, message: str, code: str = "", rows: Sequence[int] = (), severity: str = "caution") -> None:
        super().__init__(message)
        self.code = code
        self.rows = list(rows)
        self.severity = severity


class SeriousWarning(ProgenyWarning):
    """The main number may be plain wrong. ``warnings.simplefilter("error", SeriousWarning)`` stops a script at one."""


_KINDS: dict[int, type[ProgenyError]] = {
    400: InvalidRequest, 401: Unauthorized, 413: InvalidRequest, 415: InvalidRequest, 422: InvalidRequest,
    429: ServerBusy, 502: ServerBusy, 503: ServerBusy,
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


def complete(warning: Json) -> Json:
    """Return a warning with every field. Version 0.1.0 of the server gives no severity."""
    return {
        "code": warning["code"], "message": warning["message"],
        "rows": warning.get("rows", []), "severity": warning.get("severity", "caution"),
    }


def digest(parts: Sequence[tuple[Json, Json]]) -> list[Json]:
    """Return the warnings to show from (group, warning) pairs, the serious first.

    Of those with one code and severity, only the first group's are spelt out.
    """
    by_kind: dict[tuple[str, str], dict[str, list[Json]]] = {}
    for key, given in parts:
        warning = complete(given)
        by_kind.setdefault((warning["code"], warning["severity"]), {}).setdefault(label(key), []).append(warning)
    found = []
    for places in by_kind.values():
        place, first = next(iter(places.items()))
        prefix = f"{place}: " if place else ""
        suffix = f" (And {len(places) - 1} more like it: see .warnings.)" if len(places) > 1 else ""
        found += [{**warning, "message": f"{prefix}{warning['message']}{suffix}"} for warning in first]
    return sorted(found, key=lambda w: _SEVERITIES.index(w["severity"]) if w["severity"] in _SEVERITIES else 0)


def warning_line(warning: Json) -> str:
    return f"Warning ({warning['severity']}): {warning['message']} [{warning['code']}]"


def warn(found: Sequence[Json]) -> None:
    """Issue warnings against the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for warning in found:
        code, severity = warning["code"], warning["severity"]
        kind = SeriousWarning if severity == "serious" else ProgenyWarning
        text = f"{warning['message']} ({severity}) [{code}]"
        warnings.warn(kind(text, code, warning["rows"], severity), stacklevel=level)
