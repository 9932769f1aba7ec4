"""One study, split by ``first_replicate`` over an executor and several servers."""

from __future__ import annotations

import concurrent.futures
import dataclasses
import math
import threading
import uuid
from collections.abc import Sequence
from typing import Any

from . import _pooled_words, _pooling
from ._connection import Connection, checked_url
from ._errors import Json
from ._progress import Watcher
from ._request import Request

# Small enough for a server's limits on time and cells, with most designs.
_LARGEST_DEFAULT_SHARD = 2000
_SHARDS_PER_SERVER = 2


class _Stop:
    """Tells running shards to hang up. It reaches other threads, and Dask's workers through their scheduler."""

    def __init__(self, dask_event: str | None) -> None:
        self._dask_event = dask_event
        self._local = threading.Event()

    def __reduce__(self) -> tuple[Any, ...]:
        return _Stop, (self._dask_event,)

    def set(self, executor: Any) -> None:
        self._local.set()
        if self._dask_event:
            self._shared(executor).set()

    def check(self, stage: str, done: int, total: int) -> None:
        if self._local.is_set() or (self._dask_event and done < total and self._shared().is_set()):
            raise concurrent.futures.CancelledError

    def _shared(self, client: Any = None) -> Any:
        import distributed

        return distributed.Event(self._dask_event, client=client or distributed.get_client())


def _run_shard(connection: Connection, request: Request, stop: _Stop) -> Json | None:
    try:
        return connection.send(request, stop.check)
    except concurrent.futures.CancelledError:
        return None


def _count(value: Any, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, float)) or value < 1 or value != int(value):
        raise ValueError(f"{name} must be a whole number, at least 1.")
    return int(value)


def split(request: Request, shards: int | None, servers: int) -> list[Request]:
    if request.options.get("plots"):
        raise ValueError("A study in shards has no figures. Leave out plots.")
    total = _count(request.options.get("replicates", 1), "replicates")
    first = _count(request.options.get("first_replicate", 1), "first_replicate")
    if shards is None:
        shards = max(_SHARDS_PER_SERVER * servers, math.ceil(total / _LARGEST_DEFAULT_SHARD))
    count = min(_count(shards, "shards"), total)
    edges = [first + total * i // count for i in range(count + 1)]
    return [
        request.changed(first_replicate=start, replicates=end - start, keep_replicates=True)
        for start, end in zip(edges, edges[1:])
    ]


def connections(base: Connection, servers: Sequence[str] | None) -> list[Connection]:
    urls = [base.url] if servers is None else [servers] if isinstance(servers, str) else list(servers)
    if not urls or not all(urls):
        raise ValueError("servers must list at least one URL, and no empty one.")
    return [
        dataclasses.replace(base, url=url, key=base.key.for_workers(), private=base.private and url == base.url)
        for url in map(checked_url, urls)
    ]


def run(executor: Any, servers: Sequence[Connection], shards: Sequence[Request], watch: Watcher) -> list[Json]:
    """Return each shard's answer, in order. The first failure, or an interrupt, stops the rest."""
    is_dask = hasattr(executor, "get_executor")
    pool = executor.get_executor(pure=False) if is_dask else executor
    stop = _Stop(f"progeny-{uuid.uuid4().hex}" if is_dask else None)
    sizes: dict[concurrent.futures.Future[Json], int] = {}
    try:
        for i, shard in enumerate(shards):
            sizes[pool.submit(_run_shard, servers[i % len(servers)], shard, stop)] = shard.options["replicates"]
        total, done, pending = sum(sizes.values()), 0, set(sizes)
        while pending:
            finished, pending = concurrent.futures.wait(pending, 0.25, concurrent.futures.FIRST_COMPLETED)
            for future in finished:
                future.result()
                done += sizes[future]
            watch("replicates", done, total)
    except BaseException:
        for future in sizes:
            future.cancel()
        stop.set(executor)
        raise
    return [future.result() for future in sizes]


def joined(answers: Sequence[Json], shards: Sequence[Request]) -> Json:
    """Return the body of the whole study, which holds the shards' answers."""
    first = answers[0]
    for answer in answers:
        answer["warnings"] = [w for w in answer["warnings"] if w["code"] not in _pooled_words.POOLED_WARNINGS]
        if answer["meta"]["version"] != first["meta"]["version"]:
            answer["warnings"].append({
                "code": "versions_differ", "severity": "caution",
                "message": f"This shard ran on version {answer['meta']['version']} and the first on "
                           f"{first['meta']['version']}, so their draws may differ. Use servers of one version.",
            })
    total = sum(shard.options["replicates"] for shard in shards)
    summary, level = _pooling.summary(answers), first["meta"]["level"]
    return {
        "family": first["family"], "summary": _pooled_words.sentence(summary, total, level),
        "tables": {"summary": summary}, "warnings": _pooled_words.warnings(summary, total, level),
        "meta": first["meta"], "shards": list(answers),
    }
