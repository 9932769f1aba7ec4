"""A private server on this machine, which lasts no longer than this process."""

from __future__ import annotations

import dataclasses
import os
import pathlib
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable, Sequence
from typing import Any

from ._client import Client
from ._errors import Json, ProgenyError

_START_SECONDS = 60
_GREETING = "Progeny is serving at "


class LocalClient(Client):
    """A client with a server of its own, which ends at ``close()`` or when the client and its results are gone."""

    def __init__(self, flags: Sequence[str] = (), **settings: Any) -> None:
        key = secrets.token_hex(32)
        process, url = _start(key, [flags] if isinstance(flags, str) else flags)
        self._stop: Callable[[], object] | None = weakref.finalize(self, _stop, process, os.getpid())
        super().__init__(url, key, **settings)
        self._connection = dataclasses.replace(self._connection, private=True)

    def close(self) -> None:
        """End the server. Results keep their tables, but can no longer ask for figures or draws."""
        if self._stop is not None:
            self._stop()

    def __enter__(self) -> LocalClient:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> Json:
        return {**super().__getstate__(), "_stop": None}


def local(flags: Sequence[str] = (), **settings: Any) -> LocalClient:
    """Start a private server on a free loopback port, and return its client, which is also a context manager.

    The server has a key of its own, and ends when this process does, even on a kill.
    Its program is ``PROGENY_BINARY``, or else the one in this package, or else ``progeny`` on the ``PATH``.

    Args:
        flags: For the server, such as ``["--timeout=20m"]``.
        settings: ``progress``, ``retries`` and ``timeout``, as for ``Client``.
    """
    return LocalClient(flags, **settings)


def _not_started(detail: str) -> ProgenyError:
    return ProgenyError({"code": "not_started", "detail": detail})


def _binary() -> str:
    if named := os.environ.get("PROGENY_BINARY"):
        return os.path.expanduser(named)
    packaged = pathlib.Path(__file__).with_name("bin") / ("progeny.exe" if sys.platform == "win32" else "progeny")
    if found := (str(packaged) if packaged.is_file() else shutil.which("progeny")):
        return found
    raise _not_started(
        "The program progeny was not found. Install the wheel for this platform, which holds it, "
        "or unpack Progeny's archive and put the program on the PATH or name it in PROGENY_BINARY.")


def _start(key: str, flags: Sequence[str]) -> tuple[subprocess.Popen[bytes], str]:
    binary = _binary()
    # The key goes by a file, since other users can read a command line.
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        keys = pathlib.Path(folder, "keys")
        keys.write_text(key)
        own = ["--listen=127.0.0.1:0", f"--api-keys-file={keys}", "--end-with-parent", "--log-level=error"]
        try:
            process = subprocess.Popen(
                [binary, *flags, *own], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
                # Variables meant for a shared server would open other ports.
                env={name: value for name, value in os.environ.items() if not name.startswith("PROGENY_")},
                # Ctrl-C must stop a request, and not the server.
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as failure:
            raise _not_started(f"{binary} cannot be run: {failure.strerror}. Check PROGENY_BINARY.") from None
        line = _first_line(process)
        if line.startswith(_GREETING):
            return process, line.removeprefix(_GREETING).strip()
        _stop(process, os.getpid())
        log.seek(0)
        said = log.read().decode(errors="replace").strip() or "it gave no address"
        raise _not_started(f"{binary} did not start: {said}. Check the flags, and that it is as new as this package.")


def _first_line(process: subprocess.Popen[bytes]) -> str:
    assert process.stdout is not None
    alarm = threading.Timer(_START_SECONDS, process.kill)
    alarm.start()
    try:
        return str(process.stdout.readline().decode(errors="replace"))
    except BaseException:
        _stop(process, os.getpid())
        raise
    finally:
        alarm.cancel()


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:  # a fork leaves its parent's server alone
        with process:
            process.kill()
