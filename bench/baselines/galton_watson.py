"""A life table's viability analysis (Cloez, Daufresne, Kerioui and Fontez 2019), on all the draws at once."""

from dataclasses import dataclass

import numpy as np

from .profile import Array

HORIZON, RISK, FUTURES = 50, 0.05, 2000


@dataclass
class Law:
    parent: int
    child: int
    chances: Array  # outcomes by draws


def summary(draws: Array) -> Array:
    """The mean, SD and 95% interval, over the last axis."""
    return np.array([draws.mean(axis=-1), draws.std(axis=-1), *np.quantile(draws, [0.025, 0.975], axis=-1)])


def polynomial(coefficients: Array, at: Array) -> Array:
    value: Array = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * at + coefficient
    return value


def generate(laws: list[Law], at: Array) -> Array:
    """The generating function, as types by draws."""
    values = np.ones_like(at)
    for law in laws:
        values[law.parent] *= polynomial(law.chances, at[law.child])
    return values


def extinction(laws: list[Law], types: int, growing: Array) -> Array:
    """The least fixed point, by Newton's method from 0 on the draws that have not yet settled."""
    risks = np.tile(1.0 - growing, (types, 1))
    unsettled = np.flatnonzero(growing)
    while len(unsettled):
        at, some = risks[:, unsettled], [Law(law.parent, law.child, law.chances[:, unsettled]) for law in laws]
        values, slopes = generate(some, at), np.tile(np.eye(types), (len(unsettled), 1, 1))
        for law in some:
            derivative = law.chances[1:] * np.arange(1, len(law.chances))[:, None]
            own, slope = polynomial(law.chances, at[law.child]), polynomial(derivative, at[law.child])
            slopes[:, law.parent, law.child] -= values[law.parent] * slope / own
        steps = np.linalg.solve(slopes, (values - at).T[..., None])[..., 0].T
        risks[:, unsettled] += steps
        unsettled = unsettled[np.abs(steps).max(axis=0) > 1e-9]
    return risks


def project(laws: list[Law], means: Array, population: Array, random: np.random.Generator) -> dict[str, Array]:
    """Each step's chance of being alive and mean total, with their SDs, and bands from simulated futures."""
    gone, expected = np.zeros((len(population), len(means))), np.tile(population, (len(means), 1))
    futures = np.tile(population.astype(int)[:, None], FUTURES)
    alive, totals, bands = [], [], []
    for _ in range(HORIZON):
        gone, expected = generate(laws, gone), np.einsum("di,dij->dj", expected, means)
        parents, futures = futures, np.zeros_like(futures)
        for law in laws:
            broods = random.multinomial(parents[law.parent], law.chances[:, :FUTURES].T)
            futures[law.child] += broods @ np.arange(len(law.chances))
        alive.append(1 - all_die(gone, population))
        totals.append(expected.sum(axis=1))
        bands.append(np.quantile(np.vstack([futures, futures.sum(axis=0)]), [0.025, 0.5, 0.975], axis=1))
    survival, projection = (np.array([each.mean(axis=1), each.std(axis=1)]) for each in map(np.array, (alive, totals)))
    return {"survival": survival, "projection": projection, "bands": np.array(bands)}


def all_die(risks: Array, population: Array) -> Array:
    present = population > 0
    return np.asarray(np.prod(risks[present] ** population[present, None], axis=0))


def founders_needed(risks: Array) -> int:
    founders, risk = 1, risks
    while risk.mean() >= RISK and founders < 1000:
        founders, risk = founders + 1, risk * risks
    return founders


def analyse(tallies: dict[tuple[int, int], Array], populations: Array, draws: int) -> dict[str, Array]:
    """tallies has the counts of 0, 1, … offspring for each pair of types. Type 0 is the newborn.

    The first population is today's, and the others are scenarios.
    """
    random, types = np.random.default_rng(1), populations.shape[1]
    laws = [Law(*pair, random.dirichlet(tally + 1, draws).T.copy()) for pair, tally in tallies.items()]
    means = np.zeros((draws, types, types))
    for law in laws:
        means[:, law.parent, law.child] = np.arange(len(law.chances)) @ law.chances
    moduli = np.sort(np.abs(np.linalg.eigvals(means)))
    growth, growing = moduli[:, -1], (moduli[:, -1] > 1).astype(float)
    survival = means * (np.arange(types) > 0)
    reproduction = np.linalg.solve(np.eye(types) - survival, means[:, :, :1])[:, 0, 0]
    risks = extinction(laws, types, growing)
    return project(laws, means, populations[0], random) | {
        "growth_factor": summary(growth),
        "viability_probability": summary(growing),
        "net_reproduction": summary(reproduction),
        "generation_time": summary(np.log(reproduction) / np.log(growth)),
        "damping_ratio": summary(growth / moduli[:, -2]),
        "extinction_probability": summary(all_die(risks, populations[0])),
        "scenarios": summary(np.array([all_die(risks, population) for population in populations[1:]])),
        "types": summary(risks),
        "founders_needed": np.array([founders_needed(risk) for risk in risks]),
    }
