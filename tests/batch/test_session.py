"""`Session`, whose algebra is in another process."""

import math
import os
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from threading import Thread

import pytest

from tests.batch.test_restarts import ABORT, FOREVER
from tests.desk import children, is_alive, until
from tty33 import Session

BUSY = f'begin out "ready"; {FOREVER} end;'


def texts(records):
    return [record.text.partition(":")[0] for record in records]


def processes(session):
    """The one that works, and its standby."""
    group, found = session._connection._group, []
    for pid in [int(name) for name in os.listdir("/proc") if name.isdecimal()]:
        try:
            found += [pid] * (os.getpgid(pid) == group and is_alive(pid))
        except ProcessLookupError:
            continue
    return sorted(found, key=lambda pid: not children(pid))


def when_ready(action):
    def wait():
        until(Path("ready").exists)
        Path("ready").unlink()
        action()

    Thread(target=wait, daemon=True).start()


def python(text, **options):
    command = [sys.executable, "-W", "error", "-c", f"from tty33 import Session\n{text}"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options)


def test_it_works_beside_a_users_engine_and_leaves_nothing(program):
    Path("engine.py").write_text("raise SystemExit('the wrong engine')")
    text = "import sys\ns = Session()\nprint(s.run('SM 2**10 $')[0].text, s._connection._group)\n"
    run = python(text + "assert not {'engine', 'flint'} & set(sys.modules)", stderr=subprocess.PIPE)
    out, errors = run.communicate(timeout=60)
    assert (out.split()[0], errors, run.returncode) == ("1024", "", 0)
    with pytest.raises(ProcessLookupError):
        os.killpg(int(out.split()[1]), 0)
    assert "1024" in program("run", "-", given="SM 2**10 $").stdout


def test_the_workspace_and_its_history_outlive_an_abort_in_flint(home):
    Path("inner").write_text(f'out "log"; a := a + 1; shut "log"; {ABORT} a := 10*a;')
    with Session("reduce", memory="150M") as session:
        session.run("a := 1$ 7;")
        *errors, last = texts(session.run('in "inner"$'))
        assert (set(errors), last) == ({"NO STORAGE LEFT"}, "20")
        assert texts(session.run("a; ws 2; sub(x=1, y=1, z=1, t=1, f);")) == ["20", "7", str(5**20)]
        assert Path("log").read_text().count(":=") == 1


def test_an_interrupt_takes_back_one_statement_and_drops_the_rest(home):
    with Session("reduce") as session:
        session.run("n := 0$")
        for count in "123":
            when_ready(lambda: os.kill(os.getpid(), signal.SIGINT))
            with pytest.raises(KeyboardInterrupt):
                session.run(f"n := n + 1$ {BUSY} n := 99$")
            assert texts(session.run("n; k;")) == [count, "k"]


def test_a_killed_process_loses_nothing_and_calls_no_function_twice(home):
    calls = []
    with Session("schoonschip") as session:
        session.register("next", lambda: calls.append(1) or len(calls))
        assert texts(session.run("Z R=DX(NEXT)*A\n* NEXT")) == ["A"]
        for _ in range(2):
            os.kill(killed := processes(session)[0], signal.SIGKILL)
            until(lambda: not is_alive(killed) and len(processes(session)) == 2)
            assert texts(session.run("Z S=WS(1)\n* NEXT")) == ["A"]
        when_ready(lambda: os.kill(processes(session)[0], signal.SIGKILL))
        assert texts(session.run(f".R REDUCE\n{BUSY} 2*ws(1);")) == ["KILLED", "2*a"]
    assert calls == [1]


def test_any_callable_can_be_registered():
    given = []
    with Session("schoonschip") as session:

        def value(call):
            return session.run(f"Z R={call}\n* BEGIN")[0].text

        session.register("keep", lambda *args: given.extend(args) or "A+B")
        session.register("ratio", Fraction)
        session.register("root", math.sqrt)
        session.register("again", lambda: session.run(""))
        session.register("leave", sys.exit)
        assert value("DX(KEEP,10**5000,1/2,A)-B") == "A"
        assert given == [10**5000, Fraction(1, 2), "A"] and type(given[0]) is int
        assert value("6*DX(RATIO,2,3)") == "4"
        assert "RATIO FAILED" in value("DX(RATIO,1,0)")
        assert "ZeroDivisionError" in value("DX(RATIO,1,0)")
        assert "not float" in value("DX(ROOT,2)")
        assert "cannot use the session" in value("DX(AGAIN)")
        with pytest.raises(SystemExit):
            value("DX(LEAVE)")
        assert value("DX(RATIO,4,2)") == "2"


def test_it_follows_the_working_folder_and_ends_when_dropped(home):
    session = Session("reduce")
    Path("other").mkdir()
    os.chdir("other")
    Path("deck").write_text("6*7;")
    assert texts(session.run("in deck$")) == ["42"]
    running = processes(session)
    del session
    assert len(running) == 2 and not any(map(is_alive, running))


def test_a_fork_has_a_workspace_of_its_own(home):
    run = python(f"""
import os
s = Session("reduce")
s.run("a := 1$ f := (1+x+y+z)^20$ f*f$")
if not (pid := os.fork()):
    print(s.run("a := a + 1$ sub(x=1, y=0, z=0, f*f)*a;")[0].text, s._connection._group)
    raise SystemExit
os.waitpid(pid, 0)
print(s.run("a;")[0].text, s._connection._group, flush=True)
s.run({BUSY!r})
""")
    with run:
        try:
            (theirs, copy), (ours, first) = [run.stdout.readline().split() for _ in range(2)]
            until(Path("ready").exists)
            running = [int(first), *children(int(first))]
        finally:
            run.kill()
    assert (theirs, ours) == (str(2**41), "1") and copy != first
    until(lambda: not any(map(is_alive, running)))


def test_misuse_is_refused():
    with pytest.raises(ValueError, match="not a size"):
        Session(memory="much")
    with Session() as session, pytest.raises(TypeError):
        session.run(b"SM X $")
    with pytest.raises(RuntimeError, match="closed"):
        session.run("SM X $")
