"""The first minute: the forgiving prompt, help, history, tabs and the teletype."""

from tests.desk import FOREVER, Desk, until
from tests.snapshots import assert_shows


def test_a_newcomer_is_led_somewhere(tty):
    screen = tty()
    assert_shows(screen, "welcome", "READY")
    screen.type("2+2", "diff(α², α)", "SM 6*7")
    screen.wait("End the statement with $ or ;", "3* SM 6*7")
    screen.type("")
    screen.wait("42.")
    screen.paste("3*3")
    screen.type("", "+ 1", "")
    screen.wait("10.")
    screen.press("SUB(X = 1, ")
    assert_shows(screen, "forgiving", "SUB(X = 1,")
    screen.press("ctrl+u")
    screen.resize(80, 18)  # which leaves out the list of operators
    screen.type("help")
    assert_shows(screen, "help", "HELP FOR")
    screen.press("subs")
    screen.wait("SUB replaces names")
    screen.press("enter")
    screen.wait("5* SUB(X = A + 1", gone=["HELP FOR"])
    screen.press("enter")
    screen.wait("2. * A**2.")
    screen.type("exit")
    assert screen.finish() == 0


def test_the_keys_of_a_shell(tty, home):
    Desk(home).type("SM OLDER*111 $ SM OLD*222 $ SM LAST $")
    screen = tty()
    screen.wait("1*")
    screen.press("up")
    screen.wait("1* SM LAST $")
    screen.press("down", "ctrl+r", "ol")
    screen.wait("1* SM OLD*222 $\n", "Search: ol")
    screen.press("ctrl+r")
    screen.wait("1* SM OLDER*111 $\n")
    screen.press("q")
    screen.wait("no earlier input has it")
    screen.press("backspace", "d*", "enter")
    screen.wait("222. * OLD")
    screen.press("one two + three", "\x1bb", "\x1bb", "\x1b[1;6F", "factori", "tab", "tab", "tab")
    screen.wait("2* one factorize\n", "factorial  factorize")
    screen.press("ctrl+l")
    screen.wait("2* one", gone=["222", "(BEGIN)"])
    screen.press("pageup")
    screen.wait("222. * OLD")


def test_attach_brings_back_every_tab_with_the_same_in_front(tty):
    screen = tty()
    screen.wait("1*")
    screen.type(FOREVER, ".NEW")
    screen.wait("JOB 2  REDUCE67  READY")
    screen.type("111")
    screen.wait("111.")
    screen.press("ctrl+t")
    screen.wait("JOB 1  REDUCE67  BUSY")
    screen.press("ctrl+q")
    assert screen.finish() == 0
    tty("attach").wait("JOB 1 REDUCE67 BUSY  JOB 2 REDUCE67", "JOB 1  REDUCE67  BUSY")


def test_a_teletype_has_one_head(tty):
    screen = tty("--baud", 110)
    screen.wait("1*")
    screen.press("sm (a + b)^60 $")
    screen.wait("1* SM (A + B)↑60 $")
    screen.type("", "sm 5 $")
    screen.press("ahead")
    screen.wait("A**60.", "PRINTING")

    def head_is_at_the_end():
        rows = screen.text.split("\n")[:-2]
        last = max(y for y, row in enumerate(rows) if row)
        marked = [
            (y, x) for y in range(22) for x in range(80) if screen.display.buffer[y][x].reverse
        ]
        return "2*" not in "".join(rows) and marked == [(last, len(rows[last]))]

    until(head_is_at_the_end)
    screen.press("ctrl+o")
    assert "B**60." not in screen.wait("^O", "2* SM 5 $", "3* AHEAD")
