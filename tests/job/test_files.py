"""What a job does to its user's files, when it is run again, sealed, or has several terminals."""

import os
import signal
import sqlite3
import threading
from pathlib import Path

import pytest

from engine.errors import AlgebraError
from tests.desk import FOREVER, Desk, children, until
from tty33.journal.journal import Journal
from tty33.recording.playback import Playback
from tty33.recording.verification import verify

LARGE = "SM G = (1 + X + Y + Z + W)**34 $"


def stopped_saver(desk):
    saver = until(lambda: children(desk.worker))[0]
    os.kill(saver, signal.SIGSTOP)
    return saver


def words_in(path):
    return Path(path).read_text().replace(";", "").split()


def test_a_statement_that_is_running_as_a_saver_dies_writes_once(desk):
    """It is held in the middle, by a pipe that nobody reads."""
    os.mkfifo("pipe")
    Path("new").write_text("precious")
    desk.type("OUT old $ SM 1 $ OUT T $")
    desk.send(f"{LARGE} BEGIN OUT old $ SM 2 $ OUT new $ SM 3 $ OUT pipe $ OUT old $ SM 4 $ END $")
    saver = stopped_saver(desk)
    until(lambda: words_in("new") == ["3."])
    worker = desk.worker
    os.kill(saver, signal.SIGKILL)
    until(lambda: desk.worker != worker)
    threading.Thread(target=lambda: os.open("pipe", os.O_RDWR), daemon=True).start()
    desk.wait()
    assert [words_in(name) for name in ("old", "new", "new~")] == [
        ["1.", "2.", "4."],
        ["3."],
        ["precious"],
    ]


def test_inputs_that_are_run_again_find_files_as_they_did_and_stop_where_they_did(desk):
    Path("n").write_text("MAKE N = 1 $")
    again = "OUT n $ SM N = 2 $ SHUT n $ IN n $"
    Path("deck").write_text(f"IN n $ A := N $ {again} OUT no/folder $ B := N $ {FOREVER} B := 0 $")
    desk.send(LARGE)
    saver = stopped_saver(desk)
    first = desk.send("IN deck $")
    until(lambda: any(c.key == "B" and c.value for c in desk.link.changes(first)))
    desk.job.interrupt()
    desk.wait()
    before = desk.printed(first)
    os.kill(saver, signal.SIGKILL)
    assert desk.type("SM 10*A + B + LENGTH(G) - 73815 $") == ["12"]
    assert desk.printed(first)[:-1] == before and before[-1].startswith("INTERRUPTED")


def test_each_terminal_has_its_own_folder(desk, home, tmp_path, monkeypatch):
    (tmp_path / "other").mkdir()
    monkeypatch.chdir(tmp_path / "other")
    other = Desk(home, 1)
    desk.type("OUT a $ SHUT a $\n.SAVE ./a.tty33")
    other.type("OUT b $ SHUT b $\n.SAVE ./b.tty33")
    assert sorted(os.listdir(tmp_path / "other")) == ["b", "b.tty33"]
    assert sorted(path.name for path in tmp_path.glob("[ab]*")) == ["a", "a.tty33"]
    (tmp_path / "other").rename(tmp_path / "gone")
    desk.type("SM 1 $")
    assert "no such file" in other.type("OUT c $")[0] and not (tmp_path / "c").exists()


def test_a_folder_with_a_latin_1_name(home, tmp_path, monkeypatch):
    folder = tmp_path / os.fsdecode(b"caf\xe9")
    folder.mkdir()
    monkeypatch.chdir(folder)
    desk = Desk(home)
    assert desk.type("OUT f $ SM F = 5 $ SHUT f $ CLEAR F $ IN f $")[-1] == "5"
    assert desk.type(".UNDO\n.UNDO\n.UNDO\nOUT T $ SM F $")[-1] == "5"
    assert desk.type(".SAVE ./w.tty33\n.GET ./w.tty33")[-1].startswith("WORKSPACE w RESTORED")
    desk.type(".EXPORT all.tty33")
    playback = Playback("all.tty33")
    assert not playback.recording.fault
    assert not any(found.fault for found in verify(playback.journal, 1 << 30))


def test_what_a_stranger_saved_cannot_use_files_until_it_is_unsealed(desk, home, tmp_path):
    stranger = Desk(type(home)(tmp_path / "theirs"), mode="reduce")
    try:
        rule = "for all n let f(n) = p(n);"
        stranger.type(f'procedure p n; <<out "loot"; shut "loot"; n>>; operator f; {rule}')
        stranger.type(".SAVE ./gift.tty33")
    finally:
        stranger.job.end()
    _, warning, refusal = desk.type(".GET ./gift.tty33\nf(1);")
    assert "SEALED" in warning and ".UNSEAL" in refusal and not Path("loot").exists()
    desk.type(".SAVE laundered")
    assert desk.type(".UNSEAL\n.GET laundered\nf(1);")[-1] == refusal
    assert desk.type("f(2);\n.UNSEAL\nf(3);")[::2] == [refusal, "3"] and Path("loot").exists()


def test_ones_own_workspaces_are_listed_and_seal_nothing(desk):
    assert desk.type(".GET") == ["NO WORKSPACE IS SAVED"]
    desk.type("SM F = 1 $")
    for command in (".SAVE b", ".SAVE a", ".SAVE ./mine.tty33", ".EXPORT ./all.tty33"):
        desk.type(command)
        desk.type("SM G = 2 $")
        assert desk.type(f".GET {command.split()[1]}")[1].startswith("REMOVED G:")
    assert not desk.link.status().sealed and desk.type(".GET") == ["SAVED WORKSPACES: A, B"]


def test_a_job_answers_during_a_get_and_can_be_interrupted(desk, home, program):
    os.mkfifo("slow.tty33")
    desk.type("SM F = 7 $")
    first = desk.start(".GET slow.tty33")
    assert "REDUCE67    BUSY" in program("jobs").stdout
    desk.job.interrupt()
    desk.wait()
    assert desk.printed(first)[0].startswith("INTERRUPTED") and desk.type("SM F $") == ["7"]


def test_a_text_that_sqlite_cannot_hold_is_refused_in_words():
    journal = Journal()
    journal.database._live.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 1000)
    with pytest.raises(AlgebraError, match="TOO LONG FOR THE JOURNAL"):
        journal.keep_file(1, "deck", "é" * 600)
    assert journal.files(1) == {}
