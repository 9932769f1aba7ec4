"""Counts at unit gaps: the maximum of eq. 4.1 of Cronie and Yu (2015), with profile intervals."""

import numpy as np
from scipy import optimize
from scipy.special import gammaln

from .profile import Array, interval_end

# For each term, the log rates at which it has the log value x; y is what a profile maximises over.
TERMS = {
    "arrival_rate": np.array([[1, 0], [0, 1]]),
    "death_rate": np.array([[0, 1], [1, 0]]),
    "equilibrium": np.array([[1, 1], [0, 1]]),
}


class Likelihood:
    """Sums over the survivors of all the transitions at once. The factorials are computed once."""

    def __init__(self, counts: Array) -> None:
        self.before, self.after = counts[:-1], counts[1:]
        self.survivors = np.arange(counts.max() + 1)
        dead, new = self.before[:, None] - self.survivors, self.after[:, None] - self.survivors
        # gammaln is infinite at the impossible numbers of survivors, which gives them no weight.
        orders = gammaln(self.survivors + 1) + gammaln(dead + 1) + gammaln(new + 1)
        self.ways = gammaln(self.before[:, None] + 1) - orders

    def loss(self, log_rates: Array) -> float:
        arrival, death = np.exp(log_rates)
        dying = -np.expm1(-death)
        newcomers = arrival * dying / death
        terms = self.ways + self.survivors * (-death - np.log(dying * newcomers))
        top = terms.max(axis=1)
        sums = top + np.log(np.exp(terms - top[:, None]).sum(axis=1))
        return -float(np.sum(sums + self.before * np.log(dying) + self.after * np.log(newcomers) - newcomers))


def fit(counts: Array) -> tuple[float, dict[str, list[float]]]:
    """Returns the log-likelihood, and each term's estimate, lower and upper end."""
    likelihood = Likelihood(counts)
    death = np.mean(np.diff(counts) ** 2) / (2 * counts.mean())
    start = np.log([death * counts.mean(), death])
    best = optimize.minimize(likelihood.loss, start, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-8})
    terms = {}
    for name, basis in TERMS.items():
        estimate, other = np.linalg.solve(basis, best.x)

        def drop(value: float) -> float:
            bracket = other, other + 0.1
            inner = optimize.minimize_scalar(lambda y: likelihood.loss(basis @ [value, y]), bracket, tol=1e-5)
            return float(inner.fun - best.fun)

        ends = [interval_end(drop, estimate, side * 0.25, side * np.inf) for side in (-1, 1)]
        terms[name] = list(np.exp([estimate, *ends]))
    return -best.fun, terms
