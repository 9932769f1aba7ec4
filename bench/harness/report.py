"""Timing, checks of agreement, and tables."""

import os
import re
import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np
import scipy
from numpy.typing import ArrayLike

Answer = TypeVar("Answer")

# The sides of a comparison take so many turns, so that a drift in the machine's speed falls on both.
TURNS = 5


class Failure(Exception):
    """A measurement that cannot be trusted."""


def timed(job: Callable[[], Answer], at_least: int = 3, seconds: float = 2) -> tuple[float, Answer]:
    """Repeats a job until both minimums are met, and returns its median time and its last answer."""
    times: list[float] = []
    while len(times) < at_least or sum(times) < seconds:
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return statistics.median(times), answer


def agree(what: str, ours: ArrayLike, theirs: ArrayLike, relative: float = 0, absolute: ArrayLike = 0) -> None:
    """Fails unless every number matches. A missing number matches nothing."""
    left, right = np.asarray(ours, dtype=float), np.asarray(theirs, dtype=float)
    if left.shape != right.shape or left.size == 0:
        raise Failure(f"{what}: Progeny gave {left.size} numbers and the other side {right.size}")
    close = np.abs(left - right) <= relative * np.abs(right) + np.asarray(absolute)
    if not close.all():
        first = int(close.argmin())
        raise Failure(f"{what}, number {first + 1}: Progeny gave {left.flat[first]}, against {right.flat[first]}")


def figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"


def mebibytes(size: float) -> str:
    return f"{size / 2**20:.0f} MiB"


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def ratios(above: Sequence[float], below: Sequence[float]) -> str:
    """The median of the turns' ratios, with their range."""
    each = [a / b for a, b in zip(above, below)]
    return f"{figure(statistics.median(each))}× ({figure(min(each))}–{figure(max(each))})"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print(f"\n| {' | '.join(header)} |\n{'|---' * len(header)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, "
        f"load average {os.getloadavg()[0]:.1f}; NumPy {np.__version__}, SciPy {scipy.__version__}"
    )
