"""Fits, simulations and studies."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any, Protocol

import pandas as pd

from . import _frames
from ._answer import Answer, Sender
from ._errors import Json, ProgenyError, digest, error_of
from ._figures import Figures
from ._request import Request

_MEASURES = ["estimate", "std_error", "lower", "upper"]


class Simulation(Answer):
    """Simulated data, or with ``output="summary"`` their summary in ``tables["summary"]``."""

    @functools.cached_property
    def data(self) -> pd.DataFrame:
        """A ``replicate`` column, then the columns that the family's fit reads."""
        if "data" not in self.raw:
            raise AttributeError('A simulation with output="summary" has no data. Use .tables["summary"].')
        return _frames.frame(self.raw["data"])

    def _heading(self) -> str:
        return f"Simulation: {self.family}"

    def _shown(self) -> pd.DataFrame:
        return self.data if "data" in self.raw else self.tables["summary"]


class Study(Answer):
    """How a design's estimates behave, in ``tables["summary"]``."""

    def _heading(self) -> str:
        return f"Study: {self.family}"

    def _shown(self) -> pd.DataFrame:
        columns = ["term", "true", "mean", "bias", "sd", "rmse", "coverage", "replicates", "failed"]
        return self.tables["summary"].filter(columns)


class SplitStudy(Study):
    """A study in shards. The tables ``summary`` and ``replicates`` are those of one request.

    Each other table has the rows of every ``shard``, and ``shard_summaries`` has their own summaries.
    """

    def __init__(self, client: Sender, request: Request, body: Json) -> None:
        shards = body["shards"]
        super().__init__(client, request, body, shards, pd.DataFrame({"shard": range(1, len(shards) + 1)}))

    @functools.cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        tables = self._tables()
        tables.update(shard_summaries=tables["summary"], summary=_frames.frame(self.raw["tables"]["summary"]))
        replicates = tables.pop("replicates").drop(columns="shard")
        return {**tables, "replicates": replicates} if self._request.options.get("keep_replicates", True) else tables

    @functools.cached_property
    def warnings(self) -> pd.DataFrame:
        """The warnings of the whole, which have no ``shard``, and then those of each shard."""
        keys = pd.DataFrame({"shard": pd.array([None, *self._keys.shard], dtype="Int64")})
        return _frames.warnings(keys, [self.raw, *self._parts])

    def plot(self, name: str | None = None) -> Figures:
        raise ValueError('A study in shards has no figures. Draw them from .tables["replicates"].')

    def _heading(self) -> str:
        return f"{super()._heading()}, in {len(self._parts)} shards"

    def _digest(self) -> list[Json]:
        whole: list[tuple[Json, Json]] = [({}, warning) for warning in self.raw["warnings"]]
        return digest(whole + self._labelled_warnings())


class Simulator(Sender, Protocol):
    """What a fit needs of its client, to draw from the fitted model."""

    def simulate(self, family: str, parameters: Json, design: Mapping[str, Any], **options: Any) -> Simulation: ...

    def study(self, family: str, parameters: Json, design: Mapping[str, Any], **options: Any) -> Study: ...


class _Fit(Answer):
    _client: Simulator

    @functools.cached_property
    def estimates(self) -> pd.DataFrame:
        """One row for each ``term``: ``estimate``, ``std_error``, ``lower``, ``upper`` and the kind of ``interval``."""
        table = self._joined([part.get("estimates", []) for part in self._parts], ["term", *_MEASURES, "interval"])
        return table.astype(dict.fromkeys(_MEASURES, float))

    def _shown(self) -> pd.DataFrame:
        return self.estimates


class Result(_Fit):
    """One fitted model."""

    def __init__(self, client: Simulator, request: Request, body: Json, group: int | None = None) -> None:
        super().__init__(client, request, body)
        self.method: str = body["method"]
        self.fit: Json = body["fit"]
        """``n``, ``log_likelihood``, ``aic``, ``converged``, and the family's own figures."""
        self.parameters: Json | None = body["parameters"]
        """The model, as ``Client.simulate`` takes it; None when the data leave it undetermined."""
        self._group = group

    def simulate(self, design: Mapping[str, Any], **options: Any) -> Simulation:
        """Draw data from the fitted model. The options are those of ``Client.simulate``."""
        return self._client.simulate(self.family, self._model(), design, **options)

    def study(self, design: Mapping[str, Any], **options: Any) -> Study:
        """Study a design with the fitted model as the truth. The options are those of ``Client.study``."""
        return self._client.study(self.family, self._model(), design, **options)

    def _model(self) -> Json:
        if self.parameters is None:
            raise ValueError("The data leave this model undetermined, so it cannot be simulated. See .warnings.")
        return self.parameters

    def _parts_of(self, body: Json) -> list[Json]:
        return [body if self._group is None else body["groups"][self._group]["result"]]

    def _heading(self) -> str:
        return f"Fit: {self.family}, method {self.method}, n = {self.fit['n']}, {self.meta['level'] * 100:g}% intervals"


class GroupedResult(_Fit):
    """A fit with ``by``. Every frame starts with the group columns, and ``result["North"]`` is one group's Result."""

    def __init__(self, client: Simulator, request: Request, body: Json, data: Any) -> None:
        groups = body["groups"]
        keys = _frames.group_keys([group["group"] for group in groups], data)
        super().__init__(client, request, body, self._parts_of(body), keys)
        self.summary = f"Fitted {sum('result' in group for group in groups)} of {len(groups)} groups."
        fitted = [group["result"] for group in groups if "result" in group]
        if doubted := sum(any(w.get("severity") == "serious" for w in fit["warnings"]) for fit in fitted):
            self.summary += f" {doubted} of them gave a serious warning."

    @functools.cached_property
    def groups(self) -> dict[Any, Result]:
        """The groups that were fitted, by label: a tuple with several ``by`` columns, None for a missing one."""
        return {
            name: Result(self._client, self._request, group["result"], place)
            for place, (name, group) in enumerate(self._named()) if "result" in group
        }

    @functools.cached_property
    def errors(self) -> dict[Any, ProgenyError]:
        """Why each of the other groups has no fit."""
        return {name: error_of(group["error"]) for name, group in self._named() if "error" in group}

    @functools.cached_property
    def fit(self) -> pd.DataFrame:
        """One row for each group that was fitted."""
        return self._joined([[part["fit"]] if "fit" in part else [] for part in self._parts])

    @property
    def parameters(self) -> dict[Any, Json | None]:
        """Each group's model."""
        return {name: result.parameters for name, result in self.groups.items()}

    def __getitem__(self, name: Any) -> Result:
        if name in self.errors:
            raise self.errors[name]
        return self.groups[name]

    def __iter__(self) -> Any:
        return iter(self.groups)

    def simulate(self, design: Mapping[str, Any], **options: Any) -> Simulation:
        """Refuse, since each group has a model of its own."""
        raise ValueError("Each group has its own model. Choose one, as in result[label].simulate(design).")

    def _named(self) -> list[tuple[Any, Json]]:
        rows = [tuple(None if pd.isna(cell) else cell for cell in key.values()) for key in self._labels()]
        return [(row if len(row) > 1 else row[0], group) for row, group in zip(rows, self.raw["groups"])]

    def _parts_of(self, body: Json) -> list[Json]:
        return [group.get("result") or _failure(group["error"]) for group in body["groups"]]

    def _heading(self) -> str:
        return f"Fit: {self.family}, by {', '.join(self._keys.columns)}, {self.meta['level'] * 100:g}% intervals"


def _failure(problem: Json) -> Json:
    message = f"This group has no fit. {problem['detail']}"
    return {"warnings": [{"code": "group_failed", "severity": "serious", "message": message}]}
