"""Groups, warnings, figures and display."""

import warnings
import xml.etree.ElementTree as ElementTree

import pandas as pd
import pytest
from servers import RATES, SERIAL

import progeny

HOSTILE = '<b>"Zoë" & $x$</b>\u2028'.strip()


def stacked(outbreak, labels, name="region"):
    frames = [outbreak.assign(cases=outbreak.cases * (i + 1) + i) for i in range(len(labels))]
    return pd.concat(frames, ignore_index=True).assign(**{name: pd.Series(labels).repeat(len(outbreak)).array})


@pytest.mark.parametrize("labels", [
    ["North", HOSTILE], ["2", "1"], ["007", "NA"], ["North", None], [True, False], [0.1, 2.0],
    pd.array([3, None], dtype="Int64"), pd.to_datetime(["2021-01-01", "2020-01-01"]),
    pd.Categorical(["high", "low"], categories=["low", "mid", "high"], ordered=True),
])
def test_groups_keep_their_labels_and_types(client, outbreak, labels):
    data = stacked(outbreak, labels)
    result = client.epidemic(data, serial_interval=SERIAL, by="region", window=7)
    pd.testing.assert_series_equal(result.fit.region, pd.Series(labels, name="region"))
    assert result.estimates.region.dtype == result.tables["windows"].region.dtype == data.region.dtype

    alone = client.epidemic(data.iloc[:len(outbreak)], serial_interval=SERIAL, window=7)
    first = result.estimates.iloc[:len(alone.estimates)].drop(columns="region")
    pd.testing.assert_frame_equal(first, alone.estimates)
    assert result[labels[0]].parameters == result.parameters[labels[0]] == alone.parameters


def test_a_failed_group_is_reported_and_the_rest_kept(client, outbreak):
    data = stacked(outbreak, ["a", "b", "c"]).assign(year=2024)
    data.loc[20, "cases"] = -1
    with pytest.warns(progeny.ProgenyWarning, match="region = b, year = 2024: This group has no fit"):
        result = client.epidemic(data, serial_interval=SERIAL, by=["region", "year"])
    assert list(result) == [("a", 2024), ("c", 2024)]
    assert result.estimates.region.unique().tolist() == ["a", "c"]
    assert result.errors["b", 2024].errors[0]["row"] == 21
    with pytest.raises(progeny.InvalidRequest):
        result["b", 2024]
    assert result["c", 2024].plot()[0].svg == client.epidemic(data.iloc[28:], serial_interval=SERIAL).plot()[0].svg
    assert result.plot()[-1].title.startswith("region = c, year = 2024: ")


def test_every_group_may_fail(client, outbreak):
    result = client.epidemic(stacked(outbreak, ["a", "b"]).assign(cases=-1), serial_interval=SERIAL, by="region")
    assert result.estimates.empty and "estimate" in result.estimates
    assert "Fitted 0 of 2 groups" in repr(result)


def test_a_group_column_does_not_hide_a_result_column(client, outbreak):
    result = client.epidemic(stacked(outbreak, ["spring", "autumn"], "term"), serial_interval=SERIAL, by="term")
    assert result.estimates.columns[:2].tolist() == ["group_term", "term"]


def test_warnings_point_at_the_caller(client, outbreak):
    with pytest.warns(progeny.ProgenyWarning) as caught:
        result = client.epidemic(outbreak.rename(columns={"cases": "zzz"}), serial_interval=SERIAL)
    assert [warning.message.code for warning in caught] == result.warnings.code.tolist()
    assert "column_guessed" in result.warnings.code.tolist()
    assert {warning.filename for warning in caught} == {__file__}
    with warnings.catch_warnings():
        warnings.simplefilter("error", progeny.ProgenyWarning)
        result.plot()


def test_many_groups_give_one_warning_of_a_kind(client, outbreak):
    data = stacked(outbreak, list("abcde")).rename(columns={"cases": "zzz"})
    with pytest.warns(progeny.ProgenyWarning, match="4 more like it") as caught:
        result = client.epidemic(data, serial_interval=SERIAL, by="region")
    assert [warning.message.code for warning in caught].count("column_guessed") == 1
    assert result.warnings.query("code == 'column_guessed'").region.tolist() == list("abcde")


def test_labels_stay_text_in_html(client, outbreak):
    data = stacked(outbreak, [HOSTILE, "b"], "<i>").rename(columns={"cases": "<u>"})
    result = client.epidemic(data, serial_interval=SERIAL, by="<i>")
    for page in [result._repr_html_(), result.plot()._repr_html_()]:
        assert "&lt;b&gt;" in page
        assert not any(tag in page for tag in ["<b>", "<i>", "<u>"])


def test_figures_are_those_of_the_data_as_fitted(client, outbreak, tmp_path):
    expected = client.epidemic(outbreak, serial_interval=SERIAL, plots=True).plot()
    result = client.epidemic(outbreak, serial_interval=SERIAL)
    outbreak["cases"] = 0
    assert list(result.plot()) == list(expected)
    result.plot()[expected[0].name].save(tmp_path / "figure.svg")
    assert ElementTree.parse(tmp_path / "figure.svg").getroot().tag.endswith("svg")
    with pytest.raises(KeyError, match=expected[0].name):
        result.plot("no such")
    with pytest.raises(ValueError, match="SVG"):
        expected[0].save(tmp_path / "figure.png")


def test_simulations_and_studies_have_figures(client):
    for run in [client.simulate, client.study]:
        answer = run("immigration-death", RATES, {"steps": 30}, replicates=20)
        assert answer.plot()[0].svg.startswith("<svg")
        assert "<table" in answer._repr_html_()


def test_an_undetermined_model_is_not_simulated(client):
    result = client.immigration_death([0, 0, 0, 0])
    assert result.parameters is None
    with pytest.raises(ValueError, match="undetermined"):
        result.simulate({"steps": 3})
