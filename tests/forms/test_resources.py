import os
import subprocess
import sys
import threading

import pytest

from engine.forms import resources

THREADS = """
import resource, sys
from engine.forms import integers
from engine.machine.stack import deep_stack
integers.usable_cores = lambda: 200
if sys.argv[1:]:
    resource.setrlimit(getattr(resource, sys.argv[1]), (int(sys.argv[2]) << 20, -1))
with deep_stack():
    print(integers.flint().ctx.threads)
"""


@pytest.mark.parametrize(
    ("limit", "least", "most"),
    [((), 64, 64), (("RLIMIT_DATA", "900"), 2, 15), (("RLIMIT_AS", "400"), 1, 1)],
)
def test_flint_gets_the_threads_that_fit(limit, least, most):
    threads = subprocess.check_output([sys.executable, "-c", THREADS, *limit], timeout=60)
    assert least <= int(threads) <= most


def test_threads_that_cannot_start_are_not_counted(monkeypatch):
    start, before = threading.Thread.start, threading.active_count()

    def start_six(thread):
        if threading.active_count() >= before + 6:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_six)
    assert [resources.usable_threads(n) for n in (1, 7, 30)] == [1, 7, 4]


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="there is no affinity")
def test_affinity_is_heeded():
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(before)])
    try:
        assert resources.usable_cores() == 1
    finally:
        os.sched_setaffinity(0, before)


@pytest.mark.parametrize(
    "files",
    [
        {
            "own": "0::/a/b",
            "a/b/cpu.max": "max 100000",
            "a/cpu.max": "250000 100000",
            "a/b/memory.max": "max",
            "memory.max": "300000000",
        },
        {
            "own": "4:memory:/a\n2:cpu,cpuacct:/not/mounted\n0::/",
            "cpu/cpu.cfs_quota_us": "150000",
            "cpu/cpu.cfs_period_us": "50000",
            "memory/memory.limit_in_bytes": "9223372036854771712",
            "memory/a/memory.limit_in_bytes": "300000000",
        },
    ],
)
def test_a_containers_limits_are_heeded(files, tmp_path, monkeypatch):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(resources, "_OWN_GROUPS", str(tmp_path / "own"))
    monkeypatch.setattr(resources, "_ALL_GROUPS", str(tmp_path))
    monkeypatch.setattr(os, "process_cpu_count", lambda: 96, raising=False)
    assert (resources.usable_cores(), resources.usable_memory()) == (3, 300_000_000)
