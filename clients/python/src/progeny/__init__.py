"""Fit and simulate branching and population processes on a Progeny server."""

from ._client import Client
from ._errors import InvalidRequest, ProgenyError, ProgenyWarning, ServerBusy, Unauthorized, Unreachable
from ._figures import Figure, Figures
from ._results import GroupedResult, Result, Simulation, Study

__all__ = [
    "Client",
    "Figure",
    "Figures",
    "GroupedResult",
    "InvalidRequest",
    "ProgenyError",
    "ProgenyWarning",
    "Result",
    "ServerBusy",
    "Simulation",
    "Study",
    "Unauthorized",
    "Unreachable",
]
