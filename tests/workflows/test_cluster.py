"""Workflows on a Dask cluster of local processes, one of which is killed in mid-run."""

import os
import signal
import threading
import time

import joblib
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import statsmodels_ext_urt as urt
from tables.build import Job
from tables.recipe import Recipe

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, **options) as cluster,
        distributed.Client(cluster) as c,
    ):
        yield c


def tasks_done(client):
    return client.run(lambda dask_worker: dask_worker.state.executed_count)


def test_batch_and_table_build(client, tmp_path):
    data = pd.DataFrame(urt.Process().sample(200, 4000, rng=0))
    job = Job(
        tmp_path / "adf-c-aic.npz", Recipe(urt.adfuller, {}, (60,), seed=1, reps=60_000), False
    )
    expected = urt.batch(urt.recursive_adf, data)
    drawn = urt.batch(urt.kpss, data.iloc[:, :3], pvalue="bootstrap")
    before = sum(tasks_done(client).values())
    with joblib.parallel_config(backend="dask"):
        pd.testing.assert_frame_equal(
            urt.batch(urt.recursive_adf, data), expected, check_exact=True
        )
        after_batch = sum(tasks_done(client).values())
        job.write(None, tmp_path / "points")
        assert before < after_batch < sum(tasks_done(client).values())
        pd.testing.assert_frame_equal(
            urt.batch(urt.kpss, data.iloc[:, :3], pvalue="bootstrap"), drawn
        )
    assert_array_equal(np.load(tmp_path / "adf-c-aic.npz")["quantiles"][0], job.row(60, 0, 1))


def test_nothing_is_lost_with_a_worker(client):
    def study():
        return urt.simulate(urt.adfuller, 100, reps=800_000, progress=False).statistics

    victim, pid = next(iter(client.run(os.getpid).items()))
    start, finished, in_mid_run = tasks_done(client)[victim], threading.Event(), []

    def kill_once_busy():
        while not finished.is_set() and tasks_done(client)[victim] < start + 2:
            time.sleep(0.02)
        in_mid_run.append(not finished.is_set())
        os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    killer = threading.Thread(target=kill_once_busy)
    killer.start()
    try:
        with joblib.parallel_config(backend="dask"):
            statistics = study()
    finally:
        finished.set()
        killer.join()
    assert in_mid_run == [True]
    assert_array_equal(statistics, study())
