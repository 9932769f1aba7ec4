"""What goes in as pandas and numpy comes out unharmed."""

import datetime
import io

import numpy as np
import pandas as pd
import pytest
from servers import COUNTS, SERIAL

import progeny
from progeny import _encode, _frames


class PolarsFrame:
    """What the client uses of a polars frame, which Debian does not package."""

    __module__ = "polars.dataframe.frame"

    def __init__(self, frame):
        self.cells = {"date": frame.date.dt.date.tolist(), "cases": frame.cases.tolist()}

    def __iter__(self):
        return iter(self.cells.values())

    def to_dict(self, *, as_series):
        assert not as_series
        return self.cells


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
    "polars": PolarsFrame,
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


@pytest.mark.parametrize("dtype", [None, object, "category"])
def test_zoned_times_keep_their_gaps_in_any_dtype(dtype):
    times = pd.Series(pd.date_range("2024-11-03 05:00", periods=2, freq="60min", tz="UTC").tz_convert("US/Eastern"))
    times = times.reindex(range(3))
    cells = _encode.column(times if dtype is None else times.astype(dtype))
    assert cells == ["2024-11-03T01:00:00-04:00", "2024-11-03T01:00:00-05:00", None]


def test_durations_are_days(client):
    days = pd.DataFrame({"time": np.arange(len(COUNTS)) * 1.5, "count": COUNTS})
    durations = pd.to_timedelta(days.time * 36 / 1.5, "h")
    for data in [days.assign(time=durations), days.assign(time=durations.astype(object)), days.set_index(durations)]:
        fit = client.immigration_death(data.filter(["count"]) if data.index.name else data)
        assert fit.parameters == client.immigration_death(days).parameters
    assert _encode.column(pd.Series([pd.Timedelta(hours=6), pd.NaT])) == [0.25, None]


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_dates_return_in_the_resolution_sent(client, outbreak, unit):
    # Before version 2, pandas makes nanoseconds of everything, so the step before its frame is checked too.
    assert _frames._typed(pd.Series(["2024-03-01", None]), unit).dtype == f"datetime64[{unit}]"
    assert _frames._typed(pd.Series(["2024-03-01T00:00:00.5"]), unit)[0] == np.datetime64("2024-03-01T00:00:00.5")
    data = outbreak.assign(date=outbreak.date.to_numpy().astype(f"datetime64[{unit}]"))
    assert list(_encode.date_units(data.assign(zoned=data.date.dt.tz_localize("UTC")))) == ["date", "zoned"]
    windows = client.epidemic(data, serial_interval=SERIAL, window=7).tables["windows"]
    assert pd.merge_asof(data, windows, left_on="date", right_on="end").end.dtype == data.date.dtype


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
