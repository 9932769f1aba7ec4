"""Four families through HTTP, beside our own NumPy and SciPy versions in process."""

from collections.abc import Callable
from statistics import median

import numpy as np

from ..baselines import galton_watson as viability
from ..baselines import immigration_death as arrivals
from ..baselines import markovian_binary_tree as tree
from ..baselines import stage_structured as stages
from ..baselines.profile import Array
from ..harness import jobs
from ..harness.report import TURNS, Answer, agree, duration, ratios, table, timed
from ..harness.server import Json, Server, progeny

HEADER = ["job", "our SciPy baseline", "Progeny", "its CPU time", "ratio"]


def race(server: Server, family: str, request: Json, baseline: Callable[[], Answer]) -> tuple[Json, Answer, list[str]]:
    """Times the two sides in turns. Returns both answers, and the cells of their row."""
    ours, theirs = zip(*(
        (server.time(f"/v1/estimate/{family}", request, seconds=0.6), timed(baseline, at_least=1, seconds=0.6))
        for _ in range(TURNS)
    ))
    times = [[turn[0] for turn in theirs], [turn.seconds for turn in ours], [turn.cpu_seconds for turn in ours]]
    cells = [*(duration(median(each)) for each in times), ratios(times[0], times[1])]
    return ours[0].answer, theirs[0][1], cells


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
    rows = []
    with progeny() as server:
        for near in (40, 2000):
            request = jobs.counts(server, 150, near)
            counts = columns(request, "count")[0]
            answer, theirs, cells = race(server, "immigration-death", request, lambda: arrivals.fit(counts))
            check_profiles(answer, *theirs)
            rows.append([f"150 transitions near {near:,}", *cells])
    table(HEADER, rows)


def stage_structured() -> None:
    with progeny() as server:
        # The model's covariance gives plain profile intervals, which the baseline can check.
        request = jobs.survey(server, 300) | {"covariance": "model"}
        rosettes, mature = columns(request, "rosettes", "mature").reshape(2, 300, -1)
        answer, theirs, cells = race(server, "stage-structured", request, lambda: stages.fit(rosettes, mature))
    check_profiles(answer, *theirs)
    table(HEADER, [["300 populations × 5 years", *cells]])


def markovian_binary_tree() -> None:
    with progeny() as server:
        request = jobs.lives(server, 500)
        individual, age, born, dead = columns(request, "individual", "age", "offspring", "died").astype(int)
        offspring, died = np.full((individual.max(), age.max() + 1), -1), np.bincount(individual - 1, dead) > 0
        offspring[individual - 1, age] = born
        answer, (log_likelihood, terms), cells = race(
            server, "markovian-binary-tree", request,
            lambda: tree.fit(offspring, died, request["phases"], request["starts"]),
        )
    agree("the log-likelihood", answer["fit"]["log_likelihood"], log_likelihood, absolute=1e-3)
    our_terms = [terms_of(answer)[name]["estimate"] for name in ("life_expectancy", "net_reproduction")]
    agree("life expectancy and net reproduction", our_terms, terms, relative=1e-3)
    table(HEADER, [["500 lives, 3 phases, 25 starts", *cells]])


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


def viability_baseline(request: Json) -> Callable[[], dict[str, Array]]:
    data, types = request["data"], list(dict.fromkeys(request["data"]["from"]))
    pairs = [(types.index(parent), types.index(child)) for parent, child in zip(data["from"], data["to"])]
    offspring, count = columns(request, "offspring", "count")
    tallies: dict[tuple[int, int], Array] = {}
    for pair in dict.fromkeys(pairs):
        rows = [other == pair for other in pairs]
        tallies[pair] = np.bincount(offspring[rows].astype(int), count[rows]).astype(float)
    starts = [each["population"] for each in [request, *request["scenarios"]]]
    populations = np.array([[start.get(name, 0) for name in types] for start in starts], dtype=float)
    return lambda: viability.analyse(tallies, populations, request["draws"])


def galton_watson() -> None:
    with progeny() as server:
        request = jobs.bears(server, 10_000)
        answer, theirs, cells = race(server, "galton-watson", request, viability_baseline(request))
    check_viability(answer, theirs)
    table(HEADER, [["the bears, 10,000 draws", *cells]])
