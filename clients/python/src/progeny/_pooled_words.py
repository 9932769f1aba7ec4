"""What the server would say of a pooled study, in its words."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ._errors import Json
from ._pooling import share_error

POOLED_WARNINGS = ("few_replicates", "low_coverage")
"""What a shard says of these does not hold for the whole."""

_ENOUGH_REPLICATES = 100


def sentence(rows: Sequence[Json], replicates: int, level: float) -> str:
    """Describe the first term that has estimates."""
    row = next((row for row in rows if row["failed"] < replicates), None)
    if row is None:
        return f"None of {_count(replicates)} gave an estimate: see the warnings."
    text = (f"Over {_count(replicates)}, {row['term'].replace('_', ' ')} (true value {_round(row['true'])}) "
            f"was estimated as {_round(row['mean'])} on average")
    if row["sd"] is not None:
        text += f", with a standard deviation of {_round(row['sd'])}"
    if row["intervals"]:
        text += f"; its {level * 100:.10g}% interval held the true value in {_percent(row['coverage'])} of them"
    if row["failed"]:
        text += f". That leaves out {row['failed']} with no estimate"
    return text + "."


def warnings(rows: Sequence[Json], replicates: int, level: float) -> list[Json]:
    """Return those of ``POOLED_WARNINGS`` that one request would give."""
    short = [
        f"{row['term']} ({_percent(row['coverage'])})" for row in rows
        if row["intervals"] and row["coverage"] < level - max(0.02, 3 * share_error(level, row["intervals"]))
    ]
    messages = {}
    if short:
        messages["low_coverage"] = (
            f"At this design the {level * 100:.10g}% intervals hold the true value too seldom for {', '.join(short)}. "
            "Use a larger design or another method.")
    if replicates < _ENOUGH_REPLICATES:
        messages["few_replicates"] = (
            f"With {_count(replicates)}, the spread and coverage are rough. Use 1000 or more for figures to publish.")
    return [{"code": code, "severity": "caution", "message": message} for code, message in messages.items()]


def _count(replicates: int) -> str:
    return "1 replicate" if replicates == 1 else f"{replicates} replicates"


def _round(value: float | None) -> str:
    if value is None:
        return "unknown"
    if 100 <= abs(value) < 1e9:
        return f"{value:.0f}"
    if 0 < (gap := abs(abs(value) - 1)) < 0.005:  # near 1 the side matters
        return f"{value:.{min(8, 1 - math.floor(math.log10(gap)))}f}"
    return f"{value:.3g}"


def _percent(share: float) -> str:
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if 0.999 < share < 1 else f"{100 * share:.1f}".removesuffix(".0") + "%"
