from itertools import count

from engine.algebra import matrices
from engine.calculus.equations.linear import solve_linear
from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel
from tests.algebra.test_matrices import POINT, each_kind, numeric_rank, random_matrix
from tests.oracle import close, mp, numeric, seeded
from tests.support import read, show, simplifier


def solved(expressions, unknowns):
    numbers = count(1)
    return solve_linear(
        expressions, unknowns, simplifier(), lambda _: from_kernel(kernel(f"K{next(numbers)}"))
    )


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
        values = [*[numeric(value, point) for value in solution], 1]
        assert all(close(mp.fdot([numeric(e, point) for e in row], values), 0) for row in rows)
        assert sum(show(value)[0] == "K" for value in solution) >= width - rank


def test_a_long_chain_of_equations():
    unknowns = [kernel("U", (n,)) for n in range(200)]
    arithmetic, values = simplifier().arithmetic, [read("A"), *map(from_kernel, unknowns), 0]
    differences = list(map(arithmetic.subtract, values[1:], values))
    [found] = solved(list(map(arithmetic.subtract, differences[1:], differences)), unknowns)
    assert found[::199] == (read("200*A/201"), read("A/201"))
