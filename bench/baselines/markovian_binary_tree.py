"""Life vectors: the likelihood of Hautphenne, Massaro and Turner (2018), with numerical gradients."""

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, optimize

from .profile import Array


class Likelihood:
    """Carries all the distinct lives forward together, with one dense exponential (Proposition 4.1) for each call."""

    def __init__(self, offspring: NDArray[np.int64], died: NDArray[np.bool_], phases: int) -> None:
        """offspring is lives by classes, with -1 after a life's last class."""
        lives, self.weights = np.unique(np.column_stack([offspring, died]), axis=0, return_counts=True)
        self.died, self.phases, self.blocks = lives[:, -1] == 1, phases, offspring.max() + 1
        self.classes = [(np.flatnonzero(column >= 0), column[column >= 0]) for column in lives[:, :-1].T]

    def loss(self, rates: Array) -> float:
        moves, deaths, births = np.split(rates, [self.phases - 1, 2 * self.phases - 1])
        size = self.phases + 1  # death is one more phase
        quiet = np.diag(np.append(moves, 0), 1)
        quiet[:-1, -1] = deaths
        birth = np.diag(np.append(births, 0))
        quiet -= np.diag(quiet.sum(axis=1)) + birth
        generator = np.kron(np.eye(self.blocks), quiet) + np.kron(np.eye(self.blocks, k=1), birth)
        by_count = linalg.expm(generator)[:size].reshape(size, self.blocks, size).swapaxes(0, 1)[:, :-1]
        state = np.zeros((len(self.died), size))
        state[:, 0] = 1
        for alive, counts in self.classes:
            state[alive] = np.einsum("li,lij->lj", state[alive, :-1], by_count[counts])
        chances = np.where(self.died, state[:, -1], state[:, :-1].sum(axis=1))
        return -float(self.weights @ np.log(np.maximum(chances, 1e-300)))


def fit(offspring: NDArray[np.int64], died: NDArray[np.bool_], phases: int, starts: int) -> tuple[float, Array]:
    """Returns the best log-likelihood, and the life expectancy and net reproduction there."""
    likelihood, random = Likelihood(offspring, died, phases), np.random.default_rng(1)
    lived = offspring >= 0
    typical = np.repeat([died.sum() / lived.sum(), offspring[lived].mean()], [2 * phases - 1, phases])
    best = min((
        optimize.minimize(likelihood.loss, start, method="L-BFGS-B", bounds=[(1e-9, 100)] * len(start))
        for start in typical * random.lognormal(0, 0.7, (starts, len(typical)))
    ), key=lambda found: float(found.fun))
    moves, deaths, births = np.split(best.x, [phases - 1, 2 * phases - 1])
    stays = np.linalg.inv(np.diag(np.append(moves, 0) + deaths) - np.diag(moves, 1))[0]
    return -best.fun, np.array([stays.sum(), stays @ births])
