"""The epidemic family beside EpiEstim, in process and served by plumber."""

import json
import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from statistics import median

from ..harness import jobs
from ..harness.report import TURNS, Failure, agree, duration, figure, mebibytes, ratios, table, verdict
from ..harness.server import HOST, PORT, ROOT, Json, Server, output, progeny, serving

PATH = "/v1/estimate/epidemic"
SCRIPT = str(ROOT / "bench/baselines/epiestim.R")
SMALL_FIT = "epidemic/school-flu"
COLUMNS = {"estimate": "Mean(R)", "std_error": "Std(R)", "lower": "Quantile.0.025(R)", "upper": "Quantile.0.975(R)"}


def plumber() -> AbstractContextManager[Server]:
    return serving("Rscript", SCRIPT, "serve", str(PORT))


def check(ours: Json, theirs: Json) -> None:
    for our_name, their_name in COLUMNS.items():
        our_column = [row[our_name] for row in ours["tables"]["windows"]]
        agree(f"the windows' {our_name}", our_column, [row[their_name] for row in theirs["windows"]], relative=1e-6)


def windows() -> None:
    with progeny() as server:
        request = jobs.windows(server, 1000)
        ours = server.time(PATH, request)
        smooth = server.time(PATH, {key: request[key] for key in ("data", "serial_interval")} | {"method": "smooth"})
    in_process = json.loads(output("Rscript", SCRIPT, "time", given=json.dumps(request)))
    with plumber() as server:
        served = server.time(PATH, request, at_least=9)
    check(ours.answer, in_process)
    check(ours.answer, served.answer)
    name = f"EpiEstim {in_process['version']}"
    table(["weekly windows over 1,000 days", "theirs", "Progeny", "ratio", "target"], [
        [f"{name} {how}", duration(theirs), duration(own), f"{figure(theirs / own)}×",
         verdict(f"{gain}×", theirs >= gain * own)]
        for how, theirs, own, gain in [
            ("in process", in_process["seconds"], ours.seconds, 30),
            ("through plumber", served.seconds, ours.seconds, 30),
            ("in process, against the method smooth", in_process["seconds"], smooth.seconds, 2),
        ]
    ])


@dataclass
class Load:
    answer: Json
    kept_alive: float
    closed: float
    memory: float
    ready: float


def requests_a_second(*headers: str) -> float:
    report = output(
        "wrk", "--threads=1", "--connections=16", "--duration=3s", "--timeout=3s", "--script=bench/parts/post.lua",
        *(f"--header={header}" for header in headers), f"http://{HOST}:{PORT}{PATH}", f"examples/{SMALL_FIT}.json",
    )
    if "Non-2xx" in report or "Socket errors" in report:
        raise Failure(f"some requests failed under load:\n{report}")
    return float(re.findall(r"Requests/sec:\s*(\S+)", report)[0])


def under_load(start: Callable[[], AbstractContextManager[Server]]) -> Load:
    with start() as server:
        answer = server.time(PATH, jobs.example(SMALL_FIT), seconds=0.5).answer
        kept_alive, closed = requests_a_second(), requests_a_second("Connection: close")
        return Load(answer, kept_alive, closed, server.peak_memory(), server.seconds_to_ready)


def load() -> None:
    ours, theirs = zip(*((under_load(progeny), under_load(plumber)) for _ in range(TURNS)))
    check(ours[0].answer, theirs[0].answer)

    def rate(how: str, read: Callable[[Load], float]) -> list[str]:
        old, new = [read(turn) for turn in theirs], [read(turn) for turn in ours]
        judged = verdict("50×", median(a / b for a, b in zip(new, old)) >= 50)
        return [f"requests a second, {how}", figure(median(old)), figure(median(new)), ratios(new, old), judged]

    def cost(what: str, read: Callable[[Load], float], write: Callable[[float], str], target: float = 0) -> list[str]:
        old, new = median(map(read, theirs)), median(map(read, ours))
        judged = verdict(write(target), new < target) if target else ""
        return [what, write(old), write(new), f"{figure(old / new)}×", judged]

    table(["small fits, 16 callers", "plumber", "Progeny", "ratio", "target"], [
        rate("kept alive", lambda turn: turn.kept_alive),
        rate("`Connection: close`", lambda turn: turn.closed),
        cost("peak memory", lambda turn: turn.memory, mebibytes, 50 * 2**20),
        cost("time to ready", lambda turn: turn.ready, duration),
    ])
