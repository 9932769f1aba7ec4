"""Four families through HTTP, beside our own NumPy and SciPy versions in process."""

import numpy as np

from ..baselines import galton_watson as viability
from ..baselines import immigration_death as arrivals
from ..baselines import markovian_binary_tree as tree
from ..baselines import stage_structured as stages
from ..baselines.profile import Array
from ..harness import jobs
from ..harness.report import agree, duration, ratio, table, timed
from ..harness.server import Json, Timing, progeny

HEADER = ["job", "our SciPy baseline", "Progeny", "its CPU time", "ratio", "target"]


def row(job: str, baseline: float, ours: Timing, target: float) -> list[str]:
    times = map(duration, (baseline, ours.seconds, ours.cpu_seconds))
    return [job, *times, *ratio(baseline / ours.seconds, target)]


def columns(request: Json, *names: str) -> Array:
    return np.array([request["data"][name] for name in names], dtype=float)


def terms_of(answer: Json) -> dict[str, Json]:
    return {term["term"]: term for term in answer["estimates"]}


def check_profiles(answer: Json, log_likelihood: float, terms: dict[str, list[float]]) -> None:
    agree("the log-likelihood", answer["fit"]["log_likelihood"], log_likelihood, absolute=1e-5)
    for name, (estimate, lower, upper) in terms.items():
        ours = [terms_of(answer)[name][column] for column in ("estimate", "lower", "upper")]
        agree(name, ours, [estimate, lower, upper], absolute=1e-3 * (upper - lower))


def immigration_death() -> None:
    def compare(near: int) -> list[str]:
        with progeny() as server:
            request = jobs.counts(server, 150, near)
            ours = server.time("/v1/estimate/immigration-death", request)
        seconds, theirs = timed(lambda: arrivals.fit(*columns(request, "count")))
        check_profiles(ours.answer, *theirs)
        return row(f"150 transitions near {near:,}", seconds, ours, 100)

    table(HEADER, map(compare, [40, 2000]))


def stage_structured() -> None:
    with progeny() as server:
        # The model's covariance gives plain profile intervals, which the baseline can check.
        request = jobs.survey(server, 300) | {"covariance": "model"}
        ours = server.time("/v1/estimate/stage-structured", request)
    rosettes, mature = columns(request, "rosettes", "mature").reshape(2, 300, -1)
    seconds, theirs = timed(lambda: stages.fit(rosettes, mature))
    check_profiles(ours.answer, *theirs)
    table(HEADER, [row("300 populations × 5 years", seconds, ours, 10)])


def markovian_binary_tree() -> None:
    with progeny() as server:
        request = jobs.lives(server, 500)
        ours = server.time("/v1/estimate/markovian-binary-tree", request)
    individual, age, born, dead = columns(request, "individual", "age", "offspring", "died").astype(int)
    offspring, died = np.full((individual.max(), age.max() + 1), -1), np.bincount(individual - 1, dead) > 0
    offspring[individual - 1, age] = born
    seconds, (log_likelihood, terms) = timed(lambda: tree.fit(offspring, died, request["phases"], request["starts"]))
    agree("the log-likelihood", ours.answer["fit"]["log_likelihood"], log_likelihood, absolute=1e-3)
    our_terms = [terms_of(ours.answer)[name]["estimate"] for name in ("life_expectancy", "net_reproduction")]
    agree("life expectancy and net reproduction", our_terms, terms, relative=1e-3)
    table(HEADER, [row("500 lives, 3 phases, 25 starts", seconds, ours, 200)])


def check_viability(answer: Json, theirs: dict[str, Array]) -> None:
    """The two sides make their own draws, so means may differ by five Monte Carlo errors of their difference."""
    def check_means(what: str, rows: list[Json], column: str, summary: Array) -> None:
        means, sds = summary[:2].reshape(2, -1)
        errors = np.hypot([each["mc_error"] for each in rows], sds / np.sqrt(answer["fit"]["draws"]))
        agree(what, [each[column] for each in rows], means, absolute=5 * errors)

    tables = answer["tables"]
    for name, term in terms_of(answer).items():
        if name in theirs:
            check_means(name, [term], "estimate", theirs[name])
    for name in ("types", "scenarios"):
        check_means(name, tables[name], "extinction_probability", theirs[name])
    totals = [each for each in tables["projection"] if each["type"] == "total"][1:]
    check_means("survival", tables["survival"][1:], "probability", theirs["survival"])
    check_means("the projection", totals, "mean", theirs["projection"])
    agree("its median", [each["median"] for each in totals], theirs["bands"][:, 1, -1], relative=0.2, absolute=1)
    agree("founders", [each["founders_needed"] for each in tables["types"]], theirs["founders_needed"], absolute=1)


def galton_watson() -> None:
    with progeny() as server:
        request = jobs.bears(server, 10_000)
        ours = server.time("/v1/estimate/galton-watson", request)
    data, types = request["data"], list(dict.fromkeys(request["data"]["from"]))
    pairs = [(types.index(parent), types.index(child)) for parent, child in zip(data["from"], data["to"])]
    offspring, count = columns(request, "offspring", "count")
    tallies: dict[tuple[int, int], Array] = {}
    for pair in dict.fromkeys(pairs):
        rows = [other == pair for other in pairs]
        tallies[pair] = np.bincount(offspring[rows].astype(int), count[rows]).astype(float)
    starts = [each["population"] for each in [request, *request["scenarios"]]]
    populations = np.array([[start.get(name, 0) for name in types] for start in starts], dtype=float)
    seconds, theirs = timed(lambda: viability.analyse(tallies, populations, request["draws"]))
    check_viability(ours.answer, theirs)
    table(HEADER, [row("the bears, 10,000 draws", seconds, ours, 10)])
