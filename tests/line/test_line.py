"""Line mode, in a pseudo-terminal."""

import time

from tests.desk import FOREVER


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
