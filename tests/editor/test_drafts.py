"""The editor's and the pager's errands, on values in a real journal."""

from math import comb
from random import Random

import pytest
import sympy

from engine.errors import AlgebraError
from engine.machine.decks import Deck
from engine.machine.modes import mode_for_file
from tests.desk import Desk
from tty33.editor import checking, finding, tools
from tty33.editor.drafts import Draft
from tty33.journal.home import shipped
from tty33.journal.source import Source
from tty33.monitor import lookup
from tty33.monitor.reading_back import read_back, run_again
from tty33.pager import viewing


def draft_of(desk, what):
    return Draft(desk.link, lookup.to_edit(desk.job, what))


def verdict(desk, draft):
    [found] = checking.verdict(desk.link, list(draft.target), draft.windows.state())
    return draft.told(found)


def accept(desk, draft):
    [(found, statement)] = checking.read_back(desk.link, list(draft.target), draft.windows.state())
    assert not found.is_fault, found
    read_back(desk.job, draft, statement, found)
    desk.wait()
    return statement


@pytest.mark.parametrize("below", ["1", "7", "3*P*Q**2", "P + Q", "(P + Q + 2)**30"])
def test_edits_in_several_windows_add_up(desk, below):
    desk.type(f"SM F = (X - Y + Z + 1)**14/({below}) $ G := F $")
    draft = draft_of(desk, "F")
    windows = draft.windows
    *kept, moved = windows[1].split("\n")
    windows[1] = "\n".join(kept)
    assert verdict(desk, draft).startswith("DIFFERS by")
    windows[3] += f"\n{moved} % moved here"
    assert verdict(desk, draft) == "SAME VALUE"
    windows[2] += "\n+ T"
    assert verdict(desk, draft).startswith("DIFFERS (new name T)")
    assert accept(desk, draft).startswith("SM F = WS(1)")
    divisor = "1" if below.isdigit() else below
    assert desk.type(f"FACIT $ SM (F - G)*({divisor}) $") == ["T"]
    again = draft_of(desk, "F")
    assert "% moved here" in again.windows[3] and verdict(desk, again) == "SAME VALUE"


def test_an_edited_denominator(desk):
    desk.type("SM F = (X + Y + Z + 1)**14/(P + Q) $ G := F $")
    draft = draft_of(desk, "F")
    draft.windows[len(draft.windows) - 1] = "2*(P + Q)"
    assert verdict(desk, draft).startswith("DIFFERS")
    accept(desk, draft)
    assert desk.type("SM 2*F - G $") == ["0"]


def test_the_whole_text_of_a_large_value_reads_as_that_value(desk):
    desk.type("SM (X/3 - SIN(Y) + SQRT(Z) - 1)**16/(P - 2) $")
    draft = draft_of(desk, "1")
    draft.replace(draft.windows.whole())
    assert len(draft.windows) > 1 and verdict(desk, draft) == "SAME VALUE"
    draft.windows[2] = "+ 1\n+ * 2\n" + draft.windows[2]
    assert verdict(desk, draft).startswith("SYNTAX ERROR at line 402, column 3")


@pytest.mark.parametrize(
    ("deck", "what", "text"),
    [
        (".R REDUCE\nm := mat((a^2 - 1, 1), (0, e^x));", "m", "mat(((a-1)*(a+1), 1), (0, exp x))"),
        (".R CLAM\nSIMP ((* (+ A B) (+ A B)))", "1", "A*B + B*A + A*A + B*B"),
        ("MAKE G(U) = U**2 $ SM G(A + B) $", "", "G(B + A) $ % as it began"),
    ],
)
def test_every_mode_edits_and_reads_back(desk, deck, what, text):
    *_, before = desk.type(deck)
    draft = draft_of(desk, what)
    assert verdict(desk, draft) == "SAME VALUE"
    draft.replace(text)
    assert verdict(desk, draft) == "SAME VALUE"
    first = desk.link.status().inputs + 1
    accept(desk, draft)
    after, remark = desk.printed(first)
    assert after == ("MAT(((A - 1)*(A + 1),1),(0,EXP(X)))" if what == "m" else before)
    assert remark.startswith("SAME VALUE, ")


def test_checking_a_text_changes_nothing(desk, tmp_path):
    desk.type("SM F = 1 $")
    draft = draft_of(desk, "F")
    draft.replace("<<OUT leak; F := 2; SM F; 1>>")
    verdict(desk, draft)
    assert desk.type("SM F $") == ["1"] and not (tmp_path / "leak").exists()


def test_reshaping_finding_and_replacing(desk):
    desk.type("SM F = (A + B + C + 1)**15 $")
    draft = draft_of(desk, "F")
    for part, how, given, wanted in [
        ("(A + B)**2", "expand", "", "A**2\n+ 2*A*B\n+ B**2"),
        ("- A**2 + B**2", "factorise", "", "-(A + B)*(A - B)"),
        ("A*B + C*B + 1", "collect", "b", "B*(A + C) + 1"),
        ("A**2", "substitute", "A = 2*C", "4*C**2"),
    ]:
        [text] = tools.reshape(desk.link, list(draft.target), part, how, given)
        assert sorted(text) == sorted(wanted)
    state = draft.windows.state()
    assert list(finding.find(desk.link, state, "c^15", 0)) == [(comb(18, 3) - 16) // 200]
    changes = list(finding.replace_all(desk.link, state, "C**2", "D"))
    assert sum(count for _, _, count in changes) == comb(15, 2)


@pytest.fixture
def big(desk):
    desk.type("SM F = (X + 2*SIN(Y) + Z + 1)**16 $")
    return lookup.to_view(desk.job, "F").values


def test_search_counts_whole_names_and_exponents(desk, big):
    def hits(query):
        return sorted(n for found in viewing.search(desk.link, big, query, 500) for n in found)

    assert hits("x**1") == hits("S") == [] and hits("X**16") == hits("F") == [0]
    assert hits("2*X") == [] and len(hits("32*X")) == 1
    assert len(hits("z^2.")) == comb(16, 2)


@pytest.mark.parametrize(
    ("having", "count"),
    [("X**3", comb(15, 2)), ("Y", comb(18, 3)), ("sin", comb(18, 3)), ("X**14*SIN(Y)", 3)],
)
def test_a_filter_keeps_the_terms_with_some_powers(desk, big, tmp_path, having, count):
    source = Source(str(tmp_path / "chosen"))
    [values] = viewing.select(desk.link, big, having, "z", source.path)
    run = viewing.run_of(source.open(), values)
    assert len(run) == count and run.parts[0].listing.columns[0].name == "Z"


def test_a_filter_that_finds_nothing_says_so(desk, big, tmp_path):
    with pytest.raises(AlgebraError, match="NO TERM HAS Q"):
        next(viewing.select(desk.link, big, "q", "", str(tmp_path / "none")))


def test_any_stretch_of_a_stored_value_is_that_stretch_of_the_polynomial(desk):
    desk.type("ORDER Z, X, Y $ SM (X - 2*Y + 3*Z + 1)**22 $")
    run = viewing.run_of(desk.link, lookup.to_view(desk.job, "2").values)
    x, y, z = sympy.symbols("X Y Z")
    terms = (sympy.Poly(x - 2 * y + 3 * z + 1, z, x, y) ** 22).terms()
    for start in [0, 499, len(terms) - 3, *Random(4).sample(range(len(terms) - 3), 5)]:
        wanted = sum(c * z**i * x**j * y**k for (i, j, k), c in terms[start : start + 3])
        assert sympy.sympify(run.copy(range(start, start + 3))) == wanted


def test_a_saved_value_reads_back(desk, big):
    assert list(viewing.save(desk.link, big, "f.red", "")) == ["linear"]
    assert desk.type("G := F $ CLEAR F $ IN f.red $ SM F - G $")[-1] == "0"


def test_factors_are_found_by_the_job_and_only_shown_by_the_terminal(desk):
    assert desk.type("ON FACTOR $ SM F = (X + Y + Z)**30*(X - 1) $") == ["(X - 1)*(X + Y + Z)**30"]
    assert len(draft_of(desk, "2").windows.whole().split("\n")) == 2 * comb(32, 2)


def test_a_name_that_was_only_printed_is_found(desk):
    desk.type(".R SCHOONSCHIP\nZ R=A+B\nZ S=A-B\n* BEGIN")
    assert draft_of(desk, "r").windows.whole() == "A\n+ B"
    assert lookup.to_view(desk.job, "S").title == "S" and draft_of(desk, "1").target.name == "S"


def test_a_bad_name_is_refused_before_the_draft_is_given_up(desk):
    desk.type("SM F = 1 $")
    draft = draft_of(desk, "F")
    named = list(draft.target._replace(name="X + 1"))
    [(found, _)] = checking.read_back(desk.link, named, draft.windows.state())
    assert found.word == "X + 1 IS NOT A NAME"


def test_a_file_that_changed_behind_a_draft_is_kept(desk, tmp_path):
    real, link = tmp_path / "real.r67", tmp_path / "link.r67"
    real.write_text("SM 1 $\n")
    real.chmod(0o600)
    link.symlink_to(real)
    draft = draft_of(desk, "link.r67")
    draft.replace("SM 2 $")
    draft.keep()
    real.write_text("SM 3 $\n")
    assert run_again(desk.job, draft_of(desk, "link.r67")) == "SM 2 $"
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o600
    assert [path.read_text() for path in sorted(tmp_path.glob("real*"))] == ["SM 2 $\n", "SM 3 $\n"]


@pytest.mark.parametrize(
    ("deck", "swapped"),
    [
        (
            ".R SCHOONSCHIP\nZ R=F(2)*F(1)-F(1)*F(2)+F(1)*F(1)/A\n* NEXT",
            "F(1)*F(2)-F(2)*F(1)",
        ),
        ("OPERATOR F $ NONCOM F $ SM R = F(2)*F(1) - F(1)*F(2) $", "F(1)*F(2) - F(2)*F(1)"),
    ],
)
def test_functions_that_do_not_commute_keep_their_order(desk, deck, swapped):
    before = desk.type(deck)[-1]
    draft = draft_of(desk, "R")
    assert verdict(desk, draft) == "SAME VALUE"
    accept(desk, draft)
    assert desk.printed()[-2] == before
    draft.replace(swapped)
    assert verdict(desk, draft).startswith("DIFFERS")
    draft.replace("A\n+ B\n+ * 2")
    assert verdict(desk, draft).startswith("SYNTAX ERROR at line 3, column 3")


@pytest.mark.parametrize("deck", sorted(shipped("sessions").glob("*.*[!3]")), ids=lambda p: p.name)
def test_every_result_of_a_shipped_deck_opens_as_the_same_value(home, deck):
    desk = Desk(home, mode=mode_for_file(deck.name).name)
    text, seen = Deck(deck.read_text()), 0
    while seen < 6 and (statement := text.take(desk.job.mode.next_statement)):
        desk.type(statement.text)
        if desk.link.result(number := desk.job.status.numbered):
            seen += 1
            assert verdict(desk, draft_of(desk, str(number))) == "SAME VALUE", statement.text
    assert seen


def test_a_value_with_many_kernels_and_a_huge_number_is_saved(desk):
    sums = "(FOR K := 1:300 SUM V(K))*(FOR K := 1:9 SUM Y**K)"
    assert desk.type(f"F := {sums} + 3**(10**6)*Y**5 $\n.SAVE big")[0].startswith("WORKSPACE SAVED")
