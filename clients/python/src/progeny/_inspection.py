"""What a table holds, and which families would take it."""

from __future__ import annotations

import pandas as pd

from . import _frames
from ._errors import Json, digest, warning_line


class Inspection:
    """The server's view of a table, before any fit."""

    def __init__(self, body: Json) -> None:
        self.rows: int = body["rows"]
        self.columns = pd.DataFrame(body["columns"], columns=["name", "kind", "examples"])
        """Each column's ``name``, ``kind`` and a few ``examples``."""
        self.candidates = pd.DataFrame(
            [{"obstacle": None, "warnings": [], **candidate} for candidate in body["candidates"]],
            columns=["family", "layout", "columns", "reading", "needs", "obstacle", "warnings"],
        )
        """The families that would take the table, the likeliest first."""
        self.warnings = _frames.warnings(pd.DataFrame(index=range(1)), [body])
        """What reading the file had to say."""
        self.raw = body
        """The answer as the server sent it."""

    def __repr__(self) -> str:
        columns = self.columns.assign(examples=self.columns.examples.map(", ".join))
        candidates = [line for candidate in self.raw["candidates"] for line in _describe(candidate)]
        return "\n".join([
            f"Table: {self.rows} rows", columns.to_string(index=False, max_rows=40),
            *(candidates or ["No family would take this table as it is."]), *_warning_lines(self.raw),
        ])


def _describe(candidate: Json) -> list[str]:
    needs = [f"Needs: {', '.join(candidate['needs'])}"] if candidate["needs"] else []
    obstacle = [f"Obstacle: {candidate['obstacle']}"] if candidate.get("obstacle") else []
    remarks = [*needs, *obstacle, *_warning_lines(candidate)]
    return [f"{candidate['family']}: {candidate['reading']}", *(f"  {remark}" for remark in remarks)]


def _warning_lines(part: Json) -> list[str]:
    return [warning_line(warning) for warning in digest([({}, warning) for warning in part.get("warnings", [])])]
