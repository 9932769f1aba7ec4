"""Starts servers on loopback, and measures them from outside. It reads /proc, and so needs Linux."""

import http.client
import json
import os
import re
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .report import Failure, timed

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
HOST = "127.0.0.1"
PORT = int(os.environ.get("BENCH_PORT", "18111"))


@dataclass
class Timing:
    seconds: float
    cpu_seconds: float
    answer: Json


class Server:
    def __init__(self, process: "subprocess.Popen[bytes]", started: float) -> None:
        self._process = process
        self._connection = http.client.HTTPConnection(HOST, PORT, timeout=150)
        while not self._is_ready():
            if process.poll() is not None or time.perf_counter() - started > 60:
                raise Failure(f"{process.args!r} did not come up")
            time.sleep(0.001)
        self.seconds_to_ready = time.perf_counter() - started

    def _is_ready(self) -> bool:
        try:
            self._connection.request("GET", "/readyz")
            return self._connection.getresponse().status == 200
        except ConnectionError:
            return False
        finally:
            self._connection.close()

    def _send(self, path: str, body: bytes) -> bytes:
        self._connection.request("POST", path, body, {"Content-Type": "application/json"})
        response = self._connection.getresponse()
        content = response.read()
        if response.status != 200:
            raise Failure(f"{path} answered {response.status}: {content[:500]!r}")
        return content

    def post(self, path: str, request: Json) -> Json:
        answer: Json = json.loads(self._send(path, json.dumps(request).encode()))
        return answer

    def time(self, path: str, request: Json, at_least: int = 3, seconds: float = 2) -> Timing:
        """Times a request from its first byte sent to its answer's last byte read."""
        body, sent, before = json.dumps(request).encode(), 0, self._cpu_seconds()

        def send() -> bytes:
            nonlocal sent
            sent += 1
            return self._send(path, body)

        median, content = timed(send, at_least, seconds)
        return Timing(median, (self._cpu_seconds() - before) / sent, json.loads(content))

    def _cpu_seconds(self) -> float:
        user, system = self._proc("stat").rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def peak_memory(self) -> int:
        """The most bytes that the process has had resident."""
        return int(re.findall(r"VmHWM:\s*(\d+) kB", self._proc("status"))[0]) * 1024

    def _proc(self, name: str) -> str:
        return Path(f"/proc/{self._process.pid}/{name}").read_text()


@contextmanager
def serving(*command: str) -> Iterator[Server]:
    """Runs a command that serves on PORT, which must be free so that nothing else is measured by mistake."""
    try:
        socket.create_server((HOST, PORT)).close()
    except OSError as error:
        raise Failure(f"port {PORT} is taken; name a free one in BENCH_PORT") from error
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield Server(process, started)
        finally:
            process.kill()


def progeny(*flags: str) -> AbstractContextManager[Server]:
    return serving(os.environ.get("PROGENY_BINARY", str(ROOT / "progeny")), "--listen", f"{HOST}:{PORT}", *flags)


def output(*command: str, given: str = "") -> str:
    """Runs a command to its end."""
    done = subprocess.run(command, input=given, capture_output=True, text=True, cwd=ROOT)
    if done.returncode != 0:
        raise Failure(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout
