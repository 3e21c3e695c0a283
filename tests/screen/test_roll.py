"""The prompt and the roll, through the real program's screen."""

import base64
import json
import os
import re
import signal
import time

from tests.desk import FOREVER, IN_FLINT, Desk, until


def test_a_first_session(tty):
    screen = tty()
    screen.wait(".RUN DTA4 REDUCE", "(BEGIN)", "Three things to try", "1*", "JOB 1  REDUCE67")
    screen.type("SM F = (X +", "1)**2 $", "SM DET((1,2),(3)) $")
    screen.wait("X**2.   +   2. * X   +   1.", "***** DET MISMATCH", "3*")
    screen.type("SM WS(1) - F + [A] $", "END $")
    screen.wait("4* END $\n ***\n", "F + [A] $")
    screen.type(".QUIT")
    assert screen.finish() == 0 and "tty33 attach 1" in screen.text


def test_history_completion_and_editing_keys_keep_their_order(tty):
    screen = tty()
    screen.wait("1*")
    screen.type("MAKE VELOCITY = 6 $", "SM 789 $")
    screen.wait("789.")
    screen.press(
        "rubbish", "ctrl+u", "SM 7*VEL", "tab", " + 99", "backspace", "backspace", "1 $", "enter"
    )
    screen.wait("43.")
    screen.press("up", "up", "enter", "velo", "ctrl+r", "ctrl+r")
    screen.wait("4* SM 789 $", "5* MAKE VELOCITY = 6 $")


def test_a_long_paste_is_one_input_for_each_statement(tty):
    screen = tty()
    screen.wait("1*")
    screen.paste("N := 0 $\r\n" + "N := N + 1 $\r\n" * 400 + "SM 1000*N $")
    screen.wait("402 lines")
    screen.press("enter")
    screen.wait("400000.", "403*")
    screen.press("pageup")
    screen.wait("390* N", gone=["400000."])
    screen.press("ctrl+home")
    screen.wait("(BEGIN)")


def test_the_roll_is_laid_out_again_on_resize(tty):
    screen = tty(size=(140, 40))
    screen.wait("1*")
    screen.type("SM (X + 1)**6 $")
    assert re.search(r"X\*\*6\..*   1\.\n", screen.wait("15. * X**2."))
    screen.resize(50, 16)
    screen.wait("6. * X**5.   +   15. * X**4.\n", "JOB 1")


def test_interrupts_kills_and_a_dropped_line_lose_nothing(tty, program):
    screen = tty()
    screen.wait("1*")
    screen.type("SM F = 6*7 $", IN_FLINT, "SM QUEUED $")
    screen.wait("BUSY", "F   =", "1 queued")
    time.sleep(0.5)
    screen.press("ctrl+c")
    screen.wait("INTERRUPTED", "NOT RUN", "READY")
    os.kill(json.loads(program("jobs", "--json").stdout)[0]["pid"], signal.SIGKILL)
    screen.type("SM F + 1 $", FOREVER)
    screen.press("SM F + 2")
    screen.wait("43.", "BUSY", "6* SM F + 2")
    screen.hang_up()
    screen = tty("attach")
    screen.wait("BUSY", "6* SM F + 2")
    screen.press("ctrl+c", " $", "enter")
    screen.wait("44.")
    screen.close()
    tty("attach", 1).wait("44.", "7*")


def test_jobs_are_tabs(tty):
    screen = tty()
    screen.wait("1*")
    screen.type("SM F = 111 $", FOREVER, ".NEW REDUCE")
    screen.wait("JOB 1 REDUCE67 BUSY", "JOB 2  REDUCE  READY")
    screen.type("(f + 1)^2;")
    screen.wait("  2\n f  + 2*f + 1")
    screen.press("ctrl+t")
    screen.wait("111.")
    screen.type(".KJOB")
    screen.wait("JOB 1 ENDED", "f  + 2*f + 1")
    screen.type(".DETACH")
    assert screen.finish() == 0


def test_a_second_terminal_sees_the_same_roll_and_its_end(tty, home):
    first = tty()
    first.wait("1*")
    second = tty("attach")
    second.wait("1*")
    first.type("SM 12*12 $")
    second.wait("144.", "2*")
    first.type(".KJOB")
    assert (first.finish(), second.finish()) == (0, 0)


def test_the_workspace_panel_lists_and_opens(tty):
    screen = tty()
    screen.wait("1*")
    screen.type("SM F = (X + Y)**9 $ LET Z**2 = 1 $ FACIT $")
    screen.wait("4*", "READY")
    screen.press("f2")
    screen.wait("F  10 terms", "LET Z**2 = 1", "ON GCD")
    screen.press("enter")
    screen.wait("page 1 of 1")
    screen.press("q")
    screen.wait("SWITCHES")
    screen.press("down", "enter")
    screen.wait("EDIT Z**2", "LET Z**2 = 1 $")


def test_help_the_palette_and_themes(tty, home):
    screen = tty(COLORTERM="truecolor")
    screen.wait("1*")
    screen.press("f1")
    screen.wait("HELP FOR REDUCE67", "Substitute")
    screen.press("saveas")
    screen.wait("SAVEAS name $", "SAVEAS H(A)")
    screen.press("esc")
    screen.wait("JOB 1")
    screen.press("ctrl+p")
    screen.wait("Search for commands")
    screen.press("pjob")
    screen.wait("Print this job's number", gone=["Wind"])
    screen.press("enter")
    screen.wait(".PJOB\n JOB 1")
    screen.type(".THEME AMBER")
    until(lambda: screen.text and screen.display.buffer[0][0].bg == "140c02")
    later = tty(COLORTERM="truecolor")
    later.wait("1*")
    assert later.display.buffer[0][0].bg == "140c02"


def test_no_color(tty):
    screen = tty(NO_COLOR="1")
    screen.wait("1*")
    screen.type("SM 1/0 $")
    screen.wait("ZERO DIVISOR")
    assert not re.search(rb"\x1b\[[0-9;]*[34]8;", screen.raw)


def test_three_lines_are_never_parted(tty, home):
    Desk(home, mode="clam").type('PRT ("R**2" "Q(1,1)")\n' * 12 + "SIMP (0)")
    for rows in (15, 16, 17, 18):
        text = tty("attach", size=(80, rows)).wait("14*")
        assert text.count("      2\n") == text.count("=R") > 0


def test_pasted_commands_follow_a_new_job_and_stop_at_quit(tty):
    screen = tty()
    screen.wait("1*")
    screen.paste(".NEW\n.DETACH\n.NEW\n.WORKSPACE\nSM F = 1234 $\n.EDIT F")
    screen.press("enter")
    screen.wait("EDIT F", "SAME VALUE", "F  1 term")
    screen.press("esc")
    screen.wait(gone=["SAME VALUE"])
    screen.paste("SM 4321 $\n.QUIT\nSM NEVER $")
    screen.press("enter")
    assert screen.finish() == 0
    assert "NEVER" not in tty("attach", 3).wait("4321.", "3*")


def test_text_is_selected_with_the_mouse_and_a_long_result_is_clicked_open(tty):
    screen = tty()
    screen.wait("1*")
    screen.type("SM (X + Y)**500 $", "SM 2**40 $")
    rows = screen.wait("1099511627776.").split("\n")
    note, number = [
        next(y for y, row in enumerate(rows, 1) if x in row) for x in (".VIEW 1", "10995")
    ]
    screen.write(f"\x1b[<0;3;{number}M\x1b[<32;6;{number}M\x1b[<0;6;{number}m")
    until(lambda: screen.text and screen.display.buffer[number - 1][3].reverse)
    screen.press("ctrl+c")
    screen.wait("Copied")
    assert base64.b64decode(re.search(rb"\x1b]52;c;([^\a]*)", screen.raw)[1]).startswith(b"099")
    screen.write(f"\x1b[<0;9;{note}M\x1b[<0;9;{note}m")
    screen.wait("501 terms", "page 1 of")


def test_a_line_wider_than_the_screen_goes_on_underneath(tty):
    screen = tty(size=(40, 24))
    screen.wait("1*")
    screen.type("PFORT $ SM (ALPHA + BETA)**3 $")
    assert "ALPHA**3+3D0*ALPHA**2*BETA+3D0*ALPHA*BETA**2+BETA**3" in "".join(
        screen.wait("3*", "ANS=").split()
    )
