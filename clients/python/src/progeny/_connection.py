"""Sending a request to one server: keys, events, problems and retries."""

from __future__ import annotations

import dataclasses
import email.utils
import functools
import json
import os
import random
import re
import ssl
import time
import urllib.parse
from typing import Any

import httpx

from ._errors import Json, ProgenyError, ServerBusy, Unreachable, error_of
from ._events import read_events
from ._progress import Watcher
from ._request import Request

DEFAULT_URL = "http://127.0.0.1:8080"
_LONGEST_WAIT = 600.0
_START_ONE = "To work without a running server, use client = progeny.local(), which starts a private one."


def checked_url(url: str | None) -> str:
    # The messages never quote the text, which may be a key given in the wrong place.
    url = (url or os.environ.get("PROGENY_URL") or DEFAULT_URL).strip().rstrip("/")
    parts = urllib.parse.urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise ValueError(f"The server's URL must start with http:// or https://, as in {DEFAULT_URL}.")
    if "@" in parts.netloc or parts.query or parts.fragment:
        raise ValueError("The server's URL must have no password, ? or #. Give a key as api_key.")
    return url


class Key:
    """An API key that shows in no repr, and is left out of pickles."""

    def __init__(self, text: str | None = None) -> None:
        self._text = (os.environ.get("PROGENY_API_KEY", "") if text is None else text).strip()
        if not re.fullmatch("[ -~]*", self._text):
            raise ValueError("The API key has a line break or a character outside ASCII. Copy it again.")

    def __repr__(self) -> str:
        return "<API key>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Key, ()

    def __deepcopy__(self, memo: object) -> Key:
        return self

    def sign(self, request: httpx.Request) -> httpx.Request:
        if self._text:
            request.headers["Authorization"] = f"Bearer {self._text}"
        return request

    def for_workers(self) -> Key:
        return _TravellingKey(self._text)


class _TravellingKey(Key):
    """A key that goes with a shard to the worker that needs it."""

    def __reduce__(self) -> tuple[Any, ...]:
        # Hexadecimal is no cipher, but keeps the text out of a log that prints a task's bytes.
        return _arrived, (self._text.encode().hex(),)


def _arrived(digits: str) -> Key:
    return _TravellingKey(bytes.fromhex(digits).decode())


@functools.cache
def _certificates() -> ssl.SSLContext:
    # Loading them takes longer than most fits do.
    return httpx.create_ssl_context()


@dataclasses.dataclass(frozen=True)
class Connection:
    url: str
    key: Key
    timeout: float | None
    retries: int
    private: bool = False
    """Whether ``local()`` started the server."""

    def send(self, request: Request, watch: Watcher) -> Json:
        """Return the answer. Any exception, an interrupt too, closes the socket, which stops the server's work."""
        body, attempt = request.body(), 0
        while True:
            answer, retry_after = self._attempt(request.route, body, watch)
            if not isinstance(answer, ProgenyError):
                return answer
            wait = _seconds(retry_after, otherwise=min(2.0**attempt, 30))
            if not isinstance(answer, ServerBusy) or attempt >= self.retries or wait > _LONGEST_WAIT:
                raise answer
            # The extra keeps shards that were refused together from returning together.
            _pause(wait * (1 + random.SystemRandom().random() / 4), watch)
            attempt += 1

    def _attempt(self, route: str, body: Json, watch: Watcher) -> tuple[Json | ProgenyError, str]:
        headers = {"Accept": "text/event-stream", "User-Agent": "progeny-python"}
        timeout = httpx.Timeout(self.timeout, connect=min(self.timeout or 10, 10))
        try:
            with httpx.Client(
                auth=self.key.sign, headers=headers, timeout=timeout, verify=_certificates(),
                trust_env=not self.private,  # a proxy could not reach it, and should not see its data
            ) as http:
                with http.stream("POST", f"{self.url}/v1/{route}", **body) as response:
                    return self._read(response, watch), response.headers.get("Retry-After", "")
        except httpx.WriteError:
            # Older versions of httpx do not read an answer that comes before the upload ends.
            return Unreachable({
                "code": "unreachable",
                "detail": f"{self.url} hung up during the upload, as it does when a request passes its size limit or "
                          "lacks a key. Send only the columns and rows needed, and check api_key.",
            }), ""
        except (httpx.RequestError, httpx.InvalidURL) as failure:
            # The failure holds the request, and so the key: keep only its words.
            return self._unreachable(str(failure) or type(failure).__name__), ""

    def _read(self, response: httpx.Response, watch: Watcher) -> Json | ProgenyError:
        content_type = response.headers.get("Content-Type", "")
        if response.status_code == 200 and content_type.startswith("text/event-stream"):
            for name, data in read_events(response.iter_bytes()):
                if name == "progress":
                    event = json.loads(data)
                    watch(event["stage"], event["done"], event["total"])
                elif name == "result":
                    return dict(json.loads(data))
                elif name == "error":
                    return error_of(json.loads(data))
            return self._unreachable("the answer was cut short")
        try:
            problem = json.loads(response.read())
        except ValueError:
            problem = None
        if isinstance(problem, dict) and {"code", "detail", "status"} <= problem.keys():
            return error_of(problem)
        return self._foreign(response.status_code)

    def _foreign(self, status: int) -> ProgenyError:
        """Explain an answer from something other than Progeny, such as a gateway."""
        if status == 413:
            return error_of({
                "code": "too_large", "status": status,
                "detail": f"A gateway at {self.url} refused the request as too large (HTTP 413). "
                          "Send only the columns and rows needed, or have its size limit raised.",
            })
        if status in (502, 503, 504):
            advice = "A gateway there got no answer from the server. Try again later."
        else:
            advice = self._advice("Check the URL, with its scheme and base path, and any gateway on the way.")
        return error_of({
            "code": "unexpected_answer", "status": status,
            "detail": f"{self.url} answered with HTTP {status}, and not as Progeny does. {advice}",
        })

    def _unreachable(self, cause: str) -> Unreachable:
        advice = self._advice("Check that the server is running, and url or PROGENY_URL.")
        return Unreachable({"code": "unreachable", "detail": f"No answer from {self.url}: {cause}. {advice}"})

    def _advice(self, usual: str) -> str:
        if self.private:
            return "This private server has ended. Start another with progeny.local(), and fit again."
        return f"{usual} {_START_ONE}" if self.url == DEFAULT_URL else usual


def _seconds(retry_after: str, otherwise: float) -> float:
    """Read Retry-After, which is a number of seconds or a date."""
    if re.fullmatch(r"\d+(\.\d+)?", retry_after):
        return float(retry_after)
    date = email.utils.parsedate_tz(retry_after)
    return otherwise if date is None else max(email.utils.mktime_tz(date) - time.time(), 0)


def _pause(seconds: float, watch: Watcher) -> None:
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        watch("server busy", 0, 1)
        time.sleep(min(left, 0.25))
