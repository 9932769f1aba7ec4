"""A study split over executors and two servers."""

import concurrent.futures
import json
import multiprocessing
import platform

import distributed
import pandas as pd
import pytest
from servers import KEY, LONG_STUDY, RATES, busy, events, scripted, studies, wait_until

import progeny

STUDY = {"family": "immigration-death", "parameters": RATES, "design": {"steps": 30}, "seed": 5}


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0, dashboard_address="127.0.0.1:0",
        local_directory=str(tmp_path_factory.mktemp("dask")),
    )
    with cluster, distributed.Client(cluster, set_as_default=False, timeout=60) as client:
        yield client


@pytest.fixture
def threads():
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        yield pool


@pytest.fixture
def processes():
    with concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize("executor", ["dask", "threads", "processes"])
def test_joined_replicates_equal_one_servers(request, executor, url, keyed_url):
    client = progeny.Client(url, KEY)
    study = {**STUDY, "replicates": 23, "first_replicate": 100}
    whole = client.study(**study, keep_replicates=True)
    before = studies(keyed_url, 200)
    split = client.study(**study, executor=request.getfixturevalue(executor), shards=5, servers=[url, keyed_url])

    pd.testing.assert_frame_equal(split.tables["replicates"], whole.tables["replicates"], check_exact=True)
    pd.testing.assert_frame_equal(split.tables["summary"], whole.tables["summary"], rtol=1e-12)
    assert split.tables["shard_summaries"].groupby("shard").replicates.first().tolist() == [4, 5, 4, 5, 5]
    assert "5 shards" in repr(split)
    wait_until(lambda: studies(keyed_url, 200) == before + 2)


@pytest.mark.parametrize("study", [
    STUDY,
    {**STUDY, "parameters": {"arrival_rate": 0.1, "death_rate": 0.5}, "design": {"steps": 4}},  # many fits fail
    {**STUDY, "parameters": {"arrival_rate": 1e-9, "death_rate": 0.5}, "design": {"steps": 4}},  # all do
    {**STUDY, "design": {"steps": 3}, "level": 0.8},
    "epidemic", "galton-watson", "population-counts", "transmission-chains",
])
def test_the_pooled_summary_and_its_warnings_are_one_requests(client, example, threads, study):
    study = {**example(study, "study"), "replicates": 12} if isinstance(study, str) else {**study, "replicates": 150}
    study.update(plots=False, keep_replicates=False)
    whole, split = client.study(**study), client.study(**study, executor=threads, shards=7)
    # Equal to the bit, unless the processor fuses a product with a sum.
    exact = platform.machine() == "x86_64"
    pd.testing.assert_frame_equal(split.tables["summary"], whole.tables["summary"], check_exact=exact)
    assert split.summary == whole.summary
    assert set(split.warnings.code) == set(whole.warnings.code)
    assert "replicates" not in split.tables


@pytest.mark.parametrize("executor", ["dask", "threads"])
def test_an_interrupt_stops_running_shards(request, executor, url):
    def interrupt_once_running(stage, done, total):
        if busy(url):
            raise KeyboardInterrupt

    pool, left, finished = request.getfixturevalue(executor), studies(url, 499), studies(url, 200)
    with pytest.raises(KeyboardInterrupt):
        progeny.Client(url, progress=interrupt_once_running).study(
            **{**LONG_STUDY, "replicates": 100000}, executor=pool, shards=5)
    wait_until(lambda: studies(url, 499) > left and not busy(url))
    assert studies(url, 200) == finished


def test_a_shards_problem_reaches_the_caller_without_the_key(dask, keyed_url, capfd):
    with pytest.raises(progeny.InvalidRequest, match="method"):
        progeny.Client(keyed_url, KEY).study(**STUDY, estimate={"methd": "counts"}, replicates=4, executor=dask)
    logs = repr([dask.get_worker_logs(), dask.get_scheduler_logs(), capfd.readouterr()])
    assert "_run_shard" in logs and KEY not in logs


def test_servers_of_two_versions_are_noticed(client, url, threads):
    answer = client.study(**STUDY, replicates=2, keep_replicates=True).raw
    answer["meta"]["version"] = "9.9.9"
    with scripted(events(f"event: result\ndata: {json.dumps(answer)}\n\n")) as (newer, _):
        with pytest.warns(progeny.ProgenyWarning, match="shard = 2.*9.9.9"):
            client.study(**STUDY, replicates=4, executor=threads, shards=2, servers=[url, newer])


def test_shards_never_outnumber_replicates(client, threads):
    study = client.study(**STUDY, replicates=2, executor=threads, shards=10)
    assert study.tables["replicates"].replicate.unique().tolist() == [1, 2]
    with pytest.raises(ValueError, match="no figures"):
        study.plot()


@pytest.mark.parametrize("options", [
    {"shards": 0}, {"replicates": 2.5}, {"servers": []}, {"plots": True}, {"executor": None, "shards": 2},
])
def test_a_split_that_makes_no_sense_is_refused(client, threads, options):
    with pytest.raises(ValueError, match=list(options)[-1]):
        client.study(**STUDY, **{"executor": threads, **options})
