"""Line mode, in a pseudo-terminal."""

import time
from pathlib import Path

from tests.desk import FOREVER, Desk


def test_a_session_in_the_scrollback(tty):
    screen = tty("--line", size=(80, 50))
    screen.wait("(BEGIN)", "1*")
    screen.type("MAKE VELOCITY = (A +", "B)**2 $")
    screen.wait("\n2*")
    screen.press("SM VEL", "tab")
    screen.wait("SM VELOCITY")
    screen.type(" $")
    screen.wait("A**2.   +   2. * A * B   +   B**2.", "\n3*")
    time.sleep(0.2)  # prompt_toolkit draws the prompt before it has loaded the history
    screen.press("up")
    screen.wait("3* SM VELOCITY $")
    screen.press("enter")
    screen.wait("3* SM VELOCITY $", "\n4*")
    screen.type(FOREVER, ".SYSTAT")
    screen.wait("BUSY")
    screen.press("ctrl+c")
    screen.wait("INTERRUPTED", "\n5*")
    screen.press("ctrl+d")
    assert screen.finish() == 0 and "DETACHED" in screen.text
    assert b"\x1b[?1049h" not in screen.raw


def test_paging_and_editing(tty):
    screen = tty("--line", EDITOR="sed -i s/B/2*B/")
    screen.wait("1*")
    screen.type("SM (X + Y + 1)**40 $", ".VIEW 1")
    screen.wait("page 1 of")
    screen.type("/y**40")
    screen.wait("Y**40.")
    screen.type("q", "SM F = A + B $", ".EDIT F")
    screen.wait("DIFFERS by B", "Read it back?")
    screen.type("y")
    screen.wait("A   +   2. * B", "\n4*")


def test_with_a_pipe_the_terminal_is_a_batch_run(program):
    done = program("--line", given="SM 2**10 $ SM 1/0 $")
    assert (done.stdout.strip(), done.returncode) == ("1024.", 1)


def test_the_prompt_forgives_here_too(tty, home):
    Desk(home).type("SM EARLIER*321 $")
    screen = tty("--line", size=(80, 60))
    screen.wait("1*")
    screen.type("2+2", "diff(α², α)")
    screen.wait("4.\n*\n2* diff(alpha**2, alpha);", "write DF(e, X)", "\n3*")
    screen.press("factori", "tab", "tab", "tab", "(")
    screen.wait("3* factorize(", "FACTORIZE(")
    screen.press("ctrl+u", "ctrl+r", "lier")
    screen.wait("SM EARLIER*321 $")
    screen.type("")
    screen.wait("321. * EARLIER", "\n4*")
    screen.paste("3*3")
    screen.type("")
    screen.wait("Enter on an empty line")
    screen.type("", "help")
    screen.wait("9.\n", "A number puts")
    screen.type("1")
    screen.wait("5* F := (X + Y)**5;")
    screen.press("ctrl+u")
    screen.type("quit;")
    assert screen.finish() == 0


def test_typeset_results_grids_and_pictures(tty):
    screen = tty("--line", "--mode", "reduce", size=(80, 30))
    screen.wait("1*")
    screen.type(".TYPESET ON", "matrix m(40,40)$ m(40,39) := theta^2$ m;")
    screen.wait("⎡ 0", "40 by 40 matrix", "\n4*")
    screen.type(".VIEW")
    screen.wait("row,column")
    screen.type("40,39")
    screen.wait("(40,39) = θ²")
    screen.type("q", "plot(x^2, x = (0 .. 1))")
    screen.wait("⠒⠒⠒ x^2", "\n5*")
    screen.type(".VIEW")
    screen.wait("0 resets")
    screen.type("RRRRR")
    screen.wait(" 1.8 ")
    screen.type("s square.png")
    screen.wait("Saved in square.png")
    assert Path("square.png").read_bytes().startswith(b"\x89PNG")
