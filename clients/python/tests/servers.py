"""Real servers and scripted ones, all on loopback ports of their own."""

import contextlib
import http.server
import json
import os
import re
import subprocess
import threading
import time

import httpx

KEY = "correct-horse-battery"
SERIAL = {"mean": 2.6, "sd": 1.5}
COUNTS = [1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12]
RATES = {"arrival_rate": 10, "death_rate": 0.5}
# Minutes of work, which every test that starts it must stop.
LONG_STUDY = {"family": "immigration-death", "parameters": RATES, "design": {"steps": 500}, "replicates": 20000}


@contextlib.contextmanager
def serve(*flags):
    command = [os.environ["PROGENY_BINARY"], "--listen", "127.0.0.1:0", "--log-level", "error", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.kill()


def metric(url, pattern):
    text = httpx.get(f"{url}/metrics").text
    return sum(float(value) for value in re.findall(rf"^progeny_{pattern}.* (\S+)$", text, re.MULTILINE))


def busy(url):
    return metric(url, 'pool_busy_workers{lane="long"')


def studies(url, status):
    return metric(url, f'http_request_duration_seconds_count.*/v1/study",status="{status}"')


def wait_until(condition):
    deadline = time.monotonic() + 45
    while not condition():
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.05)


def problem(status, code, **headers):
    body = json.dumps({"status": status, "code": code, "detail": "Try later.", "errors": []})
    return status, {"Content-Type": "application/problem+json", **headers}, body


def events(text):
    return 200, {"Content-Type": "text/event-stream"}, text


@contextlib.contextmanager
def scripted(*answers):
    """Serve these answers in turn. Yields the URL and the list of requests' headers so far."""
    seen = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            status, headers, body = answers[len(seen)]
            seen.append(self.headers)
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name.replace("_", "-"), value)
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *args):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", seen
        finally:
            server.shutdown()
