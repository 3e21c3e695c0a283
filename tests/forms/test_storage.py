import pytest

from engine.algebra import matrices, polynomials
from engine.algebra.division import divide
from engine.algebra.domains import Domain
from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.storage import _fewest_terms, check_power
from tests.oracle import random_poly, seeded, to_form
from tests.support import answer, form, read, show, simplifier


@pytest.mark.parametrize(
    "text",
    [
        "2**(10**12)",
        "2**(10**12/3)",
        "SQRT(2)**(10**12)",
        "(1 + I)**(10**12)",
        "(A + B + C + D)**(10**6)",
        "(X + 10**1000)**100000",
        "(A + B + C + D + E)**25 * (P + Q + R + S + T)**25",
        "SUB(X = 3, X**(10**12) + 1)",
        "SUB(X = 1/3, (1 + X + Y)**9 * X**(10**12))",
    ],
)
def test_what_cannot_fit_is_refused(text):
    assert answer(text).text.startswith("NO STORAGE LEFT: this p")


def test_a_power_that_fits_is_not_refused():
    """By its degrees it could have a billion terms, but it has 435,897."""
    check_power(form("(1 + X + Y + Z**2 + W**3 + U**5)**8"), 4, 1 << 28)


@seeded(10)
def test_the_count_of_terms_is_a_lower_bound(rng):
    base = to_form(random_poly(rng, 7) + 10**30)
    assert _fewest_terms(base, 6) <= forms.size(forms.power(base, 6))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I**(10**100 + 1)", "I"),
        ("((1 + I)/SQRT(2))**(10**12)", "1"),
        ("(X**(2*10**12) - 1)/(X**(10**12) - 1)", "X**1000000000000 + 1"),
        ("SQRT(3*(10**5000 + 1)**2)/(10**5000 + 1)", "SQRT(3)"),
    ],
)
def test_huge_powers_with_small_values(text, expected):
    assert show(read(text)) == expected


def test_dense_work_on_a_huge_degree_is_refused():
    high, low, x = read("X**(10**12) + 1"), read("X + 2"), kernel("X")
    for arithmetic in (Arithmetic(), Arithmetic(force_collins=True)):
        for function, args in [
            (lambda a, b, arithmetic: Domain(arithmetic).gcd(a, b), (high, low)),
            (lambda a, b, arithmetic: divide(a, b, Domain(arithmetic)), (high, low)),
            (polynomials.resultant, (high, low, x)),
            (lambda a, arithmetic: Domain(arithmetic).factorize(a), (high,)),
            (polynomials.coeff, (high, x)),
        ]:
            with pytest.raises(AlgebraError, match="DEGREE TOO HIGH"):
                function(*args, arithmetic)


def test_a_matrix_power_is_refused_only_if_it_grows():
    assert matrices.power([[1, 2], [0, 1]], 10**12, simplifier()) == [[1, 2 * 10**12], [0, 1]]
    for corner in (1, read("X")):
        with pytest.raises(AlgebraError, match="NO STORAGE LEFT"):
            matrices.power([[corner, 1], [1, 0]], 10**12, simplifier())
