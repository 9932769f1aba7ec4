"""The papers' studies through HTTP, on one worker and on two."""

import json
from collections.abc import Sequence
from statistics import median

from ..harness.report import TURNS, Failure, duration, ratios, table, verdict
from ..harness.server import ROOT, Timing, progeny

STUDIES = [
    ("Cronie and Yu, Table 1, 150 steps", "cronie-table-1-t150", 3),
    ("Larédo et al., Table 1, variance ratio 10", "laredo-table-1-ratio-10", 2),
]


def measure(file: str, workers: int) -> Timing:
    request = json.loads((ROOT / "studies/papers" / f"{file}.json").read_text()) | {"replicates": 1000}
    with progeny("--workers", str(workers)) as server:
        server.post("/v1/study", request)  # the first also pays for the heap's pages
        return server.time("/v1/study", request, at_least=1, seconds=0)


def times(runs: Sequence[Timing]) -> str:
    return f"{duration(median(run.seconds for run in runs))} (CPU {duration(median(run.cpu_seconds for run in runs))})"


def row(name: str, file: str, target: float) -> list[str]:
    ones, twos = zip(*((measure(file, 1), measure(file, 2)) for _ in range(TURNS)))
    if any(each.answer != ones[0].answer for each in ones + twos):
        raise Failure(f"{file} gave different answers to the same request")
    one, two = ([each.seconds for each in side] for side in (ones, twos))
    return [name, times(ones), times(twos), verdict(duration(target), median(two) <= target), ratios(one, two)]


def run() -> None:
    table(["1,000 replicates", "one worker", "two", "target", "gain"], (row(*study) for study in STUDIES))
