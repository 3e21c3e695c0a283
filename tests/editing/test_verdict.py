from random import Random

import pytest
import sympy

from engine.editing.relations import Relations
from engine.editing.selection import placed
from engine.editing.texts import bare, short_lines
from engine.editing.verdict import difference
from engine.errors import AlgebraError
from engine.forms.values import Compound
from engine.printing.style import Style
from tests.support import read

CIRCLE = "SIN(X)**2 + COS(X)**2 - 1"


def differs(old, new, *zeros):
    return difference(read(old), read(new), [read(zero) for zero in zeros], Style())


@pytest.mark.parametrize(
    ("old", "new", "zeros"),
    [
        ("SIN(X)**4 - COS(X)**4", "1 - 2*COS(X)**2", [CIRCLE]),
        ("SIN(X)/(1 + COS(X))", "(1 - COS(X))/SIN(X)", [CIRCLE]),
        ("F(SIN(X)**2 + COS(X)**2)", "F(1)", [CIRCLE]),
        ("SIN(A + B)*(A + B)", "S*SIN(S)", ["S - A - B"]),
        ("X**3", "Y**3", ["X*Y - 1", "X**2 - Y**2", "X**3*Y**2 - Y**2*X**2*Y"]),
        ("1/(Y + 1)", "(Y - 1)/(Z**2 - 1)", ["Y**2 - Z**2"]),
        ("X**4", "-1", ["X**2 - I"]),
        ("X**4", "2*Y**4", ["X**2 - SQRT(2)*Y**2"]),
        ("A**2", "C**2", ["A**2/B**2 - D**2", "C**2/B**2 - D**2"]),
        ("P", "2*R + 3", ["P - 2*Q - 1", "Q - R - 1"]),
    ],
)
def test_what_the_relations_imply_is_the_same(old, new, zeros):
    assert differs(old, new) and not differs(old, new, *zeros)


@pytest.mark.parametrize(
    ("old", "new", "zeros"),
    [("SIN(X)", "SQRT(1 - COS(X)**2)", [CIRCLE]), ("X", "Y", ["X**2 - Y**2"]), ("X", "0", ["X*Y"])],
)
def test_what_they_do_not_imply_differs(old, new, zeros):
    assert differs(old, new, *zeros)


@pytest.mark.parametrize("zeros", [["X - 1", "X - 2"], ["X**2 - 1", "X**2 - 2"]])
def test_contradictory_relations_prove_nothing(zeros):
    with pytest.raises(AlgebraError, match="CONTRADICT"):
        differs("A", "B", *zeros)


@pytest.mark.parametrize("new", ["(A - B + 1)/(A - B)", f"1/({CIRCLE})", f"({CIRCLE})/(A - B)"])
def test_a_denominator_that_the_relations_make_zero_is_refused(new):
    with pytest.raises(AlgebraError, match=r"ZERO DIVISOR|0/0"):
        differs("0", new, "A - B", CIRCLE)


@pytest.mark.parametrize("seed", range(12))
def test_membership_of_the_ideal_agrees_with_sympy(seed):
    random, names = Random(seed), sympy.symbols("X Y Z")

    def polynomial():
        return (
            sum(random.randint(-3, 3) * sympy.prod(random.choices(names, k=2)) for _ in range(3))
            + 1
        )

    zeros = [polynomial(), polynomial()]
    candidate = zeros[0] * polynomial() + zeros[1] * polynomial() + seed % 2 * polynomial()
    reduced = Relations([read(str(zero)) for zero in zeros]).reduce(read(str(candidate)))
    assert (reduced == 0) == sympy.groebner(zeros, *names).contains(sympy.expand(candidate))


def test_a_matrix_says_which_entry_differs():
    old, new = [Compound("matrix", (1, 2, last, 4), 2) for last in (3, read("3 + X"))]
    assert difference(old, new, [], Style()) == "at (2,1) by X"
    assert difference(old, Compound("matrix", old.items, 4), [], Style()) == "in its shape"


@pytest.mark.parametrize(
    ("before", "selected", "after", "text"),
    [
        ("A ", "- B", " + C", "A + P + Q + C"),
        ("A ", "- B", "*C", "A + (P + Q)*C"),
        ("A*", "B", " + C", "A*(P + Q) + C"),
        ("(", "B", ")**2", "(P + Q)**2"),
        ("A/ % over\n", "B", "", "A/ % over\n(P + Q)"),
    ],
)
def test_a_part_is_bracketed_only_where_it_must_be(before, selected, after, text):
    assert before + fitted("P + Q", before, selected, after) + after == text


def test_breaking_a_long_line_keeps_its_value():
    line = "+".join(f"{n}E-1*X**(-{n})*F(A,-B)" for n in range(1, 60))
    assert max(map(len, short_lines(line).split("\n"))) < 40
    assert read(bare(short_lines(line) + " $")) == read(line)


def fitted(part, before, selected, after):
    return placed(before + selected + after, len(before), len(before + selected), part)[2]
