"""Profile-likelihood intervals."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, stats

Array = NDArray[np.float64]

CUT_OFF = stats.chi2.ppf(0.95, 1) / 2


def interval_end(drop: Callable[[float], float], estimate: float, step: float, bound: float) -> float:
    """Walks from the estimate towards a bound until the log-likelihood has dropped by the cut-off."""
    # The root of the drop is nearly linear, so Brent's method needs few steps.
    known = {estimate: -np.sqrt(CUT_OFF)}

    def excess(value: float) -> float:
        if value not in known:
            known[value] = np.sqrt(max(drop(value), 0)) - np.sqrt(CUT_OFF)
        return float(known[value])

    inside = estimate
    while inside != bound:
        outside = inside + step if abs(step) < abs(bound - inside) else bound
        if excess(outside) > 0:
            return float(optimize.brentq(excess, inside, outside, xtol=1e-6 * abs(step)))
        inside, step = outside, 2 * step
    return bound
