"""The requests that are measured. Their data are examples, or simulated with the default seed."""

import datetime
import json

from .server import ROOT, Json, Server

SERIAL_INTERVAL = {"mean": 4.8, "sd": 2.3}


def example(name: str) -> Json:
    request: Json = json.loads((ROOT / "examples" / f"{name}.json").read_text())
    return request


def simulate(server: Server, family: str, parameters: Json, design: Json) -> Json:
    """Draws one data set, as columns."""
    rows = server.post("/v1/simulate", {"family": family, "parameters": parameters, "design": design})["data"]
    return {name: [row[name] for row in rows] for name in rows[0] if name != "replicate"}


def windows(server: Server, days: int) -> Json:
    """Weekly windows over waves of cases. A longer series repeats the first 1,000 days, as an epidemic would end."""
    changes = [{"time": day, "theta": 1.15 if day % 100 == 0 else 0.87} for day in range(50, 1000, 50)]
    design = {"initial": [300] * 10, "steps": 990, "changes": changes}
    cases = simulate(server, "epidemic", {"theta": 1.15, "serial_interval": SERIAL_INTERVAL}, design)["cases"]
    first = datetime.date(2020, 1, 1)
    data = {
        "date": [str(first + datetime.timedelta(day)) for day in range(days)],
        "cases": [cases[day % len(cases)] for day in range(days)],
    }
    return {"data": data, "serial_interval": SERIAL_INTERVAL, "method": "bayes", "window": 7}


def counts(server: Server, transitions: int, near: int = 2000) -> Json:
    parameters = {"arrival_rate": 0.05 * near, "death_rate": 0.05}
    return {"data": simulate(server, "immigration-death", parameters, {"steps": transitions, "initial_count": near})}


def bears(_: Server, draws: int) -> Json:
    return example("galton-watson/bears") | {"draws": draws}


def survey(server: Server, populations: int) -> Json:
    """Five years of a plant with a real seed bank, so that all six terms can be estimated."""
    parameters = example("stage-structured/study")["parameters"]
    return {"data": simulate(server, "stage-structured", parameters, {"populations": populations, "years": 5})}


def lives(server: Server, individuals: int) -> Json:
    """Example 1 of Hautphenne, Massaro and Turner (2018)."""
    parameters = {"transition_rates": [0.25, 0.25], "death_rates": [0.2, 0.4, 0.9], "birth_rates": [6, 3, 2]}
    data = simulate(server, "markovian-binary-tree", parameters, {"individuals": individuals, "classes": 15})
    return {"data": data, "phases": 3, "starts": 25}
