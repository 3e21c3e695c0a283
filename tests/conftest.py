"""Fixtures that give a test real jobs, in a home folder of its own, and end them afterwards."""

import subprocess
import sys

import pytest

from tests.desk import Desk, kill_jobs
from tests.tty import Tty
from tty33.journal.home import Home


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TTY33_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    yield Home(tmp_path / "home")
    kill_jobs(Home(tmp_path / "home"))


@pytest.fixture
def desk(home):
    return Desk(home)


@pytest.fixture
def tty(home):
    """Start the program in a pseudo-terminal."""
    started = []

    def start(*args, **options):
        started.append(Tty(home, *args, **options))
        return started[-1]

    yield start
    for each in started:
        each.close()


@pytest.fixture
def program(home):
    """Run the program to its end, with no terminal."""

    def run(*args, given="", **options):
        command = [sys.executable, "-m", "tty33", *map(str, args)]
        done = subprocess.run(
            command, input=given, capture_output=True, text=True, timeout=60, **options
        )
        assert "Traceback" not in done.stderr and "SYSTEM ERROR" not in done.stdout + done.stderr
        return done

    return run
