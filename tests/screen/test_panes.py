"""The pager and the editor, through the real program's screen."""

import base64
import re
from math import comb

import pytest

from tests.desk import FOREVER, Desk, until

# The square of a Compton amplitude, in the style of the memo's figure 3.
AMPLITUDE = """
SM F = (PK**2*PQ + PK*PQ**2 + 4*M**2*PK*(PK - PQ) + M**2*(PK - PQ)**2)/(PK*PQ) $
SIDE S = M**2 + 2*PK, U = M**2 - 2*PQ, T = 2*M**2 - S - U $
"""
COMPACT = "(S - U)/2 + M**2*(T**2 - 4*T*(S - M**2))\n  /((S - M**2)*(M**2 - U))"


@pytest.fixture
def opened(tty, home):
    """Run some statements, and then type a command at a terminal."""

    def start(statements, command, **options):
        desk = Desk(home)
        desk.type(statements)
        screen = tty("attach", **options)
        screen.wait("READY")
        screen.type(command)
        return screen

    return start


def test_a_result_is_made_compact_and_a_misprint_is_pointed_out(opened):
    screen = opened(AMPLITUDE, ".EDIT F")
    screen.wait("EDIT F", "SAME VALUE")
    screen.press("ctrl+a")
    screen.paste(COMPACT.replace("M**2 - U", "M**2 - V"))
    screen.wait("DIFFERS (new name V)")
    marked = [c.data for row in screen.display.buffer.values() for c in row.values() if c.reverse]
    assert marked == ["V"]
    screen.press("ctrl+a")
    screen.paste(COMPACT)
    screen.wait("SAME VALUE")
    screen.press("ctrl+s")
    screen.wait("3* SM F = AS_WRITTEN((S - U)/2", "characters to 52", gone=["Read back"])
    screen.type(".EDIT F")
    screen.wait("2    /((S - M**2)*(M**2 - U))", "SAME VALUE")


def test_a_fault_keeps_the_pane_and_the_draft_outlives_the_terminal(opened, tty):
    screen = opened("SM F = A + B $", ".EDIT F")
    screen.wait("SAME VALUE")
    screen.press("end", "*(C", "down", "ctrl+s")
    screen.wait("SYNTAX ERROR at line 1, column 3", "cannot be read back")
    screen.press("D*")
    screen.wait("A*D*(C", "column 5")
    screen.close()
    screen = tty("attach")
    screen.wait("READY")
    screen.type(".EDIT F")
    screen.wait("A*D*(C", "the draft that you left")
    screen.press("end", ")", "f2")
    screen.type("G")
    screen.wait("2* SM G = AS_WRITTEN(A*D*(C)", "*** THE EDITED F DIFFERS")
    screen.type(".UNDO", "SM F + G $")
    screen.wait("A   +   B   +   G")


def test_a_selection_is_reshaped_in_place(opened):
    screen = opened("SM X**2 - Y**2 $", ".EDIT")
    screen.wait("SAME VALUE")
    screen.press("f6")
    assert re.search(r"\(X . Y\)\*\(X . Y\)", screen.wait(")*(", "SAME VALUE"))
    screen.press("f8")
    screen.type("Y = 2")
    screen.wait("2  - 4", "DIFFERS by Y**2 - 4")
    screen.press("ctrl+z", "ctrl+z")
    screen.wait("2  - Y**2", "SAME VALUE")


def test_the_window_moves_through_a_large_value(opened):
    screen = opened("SM F = (X + Y + Z + 1)**20 $ G := F $", ".EDIT F")
    screen.wait("terms 1-200 of 1,771", "SAME VALUE")
    screen.press("2*", "ctrl+g")
    screen.type("200")
    screen.press("down")
    screen.wait("terms 201-400")
    screen.press("ctrl+f")
    screen.type("z**20")
    screen.wait("terms 1,601-1,771")
    screen.press("0")
    screen.wait("DIFFERS by X**20 - Z**20")
    screen.press("ctrl+s")
    screen.wait("3* SM F = WS(1)", "READY")
    screen.type("SM F - G $", ".EDIT G")
    screen.wait("EDIT G", "SAME VALUE")
    screen.press("ctrl+a", "(1 + X + Y + Z)**20")
    screen.wait("SAME VALUE", "1  (1 + X + Y + Z)**20", gone=["1,771"])
    screen.press("ctrl+z", "ctrl+z", "ctrl+r")
    screen.type("Y", "W")
    screen.wait(f"{comb(22, 3):,} replacements", "new name W")
    screen.press("esc")
    screen.wait("X**20.   -   Z**20.")


def test_the_text_goes_to_the_users_editor_and_back(opened, tmp_path):
    screen = opened("SM F = A + B $", ".EDIT F", EDITOR="sed -i s/B/2*B/")
    screen.wait("SAME VALUE")
    screen.press("f4")
    screen.wait("+ 2*B", "DIFFERS by B")


def test_an_input_and_a_file_are_edited_and_run_again(opened, tmp_path):
    (tmp_path / "deck.r67").write_text("SM 5 $\n")
    screen = opened("SM 111*3 $", ".EDIT INPUT 1")
    screen.wait("EDIT input 1")
    screen.press("right", "right", "right", "2*", "ctrl+s")
    screen.wait("666.")
    screen.type(".EDIT deck.r67")
    screen.wait("EDIT deck.r67")
    screen.press("end", " SM 7**3 $", "ctrl+s")
    screen.wait("343.")
    assert (tmp_path / "deck.r67").read_text() == "SM 5 $ SM 7**3 $\n"


def test_the_pager_works_while_the_job_is_busy(opened, tmp_path):
    screen = opened("SM (X + Y + Z + 1)**30 $", f"{FOREVER}\r.VIEW 1")
    screen.wait("5,456 terms", "page 1 of", "X**30.")
    screen.press("pagedown")
    screen.wait("page 2 of")
    screen.press("end")
    screen.wait("-5,456", "30. * Z", "+   1.")
    screen.press("l", "g")
    screen.type("t 5426")
    screen.wait("terms 5,426-", "\n    +   Z**30.\n")
    screen.press("/")
    screen.type("y**29")
    screen.wait("y**29: 3 hits. n and N")
    screen.press("f")
    screen.type("X**28")
    screen.wait("6 terms  with X**28", "0 hits")
    screen.press("o")
    screen.type("z")
    screen.wait("by z", "Z**2. *")
    screen.press("i", "c", "s")
    screen.type("part.py")
    screen.wait("6 terms, 3 kernels", "Saved in part.py, as python")
    copied = base64.b64decode(re.search(rb"\x1b]52;c;([^\a]*)", screen.raw)[1])
    names = {"X": 1, "Y": 2, "Z": 3}
    assert eval(copied, names) == comb(30, 2) * 6**2
    assert "435" in (tmp_path / "part.py").read_text()
    screen.press("esc")
    screen.wait("BUSY")
    assert until(lambda: "2* BEGIN" in screen.text)


def test_the_whole_of_a_large_value_is_factorised_cut_and_pasted(opened):
    screen = opened("SM (X + Y + Z + 1)**22*(X - 2)/7 $", ".EDIT 1")
    screen.wait("SAME VALUE")
    screen.press("ctrl+a", "ctrl+x")
    screen.wait("SYNTAX ERROR")
    screen.press("ctrl+v")
    screen.wait("SAME VALUE", "lines 1-200")
    screen.press("ctrl+a", "f6")
    screen.wait("(X - 2)*(X + Y + Z + 1)**22/7", "SAME VALUE")


def test_a_save_and_an_export_outlive_the_terminal(opened, tmp_path):
    screen = opened("SM (X + Y + Z + W + 1)**25 $", ".VIEW 1")
    screen.wait("page 1 of")
    screen.press("s", "all", "tab", ".red", "enter", "ctrl+c")
    screen.wait("READY")
    screen.type(".EXPORT all.txt", ".QUIT")
    assert screen.finish() == 0 and "Warning" not in screen.text
    assert (tmp_path / "all.red").read_text().count("+") == comb(29, 4) - 1
    assert (tmp_path / "all.txt").read_text().count("   +   ") == comb(29, 4) - 1
