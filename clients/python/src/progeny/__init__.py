"""Fit and simulate branching and population processes on a Progeny server."""

from ._client import Client
from ._errors import InvalidRequest, ProgenyError, ProgenyWarning, SeriousWarning, ServerBusy, Unauthorized, Unreachable
from ._figures import Figure, Figures
from ._inspection import Inspection
from ._local import LocalClient, local
from ._results import GroupedResult, Result, Simulation, Study

__all__ = [
    "Client",
    "Figure",
    "Figures",
    "GroupedResult",
    "Inspection",
    "InvalidRequest",
    "LocalClient",
    "ProgenyError",
    "ProgenyWarning",
    "Result",
    "SeriousWarning",
    "ServerBusy",
    "Simulation",
    "Study",
    "Unauthorized",
    "Unreachable",
    "local",
]
