"""How a table was read: readings, severities, inspection, and the shapes that pass through."""

import html
import json
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from servers import COUNTS, SERIAL, events, scripted

import progeny

TOTALS = pd.DataFrame({"year": range(2001, 2011), "count": [120, 104, 111, 87, 90, 71, 64, 66, 50, 41]})


@pytest.mark.parametrize("by", [None, "region"])
def test_a_printed_fit_says_how_the_table_was_read(client, outbreak, by):
    result = client.epidemic(outbreak.assign(region="North"), serial_interval=SERIAL, by=by)
    reading = result.meta["input"]["reading"]
    assert reading and reading in repr(result) and html.escape(reading) in result._repr_html_()


def test_a_serious_warning_comes_first_and_hides_behind_no_milder_one(client, outbreak):
    data = pd.concat([outbreak.assign(region=name) for name in "abc"], ignore_index=True)
    answer = client.epidemic(data, serial_interval=SERIAL, by="region").raw
    for group, severity in zip(answer["groups"], ["note", "caution", "serious"]):
        group["result"]["warnings"] = [{"code": "odd", "severity": severity, "message": "Look."}]
    with scripted(*[events(f"event: result\ndata: {json.dumps(answer)}\n\n")] * 2) as (url, _):
        with pytest.warns(progeny.ProgenyWarning) as caught:
            result = progeny.Client(url).epidemic(data, by="region")
        with warnings.catch_warnings(), pytest.raises(progeny.SeriousWarning, match=r"region = c.*\(serious\)"):
            warnings.simplefilter("error", progeny.SeriousWarning)
            progeny.Client(url).epidemic(data, by="region")
    assert [warning.message.severity for warning in caught] == ["serious", "caution", "note"]
    assert result.warnings.severity.tolist() == ["note", "caution", "serious"]
    assert [line for line in repr(result).splitlines() if line.startswith("Warning")] == [
        "Warning (serious): region = c: Look. [odd]", "Warning (caution): region = b: Look. [odd]",
        "Warning (note): region = a: Look. [odd]",
    ]
    assert "1 of them gave a serious warning" in result.summary


def test_a_table_is_inspected(client):
    for data in [TOTALS, TOTALS.to_csv(index=False)]:
        found = client.inspect(data)
        assert (found.rows, found.columns.name.tolist()) == (10, ["year", "count"])
        assert found.candidates.family[0] == "population-counts" and found.candidates.reading[0] in repr(found)
    assert client.inspect(TOTALS, where={"year": [2001, 2002]}).rows == 2
    assert "No family" in repr(client.inspect({"remark": ["a", "b"]}))


def test_a_refusal_has_the_columns_and_a_suggestion(client):
    with pytest.raises(progeny.InvalidRequest) as caught:
        client.stage_structured(TOTALS)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.columns, error.suggestion["family"]) == (["year", "count"], "population-counts")


@pytest.mark.parametrize("labels", [["Ohio", "Utah"], [1, 2], [0.1, 2.0], [True, False], [None, "Utah"],
                                    pd.to_datetime(["2020-01-01", "2021-01-01"])])
def test_where_takes_values_as_the_frame_has_them(client, labels):
    data = pd.concat([TOTALS.assign(site=labels[0]), (TOTALS + [0, 9]).assign(site=labels[1])], ignore_index=True)
    expected = client.population_counts(TOTALS, method="diffusion").estimates
    for value in [data.site[0], data.site.unique()[:1]]:
        result = client.population_counts(data, method="diffusion", where={"site": value})
        pd.testing.assert_frame_equal(result.estimates, expected)


@pytest.mark.parametrize("stages", [["chick", "young", "adult"], pd.Index(list("abc"), name="stage"), [1, 2, 3], None])
def test_a_projection_matrix_keeps_its_direction(client, stages):
    matrix = np.array([[0, 0, 1.45], [0.5, 0.45, 0], [0, 0.27, 0.87]])
    result = client.galton_watson(pd.DataFrame(matrix, stages, stages))
    values, vectors = np.linalg.eig(matrix)
    stable = vectors[:, values.real.argmax()].real
    np.testing.assert_allclose(result.tables["types"].stable_share, stable / stable.sum())
    np.testing.assert_allclose(client.galton_watson(matrix).tables["types"].stable_share, stable / stable.sum())


def test_a_serial_interval_goes_from_chains_to_epidemic(client):
    gaps = [3, 4, 5, 6, 4, 7, 5, 3, 8, 5, 4, 6]
    onsets = pd.Timestamp("2024-03-01") + pd.to_timedelta(np.cumsum([0, *gaps]), "D")
    pairs = pd.DataFrame({"case": range(1, 14), "infector": [None, *range(1, 13)], "onset": onsets})
    interval = client.transmission_chains(pairs).fit["serial_interval"]
    grouped = client.transmission_chains(pairs.assign(region="a"), by="region")
    assert interval["mean_std_error"] > 0 and grouped.fit.serial_interval[0] == interval
    fits = [client.epidemic(COUNTS, serial_interval=given).estimates.set_index("term").loc["reproduction_number"]
            for given in [interval, {"mean": interval["mean"], "sd": interval["sd"]}]]
    assert fits[0].upper - fits[0].lower > fits[1].upper - fits[1].lower
