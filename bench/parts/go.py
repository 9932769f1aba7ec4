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
    # The last part of the name of the same job at ten times the size.
    tenfold: str | None = None


BENCHMARKS = [
    Benchmark("a million CSV rows", "table", "MillionCSVRows", 1, megabytes=300),
    Benchmark("a million JSON rows", "table", "MillionJSONRows", 3),
    Benchmark("a wide table of a million cells", "table", "MillionWideCells/1000_rows", 1),
    Benchmark("a smooth fit of 300 days", "families/epidemic", "Smooth/300", 0.03, tenfold="3000"),
    Benchmark("weekly forecasts for 52 regions", "families/epidemic", "Regions/52", 1, tenfold="520"),
    Benchmark("1,000 chains, with every interval", "families/chains", "Chains/1000", 0.005, tenfold="10000"),
    Benchmark("a million pairs", "families/chains", "Pairs/1000000", 2),
    Benchmark("40 yearly totals, with the risk curve", "families/popcounts", "RiskCurve/40", 0.01, tenfold="400"),
    Benchmark("70 totals by birth-death", "families/popcounts", "BirthDeath/70", 0.02, tenfold="700"),
    Benchmark("1,000 series of totals", "families/popcounts", "ManySeries/1000", 5, tenfold="10000"),
    Benchmark("10,000 futures of 100 years, every option", "families/galtonwatson", "Futures/individuals=1200", 0.5,
              tenfold="draws=100000"),
    Benchmark("the same from six billion individuals", "families/galtonwatson", "Futures/individuals=6e9", 0.5),
    Benchmark("a life table of 111 classes", "families/mbt", "LifeTable/classes=111", 0.002, tenfold="classes=1110"),
    Benchmark("100,000 lives, with the bootstrap", "families/mbt", "Lives/lives=100000", 2, tenfold="lives=1000000"),
    Benchmark("detection at 60 sites, 5 years, 3 visits", "families/immdeath", "Detection/60_sites", 0.2,
              tenfold="600_sites"),
    Benchmark("the same with counts in the hundreds", "families/immdeath", "Detection/counts_in_the_hundreds", 5,
              tenfold="counts_in_the_thousands"),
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


def measure(package: str, name: str, count: int) -> tuple[float, float]:
    """The median seconds and megabytes allocated."""
    pattern = "/".join(f"^{part}$" for part in f"Benchmark{name}".split("/"))
    report = output(
        "go", "test", "-vet=off", "-run=^$", f"-bench={pattern}", "-benchmem", "-benchtime=0.5s", f"-count={count}",
        f"./internal/{package}",
    )
    runs = re.findall(r"([\d.]+) ns/op.*?(\d+) B/op", report)
    if len(runs) != count:
        raise Failure(f"internal/{package} has no single Benchmark{name}:\n{report}")
    return median(float(run[0]) / 1e9 for run in runs), median(float(run[1]) / 1e6 for run in runs)


def rows() -> Iterator[list[str]]:
    for each in BENCHMARKS:
        seconds, megabytes = measure(each.package, each.name, count=3)
        larger = ""
        if each.tenfold:
            larger = duration(measure(each.package, f"{each.name.rpartition('/')[0]}/{each.tenfold}", count=1)[0])
        result, target, met = duration(seconds), duration(each.seconds), seconds <= each.seconds
        if each.megabytes:
            result += f", {figure(megabytes)} MB allocated"
            target += f", {each.megabytes:g} MB"
            met = met and megabytes <= each.megabytes
        yield [each.job, f"`{each.package}`", f"`{each.name}`", result, larger, verdict(target, met)]


def run() -> None:
    table(["job", "package in `internal`", "benchmark", "time", "at ten times the size", "target"], rows())
