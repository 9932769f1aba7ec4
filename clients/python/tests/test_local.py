"""The private server."""

import concurrent.futures
import gc
import os
import pickle
import signal
import subprocess
import sys

import httpx
import pytest
from servers import COUNTS, RATES, SERIAL, scripted, wait_until

import progeny
from progeny import _local


def answers(url):
    try:
        return httpx.get(f"{url}/readyz").is_success
    except httpx.TransportError:
        return False


def test_it_fits_with_a_key_of_its_own_until_closed(monkeypatch):
    monkeypatch.setenv("PROGENY_BASE_PATH", "/shared")
    with progeny.local(["--max-body=1KiB"], progress=False) as client:
        assert isinstance(client, progeny.Client) and "shared" not in client.url
        result = client.epidemic(COUNTS, serial_interval=SERIAL)
        with pytest.raises(progeny.InvalidRequest, match="limit"):
            client.epidemic(COUNTS * 50, serial_interval=SERIAL)
        with pytest.raises(progeny.Unauthorized):
            progeny.Client(client.url).epidemic(COUNTS, serial_interval=SERIAL)
    client.close()
    assert pickle.loads(pickle.dumps(result)).summary == result.summary
    with pytest.raises(progeny.Unreachable, match="private server has ended"):
        result.plot()


def test_it_lasts_as_long_as_its_results():
    with concurrent.futures.ThreadPoolExecutor(1) as thread:
        client = thread.submit(progeny.local).result()
    url, result = client.url, client.epidemic(COUNTS, serial_interval=SERIAL)
    del client, thread
    gc.collect()
    assert len(result.plot()) > 0
    del result
    gc.collect()
    assert not answers(url)


def test_it_is_reached_past_a_proxy(monkeypatch):
    with scripted() as (proxy, _), progeny.local() as client, concurrent.futures.ThreadPoolExecutor() as pool:
        for name in ["no_proxy", "NO_PROXY"]:
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("http_proxy", proxy)
        study = client.study("immigration-death", RATES, {"steps": 20}, replicates=4, executor=pool)
        assert study.tables["summary"].replicates[0] == 4


@pytest.mark.parametrize("fork", [False, True])
def test_it_outlives_an_interrupt_but_not_a_kill(fork):
    # A fork that lives on holds the server's standard input open.
    script = f"""
import os, signal, sys, progeny
client = progeny.local()
signal.signal(signal.SIGINT, signal.SIG_IGN)
if not ({fork} and os.fork() == 0):
    os.killpg(0, signal.SIGINT)
    client.epidemic([1, 2, 3], a=[1])
    print(client.url, flush=True)
sys.stdin.read()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes, text=True, start_new_session=True) as parent:
        url = parent.stdout.readline().strip()
        assert answers(url)
        parent.send_signal(signal.SIGKILL)
        wait_until(lambda: not answers(url))


def test_a_failure_to_start_is_explained(monkeypatch, tmp_path):
    with pytest.raises(progeny.ProgenyError, match="did not start.*--workers"):
        progeny.local(["--workers=-1"])
    binary = os.environ["PROGENY_BINARY"]
    monkeypatch.setenv("PROGENY_BINARY", str(tmp_path / "nothing"))
    with pytest.raises(progeny.ProgenyError, match="nothing cannot be run"):
        progeny.local()
    monkeypatch.delenv("PROGENY_BINARY")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(progeny.ProgenyError, match="not found.*PROGENY_BINARY"):
        progeny.local()
    (tmp_path / "progeny").symlink_to(binary)
    assert _local._binary() == str(tmp_path / "progeny")
