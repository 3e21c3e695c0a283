"""tty33 jobs, export and delete, when all is not well, and decks that repeat their jobs."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from engine.errors import AlgebraError
from tests.desk import Desk, is_alive, until
from tty33.cli import journals, main
from tty33.job import roster
from tty33.journal import link
from tty33.journal.home import Home


def test_a_home_that_cannot_be_written_is_still_the_one_meant(desk, tmp_path, monkeypatch, capsys):
    desk.type("SM 1967 $")
    pid = desk.link.status().pid
    os.kill(pid, signal.SIGKILL)
    until(lambda: not is_alive(pid))
    spare = Home(tmp_path / "spare")
    spare.new_job(), spare.new_job()
    monkeypatch.setattr(journals, "SPARE", spare.path)
    monkeypatch.setattr(os, "access", lambda *_: False)
    monkeypatch.setattr(link, "_start", None)
    assert main(["export", "1", "one.txt"]) == 0 and "1967." in Path("one.txt").read_text()
    assert f"TTY33_HOME={spare.path}" in capsys.readouterr().err
    assert main(["jobs", "--json"]) == 0 and len(json.loads(capsys.readouterr().out)) == 1
    assert main(["export", "2", "two.txt"]) == main(["delete", "2"]) == 2 and spare.jobs() == [1, 2]


def test_a_job_that_is_slow_to_answer_is_not_called_damaged(desk, home, monkeypatch):
    desk.type("SM 1 $")
    monkeypatch.setattr(roster, "_ANSWER", 0.05)
    os.kill(pid := desk.link.status().pid, signal.SIGSTOP)
    try:
        found = roster.status_of(home, 1)
    finally:
        os.kill(pid, signal.SIGCONT)
    assert found.state == "busy" and "DAMAGED" not in found.trouble


def test_no_supervisor_is_started_while_another_process_has_the_lock(home, monkeypatch):
    descriptor, started = home.take_lock(home.new_job()), []
    monkeypatch.setattr(link, "_LONGEST_WAIT", 0.1)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: started.append(command))
    with pytest.raises(AlgebraError, match="DOES NOT ANSWER"):
        link.dial(home, 1)
    os.close(descriptor)
    assert started == []


@pytest.mark.parametrize(
    ("inputs", "needs_prompt"),
    [
        (
            [
                "a := 1;",
                "quit;",
                "END",
                "begin a := a + 1 end;",
                "bye$",
                ".R CLAM",
                "END ()",
                ".R REDUCE",
                "a + ws(1);",
            ],
            False,
        ),
        (['in "paused";', ".SAVE s", "a := 5;", ".GET s", ".UNDO", "cont;", "a;"], True),
        (["<<a := 2; quit>>;", ".R SCHOONSCHIP", "Z R=A\n* END", "Z S=B\n* END"], True),
    ],
)
def test_an_exported_deck_repeats_its_job(home, program, inputs, needs_prompt):
    Path("paused").write_text("a := 1$ pause; a := 3*a$")
    desk = Desk(home, mode="reduce")
    for text in inputs:
        desk.type(text)
    desk.type(".EXPORT job.red\n.EXPORT job.tty33")
    lines = map(json.loads, Path("job.tty33").read_text().splitlines())
    count = sum(r["kind"] == "value" for line in lines for r in line.get("records", ()))
    done = program("run", "job.red", "--format", "json")
    values = [r["text"] for r in map(json.loads, done.stdout.splitlines()) if r["kind"] == "value"]
    assert (done.returncode, len(values)) == (0, count)
    assert values[-1].upper() == desk.printed()[-3]
    assert Path("job.red").read_text().startswith(".PROMPT") == needs_prompt
