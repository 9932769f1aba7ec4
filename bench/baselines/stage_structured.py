"""Hidden seeds: the maximum of eq. 4.19 of Larédo, David and Garnier (2009), with profile intervals."""

import numpy as np
from scipy import optimize
from scipy.special import gammaln

from .profile import Array, interval_end

TERMS = [
    "old_seed_survival", "bank_ratio", "rosettes_per_plant", "immigrant_rosettes",
    "initial_old_rosettes", "initial_new_rosettes",
]
UPPER = [1.0] + [np.inf] * 5


class Likelihood:
    """Takes populations by years. The terms are scaled to be near 1, which the optimiser needs."""

    def __init__(self, rosettes: Array, mature: Array) -> None:
        self.rosettes, self.mature = rosettes.T.copy(), mature.T.copy()
        self.constant = gammaln(rosettes + 1).sum()
        typical = rosettes.mean()
        self.scale = np.array([1, 1, typical / mature.mean(), typical, typical, typical])

    def loss(self, scaled: Array) -> tuple[float, Array]:
        """Eq. 4.2 to 4.4 forwards, and then backwards for the exact gradient."""
        survival, ratio, per_plant, immigrants, first_old, first_new = scaled * self.scale
        old, new = np.empty_like(self.rosettes), np.empty_like(self.rosettes)
        old[0], new[0], new[1:] = first_old, first_new, per_plant * self.mature[:-1] + immigrants
        for year in range(1, len(old)):
            old[year] = survival * old[year - 1] + ratio * new[year - 1]
        mean = old + new + 1e-12
        by_old = 1 - self.rosettes / mean
        by_new = by_old.copy()
        for year in range(len(old) - 1, 0, -1):
            by_old[year - 1] += survival * by_old[year]
        by_new[:-1] += ratio * by_old[1:]
        gradient = np.array([
            np.vdot(by_old[1:], old[:-1]), np.vdot(by_old[1:], new[:-1]), np.vdot(by_new[1:], self.mature[:-1]),
            by_new[1:].sum(), by_old[0].sum(), by_new[0].sum(),
        ])
        return mean.sum() - np.vdot(self.rosettes, np.log(mean)) + self.constant, gradient * self.scale

    def climb(self, start: Array, held: int | None = None) -> tuple[float, Array]:
        bounds = [(start[i], start[i]) if i == held else (0, upper) for i, upper in enumerate(UPPER)]
        best = optimize.minimize(self.loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-13})
        return best.fun, best.x


def fit(rosettes: Array, mature: Array) -> tuple[float, dict[str, list[float]]]:
    """Returns the log-likelihood, and each term's estimate, lower and upper end."""
    likelihood = Likelihood(rosettes, mature)
    starts = [np.array([survival, ratio, 0.5, 0.2, 0.5, 0.5]) for survival in (0.2, 0.8) for ratio in (0.2, 0.8)]
    least, best = min(map(likelihood.climb, starts), key=lambda found: found[0])
    terms = {}
    for i, name in enumerate(TERMS):
        def drop(value: float) -> float:
            return likelihood.climb(np.where(np.arange(len(best)) == i, value, best), held=i)[0] - least

        ends = [interval_end(drop, best[i], step, bound) for step, bound in [(-0.1, 0), (0.1, UPPER[i])]]
        terms[name] = [value * likelihood.scale[i] for value in (best[i], *ends)]
    return -least, terms
