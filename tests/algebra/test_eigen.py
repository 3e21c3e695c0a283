# ruff: noqa: E501
"""Null spaces, eigenvectors and decompositions, judged by the equations that define them."""

from engine.algebra import decompositions, eigen, matrices
from engine.algebra.division import long_division
from engine.algebra.domains import Domain
from engine.algebra.polynomials import deg
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import from_kernel, parts, scalar
from tests.algebra.test_matrices import at_point, each_kind, numeric_rank, random_matrix
from tests.oracle import close, mp, seeded
from tests.reduce.support import assert_gives, cases
from tests.support import simplifier

INTEGERS, L = Domain(Arithmetic()), kernel("L")


def is_zero(matrix):
    return close(mp.norm(matrix), 0)


@each_kind
@seeded(3)
def test_the_null_space_is_whole(rng, kind):
    matrix = random_matrix(rng, kind, 2, 4)
    found = eigen.nullspace([*matrix, matrix[0]], simplifier(), INTEGERS)
    assert len(found) == numeric_rank(found) == 4 - numeric_rank(matrix)
    assert is_zero(at_point(matrix) * at_point(found).T)


@each_kind
@seeded(3)
def test_eigenvectors_hold_for_each_root(rng, kind):
    size, rules = 2 if kind == "roots" else 3, simplifier()
    matrix = random_matrix(rng, kind, size, size)
    shifted = eigen.characteristic(matrix, from_kernel(L), rules.arithmetic.subtract)
    spaces = eigen.eigenspaces(matrix, L, rules, INTEGERS)
    assert sum(deg(s.factor, L, rules.arithmetic) * s.multiplicity for s in spaces) == size
    for factor, _, vectors in spaces:
        assert vectors
        for row in matrices.product(shifted, matrices.transpose(vectors), rules):
            left = [long_division(scalar(parts(e)[0]), factor, L, INTEGERS)[1] for e in row]
            assert not any(map(rules.settle, left))


@each_kind
@seeded(2)
def test_lu_gives_back_the_rows(rng, kind):
    while numeric_rank(matrix := random_matrix(rng, kind, 3, 3)) < 3:
        pass
    lower, upper, swaps = decompositions.lu(matrix, simplifier())
    for n, other in enumerate(swaps):
        matrix[n], matrix[other] = matrix[other], matrix[n]
    assert is_zero(at_point(lower) * at_point(upper) - at_point(matrix))


@seeded(4)
def test_singular_values_give_back_the_matrix(rng):
    matrix = random_matrix(rng, "numbers", rng.randint(1, 4), rng.randint(1, 4))
    u, s, v = map(at_point, decompositions.singular_values(matrix, simplifier(digits=30)))
    assert mp.norm(u.T * s * v - at_point(matrix)) < 1e-27
    assert mp.norm(v * v.T - mp.eye(v.rows)) < 1e-27


@cases("""
    nullspace mat((2,3,0),(0,0,5)); nullspace {{a,b}}; nullspace mat((1)); --> {mat((3),(-2),(0))}; {{b,-a}}; {}
    mateigen(mat((3,0),(0,3)), z); --> {{z-3,2,mat((arbcomplex(1)),(arbcomplex(2)))}}
    for each f in mateigen(mat((5,1),(0,2)), z) collect first f; --> {z-5,z-2}
    for each f in mateigen(mat((i,0),(0,-i)), z) collect first f; --> {z-i,z+i}
    second first mateigen(mat((sqrt 3,1),(0,sqrt 3)), z); --> 2
    on rounded; m := mat((2,1),(1,3))$ for each f in mateigen(m, z) collect rank third f; --> {1,1}
    cholesky mat((9,3),(3,3)); --> {mat((3,0),(1,sqrt 2)),mat((3,1),(0,sqrt 2))}
    gram_schmidt({3,4},{6,8},{1,0}); gram_schmidt {{1,i}}; --> {{3/5,4/5},{4/5,-3/5}}; {{1,i}/sqrt 2}
    pseudo_inverse mat((1,2),(2,4)); pseudo_inverse mat((0,0)); --> mat((1,2),(2,4))/25; mat((0),(0))
    second svd mat((0,-2),(3,0)); third lu_decom mat((1,2),(3,4)); --> mat((3,0),(0,2)); {2,2}
""")
def test_values(deck, expected):
    assert_gives(deck, expected)
