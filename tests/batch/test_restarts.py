"""A batch run whose child dies, and what it does to files."""

import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.desk import children, is_alive, until
from tests.in_process import LocalSession
from tty33.processes import memory

# FLINT aborts inside the GCD's product, whose size is not foreseen.
ABORT = "f := (1+x+y+z+t)^20$ g := f*(f+1)$ h := g*(g+2)$"
FOREVER = "while 1 = 1 do k := 1$"


@pytest.fixture
def started(home):
    """Start a deck that writes "ready" before it loops, and return the run and its child."""
    runs = []

    def start(deck, *options):
        Path("deck.red").write_text(deck)
        command = [sys.executable, "-m", "tty33", "run", "deck.red", *options]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        runs.append(run := subprocess.Popen(command, text=True, start_new_session=True, **pipes))
        until(Path("ready").exists)
        return run, children(run.pid)[0]

    yield start
    for run in runs:
        run.kill()
        run.wait()


def test_files_are_not_written_again_after_flint_aborts(program):
    Path("state.red").write_text("n := 1;")
    deck = f'in "state.red"$ m := n+1$ out "state.red"; n := m; shut "state.red"; {ABORT} m;'
    done = program("run", "-", "--mode", "reduce", "--memory", "150M", given=deck)
    assert "NO STORAGE LEFT" in done.stderr and done.stdout.split()[-1] == "2"
    assert LocalSession("reduce").run(Path("state.red").read_text())[0].text == "2"


def test_a_new_child_finds_files_as_the_first_did(started):
    """Even a file that was missing, or was read twice, or is being read as the child dies."""
    Path("inner.red").write_text(
        'in "n"; out "n"; n := 1; shut "n"; in "n"$ a := n$ out "n"; n := 2; shut "n"; in "n"$'
        f'out "no/such/folder"; out "log"; a; begin out "ready"; {FOREVER} end; a + n; shut "log";'
    )
    run, child = started('in "inner.red"$ 10*a + n;', "--format", "json")
    os.kill(child, signal.SIGKILL)
    out, errors = run.communicate(timeout=60)
    told = [line.split('"text": "')[1].split(":")[0].rstrip('"}') for line in out.splitlines()]
    assert told == ["CANNOT READ n", "1", "2", "CANNOT WRITE no/such/folder", "KILLED", "12"]
    assert "NO STORAGE" not in errors and run.returncode == 1
    assert [r.text for r in LocalSession("reduce").run(Path("log").read_text())] == ["1", "3"]


def test_the_common_file_is_not_added_to_twice(started, program):
    first = "COMMON R\nZ R=A\n* BEGIN\nWRITE COMMON\n* BEGIN\n"
    assert not program("run", "-", "--mode", "schoonschip", given=first).returncode
    again = "ENTER COMMON\nZ R=R+A\n* BEGIN\nWRITE COMMON\n* BEGIN\n"
    run, child = started(f'.R SCHOONSCHIP\n{again}.R REDUCE\nbegin out "ready"; {FOREVER} end;')
    os.kill(child, signal.SIGKILL)
    run.communicate(timeout=60)
    assert LocalSession("schoonschip").run("ENTER COMMON\nZ S=R\n* BEGIN")[0].text == "2*A"


def test_the_child_ends_with_a_killed_run(started):
    run, child = started(f'begin out "ready"; {FOREVER} end;')
    run.kill()
    until(lambda: not is_alive(child))


def test_a_run_ended_as_timeout_ends_it_says_nothing(started):
    run, _ = started(f'begin out "ready"; {FOREVER} end;')
    while run.poll() is None:
        os.killpg(run.pid, signal.SIGTERM)
    assert run.communicate() == ("", "") and run.returncode in (143, -15)


def test_out_keeps_one_copy_of_what_was_there(program):
    deck = 'out "deck.red"; 1; shut "deck.red"; out "deck.red"; 2; shut "deck.red"; out new; 3;'
    Path("deck.red").write_text(deck)
    Path("deck.red").chmod(0o600)
    assert not program("run", "deck.red").returncode
    assert Path("deck.red~").read_text() == deck and Path("deck.red").read_text()[0] == "2"
    assert Path("deck.red~").stat().st_mode & 0o777 == 0o600
    assert sorted(map(str, Path().glob("*~"))) == ["deck.red~"]


def test_out_keeps_what_someone_else_wrote_since_and_never_goes_on_without_a_copy(home):
    session, path = LocalSession("reduce"), Path("f")
    for text in ("first", "second"):
        path.write_text(text)
        session.run("out f; 1; shut f;")
        assert Path("f~").read_text() == text
    Path("g").write_text("precious")
    Path("g~").mkdir()
    assert session.run("out g;")[0].text.startswith("CANNOT WRITE THE BACKUP")
    assert Path("g").read_text() == "precious"


def test_no_escape_code_is_passed_on(program):
    deck = 'write "\x1b[2J\x9b", !\x07; % \x1b]0;title\x07\n in "\x1b[1m";'
    done = program("run", "-", "--mode", "reduce", "--echo", given=deck)
    assert "?[2J" in done.stdout and not set("\x1b\x9b\x07") & set(done.stdout + done.stderr)


def test_a_ceiling_that_the_system_refuses_is_told(monkeypatch):
    def refuse(*_):
        raise ValueError("current limit exceeds maximum limit")

    monkeypatch.setattr(resource, "setrlimit", refuse)
    assert memory.impose(400 << 20).startswith("THIS SYSTEM WILL NOT HOLD MEMORY TO 400M")
    assert not memory.impose(memory.default_ceiling())
