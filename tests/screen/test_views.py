"""The typeset view, shapes and pictures, on the roll, in the pager and played back."""

from pathlib import Path

from tests.snapshots import assert_shows
from tty33.journal.history import every_input
from tty33.recording.playback import Playback
from tty33.recording.scenes import scenes_of

MATRIX = "matrix m(12,12)$ for i := 1:12 do for j := 1:12 do m(i,j) := (x + i)^2/j$ m;"


def colours_of(screen, word):
    y, row = next((y, row) for y, row in enumerate(screen.text.split("\n")) if word in row)
    return {screen.display.buffer[y][row.index(word) + n].fg for n in range(len(word))}


def test_one_key_typesets_the_roll_and_the_pager_and_nothing_that_is_exported(tty):
    screen = tty("--mode", "reduce", COLORTERM="truecolor")
    screen.wait("1*", "F5 Typeset")
    screen.type("sqrt(1 + alpha^2)/sin(theta/2)^2", "f := (1 + x + y)^40", ".EXPORT plain.txt")
    screen.wait("WRITTEN")
    screen.press("f5")
    assert_shows(screen, "typeset", "x⁴⁰")
    assert len(colours_of(screen, "+ 40 x³⁹")) == 3
    screen.type(".EXPORT typeset.txt")
    screen.wait("TO typeset.txt")
    assert Path("typeset.txt").read_text().startswith(Path("plain.txt").read_text())
    screen.press("f3")
    assert_shows(screen, "typeset-pager", "page 1 of")
    screen.press("G")
    screen.wait("780 y² + 40 y + 1")
    screen.press("f", "x**39", "enter", "o", "y", "enter", "s", "few.txt", "enter")
    screen.wait("with x**39  by y", "Saved in few.txt")
    assert "".join(Path("few.txt").read_text().split()) == "f:=40*y*x**39+40*x**39;"
    screen.press("f5")
    screen.wait("40*x", gone=["x³⁹"])
    screen.press("f5", "ctrl+q")
    assert screen.finish() == 0
    tty("attach").wait("x⁴⁰")


def test_a_matrix_scrolls_both_ways_and_a_long_integer_has_pages(tty):
    screen = tty("--mode", "reduce")
    screen.wait("1*")
    screen.type(".TYPESET ON", MATRIX)
    assert_shows(screen, "matrix", "12 by 12 matrix")
    screen.press("f3")
    screen.wait("row 1, column 1")
    screen.press(*["right"] * 6, *["down"] * 8)
    assert_shows(screen, "matrix-pager", "row 9, column 7")
    screen.press("enter")
    screen.wait("(9,7) =", "Esc returns")
    screen.press("q", "/", "144", "enter")
    screen.wait("row 12, column 1")
    screen.press("q")
    screen.wait("READY")
    screen.type("factorial 20000", ".VIEW")
    screen.wait("77,338 digits", "page 1 of 5")
    screen.press("end")
    screen.wait("0" * 76, gone=["page 1 of"])


def test_a_picture_is_drawn_kept_moved_and_saved(tty):
    screen = tty("--mode", "reduce", COLORTERM="truecolor")
    screen.wait("1*")
    screen.type("plot({sin x, 1/x}, x = (-5 .. 5), y = (-2 .. 2))")
    assert_shows(screen, "plot", ".VIEW 1 opens it")
    assert colours_of(screen, "⠒1⠒") != colours_of(screen, "⠒2⠒")
    screen.press("f3")
    screen.wait("across -5 to 5")
    screen.press("right", "-")
    assert_shows(screen, "plot-moved", "across -6 to 10, up -3.2 to 3.2")
    screen.press("s", "wave.svg", "enter")
    screen.wait("Saved in wave.svg")
    assert "<svg" in Path("wave.svg").read_text()
    screen.press("q")
    screen.wait("READY")
    screen.type("plot(x*y, x = (0 .. 2), y = (0 .. 1))", ".TYPESET ON", "x^7", ".EXPORT maps.tty33")
    screen.wait("▀" * 50, "WRITTEN")
    screen.press("f5")
    screen.wait(gone=["x⁷"])
    player = tty("play", "maps.tty33")
    player.wait("PLAYING")
    player.press("end")
    player.wait("░▒", "▓█", "x⁷")
    player.press("g", "1", "enter")
    player.wait("⠒2⠒ 1/x")


def test_playback_shows_the_pager_and_each_edit_with_its_verdict(tty, program):
    screen = tty()
    screen.wait("1*")
    screen.type("SM F = A + B $ SM (X + Y + 1)**40 $", ".NOTE Sum of 2 terms", ".VIEW 2")
    screen.wait("page 1 of")
    screen.press("g", "T400", "enter")
    screen.wait("terms 400-")
    screen.press("q")
    screen.wait("READY")
    screen.type(".EDIT F")
    screen.wait("SAME VALUE")
    screen.press("C + ")
    screen.wait("DIFFERS")
    screen.press("esc")
    screen.wait(gone=["DIFFERS"])
    screen.type(".EXPORT panes.tty33")
    screen.wait("WRITTEN")
    assert program("play", "panes.tty33", "--verify").stdout == "VERIFIED: 2 inputs\n"
    assert "pager" not in program("play", "panes.tty33", "--text").stdout
    player = tty("play", "panes.tty33", COLORTERM="truecolor")
    player.wait("Space Pause")
    player.press(" ", "home")
    player.wait("Space Play", "PAUSED")

    history = Playback("panes.tty33").journal
    scenes = [scene.fields for x in every_input(history) for scene in scenes_of(history, x)]
    paged = next(n for n, scene in enumerate(scenes, 1) if scene.get("term") == 399)
    edited = next(n for n, x in enumerate(scenes, 1) if "DIFFERS" in x.get("verdict", ""))
    player.press(*["right"] * 3)
    player.wait("step 3", "Sum of 2 terms")
    assert len(colours_of(player, "Sum of 2 terms")) == 1
    player.press(*["right"] * (1 + paged))  # and one for .VIEW
    player.wait("861 terms", "terms 400-")
    player.press(*["right"] * (1 + edited - paged))
    player.wait("C + A", "DIFFERS")
    player.press("end")
    player.wait("ENDED", ".EDIT F", gone=["DIFFERS"])
