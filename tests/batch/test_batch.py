"""tty33 run, and the Python session."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pygments.lexers import get_lexer_for_filename
from pygments.token import Error, Keyword

import tty33
from engine.machine.files import Files
from engine.machine.modes import MODES
from tests.in_process import LocalSession
from tty33.journal.home import shipped
from tty33.paper import greeting

DECK = "SM F = (X + Y)**2 $\nSM DET((1,2),(3)) $\nSM F - X**2 $\n"


def records(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_a_run_goes_on_after_an_error_and_says_where_it_was(program):
    Path("deck.r67").write_text(DECK)
    done = program("run", "deck.r67")
    assert done.returncode == 1 and done.stdout.endswith("2. * X * Y   +   Y**2.\n\n")
    assert done.stderr.splitlines() == [
        "deck.r67:2:15:",
        "***** DET MISMATCH: row 2 has 1 entry, and the determinant has 2 rows",
        "      SM DET((1,2),(3)) $",
        "                    ^",
    ]


def test_json_has_the_records_of_a_session(program):
    printed = records(program("run", "-", "--format", "json", given=DECK))
    assert printed[0] == {"input": 1, "kind": "value", "name": "F", "text": "X**2 + 2*X*Y + Y**2"}
    assert printed == [record._asdict() for record in tty33.Session().run(DECK)]


def test_the_public_interface():
    assert tty33.__all__ == ["Record", "Session"]
    session = tty33.Session("reduce")
    session.run("a := 2$")
    assert session.run("a^10;") == [tty33.Record(2, "value", None, "1024")]
    with pytest.raises(ValueError, match="did you mean clam"):
        tty33.Session("clamm")


@pytest.mark.parametrize(
    "args",
    [("run", "missing"), ("run", "."), ("run",), ("run", "-", "--memory", "much"), ("attach",)],
)
def test_a_command_that_cannot_start_exits_2(program, args):
    done = program(*args)
    assert (done.returncode, done.stdout) == (2, "") and done.stderr


def test_a_run_outlives_flints_abort(program):
    deck = "MAKE A = 3 $ SM A $ SM (B+C+D+E+F+1)**30*(P+Q+R+S+T+1)**30 $ SM A + WS $"
    done = program("run", "-", "--format", "json", "--memory", "200M", given=deck)
    assert [record["text"][:15] for record in records(done)] == ["3", "NO STORAGE LEFT", "6"]


def test_a_file_is_read_in_little_memory_and_may_not_read_itself(program):
    Path("self.r67").write_text("SM 7 $ IN self.r67 $")
    done = program("run", "self.r67", "--format", "json", "--memory", "100M")
    assert [r["text"] for r in records(done)] == [
        "7",
        "7",
        "CANNOT READ self.r67: it is being read already",
    ]


def test_the_items_of_a_write_share_a_line(program):
    done = program("run", "-", "--mode", "reduce", given='for k := 1:2 do write "k = ", k, ".";')
    assert done.stdout.split("\n") == ["k = 1.", "", "k = 2.", "", ""]


def test_python_output_runs(program):
    done = program("run", "-", "--format", "python", given='WRITE "note" $ SM F = (X + 1/2)**2 $')
    exec(done.stdout, names := {"X": 2.5})
    assert names["F"] == 9


def test_a_deck_may_undo_and_change_mode():
    deck = "SM F = 1 $ SM F = 2 $\n.UNDO\nSM F $\n.REDO\n.NEXT 9\n.R REDUCE\nf + ws 3;\n.VIEW"
    *values, error = LocalSession().run(deck)
    assert [(r.input, r.text) for r in values] == [(1, "1"), (2, "2"), (3, "1"), (9, "3")]
    assert error.text.startswith(".VIEW NOT ALLOWED HERE")


def test_a_closed_pipe_ends_quietly():
    command = f"echo 'SM (A+B+C+D)**40 $' | {sys.executable} -m tty33 run - | head -1"
    done = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert done.stdout.startswith("A**40.") and done.stderr == ""


SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "old mac": lambda text: text.replace("\n", "\r").rstrip().encode("latin-1"),
    "pasted": lambda text: text.replace(" ", "\xa0").replace("-", "−").replace("2*", "2×").encode(),
    "tabs": lambda text: ("\f" + text.replace(" ", "\t").lower()).encode(),
}
SAMPLES = {
    "reduce67": "% Poincaré\nSM (A - 2*B)**2 $\n",
    "clam": '% Poincaré\nSIMP ("A*(A - 2*B) - 2*B*(A - 2*B)")\n',
    "schoonschip": "C Poincaré\nZ R=(A - 2*B)**2\n* END\n",
}


@pytest.mark.parametrize("mode", SAMPLES)
def test_files_as_people_save_them(tmp_path, mode):
    for name, saved in SAVED.items():
        (path := tmp_path / f"déjà {name}").write_bytes(saved(SAMPLES[mode]))
        [record] = LocalSession(mode).run(Files().read(str(path)))
        assert record.text == "A**2 - 4*A*B + 4*B**2", name


@pytest.mark.parametrize("mode", MODES)
def test_the_first_screens_suggestions_run(mode):
    tries = [row.text.partition("%")[0].strip() for row in greeting.suggestions(mode)[2:-1]]
    printed = LocalSession(mode).run("\n".join(x for x in tries if not x.startswith(".")))
    assert printed and {record.kind for record in printed} == {"value"}


@pytest.mark.parametrize("suffix", [".r67", ".clam", ".sch"])
def test_pygments_finds_a_lexer_for_each_kind_of_deck(suffix):
    deck = min(shipped("sessions").glob("*" + suffix))
    tokens = list(get_lexer_for_filename(deck.name).get_tokens(deck.read_text()))
    assert "".join(text for _, text in tokens) == deck.read_text()
    assert Keyword in dict(tokens) and Error not in dict(tokens)
