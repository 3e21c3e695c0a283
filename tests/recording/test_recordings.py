import json
import os
import shutil
from pathlib import Path
from random import Random

import pytest

from engine.calculus.time_limit import OUT_OF_TIME, OutOfTime
from engine.errors import AlgebraError
from tests.desk import FOREVER, Desk
from tty33.journal.home import shipped
from tty33.monitor.settings import Settings
from tty33.recording import exports
from tty33.recording.playback import Playback, shipped_recordings
from tty33.recording.verification import verify

KEPT = Path(__file__).parent / "formats"
STORAGE = 1 << 30
LATER = "SM V(20) $ SM DET(M) $ SM W $"  # a bundle, a matrix that borrows, a written form


@pytest.fixture
def recorded(desk, tmp_path):
    (tmp_path / "secret").write_text("MAKE C = 5 $")
    desk.type("SM F = (A + 37*B)**2 $ IN secret $ SM 1/0 $\n.NOTE a remark\nCLEAR F $\n.UNDO")
    desk.start(FOREVER)
    desk.type(".STOP\nOUT written $ SM WS(1) - F + C $ OUT T $ SM G = (A + B + D + 1)**15 $")
    desk.type(".R REDUCE\nws(7)*c;\n.EXPORT all.tty33")
    (tmp_path / "secret").unlink()
    (tmp_path / "written").unlink()
    return tmp_path / "all.tty33"


def faults(path):
    return [
        (f.source.number, f.fault) for f in verify(Playback(str(path)).journal, STORAGE) if f.fault
    ]


def test_a_recording_verifies_and_prints_without_touching_any_file(recorded, program, tmp_path):
    done = program("play", recorded, "--verify", "--text")
    assert done.returncode == 0 and "VERIFIED: 9 inputs" in done.stdout
    assert all(x in done.stdout for x in ("1369. * B**2.", ".NOTE a remark", "INTERRUPTED"))
    assert not (tmp_path / "written").exists()


def test_an_altered_value_fails_at_its_input(recorded, program):
    recorded.write_text(recorded.read_text().replace("1369", "1368"))
    done = program("play", recorded, "--verify")
    assert (
        done.returncode == 1 and "DIFFERS at input 1: the value of F differs by B**2" in done.stdout
    )


def test_an_altered_workspace_fails_too(recorded):
    recorded.write_text(recorded.read_text().replace('"text":"C = 5"', '"text":"C = 6"'))
    assert faults(recorded) == [(2, "it leaves C otherwise than the recording says")]


def test_taking_over_gives_the_workspace_of_that_moment_and_no_files(recorded, home, tmp_path):
    desk = Desk(home, Playback(str(recorded)).take_over(home, 5))
    assert desk.type("SM F + C $\n.UNDO\nSM DF(F, B, 2) $")[::2] == ["F + 5", "2738"]
    (tmp_path / "mine").write_text("SM 8 $")
    assert all(".UNSEAL" in error for error in desk.type("IN mine $ OUT mine $"))
    assert desk.type(".UNSEAL\nIN mine $")[-1] == "8"


def test_an_exported_deck_runs_again(recorded, program):
    assert program("export", 1, "again.r67").returncode == 0
    Path("secret").write_text("MAKE C = 5 $")
    done = program("run", "again.r67", "--format", "json")
    last = json.loads(done.stdout.splitlines()[-1])
    assert done.returncode == 0 and (last["input"], last["text"]) == (10, "25")


def test_an_asciicast_is_strictly_version_2(recorded, desk):
    header, *events = map(json.loads, exports.asciicast(desk.link, "reduce67"))
    assert header["version"] == 2 and {"width", "height"} <= header.keys()
    assert all(isinstance(t, float) and kind == "o" and text for t, kind, text in events)
    assert [event[0] for event in events] == sorted(event[0] for event in events)
    assert "1* SM F = (A + 37*B)**2 $\r\nF   =\r\n" in "".join(event[2] for event in events)


def test_a_file_cut_short_plays_as_far_as_it_goes(program, tmp_path):
    whole = (KEPT / "recording-1.tty33").read_bytes()
    (tmp_path / "cut").write_bytes(whole[: whole.index(b"LET")])
    done = program("play", "cut", "--text")
    assert "F   =" in done.stdout and "LET" not in done.stdout and "cut short" in done.stderr


def test_control_characters_never_reach_the_terminal(program, tmp_path):
    text = (KEPT / "recording-1.tty33").read_text()
    for word in ("SM", '"F"', '"X"', "DIVISOR", "kept"):
        text = text.replace(word, word[:-1] + r"\u001b]0;owned\u0007\u009b" + word[-1])
    (tmp_path / "hostile").write_text(text)
    done = program("play", "hostile", "--text", "--verify")
    assert "owned" in done.stdout and all(c == "\n" or c.isprintable() for c in done.stdout)


@pytest.mark.parametrize("content", [b"", b"SM X $", b"[1]", b"\x00\xff" * 50, b'{"version": 2}'])
def test_a_file_of_another_kind_is_refused(tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    with pytest.raises(AlgebraError, match="not a tty33 recording"):
        Playback(str(tmp_path / "other"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_recording_survives_being_saved_by_an_editor(tmp_path, encoding):
    text = (KEPT / "recording-1.tty33").read_text().replace("\n", "\r\n").rstrip()
    (tmp_path / "saved").write_bytes(text.encode(encoding))
    assert not Playback(str(tmp_path / "saved")).recording.fault


def _spoilt(data, random):
    """The same data with one part, at any depth, replaced by something else."""
    if isinstance(data, dict | list) and data and random.random() < 0.85:
        key = random.choice(list(data) if isinstance(data, dict) else range(len(data)))
        data[key] = _spoilt(data[key], random)
        return data
    return random.choice([None, -1, 0, 2**70, 1.5, "", "\ud800", "(x0+1)^9^9^9", [], [[]], {}])


@pytest.mark.parametrize("seed", range(3))
def test_a_spoilt_recording_gives_messages_and_no_crash(tmp_path, seed):
    random, lines = Random(seed), (KEPT / "recording-1.tty33").read_text().splitlines()
    for _ in range(25):
        changed, n = list(lines), random.randrange(1, len(lines))
        changed[n] = json.dumps(_spoilt(json.loads(lines[n]), random))
        (tmp_path / "spoilt").write_text("\n".join(changed))
        playback = Playback(str(tmp_path / "spoilt"))
        printed = "\n".join(exports.transcript(playback.journal, "reduce67"))
        assert "SYSTEM ERROR" not in printed + str(list(verify(playback.journal, STORAGE)))


@pytest.mark.parametrize("name", shipped_recordings())
def test_the_recordings_that_ship_verify(name):
    assert not Playback(name).recording.fault and faults(name) == []


@pytest.mark.parametrize("deck", [p for p in shipped("sessions").iterdir() if p.suffix == ".r67"])
def test_the_decks_that_ship_fail_only_where_they_mean_to(deck, program):
    assert program("run", deck).stderr.count("*****") == deck.read_text().count("% An error")


@pytest.mark.parametrize("version", [1, 2])
def test_every_released_format_still_opens(home, version):
    """The files in formats/ are never made again: each stands for what users have stored."""
    shutil.copy(KEPT / f"journal-{version}.sqlite", home.folder("jobs") / "1.journal")
    desk, question = Desk(home, 1), "SM F*Y**2 + G(2) + SUB(A=1, B=1, C=1, BIG) $"
    wanted = [f"3*X**2 + 6*X + {3 + 8 + 4**14}"]
    assert desk.type(question) == wanted and desk.type("SM WS(1) $") == ["X**2 + 2*X + 1"]
    if version > 1:
        assert desk.type(LATER) == ["20*X", "2*X - 7*Z", "(X + T)**2*Z"]
    for name in (f"recording-{version}.tty33", f"workspace-{version}.tty33"):
        assert desk.type(f"CLEAR F $\n.GET {KEPT / name}\n{question}")[-1:] == wanted
        if version > 1:
            assert desk.type(LATER) == ["20*X", "2*X - 7*Z", "(X + T)**2*Z"]
    assert faults(KEPT / f"recording-{version}.tty33") == []
    assert Settings(KEPT / "settings-1.json").theme == "amber"


def test_a_function_that_was_the_users_in_version_1_stays_so(home):
    """Each file has H = PSI(X)*GAMMA(3), with neither declared."""
    shutil.copy(KEPT / "functions-1.sqlite", home.folder("jobs") / "1.journal")
    question = "SM H/PSI(X) $ SM GAMMA(4) $"
    assert Desk(home, 1).type(question) == ["GAMMA(3)", "GAMMA(4)"]
    desk = Desk(home)
    assert desk.type("SM GAMMA(4) $") == ["6"]
    assert desk.type(f".GET {KEPT / 'functions-1.tty33'}\n{question}")[-2:] == [
        "GAMMA(3)",
        "GAMMA(4)",
    ]


def test_an_export_destroys_no_other_kind_of_file(desk, tmp_path):
    (tmp_path / "thesis.tex").write_text("years of work")
    desk.type(".EXPORT thesis.tex\n.SAVE ./thesis.tex\n.SAVE ./thesis.tex")
    assert (tmp_path / "thesis.tex.~1~").read_text() == "years of work"
    assert len(list(tmp_path.glob("thesis*"))) == 3
    assert desk.type(".EXPORT .")[0] == "CANNOT WRITE .: is a directory"


def test_accents_survive_a_code_page_and_an_ascii_terminal(desk, program, tmp_path):
    desk.type('WRITE "Poincaré" $\n.EXPORT all.tty33')
    text = (tmp_path / "all.tty33").read_text().replace("\\u00e9", "é")
    (tmp_path / "all.tty33").write_text(text, encoding="cp1252")
    done = program("play", "all.tty33", "--text")
    assert "Poincaré" in done.stdout and "NOT IN UTF-8" in done.stderr
    assert any("NOT IN UTF-8" in said for said in desk.type(".GET all.tty33"))
    ascii_only = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert "Poincar?" in program("play", "all.tty33", "--text", env=ascii_only).stdout


@pytest.mark.parametrize("when", ["then", "now"])
def test_a_call_that_passed_its_time_limit_is_taken_on_trust(desk, tmp_path, monkeypatch, when):
    def late(*_):
        raise OutOfTime

    desk.type("SM INT(F(X), X) $ SM INT(1/(X + 1), X) $\n.EXPORT late.tty33")
    path = tmp_path / "late.tty33"
    if when == "then":
        path.write_text(path.read_text().replace("this integral is beyond it", OUT_OF_TIME))
    else:
        monkeypatch.setattr("engine.calculus.integrals.antiderivatives.of_rational", late)
    found = list(verify(Playback(str(path)).journal, STORAGE))
    assert not any(f.fault for f in found)
    assert [f.source.number for f in found if f.trusted] == [1 if when == "then" else 2]
