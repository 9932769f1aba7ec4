"""The progress bar."""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from tqdm import tqdm

Watcher = Callable[[str, int, int], object]
"""Called with the stage of a job, the steps done and the steps in all."""

_QUIET_SECONDS = 1.0


class _Bar:
    def __init__(self) -> None:
        self._start = time.monotonic()
        self._stage: tuple[str, int] | None = None
        self._bar: Any = None

    def show(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._start < _QUIET_SECONDS:
            return
        if self._stage != (stage, total):
            self.close()
            self._stage = (stage, total)
            self._bar = tqdm(desc=stage, initial=done, total=total, leave=False, miniters=0, unit="")
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _attended() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextlib.contextmanager
def watching(progress: bool | Watcher | None) -> Iterator[Watcher]:
    if callable(progress):
        yield progress
    elif progress or (progress is None and _attended()):
        with contextlib.closing(_Bar()) as bar:
            yield bar.show
    else:
        yield lambda stage, done, total: None
