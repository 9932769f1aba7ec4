"""The client: one method for each family, and simulation and studies for all."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeVar, cast, overload

import numpy as np
import pandas as pd

from . import _encode, _shards
from ._answer import Answer
from ._connection import Connection, Key, checked_url
from ._errors import Json, warn
from ._inspection import Inspection
from ._progress import Watcher, watching
from ._request import Request, data_request, drawing_request, family_name
from ._results import GroupedResult, Result, Simulation, SplitStudy, Study

_AnswerT = TypeVar("_AnswerT", bound=Answer)


class _FitMethod(Protocol):
    """A family's method, once bound: ``by`` decides the type of its result."""

    @overload
    def __call__(self, data: Any = None, *, by: None = None, **options: Any) -> Result: ...

    @overload
    def __call__(self, data: Any, *, by: str | Sequence[str], **options: Any) -> GroupedResult: ...


def _fit_method(family: str, about: str) -> _FitMethod:
    def method(self: Client, data: Any = None, **options: Any) -> Any:
        return self.estimate(family, data, **options)

    method.__name__ = family.replace("-", "_")
    method.__qualname__ = f"Client.{method.__name__}"
    method.__doc__ = f"{about}\n\nThe data and options are as for ``Client.estimate``."
    return cast(_FitMethod, method)


class Client:
    """A Progeny server. A client holds no open connection, and threads may share it.

    Args:
        url: The server, with its base path if any. Default: ``PROGENY_URL``, then ``http://127.0.0.1:8080``.
        api_key: Default: ``PROGENY_API_KEY``. A pickled client or result leaves it out, and reads that variable.
        progress: Whether long jobs show a bar; by default they do in a terminal or notebook.
            A function is called with ``(stage, done, total)`` instead.
        retries: How often to send again after a 429, 502 or 503.
        timeout: The seconds of silence to bear. A working server speaks several times a second.
    """

    def __init__(
        self, url: str | None = None, api_key: str | None = None, *,
        progress: bool | Watcher | None = None, retries: int = 5, timeout: float | None = 300.0,
    ) -> None:
        self._connection = Connection(checked_url(url), Key(api_key), timeout, retries)
        self._progress = progress

    @property
    def url(self) -> str:
        """The server's address."""
        return self._connection.url

    def __repr__(self) -> str:
        return f"progeny.Client({self.url!r})"

    def __getstate__(self) -> Json:
        # A function may not pickle, and would then keep a result from being saved.
        return {**vars(self), "_progress": None if callable(self._progress) else self._progress}

    epidemic = _fit_method(
        "epidemic", "Estimate the reproduction number from case counts. Give ``serial_interval``, or ``a``.")
    immigration_death = _fit_method(
        "immigration-death", "Estimate arrival and death rates from repeated counts or tracked individuals.")
    galton_watson = _fit_method(
        "galton-watson", "Estimate the growth and extinction risk of a population of several types.")
    markovian_binary_tree = _fit_method(
        "markovian-binary-tree", "Estimate mortality and fertility by age from life histories or a table of rates.")
    stage_structured = _fit_method(
        "stage-structured", "Estimate the life cycle of a plant with a seed bank from counts of its stages.")
    population_counts = _fit_method(
        "population-counts", "Estimate a population's trend and risk of decline from its yearly totals.")
    transmission_chains = _fit_method(
        "transmission-chains", "Estimate R and superspreading from secondary cases, chain sizes or who infected whom.")

    @overload
    def estimate(self, family: str, data: Any = None, *, by: None = None, **options: Any) -> Result: ...

    @overload
    def estimate(self, family: str, data: Any, *, by: str | Sequence[str], **options: Any) -> GroupedResult: ...

    def estimate(self, family: str, data: Any = None, **options: Any) -> Result | GroupedResult:
        """Fit any family that the server has.

        Args:
            family: Its name, such as ``"galton-watson"``.
            data: A DataFrame or Series, a list or array of counts, a dict of columns, a Simulation, or a CSV,
                JSON or xlsx file (a path, or open). Leave it out to evaluate ``parameters`` alone.
            options: The family's own, and ``columns``, ``where``, ``ignore``, ``by``, ``method``, ``level``,
                ``seed``, ``tables``, ``plots`` and ``parameters``. The server lists them at ``/docs``.
        """
        family = family_name(family)
        if family == "galton-watson" and isinstance(data, np.ndarray) and _is_square(data.shape):
            stages = range(1, len(data) + 1)
            data = pd.DataFrame(data, index=stages, columns=stages)
        data = _as_data(data)
        request = data_request(f"estimate/{family}", data, options)
        body = self._send(request)
        if "groups" in body:
            return _warned(GroupedResult(self, request, body, data))
        return _warned(Result(self, request, body))

    def inspect(self, data: Any, **options: Any) -> Inspection:
        """Say what a table holds, and which families would take it. Nothing is fitted.

        Args:
            data: As for ``Client.estimate``.
            options: ``where``, ``ignore``, ``by``, and those for reading a file, such as ``sheet``.
        """
        return Inspection(self._send(data_request("inspect", _as_data(data), options)))

    def simulate(
        self, family: str, parameters: Mapping[str, Any] | None, design: Mapping[str, Any], **options: Any,
    ) -> Simulation:
        """Draw data from a model.

        Args:
            parameters: The model, such as a fit's ``parameters``.
            design: What is observed, and for how long.
            options: ``replicates``, ``first_replicate``, ``seed`` (default 1), ``output``, ``level``, ``plots``.
        """
        request = drawing_request("simulate", family, parameters, design, options)
        return _warned(Simulation(self, request, self._send(request)))

    def study(
        self, family: str, parameters: Mapping[str, Any] | None, design: Mapping[str, Any],
        estimate: Mapping[str, Any] | None = None, *,
        executor: Any = None, shards: int | None = None, servers: Sequence[str] | None = None, **options: Any,
    ) -> Study:
        """Simulate and refit many times, for the bias, spread and coverage of a design.

        Args:
            estimate: The options of each refit.
            executor: A Dask client or any ``concurrent.futures`` executor, to split the study over.
            shards: How many requests to split it into. Default: two a server, or more to keep each to 2000 replicates.
            servers: The URLs that the shards go to, in turn, with this client's key. Default: this client's.
            options: ``replicates``, ``first_replicate``, ``seed``, ``level``, ``keep_replicates``, ``plots``.
        """
        request = drawing_request("study", family, parameters, design, {"estimate": estimate, **options})
        if executor is None:
            if shards is not None or servers is not None:
                raise ValueError("shards and servers need an executor, such as ThreadPoolExecutor() or a Dask client.")
            return _warned(Study(self, request, self._send(request)))
        connections = _shards.connections(self._connection, servers)
        requests = _shards.split(request, _encode.plain(shards, "shards"), len(connections))
        with watching(self._progress) as watch:
            answers = _shards.run(executor, connections, requests, watch)
        return _warned(SplitStudy(self, request, _shards.joined(answers, requests)))

    def _send(self, request: Request) -> Json:
        with watching(self._progress) as watch:
            return self._connection.send(request, watch)


def _is_square(shape: tuple[int, ...]) -> bool:
    return len(shape) == 2 and shape[0] == shape[1]


def _as_data(data: Any) -> Any:
    data = _encode.from_other_library(data)
    if isinstance(data, Simulation):
        data = data.data
    if isinstance(data, Mapping) and any(isinstance(cells, pd.Series) for cells in data.values()):
        data = pd.DataFrame(dict(data))
    return _encode.as_frame(data) if isinstance(data, (pd.DataFrame, pd.Series)) else data


def _warned(answer: _AnswerT) -> _AnswerT:
    warn(answer._digest())
    return answer
