"""A real Dask cluster, on the loopback address."""

import os
import signal
import socket

import pytest

from engine.errors import AlgebraError
from tests.desk import Desk, until
from tests.workers.support import CARDS, ENDLESS, expected, job_on
from tty33.workers import cluster as ours

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path_factory.mktemp("dask"),
        silence_logs=100,
    ) as started:
        yield started.scheduler_address


@pytest.fixture
def cluster(address):
    connected = ours.Cluster(address)
    yield connected
    connected.close()


@pytest.fixture
def nowhere(monkeypatch):
    """The address of a socket of our own, which does not listen."""
    monkeypatch.setattr(ours, "_CONNECTING", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        yield f"tcp://127.0.0.1:{silent.getsockname()[1]}"


def is_busy(cluster):
    return any(cluster.client.run(lambda dask_worker: len(dask_worker.state.executing)).values())


def test_what_is_kept_stays_there_and_outlives_a_worker(cluster, monkeypatch):
    monkeypatch.setattr("engine.schoonschip.parallel.spreading._LIGHT", 0)
    job, killed = job_on(cluster), []

    def kill_one(text):
        if text.startswith("R:") and "workers" in text and not killed:
            held = cluster.client.has_what()
            killed.append(cluster.client.run(os.getpid)[max(held, key=lambda w: len(held[w]))])
            os.kill(killed[0], signal.SIGKILL)

    job.runner.progress = kill_one
    assert job.values(CARDS) == expected()
    assert killed
    assert job.machine.workspace.table("schoonschip")["K"].load.is_away


def test_an_interrupt_cancels_the_work(cluster, monkeypatch):
    def interrupt(_):
        until(lambda: is_busy(cluster))
        raise KeyboardInterrupt

    monkeypatch.setattr(cluster, "wait", interrupt)
    with pytest.raises(KeyboardInterrupt):
        job_on(cluster).run(ENDLESS)
    until(lambda: not is_busy(cluster))


def test_workers_of_another_version_are_refused(cluster, monkeypatch):
    monkeypatch.setattr(ours, "VERSION", "0.0.1")
    with pytest.raises(AlgebraError, match=r"ANOTHER VERSION: the worker at .* this is 0\.0\.1"):
        cluster.count()


def test_a_scheduler_that_is_not_there_loses_nothing(nowhere):
    job = job_on(ours.Cluster(nowhere))
    workers, job.machine.workers = job.machine.workers, None
    job.values("Z K=A; * NEXT")
    job.machine.workers = workers
    assert job.error("Z K=B; * NEXT").startswith("CLUSTER NOT REACHED")
    job.machine.workers = None
    assert job.values("Z R=K; * END") == ["A"]


def test_a_job_takes_a_cluster_and_leaves_it(address, home):
    desk = Desk(home, mode="schoonschip")
    assert desk.type(f".CLUSTER {address}") == [f"SCHOONSCHIP WORKS ON THE CLUSTER AT {address}"]
    assert desk.type("Z K=DS(J,1,100000,J*A)\n* NEXT") == ["5000050000*A"]
    assert desk.type(".CLUSTER OFF") == ["SCHOONSCHIP WORKS ON THIS MACHINE"]
    assert desk.type("Z R=K/5000050000\n* NEXT") == ["A"]
