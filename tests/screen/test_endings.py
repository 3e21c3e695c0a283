"""What the terminals say and leave behind when a disk, a clerk, a window or the screen fails."""

import os
import resource
import signal
import subprocess
import sys

import pytest

from tests.desk import Desk, children, until


def _command_of(pid):
    with open(f"/proc/{pid}/cmdline") as file:
        return file.read()


@pytest.fixture
def pager(tty, home, tmp_path):
    Desk(home).type("SM (X + Y + Z + 1)**12 $")
    (tmp_path / "temporary").mkdir()
    screen = tty("attach", TMPDIR=str(tmp_path / "temporary"))
    screen.wait("READY")
    screen.type(".VIEW 1")
    screen.wait("455 terms")
    return screen


def test_a_killed_clerk_is_reported_and_a_closed_window_leaves_no_folder(pager, tmp_path):
    pager.press("/")
    pager.type("y**11")
    pager.wait("3 hits. n and N")
    [clerk] = [pid for pid in children(pager.process.pid) if "clerk" in _command_of(pid)]
    os.kill(clerk, signal.SIGSTOP)
    pager.press("/")
    pager.type("0")
    pager.wait("0 hits so far")
    os.kill(clerk, signal.SIGKILL)
    pager.wait("KILLED", gone=["so far"])
    pager.press("f")
    pager.type("X**10")
    pager.wait("6 terms")
    assert os.listdir(tmp_path / "temporary")
    pager.hang_up()
    until(lambda: not os.listdir(tmp_path / "temporary"))


def test_a_closed_player_leaves_no_folder(tty, tmp_path):
    (tmp_path / "temporary").mkdir()
    player = tty("play", "tour", TMPDIR=str(tmp_path / "temporary"))
    until(lambda: children(player.process.pid))
    player.hang_up()
    until(lambda: not os.listdir(tmp_path / "temporary"))


@pytest.mark.parametrize("options", [(), ("--line",)])
def test_a_disk_that_fills_between_inputs_is_told_at_once_and_on_leaving(tty, home, options):
    desk, screen = Desk(home), tty("attach", 1, *options)
    screen.wait("1*")
    resource.prlimit(desk.link.status().pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
    desk.link.call("add_chunks", 99, [(0, "+1")])  # as a saver does, with no news of an input
    screen.wait("CANNOT WRITE THE JOURNAL")
    screen.type(".QUIT")
    screen.wait("JOB 1 IS ONLY IN MEMORY", gone=["DETACHED"])


BROKEN = """
from pathlib import Path
from tty33.journal.home import Home
from tty33.monitor.settings import Settings
from tty33.screen.widgets.base import BaseApp
class Broken(BaseApp):
    def on_mount(self):
        [][1]
Broken(Home(Path("home")), Settings(Path("home/settings.json"))).run(headless=True)
"""


def test_a_fault_in_the_screen_is_one_line(home, tmp_path):
    (tmp_path / "broken.py").write_text(BROKEN)
    done = subprocess.run([sys.executable, "broken.py"], capture_output=True, text=True, timeout=60)
    [line] = done.stderr.splitlines()
    assert line.startswith("tty33: SYSTEM ERROR: IndexError: list index out of range")
