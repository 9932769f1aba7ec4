"""The Go benchmarks that have a target."""

import re
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from ..harness.report import Failure, duration, figure, table, verdict
from ..harness.server import output


class Benchmark(NamedTuple):
    job: str
    package: str
    name: str
    seconds: float
    megabytes: float | None = None


BENCHMARKS = [
    Benchmark("a million CSV rows", "table", "MillionCSVRows", 1, megabytes=300),
    Benchmark("a million JSON rows", "table", "MillionJSONRows", 3),
    Benchmark("150 transitions near 40", "families/immdeath", "Estimate/near=40/transitions=150", 0.005),
    Benchmark("near 2,000", "families/immdeath", "Estimate/near=2000/transitions=150", 0.03),
    Benchmark("near two million", "families/immdeath", "Estimate/near=2000000/transitions=150", 1),
    Benchmark("the bears, every table", "families/galtonwatson", "Bears/draws=10000", 0.17),
    Benchmark("300 populations, six terms", "estimators/stagesfit", "SixTerms/paper/300", 0.05),
    Benchmark("the same with a large seed bank", "estimators/stagesfit", "SixTerms/bank/300", 0.05),
    Benchmark("300 populations, two terms fixed", "estimators/stagesfit", "TwoTermsFixed/paper/300", 0.002),
    # Linear growth from the target for 300.
    Benchmark("100,000 populations, six terms", "estimators/stagesfit", "SixTerms/paper/100000", 0.05 * 100_000 / 300),
    Benchmark("the same with a large seed bank", "estimators/stagesfit", "SixTerms/bank/100000", 0.05 * 100_000 / 300),
    Benchmark("500 lives, 3 phases, 25 starts", "families/mbt", "Example1/lives=500", 0.25),
    Benchmark("433 lives, 1–15 phases, by AIC", "families/mbt", "Robins/aic", 5),
    Benchmark("by 5-fold cross-validation", "families/mbt", "Robins/cv", 30),
    Benchmark("22 phases on a human schedule", "families/mbt", "HumanSchedule", 3),
]


def rows() -> Iterator[list[str]]:
    for each in BENCHMARKS:
        pattern = "/".join(f"^{part}$" for part in f"Benchmark{each.name}".split("/"))
        report = output(
            "go", "test", "-vet=off", "-run=^$", f"-bench={pattern}", "-benchmem", "-benchtime=0.5s", "-count=3",
            f"./internal/{each.package}",
        )
        runs = re.findall(r"([\d.]+) ns/op.*?(\d+) B/op", report)
        if len(runs) != 3:
            raise Failure(f"internal/{each.package} has no single Benchmark{each.name}:\n{report}")
        seconds, megabytes = median(float(run[0]) / 1e9 for run in runs), median(float(run[1]) / 1e6 for run in runs)
        result, target, met = duration(seconds), duration(each.seconds), seconds <= each.seconds
        if each.megabytes:
            result += f", {figure(megabytes)} MB allocated"
            target += f", {each.megabytes:g} MB"
            met = met and megabytes <= each.megabytes
        yield [each.job, f"`{each.package}`", f"`{each.name}`", result, verdict(target, met)]


def run() -> None:
    table(["job", "package in `internal`", "benchmark", "time", "target"], rows())
