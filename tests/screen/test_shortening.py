"""The editor's help with short forms, through the real program's screen and in line mode."""

from tests.screen.test_panes import opened

__all__ = ["opened"]


def test_a_value_is_compacted_named_and_read_back(opened):
    screen = opened("SM F = (A + B)**3*X + Y/(A + B) $ SIDE T = 2*Y $", ".EDIT F")
    screen.wait("SAME VALUE", "SIDE T = 2*Y", "F7 Collect", "F8 Substitute")
    screen.press("ctrl+k")
    screen.wait("18  X*(A+B)**3+Y/(A+B)", "Enter takes")
    screen.press("enter")
    screen.wait("characters to 18", "SAME VALUE", gone=["Enter takes"])
    screen.press("home", *["right"] * 3, "ctrl+w", "ctrl+w", "ctrl+n")
    screen.type("S")
    screen.wait("X*S**3 + Y/S", "S = A + B", "characters to 10", "SAME VALUE")
    screen.press("end", " + (A + 1)**12")
    screen.wait("Ctrl+D opens it")
    screen.press("ctrl+d")
    screen.wait("DIFFERENCE", "13 terms")
    screen.press("q")
    screen.wait("EDIT F")
    screen.press(" - (1 + A)**12")
    screen.wait("SAME VALUE")
    screen.press("ctrl+s")
    screen.wait("SAME VALUE, 59 characters to 30", gone=["Read back"])


def test_filtered_terms_are_kept(opened):
    screen = opened("SM F = (X + Y + 1)**9 $", ".VIEW F")
    screen.wait("55 terms")
    screen.press("f")
    screen.type("Y**8")
    screen.wait("2 terms")
    screen.press("v")
    screen.type("G")
    screen.wait("2* SM G = 9*X*Y**8 + 9*Y**8")


def test_line_mode_has_the_tools_as_commands(tty):
    screen = tty("--line", EDITOR="true")
    screen.wait("1*")
    screen.type("SM F = (A + B)**3 $", ".EDIT F")
    screen.wait("or ? for tools")
    screen.type("compact")
    screen.wait("Take which?")
    screen.type("", "select a", "widen", "name S")
    screen.wait("S**3", "characters to 4")
    screen.type("y")
    screen.wait("SAME VALUE, 27 characters to 4")
