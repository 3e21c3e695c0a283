"""No fault loses an assignment, a rule, a switch or a numbered result."""

import os
import resource
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from math import comb

import pytest

from engine.errors import AlgebraError
from tests.desk import FOREVER, IN_FLINT, Desk, children, is_alive, until
from tty33.job import roster
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.journal.link import python
from tty33.monitor import attachment


@pytest.fixture
def working(desk):
    desk.type("SM F = (X + 1)**2 $ LET Y**2 = 3 $ FACIT $ SM 6*7 $")
    return desk


def assert_intact(desk):
    assert desk.type("SM F*Y**2/(X + 1) + WS(4) $") == ["3*X + 45"]


def test_an_error_in_a_loop_takes_back_its_assignments(working):
    [error] = working.type("FOR K := 1:3 DO F := 1/(K - 3) $")
    assert error.startswith("ZERO DIVISOR")
    assert_intact(working)


@pytest.mark.parametrize("statement", [FOREVER, IN_FLINT])
def test_an_interrupt_is_answered_and_cancels_what_was_typed_ahead(working, statement):
    first = working.start(f"BEGIN F := 0; {statement} END $ CLEAR F $")
    working.job.interrupt()
    working.wait()
    assert [text.split(":")[0] for text in working.printed(first)] == ["INTERRUPTED", "NOT RUN"]
    assert_intact(working)


def test_an_interrupt_that_is_heard_keeps_the_process(working):
    worker = working.worker
    working.start(FOREVER)
    working.job.interrupt()
    working.wait()
    assert_intact(working)
    assert working.worker == worker


def test_an_interrupt_keeps_the_statements_of_a_file_that_had_ended(working, tmp_path):
    (tmp_path / "deck").write_text(f"MAKE A = 5 $\n{FOREVER}\nMAKE A = 6 $")
    working.start("IN deck $")
    working.job.interrupt()
    working.wait()
    assert working.type("SM A $") == ["5"]


@pytest.mark.parametrize(
    "statement",
    [
        "SM F = (A + B + C + D + E + 1)**30*(P + Q + R + S + T + 1)**30 $",
        "BEGIN F := 0; P := 3; L: P := {P, 2**(10**8) + LENGTH(P)}; GO TO L END $",
        "SM F = 2**(10**12) $",
    ],
)
def test_running_out_of_memory_names_the_option(working, statement):
    working.type(".CORE 200M")
    [error] = working.type(statement)
    assert error.startswith("NO STORAGE LEFT") and "--memory" in error
    assert_intact(working)


def test_runaway_recursion(working):
    [error] = working.type("INSTRUCTION DIG N $ BEGIN SET F = N $ DIG N + 1 $ END DIG 1 $")
    assert error.startswith("RECURSION TOO DEEP")
    assert_intact(working)


@pytest.mark.parametrize("victim", ["supervisor", "worker"])
def test_a_kill_stops_one_statement_and_the_queue_goes_on(working, victim):
    first, worker = working.start(f"{IN_FLINT} SM F $"), working.worker
    os.kill(worker if victim == "worker" else working.link.status().pid, signal.SIGKILL)
    until(lambda: not is_alive(worker))
    working.wait()
    killed, value = working.printed(first)
    assert killed.startswith("JOB KILLED") and value == "X**2 + 2*X + 1"
    assert_intact(working)


@pytest.mark.parametrize("victim", ["saver", "everything"])
def test_a_result_that_was_shown_but_not_yet_saved_is_made_again(desk, tmp_path, victim):
    desk.type("OUT copy $ SM 1 $ OUT T $")
    first = desk.send("SM G = (1 + X + Y + Z + W)**50 $ MAKE A = 2 $ OUT copy $ SM 2 $ OUT T $")
    saver = until(lambda: children(desk.worker))[0]
    os.kill(saver, signal.SIGSTOP)
    desk.wait()
    assert desk.link.inputs(first, first)[0].state == "done"
    os.killpg(os.getpgid(saver), signal.SIGKILL) if victim == "everything" else os.kill(saver, 9)
    assert desk.type("SM A*SUB(X=1, Y=1, Z=1, W=1, WS(4)) $") == [str(2 * 5**50)]
    assert (tmp_path / "copy").read_text().split() == ["1.", ";", "2.", ";"]


def test_a_full_disk_is_reported_and_the_journal_catches_up_later(working):
    pid, unlimited = working.link.status().pid, resource.RLIM_INFINITY
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (1, unlimited))
    assert working.type("SM G = (1 + A + B + C)**25 $ SM LENGTH(G) $")[1] == str(comb(28, 3))
    assert working.job.warning.startswith("CANNOT WRITE THE JOURNAL")
    assert working.type(".KJOB")[0].startswith("THIS JOB IS ONLY IN MEMORY")
    assert_intact(working)
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
    until(lambda: not working.link.status().trouble)
    os.kill(pid, signal.SIGKILL)
    assert working.type("SM SUB(A=1, B=1, C=1, G) $") == [str(4**25)]


def test_a_journal_that_is_removed_is_written_again(working, home):
    home.journal(1).unlink()
    until(home.journal(1).exists)
    until(lambda: not working.link.status().trouble)
    os.kill(working.link.status().pid, signal.SIGKILL)
    assert_intact(working)


def test_a_home_that_cannot_be_made_is_reported(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("TTY33_HOME", str(tmp_path / "file" / "home"))
    assert Home.to_work_in().warning.startswith("CANNOT WRITE")


def _ended(desk):
    pid = desk.link.status().pid
    desk.send(".KJOB")
    until(lambda: not is_alive(pid))
    return desk.home.journal(desk.job.number)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"not a database" * 99, "JOURNAL DAMAGED"),
        (lambda data: data[: len(data) // 2], "JOURNAL DAMAGED"),
        (lambda data: data[:4096] + b"\xff" * (len(data) - 4096), "JOURNAL DAMAGED"),
        (lambda data: data[:60] + (99).to_bytes(4) + data[64:], "NEWER VERSION"),
    ],
)
def test_a_journal_that_cannot_be_read_is_left_untouched(working, program, spoil, message):
    path = _ended(working)
    path.write_bytes(spoilt := spoil(path.read_bytes()))
    done = program("attach")
    assert done.returncode == 2 and message in done.stderr
    assert "UNREADABLE" in program("jobs").stdout
    assert path.read_bytes() == spoilt


def test_a_changed_digit_is_never_given_as_a_value(working, home):
    path = _ended(working)
    path.write_bytes(path.read_bytes().replace(b"+2*x0", b"+7*x0"))
    desk = Desk(home, 1)
    assert desk.type("SM F $")[0].startswith("JOURNAL DAMAGED")
    assert desk.type("SM WS(4) $") == ["42"]


def test_a_changed_rule_is_never_applied(working, home):
    path = _ended(working)
    path.write_bytes(path.read_bytes().replace(b'"Y**2","3"', b'"Y**2","4"'))
    assert Desk(home, 1).type("SM Y**2 $")[0].startswith("JOURNAL DAMAGED")


def test_work_goes_on_with_no_terminal_and_the_idle_job_then_exits(desk, home):
    pid = desk.link.status().pid
    desk.send("FOR K := 1:100000 SUM K;\n.DETACH")
    until(lambda: not is_alive(pid))
    assert roster.status_of(home, 1)[1:4] == ("reduce67", "stopped", None)
    before = Journal(home.journal(1), writing=False).inputs(1, 1)
    again = Desk(home, 1)
    assert again.type("SM WS(1) $") == [str(100000 * 100001 // 2)]
    assert again.link.inputs(1, 1) == before


def test_two_terminals_take_turns(desk, home):
    desk.type("N := 0 $")
    with ThreadPoolExecutor() as pool:
        both = [desk, Desk(home, 1)]
        list(pool.map(lambda each: [each.send("N := N + 1 $") for _ in range(40)], both))
    assert desk.type("SM N $") == ["80"] and desk.link.status().numbered == 82


def test_files_are_the_owners_alone(working, home):
    working.type(".SAVE mine")
    for path in [home.path, *home.path.glob("*"), *home.path.glob("jobs/*"), home.socket(1)]:
        assert not path.stat().st_mode & 0o077, path


def test_a_job_starts_by_its_earlier_name_and_another_version_is_not_attached(home, monkeypatch):
    command = python("tty33.host.supervisor", home.path, home.new_job())
    subprocess.run(command, start_new_session=True, timeout=60)  # the test ends its whole group
    pid = until(lambda: roster.status_of(home, 1).pid)
    monkeypatch.setattr(attachment, "VERSION", 99)
    with pytest.raises(AlgebraError, match=f"RUN BY ANOTHER VERSION.*kill {pid}"):
        Desk(home, 1)
