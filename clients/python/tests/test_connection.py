"""Keys, problems, retries, progress and interrupts."""

import concurrent.futures
import copy
import email.utils
import json
import pickle
import signal
import socket
import subprocess
import sys
import time
import traceback

import httpx
import pytest
from servers import COUNTS, KEY, LONG_STUDY, RATES, SERIAL
from servers import busy, events, problem, scripted, serve, studies, wait_until

import progeny
from progeny import _connection, _events, _progress

DRAWN = events('event: result\ndata: {"family":"x","data":[{"n":1}],"warnings":[],"meta":{}}\n\n')


def draw(url, **settings):
    return progeny.Client(url, **settings).simulate("immigration-death", RATES, {"steps": 1})


@pytest.fixture
def pauses(monkeypatch):
    seconds = []
    monkeypatch.setattr(_connection, "_pause", lambda wait, watch: seconds.append(wait))
    return seconds


def test_settings_come_from_the_environment(keyed_url, monkeypatch):
    assert progeny.Client().url == "http://127.0.0.1:8080"
    monkeypatch.setenv("PROGENY_URL", keyed_url + "/")
    monkeypatch.setenv("PROGENY_API_KEY", KEY + "\n")
    assert progeny.Client().epidemic(COUNTS, serial_interval=SERIAL).family == "epidemic"
    with pytest.raises(progeny.Unauthorized):
        progeny.Client(api_key="").epidemic(COUNTS, serial_interval=SERIAL)


def test_the_key_is_not_shown_or_saved(keyed_url, monkeypatch):
    client = progeny.Client(keyed_url, KEY, progress=lambda *event: None)
    result = client.epidemic(COUNTS, serial_interval=SERIAL)
    saved = pickle.dumps(result)
    assert KEY not in repr([client, vars(client), result, vars(result), result._repr_html_(), saved])
    assert KEY.encode().hex() not in repr(saved)
    assert len(copy.deepcopy(result).plot()) > 0
    with pytest.raises(progeny.Unauthorized):
        pickle.loads(saved).plot()
    monkeypatch.setenv("PROGENY_API_KEY", KEY)
    assert len(pickle.loads(saved).plot()) > 0


def test_the_key_is_in_no_error(keyed_url):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        nobody = f"http://127.0.0.1:{closed.getsockname()[1]}"
        cases = [
            (nobody, KEY, progeny.Unreachable), (keyed_url, KEY + "x", progeny.Unauthorized),
            (keyed_url, f"{KEY}\n{KEY}", ValueError), (KEY, None, ValueError),
            (keyed_url.replace("//", f"//me:{KEY}@"), None, ValueError),
        ]
        for address, key, kind in cases:
            with pytest.raises(kind) as caught:
                draw(address, api_key=key)
            assert caught.value.__context__ is None
            assert KEY not in repr([traceback.format_exception(caught.value), pickle.dumps(caught.value)])


def test_a_problem_is_a_value_error_with_its_faults(client):
    with pytest.raises(ValueError) as caught:
        client.epidemic([1, -2, 3, -4], serial_interval=SERIAL)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, error.code, [fault["row"] for fault in error.errors]) == (422, "invalid", [2, 4])
    assert "row 4" in str(error)
    assert error.request_id and all(fault["message"] in str(error) for fault in error.errors)
    with pytest.raises(progeny.InvalidRequest, match="window"):
        client.epidemic(COUNTS, serial_interval=SERIAL, windw=7)


def test_a_refusal_during_a_large_upload_is_explained(keyed_url):
    upload = b"1\n" * 10_000_000
    with pytest.raises(progeny.ProgenyError, match="key"):
        progeny.Client(keyed_url).epidemic(upload, a=1)
    with serve("--max-body", "1MiB") as small, pytest.raises(progeny.ProgenyError, match="limit"):
        progeny.Client(small).epidemic(upload, a=1)


def test_retries_wait_as_asked(pauses):
    in_a_minute = email.utils.formatdate(time.time() + 60, usegmt=True)
    late = events(f"event: error\ndata: {problem(429, 'overloaded')[2]}\n\n")
    answers = [problem(429, "overloaded", Retry_After="7"), (503, {"Retry-After": in_a_minute}, "<html>"), late, DRAWN]
    with scripted(*answers) as (url, seen):
        assert draw(url).data.n.tolist() == [1]
    assert 7 <= pauses[0] <= 8.75 and 40 < pauses[1] <= 75 and 4 <= pauses[2] <= 5


@pytest.mark.parametrize("answer, kind, requests", [
    (problem(429, "overloaded", Retry_After="1"), progeny.ServerBusy, 3),
    (problem(503, "shutting_down", Retry_After="86400"), progeny.ServerBusy, 1),
    ((502, {"Content-Type": "text/html"}, "<html>Bad Gateway"), progeny.ServerBusy, 3),
    (problem(504, "deadline_exceeded"), progeny.ProgenyError, 1),
    ((200, {"Content-Type": "text/html"}, "<html>Sign in"), progeny.ProgenyError, 1),
    ((307, {"Location": "/elsewhere"}, ""), progeny.ProgenyError, 1),
    (events('event: result\ndata: {"family":'), progeny.Unreachable, 1),
])
def test_retries_end(pauses, answer, kind, requests):
    with scripted(*[answer] * 5) as (url, seen), pytest.raises(kind):
        draw(url, retries=2)
    assert len(seen) == requests


def test_a_gateways_size_limit_is_named():
    with scripted((413, {}, "<html>")) as (url, _), pytest.raises(progeny.InvalidRequest, match="too large") as caught:
        draw(url)
    assert caught.value.code == "too_large" and "URL" not in str(caught.value)


def test_silence_at_the_default_address_points_to_a_private_server(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setattr(_connection, "DEFAULT_URL", f"http://127.0.0.1:{closed.getsockname()[1]}")
        with pytest.raises(progeny.Unreachable, match=r"progeny\.local\(\)"):
            draw(None)


def test_a_full_server_is_waited_for(monkeypatch):
    refused = []
    monkeypatch.setattr(_connection, "_pause", lambda wait, watch: (refused.append(wait), time.sleep(0.2)))
    with serve("--workers", "1", "--queue", "0") as url, concurrent.futures.ThreadPoolExecutor() as pool:
        client = progeny.Client(url, retries=200)
        with httpx.stream("POST", f"{url}/v1/study", json=LONG_STUDY, headers={"Accept": "text/event-stream"}):
            wait_until(lambda: busy(url))
            waiting = pool.submit(client.study, **{**LONG_STUDY, "replicates": 100})
            wait_until(lambda: refused or waiting.done())
        assert waiting.result().tables["summary"].replicates[0] == 100
        assert studies(url, 429) == len(refused) >= 1 and refused[0] >= 1


def test_a_pause_lasts_and_is_reported():
    stages, start = set(), time.monotonic()
    _connection._pause(0.3, lambda stage, done, total: stages.add(stage))
    assert time.monotonic() - start >= 0.3 and stages == {"server busy"}


def test_events_may_be_split_anywhere():
    stream = ': comment\r\n\r\nevent: a\r\ndata: "é\u2028"\r\n\r\nevent: b\ndata: [1,\ndata: 2]\n\n'.encode()
    for size in range(1, len(stream)):
        chunks = [stream[i:i + size] for i in range(0, len(stream), size)]
        assert [(n, json.loads(data)) for n, data in _events.read_events(chunks)] == [("a", "é\u2028"), ("b", [1, 2])]


def test_a_bar_shows_only_when_wanted(url, capsys, monkeypatch):
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    for progress in [False, True]:
        progeny.Client(url, progress=progress).study("immigration-death", RATES, {"steps": 20}, replicates=30)
        assert ("/30" in capsys.readouterr().err) == progress


def test_an_interrupt_stops_the_server(url):
    # The caller lives on, as a notebook does, so that its exit is not what closes the socket.
    script = f"""
import signal, sys, progeny
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    progeny.Client({url!r}).study(**{LONG_STUDY!r})
except KeyboardInterrupt:
    print("interrupted", flush=True)
    sys.stdin.read()
"""
    left = studies(url, 499)
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as caller:
        wait_until(lambda: busy(url))
        caller.send_signal(signal.SIGINT)
        assert caller.stdout.readline() == b"interrupted\n"
        wait_until(lambda: not busy(url) and studies(url, 499) == left + 1)
