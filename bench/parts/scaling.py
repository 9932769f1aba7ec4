"""Each family through HTTP at its usual size, and at 10 and 100 times that."""

from collections.abc import Callable, Iterator

from ..harness import jobs
from ..harness.report import Failure, duration, mebibytes, table
from ..harness.server import Json, Server, progeny

FAMILIES: list[tuple[str, Callable[[Server, int], Json], int, str]] = [
    ("epidemic", jobs.windows, 1000, "days"),
    ("immigration-death", jobs.counts, 150, "transitions near 2,000"),
    ("galton-watson", jobs.bears, 10_000, "draws"),
    ("stage-structured", jobs.survey, 300, "populations"),
    ("markovian-binary-tree", jobs.lives, 500, "lives"),
]


def rows() -> Iterator[list[str]]:
    for family, make_request, usual, unit in FAMILIES:
        cells = [f"`{family}`", f"{usual:,} {unit}"]
        for factor in (1, 10, 100):
            with progeny() as server:
                request = make_request(server, usual * factor)
            # A fresh server, so that the peak is this request's and not the simulation's.
            with progeny() as server:
                timing = server.time(f"/v1/estimate/{family}", request, seconds=1)
                cells.append(f"{duration(timing.seconds)}, {mebibytes(server.peak_memory())}")
            if not timing.answer["fit"]["converged"]:
                raise Failure(f"{family} did not converge on {usual * factor:,} {unit}")
        yield cells


def run() -> None:
    table(["family", "usual size", "× 1", "× 10", "× 100"], rows())
