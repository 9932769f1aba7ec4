"""Every family through the client gives what plain HTTP gives."""

import httpx
import numpy as np
import pandas as pd
import pytest
from servers import RATES, SERIAL

import progeny

FAMILIES = [
    "epidemic", "immigration-death", "galton-watson", "markovian-binary-tree", "stage-structured",
    "population-counts", "transmission-chains",
]


def post(url, route, request):
    response = httpx.post(f"{url}/v1/{route}", json=request, timeout=120)
    response.raise_for_status()
    return response.json()


@pytest.mark.parametrize("family", FAMILIES)
def test_fit_and_simulate_match_plain_http(client, url, example, family):
    request = example(family, "estimate")
    expected = post(url, f"estimate/{family}", request)
    data = request.pop("data")
    result = getattr(client, family.replace("-", "_"))(data if isinstance(data, str) else pd.DataFrame(data), **request)

    for name in ["estimate", "std_error", "lower", "upper"]:
        wanted = np.array([row[name] for row in expected["estimates"]], dtype=float)
        np.testing.assert_array_equal(result.estimates[name], wanted)
    assert (result.fit, result.summary) == (expected["fit"], expected["summary"])
    assert {name: len(t) for name, t in result.tables.items()} == {n: len(t) for n, t in expected["tables"].items()}
    assert expected["estimates"][0]["term"] in repr(result)

    design = example(family, "simulate")["design"]
    drawn = post(url, "simulate", {"family": family, "parameters": expected["parameters"], "design": design, "seed": 7})
    assert result.simulate(design, seed=7).raw["data"] == drawn["data"]


def test_a_simulation_can_be_fitted(client):
    drawn = client.simulate("immigration_death", RATES, {"steps": 2000})
    death_rate = client.estimate("immigration-death", drawn).estimates.set_index("term").loc["death_rate"]
    assert abs(death_rate.estimate - 0.5) < 4 * death_rate.std_error


def test_a_summary_stands_in_for_data(client):
    drawn = client.simulate("immigration-death", RATES, {"steps": 3}, replicates=50, output="summary")
    assert drawn.tables["summary"].time.tolist() == [0, 1, 2, 3]
    assert "median" in repr(drawn)
    with pytest.raises(AttributeError, match="tables"):
        drawn.data


def test_parameters_need_no_data(client):
    result = client.epidemic(parameters={"theta": 0.1 + 0.2, "a": np.array([1.0])})
    assert result.method == "given"
    assert result.parameters["theta"] == 0.1 + 0.2


def test_a_matrix_is_sent_by_rows(client):
    model = {"initial": [1, 0], "d0": [[-3, 1], [0, -2]], "d1": [[1, 0], [0, 0.5]], "death_rates": [1, 1.5]}
    arrays = {name: np.array(value) for name, value in model.items()}
    results = [client.markovian_binary_tree(parameters=parameters) for parameters in (model, arrays)]
    assert results[0].raw == results[1].raw


def test_no_tables_is_not_the_default(client, outbreak):
    assert client.epidemic(outbreak, serial_interval=SERIAL, tables=[]).tables == {}
    assert client.epidemic(outbreak, serial_interval=SERIAL, tables=None).tables != {}


def test_an_unknown_family_is_named(client):
    with pytest.raises(progeny.ProgenyError, match="galton-watson"):
        client.estimate("galton-wattson", [1, 2])
    with pytest.raises(ValueError, match="name of a family"):
        client.estimate("../study", [1, 2])
