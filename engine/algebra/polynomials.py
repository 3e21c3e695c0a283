"""The parts of a polynomial in one kernel. Results are not settled."""

from collections import defaultdict

from engine.errors import AlgebraError
from engine.forms import factors, storage
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.powers import exponents_of, from_exponents
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.roots import roots_in


def as_polynomial(value: Scalar, arithmetic: Arithmetic) -> tuple[Form, int]:
    """A polynomial's numerator, and the number below it."""
    num, den = parts(arithmetic.lowest_terms(value))
    if not isinstance(den, int):
        raise AlgebraError("NOT A POLYNOMIAL", "only a number may be in the denominator")
    return num, den


def by_powers(
    value: Scalar, variable: Kernel, arithmetic: Arithmetic, any_below: bool = False
) -> tuple[dict[int, Form], Form]:
    """The numerators of the coefficients of a kernel's powers, and their denominator, which may
    hold the kernel only with `any_below`.

    >>> nums, _ = by_powers(read("SQRT(6)*A + B"), kernel("**", (2, read("1/2"))), Arithmetic())
    >>> {n: show(num) for n, num in nums.items()}
    {1: 'SQRT(3)*A', 0: 'B'}
    """
    num, den = parts(arithmetic.lowest_terms(value))
    if not any_below and max(_coefficients(den, variable)):
        name = variable.name + ("(...)" if variable.args else "")
        raise AlgebraError("NOT A POLYNOMIAL", f"{name} is in the denominator")
    return _coefficients(num, variable), den


def _coefficients(form: Form, variable: Kernel) -> dict[int, Form]:
    """A power is seen as it is written, though E**X may be held as the square of E**(X/2)."""
    own = exponents_of(((variable, 1),))
    roots = roots_in(scalar(form)) if own else ()
    kin = frozenset([k for k in roots if not own.keys().isdisjoint(exponents_of(((k, 1),)))])
    if kin <= {variable}:
        return forms.coefficients(form, variable) or {0: 0}
    terms: dict[int, list[Form]] = defaultdict(list)
    for powers, coefficient in forms.collect(form, kin).items():
        held = exponents_of(powers)
        n = min([held[family] // share for family, share in own.items()])
        rest = {family: share - n * own.get(family, 0) for family, share in held.items()}
        terms[n].append(forms.multiply(parts(from_exponents(rest, Arithmetic()))[0], coefficient))
    return {n: forms.total(found) for n, found in terms.items()}


def coeff(
    value: Scalar, variable: Kernel, arithmetic: Arithmetic, any_below: bool = False
) -> list[Scalar]:
    """The coefficient of every power of a kernel, from the power zero up.

    >>> [show(c) for c in coeff(read("(A*X**2 + 1)/B"), kernel("X"), Arithmetic())]
    ['1/B', '0', 'A/B']
    """
    nums, den = by_powers(value, variable, arithmetic, any_below)
    storage.check_degree(max(nums), "COEFF")
    return [arithmetic.quotient(nums.get(n, 0), den) for n in range(max(nums) + 1)]


def deg(value: Scalar, variable: Kernel, arithmetic: Arithmetic, any_below: bool = False) -> int:
    num, den = parts(arithmetic.lowest_terms(value))
    if isinstance(den, int) and not variable.args:
        return forms.degrees(num).get(variable, 0)
    return max(by_powers(value, variable, arithmetic, any_below)[0])


def leading(
    value: Scalar, variable: Kernel, arithmetic: Arithmetic, any_below: bool = False
) -> tuple[Scalar, Scalar]:
    """The leading coefficient, and the power of the kernel that it goes with."""
    nums, den = by_powers(value, variable, arithmetic, any_below)
    return arithmetic.quotient(nums[max(nums)], den), scalar(forms.from_kernel(variable, max(nums)))


def resultant(a: Scalar, b: Scalar, variable: Kernel, arithmetic: Arithmetic) -> Scalar:
    """The determinant of Sylvester's matrix.

    >>> show(resultant(read("X**2 + A*X + B"), read("2*X + A"), kernel("X"), Arithmetic()))
    '-A**2 + 4*B'
    """
    m, n = deg(a, variable, arithmetic), deg(b, variable, arithmetic)
    if not a or not b:
        return 0
    if not m or not n:
        return arithmetic.multiply(arithmetic.power(a, n), arithmetic.power(b, m))
    (p, q), (r, s) = parts(arithmetic.lowest_terms(a)), parts(arithmetic.lowest_terms(b))
    below = forms.multiply(forms.power(q, n), forms.power(s, m))
    return arithmetic.quotient(factors.resultant(p, r, variable), below)
