"""What goes in as pandas and numpy comes out unharmed."""

import datetime
import io

import numpy as np
import pandas as pd
import pytest
from servers import COUNTS, SERIAL

import progeny

FORMS = {
    "index": lambda frame: frame.set_index("date"),
    "unnamed index": lambda frame: frame.set_index("date").rename_axis(None),
    "series": lambda frame: frame.set_index("date").cases,
    "unnamed series": lambda frame: pd.Series(COUNTS, index=frame.date.to_numpy()),
    "dict of series": lambda frame: {"cases": frame.set_index("date").cases},
    "dict of arrays": lambda frame: {name: frame[name].to_numpy() for name in frame},
    "records": lambda frame: frame.to_dict("records"),
    "dates": lambda frame: frame.assign(date=frame.date.dt.date),
    "periods": lambda frame: frame.assign(date=frame.date.dt.to_period("D")),
    "east of UTC": lambda frame: frame.assign(date=frame.date.dt.tz_localize("Pacific/Auckland")),
    "a change of the clocks": lambda frame: frame.assign(date=frame.date.dt.tz_localize("America/New_York")),
    "evenings in UTC": lambda frame: frame.assign(date=frame.date.dt.tz_localize("UTC") + pd.Timedelta(hours=18)),
    "categories": lambda frame: frame.astype("category"),
    "nullable": lambda frame: frame.astype({"cases": "Int64"}),
    "float32": lambda frame: frame.astype({"cases": "float32"}),
    "shuffled": lambda frame: frame.sample(frac=1, random_state=1),
    "odd columns": lambda frame: frame.assign(lag=pd.Timedelta(days=1), notes=[{"a": 1}] * len(frame), ratio=np.inf),
    "text": lambda frame: frame.to_csv(index=False),
    "open file": lambda frame: io.BytesIO(frame.to_csv(sep=";").encode("utf-16")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_dated_answer(client, outbreak, form):
    options = {"serial_interval": SERIAL, "window": np.int64(7)}
    expected = client.epidemic(outbreak, **options).tables["windows"]
    windows = client.epidemic(FORMS[form](outbreak), **options).tables["windows"]
    pd.testing.assert_frame_equal(windows, expected, check_exact=True)
    assert windows.end.iloc[-1] == pd.Timestamp("2024-03-14")


@pytest.mark.parametrize("series", [COUNTS, tuple(COUNTS), np.array(COUNTS, dtype=np.uint8), pd.Series(COUNTS)])
def test_a_bare_series(client, outbreak, series):
    result = client.epidemic(series, serial_interval=pd.Series(SERIAL))
    assert result.parameters == client.epidemic(outbreak, serial_interval=SERIAL).parameters
    assert "column_guessed" not in result.warnings.code.tolist()


def test_a_path_is_read_once(client, outbreak, tmp_path):
    path = tmp_path / "grippe à l'école.csv"
    outbreak.to_csv(path)
    result = client.epidemic(str(path), serial_interval=SERIAL)
    assert result.parameters == client.epidemic(path, serial_interval=SERIAL).parameters
    path.unlink()
    assert len(result.plot()) > 0
    with pytest.raises(FileNotFoundError):
        client.epidemic(str(path), serial_interval=SERIAL)


@pytest.mark.parametrize("start", [
    datetime.date(2024, 3, 8), pd.Timestamp("2024-03-08", tz="Asia/Tokyo"), [np.datetime64("2024-03-08")],
    np.array(["2024-03-08"], dtype="datetime64[ns]"), pd.to_datetime(["2024-03-08"]),
])
def test_dates_as_options(client, outbreak, start):
    phases = client.epidemic(outbreak, serial_interval=SERIAL, phase_starts=start).tables["phases"]
    assert phases.start[1] == pd.Timestamp("2024-03-08")


def test_dates_older_than_timestamps(client):
    days = [datetime.date(1665, 9, 1) + datetime.timedelta(days=i) for i in range(len(COUNTS))]
    result = client.epidemic(pd.DataFrame({"date": days, "cases": COUNTS}), serial_interval=SERIAL, window=7)
    assert result.tables["windows"].end.iloc[-1] == days[-1]


@pytest.mark.parametrize("cases", [
    [*COUNTS[:5], np.nan, *COUNTS[6:]],
    pd.array([*COUNTS[:5], pd.NA, *COUNTS[6:]], dtype="Int64"),
    pd.Categorical([*COUNTS[:5], None, *COUNTS[6:]]),
    np.ma.masked_array(COUNTS, mask=np.arange(len(COUNTS)) == 5),
])
def test_a_missing_count_is_not_zero(client, outbreak, cases):
    for data in [outbreak.assign(cases=cases), cases]:
        with pytest.raises(progeny.InvalidRequest) as caught:
            client.epidemic(data, serial_interval=SERIAL)
        assert caught.value.errors[0]["row"] == 6


def test_infinity_is_not_missing(client, outbreak):
    with pytest.raises(progeny.InvalidRequest, match="Infinity"):
        client.epidemic(outbreak.assign(cases=[np.inf, *COUNTS[1:]]), serial_interval=SERIAL, missing="zero")
    with pytest.raises(progeny.InvalidRequest, match="level"):
        client.epidemic(outbreak, serial_interval=SERIAL, level=np.inf)


def test_dropped_rows_of_an_undated_frame_are_noticed(client):
    with pytest.warns(progeny.ProgenyWarning, match="time_assumed"):
        client.epidemic(pd.DataFrame({"cases": COUNTS}).query("cases > 0"), serial_interval=SERIAL)


def test_no_digit_is_lost(client):
    weights = np.random.default_rng(1).random(200) * np.logspace(0, -250, 200)
    result = client.epidemic(parameters={"theta": np.pi, "a": weights}, seed=np.int64(2**53))
    assert result.parameters["a"] == weights.tolist()
    assert result.meta["seed"] == 2**53


def test_a_large_table_is_compressed_and_read(client):
    frame = pd.DataFrame({"time": np.arange(40000), "cases": 5})
    assert client.epidemic(frame, a=[1], tables=[]).meta["input"]["rows"] == 40000


def test_what_cannot_be_sent_is_named(client, outbreak):
    with pytest.raises(TypeError, match=r"serial_interval\.mean is a timedelta64"):
        client.epidemic(outbreak, serial_interval={"mean": np.timedelta64(3, "W"), "sd": 1})
    with pytest.raises(TypeError, match="no order"):
        client.epidemic(outbreak, a={0.5, 0.3})
    with pytest.raises(ValueError, match="two columns named 'cases'"):
        client.epidemic(outbreak[["date", "cases", "cases"]], serial_interval=SERIAL)
