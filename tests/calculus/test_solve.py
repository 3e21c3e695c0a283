from itertools import count

import pytest

from engine.algebra import matrices
from engine.calculus.solve import solve
from engine.errors import AlgebraError
from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from tests.algebra.test_matrices import POINT, each_kind, numeric_rank, random_matrix
from tests.oracle import close, mp, numeric, seeded
from tests.support import read, show, simplifier


def solved(expressions, unknowns):
    numbers = count(1)
    return solve(
        expressions, unknowns, simplifier(), lambda: from_kernel(kernel(f"K{next(numbers)}"))
    )


def texts(expressions, unknowns="X"):
    found = solved([read(text) for text in expressions.split(",")], list(map(kernel, unknowns)))
    return found and [(*map(show, s.values), s.multiplicity) for s in found]


@each_kind
@seeded(10)
def test_linear_systems_of_every_shape(rng, kind):
    height, width = rng.randint(1, 4), rng.randint(1, 4)
    rows = random_matrix(rng, kind, height, width + 1)
    if rng.random() < 0.5:
        rows += matrices.product(random_matrix(rng, "numbers", 1, height), rows, simplifier())
    unknowns = [kernel("U", (n,)) for n in range(width)]
    sides = matrices.product(rows, [*[[from_kernel(u)] for u in unknowns], [1]], simplifier())
    found = solved([side for [side] in sides], unknowns)
    rank = numeric_rank([row[:-1] for row in rows])
    assert len(found) == (rank == numeric_rank(rows))
    point = POINT | {f"K{n + 1}": mp.log(n + 2) for n in range(width - rank)}
    for solution in found:
        values = [*[numeric(value, point) for value in solution.values], 1]
        assert all(close(mp.fdot([numeric(e, point) for e in row], values), 0) for row in rows)
        assert sum(show(value)[0] == "K" for value in solution.values) >= width - rank


@each_kind
@seeded(5)
def test_a_quadratic_has_the_roots_that_mpmath_finds(rng, kind):
    row = [entry or 5 for entry in random_matrix(rng, kind, 1, 3)[0]]
    [[quadratic]] = matrices.product([row], [[read("U**2")], [read("U")], [1]], simplifier())
    found = solved([quadratic], [kernel("U")])
    first, second = [numeric(s.values[0], POINT) for s in found for _ in range(s.multiplicity)]
    a, b, c = [numeric(entry, POINT) for entry in row]
    assert close(first + second, -b / a)
    assert close(first * second, c / a)


@pytest.mark.parametrize(
    ("expressions", "roots"),
    [
        ("(X - 1)**3*(X**2 + 1)*A", [("I", 1), ("-I", 1), ("1", 3)]),
        ("X**2 - 2*SQRT(2)*X + 2", [("SQRT(2)", 2)]),
        ("X**2 - A**2*B", [("SQRT(B)*A", 1), ("-SQRT(B)*A", 1)]),
        ("(X**2 - 2)/(X - SQRT(2))", [("-SQRT(2)", 1)]),
        ("X**2 - 1, X**3 - 1", [("1", 1)]),
        ("X*(X**2 - 4)*(2*X - 1)", [("2", 1), ("1/2", 1), ("0", 1), ("-2", 1)]),
        ("X**2 - A**2", [("A", 1), ("-A", 1)]),
        ("1/X", []),
        ("A", []),
        ("0", [("K1", 1)]),
        ("X**5 - X - 1", None),
        ("X + SIN(X)", None),
        ("SQRT(X) - 2", None),
    ],
)
def test_one_unknown(expressions, roots):
    assert texts(expressions) == roots


def test_systems_that_have_no_solution_or_are_not_linear():
    assert texts("(X - 1)/(Y - 2), Y - 2", "XY") == []
    assert texts("X*Y - 1, X - Y", "XY") is None


def test_an_unknown_is_named_once():
    with pytest.raises(AlgebraError, match="named twice"):
        texts("X - 1", "XX")


def test_a_long_chain_of_equations():
    unknowns = [kernel("U", (n,)) for n in range(200)]
    arithmetic, values = simplifier().arithmetic, [read("A"), *map(from_kernel, unknowns), 0]
    differences = list(map(arithmetic.subtract, values[1:], values))
    [found] = solved(list(map(arithmetic.subtract, differences[1:], differences)), unknowns)
    assert found.values[::199] == (read("200*A/201"), read("A/201"))
