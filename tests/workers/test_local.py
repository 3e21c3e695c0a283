"""Workers on this machine."""

import os
import resource
import signal
import subprocess
import sys

import pytest

from tests.desk import children, is_alive, until
from tests.workers.support import CARDS, ENDLESS, expected, job_on
from tty33.workers.local import Processes

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc")
ROOM = 1 << 40  # the process that runs the tests may be large


def test_two_workers_give_the_value_and_then_end():
    job, said, before = job_on(Processes(ROOM, 2)), [], children(os.getpid())
    job.runner.progress = said.append
    assert job.values(CARDS) == expected()
    assert any(text.endswith("out, on 2 workers") for text in said)
    assert set(children(os.getpid())) <= set(before)


def test_the_value_is_right_if_a_worker_is_killed():
    job, before, killed = job_on(Processes(ROOM, 2)), set(children(os.getpid())), []

    def kill_one(text):
        if "workers" in text and not killed:
            killed.append(min(set(children(os.getpid())) - before))
            os.kill(killed[0], signal.SIGKILL)

    job.runner.progress = kill_one
    assert job.values(CARDS) == expected()
    assert killed


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGINT])
def test_workers_share_the_ceiling_and_end_with_the_run(ending, tmp_path):
    (deck := tmp_path / "endless.sch").write_text(ENDLESS)
    command = [sys.executable, "-m", "tty33", "run", "--workers", "2", "--memory", "600M", deck]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as run:
        try:
            [calculation] = until(lambda: children(run.pid))
            until(lambda: len(children(calculation)) == 2)
            pids = [calculation, *children(calculation)]
            until(
                lambda: sum(resource.prlimit(p, resource.RLIMIT_DATA)[0] for p in pids) <= 600 << 20
            )
        finally:
            run.send_signal(ending)
        until(lambda: not any(map(is_alive, pids)))
        assert run.stderr.read() == b""


def test_a_small_ceiling_has_no_room_for_workers():
    assert Processes(100 << 20, 8).count() < 2
