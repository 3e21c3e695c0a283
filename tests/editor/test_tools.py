"""The editor's tools, and the form that a text keeps once it has been read back."""

import os
import signal

import pytest

from engine.editing.selection import placed
from engine.errors import AlgebraError
from tests.desk import is_alive, until
from tests.editor.test_drafts import accept, draft_of, verdict
from tty33.editor import checking, tools
from tty33.journal.source import Source
from tty33.monitor import lookup
from tty33.pager import viewing

SIDES = "SIDE S + T + U = 0, SIN(X)**2 + COS(X)**2 = 1 $ SM F = (A + B)**2*Z - A*Y - B*Y $"


def asked(desk, draft):
    return desk.link, list(draft.target)


def test_the_tools(desk):
    desk.type(SIDES)
    draft = draft_of(desk, "F")
    for part, how, given, wanted in [
        ("S**3 + T**3 + U**3", "factorise", "", "3*S*T*U"),
        ("2*A + 2*B", "factorise", "", "2*(A + B)"),
        ("Y*A**2 - Y + 2*A + 2", "collect", "y", "Y*(A + 1)*(A - 1) + 2*(A + 1)"),
        ("S*U", "eliminate", "U", "-S**2\n- S*T"),
        ("COS(X)**3", "eliminate", "cos(x)", "COS(X)\n- COS(X)*SIN(X)**2"),
    ]:
        [text] = tools.reshape(*asked(desk, draft), part, how, given)
        assert sorted(text.replace("\n", " ").replace("+", "").replace(" ", "")) == sorted(
            wanted.replace("\n", " ").replace("+", "").replace(" ", "")
        )
    with pytest.raises(AlgebraError, match="UNMATCHED"):
        list(tools.reshape(*asked(desk, draft), "A + B)*(C", "expand", ""))
    [offers] = tools.compact(*asked(desk, draft), "S**2 + 2*S*T + T**2")
    assert offers[:2] == [(4, "U**2"), (8, "(S + T)**2")]


def test_a_named_sum_is_used_everywhere(desk):
    desk.type(SIDES)
    draft = draft_of(desk, "F")
    draft.replace("(A + B)**2*Z - A*Y - B*Y")
    [(side, text)] = tools.name_sum(*asked(desk, draft), "A + B", draft.windows.state(), "W")
    assert (side, text) == ("SIDE W = A + B $", "W**2*Z - Y*W")
    with pytest.raises(AlgebraError, match="S IS IN USE"):
        list(tools.name_sum(*asked(desk, draft), "A + B", draft.windows.state(), "S"))


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("1/([2*A + 2])", "1/(2*(A + 1))"),
        ("SIN([2*A + 2])", "SIN(2*(A + 1))"),
        ("([2*A + 2])**2", "(2*(A + 1))**2"),
        ("([2*A + 2])/B", "2*(A + 1)/B"),
        ("B [+ 2*A + 2]", "B + 2*(A + 1)"),
    ],
)
def test_a_product_gets_only_the_brackets_that_it_needs(text, wanted):
    plain = text.replace("[", "").replace("]", "")
    start, end, part = placed(plain, text.index("["), text.index("]") - 1, "2*(A + 1)")
    assert plain[:start] + part + plain[end:] == wanted


def test_the_form_outlives_undo_saving_the_worker_and_playback(desk, program):
    short = "(A + B)*((A + B)*Z - Y)"
    desk.type(SIDES)
    draft = draft_of(desk, "F")
    draft.replace(short)
    first = desk.link.status().inputs + 1
    accept(desk, draft)
    assert desk.printed(first) == [short, "SAME VALUE, 29 characters to 17"]
    desk.type("G := COMPACT(F*(A + B), 0.02) $\n.EXPORT short.tty33")
    played = program("play", "short.tty33", "--verify", "--text")
    assert not played.returncode and "(A   +   B) * ((A   +   B) * Z" in played.stdout
    os.kill(worker := desk.worker, signal.SIGKILL)
    until(lambda: not is_alive(worker))
    desk.type("SM 0 $")  # which may be the statement that is told of the death
    assert desk.type("SM F $") == [short]
    desk.type("F := 1 $\n.UNDO\n.SAVE kept\nF := 2 $\n.GET kept")
    assert desk.type("SM F $") == [short]
    assert draft_of(desk, "F").windows.whole() == short


def test_a_bracket_may_reach_across_windows(desk):
    desk.type("SM F = (X + Y + Z + 1)**14 $ G := F $")
    draft = draft_of(desk, "F")
    draft.windows[0] += "\n+ 1*("
    assert verdict(desk, draft).startswith("SYNTAX ERROR")
    draft.windows[2] += "\n)"
    assert verdict(desk, draft) == "SAME VALUE"
    draft.windows[0] = draft.windows[0].replace("+ 1*(", "+ (X + 1)**2 - X**2 - 2*X - 1 + 1*(")
    accept(desk, draft)
    form, difference = desk.type("SM F $ SM F - G $")
    assert "(X + 1)**2" in form and difference == "0"


def test_the_whole_difference_and_filtered_terms_are_values(desk, tmp_path):
    desk.type("SM F = (X + Y + 1)**9 $")
    draft, source = draft_of(desk, "F"), Source(str(tmp_path / "scratch"))
    draft.replace("(X + 1)**9")
    [values] = checking.whole_difference(*asked(desk, draft), draft.windows.state(), source.path)
    assert len(viewing.run_of(source.open(), values)) == 55 - 10
    shown = lookup.to_view(desk.job, "F").values
    [statement] = viewing.keeping(desk.link, shown, "Y**8", "reduce67", "G")
    assert desk.type(f"{statement} SM G/9/Y**8 $")[-1] == "X + 1"


@pytest.mark.parametrize(
    "deck", [".R SCHOONSCHIP\nZ R=(A+B)**3\n* NEXT", '.R CLAM\nPRT ("A**3+3*A*B*(A+B)+B**3" "R")']
)
def test_the_tools_serve_the_other_modes(desk, deck):
    desk.type(deck)
    draft = draft_of(desk, "R")
    [[(_, text), *_]] = tools.compact(*asked(desk, draft), "A**3 + 3*A*B*(A + B) + B**3")
    draft.replace(text)
    [(side, text)] = tools.name_sum(*asked(desk, draft), "A + B", draft.windows.state(), "S")
    desk.job.submit([side], mode=draft.target.reduce_mode)
    desk.wait()
    draft.replace(text)
    assert "S" in text and verdict(desk, draft) == "SAME VALUE"
