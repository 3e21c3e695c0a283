"""Values between a `Session` and SymPy."""

from fractions import Fraction

import pytest
import sympy

from tty33 import Session

x, y, z = sympy.symbols("x y z")
f = sympy.Function("f")
PAIRS = [
    ("0", 0),
    ("-2/3", Fraction(-2, 3)),
    ("2^20000", 2**20000),
    ("(x - 2*y + z*f(x) - 1)^5", ((x - 2 * y + z * f(x) - 1) ** 5).expand()),
    ("(x/2 - 2*y/3 + z - 1)^7", ((x / 2 - 2 * y / 3 + z - 1) ** 7).expand()),
    ("(x + 1)^2/(3*y)", (x**2 + 2 * x + 1) / (3 * y)),
    ("x*sqrt(x)*e^(i*y) + pi", x * sympy.sqrt(x) * sympy.exp(sympy.I * y) + sympy.pi),
    ("sin(x + 1)*besselj(2, x)", sympy.sin(x + 1) * sympy.besselj(2, x)),
    ("df(f(x, y), x, 2, y)", f(x, y).diff(x, 2, y)),
    ("int(f(x), x)", sympy.Integral(f(x), x)),
    ("{x = 1, {}, x}", [sympy.Eq(x, 1), [], x]),
    ("mat((1, x, 2), (0, y, x))", sympy.Matrix([[1, x, 2], [0, y, x]])),
]


@pytest.fixture(scope="module")
def session():
    with Session("reduce") as session:
        session.run("operator f; array table(2);")
        yield session


@pytest.mark.parametrize(("text", "theirs"), PAIRS, ids=[text for text, _ in PAIRS])
def test_a_value_crosses_both_ways(session, text, theirs):
    ours = session.run(f"clear a, b; a := {text};")[-1]
    assert session["a"] == theirs
    session["B"] = theirs
    assert session.run("b;")[-1].text == ours.text


def test_assignment_is_that_of_a_statement(session):
    session["p"], session["c"] = 3, (sympy.Symbol("p") + x) ** 2
    assert session["c"] == x**2 + 6 * x + 9
    session.run("let z^2 = 0;")
    session["cut"] = z**3 + 2 * z + 1
    session.run("clear z^2;")
    assert session["cut"] == 2 * z + 1
    session["c"] = 1
    session.run(".UNDO")
    assert session["c"] == x**2 + 6 * x + 9


def test_a_name_is_never_read_as_a_statement(session):
    odd = sympy.Symbol("α; quit")
    session["d"] = odd + 1
    assert session["d"] == odd + 1
    with pytest.raises(KeyError):
        session["1 + 1"]
    with pytest.raises(ValueError, match="not a name"):
        session["d := 2; d"] = 1


@pytest.mark.parametrize(
    ("thing", "why"),
    [
        ("x + 1", "a str cannot cross"),
        (sympy.elliptic_k(x), "elliptic_k CANNOT CROSS"),
        (sympy.nan, "nan CANNOT CROSS"),
        (sympy.Dummy("x") - x, "Dummy cannot cross"),
        (sympy.Symbol("X") - x, "case is ignored"),
        (sympy.Symbol("i") ** 2, "no variable here"),
        (sympy.Symbol("n", commutative=False), "does not commute"),
    ],
)
def test_what_cannot_cross_says_why_and_changes_nothing(session, thing, why):
    session["kept"] = 1967
    with pytest.raises((TypeError, ValueError), match=why):
        session["kept"] = thing
    assert session["kept"] == 1967


def test_only_variables_are_given(session):
    with pytest.raises(KeyError, match="nothing"):
        session["nothing"]
    with pytest.raises(ValueError, match="takes arguments"):
        session["table"]
    session.run("operator g; noncom g; commutator := g(1)*g(2) - g(2)*g(1);")
    with pytest.raises(ValueError, match="do not commute"):
        session["commutator"]
