from random import Random

import pytest
import sympy

from engine.editing.shortening.compact import Compactor
from engine.editing.texts import length_of
from engine.forms.written import Written
from engine.printing.style import Style
from tests.in_process import LocalSession
from tests.support import read, show

SPHERE = "COS(A)*COS(B)+SIN(A)*SIN(B)*COS(C)"
UNIT_CIRCLES = {"SIN(A)**2": "1-COS(A)**2", "SIN(B)**2": "1-COS(B)**2"}
KNOWN = [
    ("(A+B)**5*(C-D)**2+(A-C)**3*(B+2*D)**4", {}),
    ("A/(X+1)**2+(B+C)**2/(Y-X)**3+C*X/(X+Y+Z)", {}),
    ("(X**12-1)*(Y+Z)", {}),
    ("(SQRT(X)+1)**5", {}),
    ("4*(T**2-S*U)**2/(S*T)**2", {"U": "-S-T"}),
    ("V*(U**3+V*Y*Z)", {"U": "X**2+Y**2", "V": "X*Y-Z"}),
    ("SQRT(R)+1/R", {"R": "X**2+Y**2"}),
    (f"3*({SPHERE})**2-1", UNIT_CIRCLES),
    ("G**4*M", {"G**2": "1/(1-B**2)"}),
]


def by_sympy(text, solved):
    """A text multiplied out, with what the relations are solved for put in."""

    def parsed(text):
        return sympy.sympify(text.lower(), {"s": sympy.Symbol("s")})

    value = sympy.expand(parsed(text))
    for left, right in solved.items():
        value = value.subs(parsed(left), parsed(right))
    return value


def shortened(known, solved, effort):
    zeros = [read(f"{left} - ({right})") for left, right in solved.items()]
    found = show(Compactor(zeros, Style()).shortest(read(str(by_sympy(known, solved))), effort))
    more = by_sympy(f"({found}) - ({known})", solved)
    point = {name: Random(str(name)).uniform(0.2, 0.9) for name in more.free_symbols}
    assert abs(more.subs(point)) < 1e-8
    return found.replace(" ", "")


@pytest.mark.parametrize(("known", "solved"), KNOWN)
def test_a_short_form_is_found_again(known, solved):
    assert len(shortened(known, solved, 0.06)) <= len(known) * 5 // 4


@pytest.mark.parametrize("seed", range(3))
def test_scrambled_products_of_related_names(seed):
    chance = Random(seed)

    def factor():
        a, b = chance.sample("ABCDFG", 2)
        return chance.choice([a, a, f"({a}+{b})", f"({a}-{b})", f"{a}**2"])

    known = "+".join("*".join(factor() for _ in range(3)) for _ in range(3))
    assert len(shortened(known, {"F": "A+B-C", "G": "A-2*D"}, 0.15)) <= len(known) * 5 // 4


def test_the_result_is_the_same_on_every_run_and_never_longer():
    value, style = read("(A + 2*B - C)**3*(A - D) + B*C*D - 7/(A + 1)"), Style()
    first, second = [Compactor([], style).shortest(value, 0.02) for _ in range(2)]
    assert show(first) == show(second)
    assert length_of(Compactor([], style).shortest(first, 0.001), style) <= length_of(first, style)
    assert not isinstance(Compactor([], style).shortest(read("X + Y")), Written)


def texts(deck):
    return [record.text for record in LocalSession("reduce").run(deck)]


def test_relations_come_from_side_or_from_a_list():
    assert texts("""
        side s = a + b; compact((a + b)^3, 0.01); compact((a + b)^3, {}, 0.01);
        compact((a + b)^3, {w - a - b}, 0.01); compact(a^2 + b^2, {a^2 + b^2 => 1}, 0.01);
        compact({(a + b)^2, mat((a + b))}, 0.01); compact(a + b - s);
    """) == ["s**3", "(a + b)**3", "w**3", "1", "{s**2,mat((s))}", "0"]


def test_what_cannot_be_done_is_said():
    effort, pattern = texts("compact(x, 0); compact(x, {sin(~x) => 0});")
    assert "INVALID AS EFFORT" in effort
    assert "INVALID AS RELATION" in pattern


def test_factors_that_do_not_commute_keep_their_order():
    deck = "operator p; noncom p; f := p(1)^2*x - p(2)^2*x + p(1)^2*y - p(2)^2*y$"
    [short] = texts(deck + "compact(f, 0.02);")
    assert texts(f"{deck} f - ({short});") == ["0"]
