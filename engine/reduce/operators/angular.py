"""The coupling of angular momenta, and the spherical harmonics."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from engine.forms.angles import PI
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import as_fraction, from_kernel
from engine.forms.values import Value, scalar_of
from engine.reduce.runtime.arguments import integer_of, invalid, items_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_HIGHEST = 1000
_PAIRS = "{j1,m1}, {j2,m2}, {j3,m3}"


def _halves(value: Value, count: int) -> list[Fraction]:
    numbers = [as_fraction(scalar_of(item)) for item in items_of(value)]
    found = [n for n in numbers if n is not None and n.denominator <= 2 and abs(n) <= _HIGHEST]
    if not len(found) == len(numbers) == count:
        raise invalid(
            value, "MOMENTA", f"{count} whole or half numbers up to {_HIGHEST:,} belong here"
        )
    return found


@operator(f"THREEJSYMBOL({_PAIRS})", "SM THREEJSYMBOL({1,0}, {1,0}, {0,0}) $", yields=True)
def three_j(evaluator: Evaluator, a: Value, b: Value, c: Value) -> Value:
    """Wigner's 3j symbol, of numbers."""
    from engine.algebra import angular

    j, m = zip(*[_halves(pair, 2) for pair in (a, b, c)], strict=True)
    return angular.value_of(angular.three_j(j, m), evaluator.simplifier)


@operator(f"CLEBSCH_GORDAN({_PAIRS})", "SM CLEBSCH_GORDAN({1,1}, {1,-1}, {2,0}) $", yields=True)
def clebsch_gordan(evaluator: Evaluator, a: Value, b: Value, c: Value) -> Value:
    """The coefficient by which the first two couple to the third, for numbers."""
    from engine.algebra import angular

    j, m = zip(*[_halves(pair, 2) for pair in (a, b, c)], strict=True)
    return angular.value_of(angular.clebsch_gordan(j, m), evaluator.simplifier)


@operator("SIXJSYMBOL({j1,j2,j3}, {l1,l2,l3})", "SM SIXJSYMBOL({1,1,1}, {1,1,1}) $", yields=True)
def six_j(evaluator: Evaluator, upper: Value, lower: Value) -> Value:
    """Wigner's 6j symbol, of numbers."""
    from engine.algebra import angular

    return angular.value_of(
        angular.six_j(_halves(upper, 3), _halves(lower, 3)), evaluator.simplifier
    )


@operator(
    "SOLIDHARMONICY(n, m, x, y, z, r2)", "SM SOLIDHARMONICY(2, 0, X, Y, Z, R2) $", yields=True
)
def solid_harmonic(
    evaluator: Evaluator, n: Value, m: Value, x: Value, y: Value, z: Value, square: Value
) -> Value:
    """The nth power of the radius times a spherical harmonic. r2 stands for its square."""
    from engine.algebra import angular

    by, simplifier, order = evaluator.arithmetic, evaluator.simplifier, integer_of(m)
    if integer_of(n, 0) > _HIGHEST:
        raise invalid(n, "DEGREE", f"it may be up to {_HIGHEST:,}")
    side = by.product([-1 if order < 0 else 1, from_kernel(kernel(IMAGINARY)), scalar_of(y)])
    turn = by.add(scalar_of(x), side)
    found = angular.harmonic(
        integer_of(n), order, turn, scalar_of(z), scalar_of(square), simplifier
    )
    return by.divide(found, simplifier.apply("SQRT", (from_kernel(kernel(PI)),)))


@operator(
    "SPHERICALHARMONICY(n, m, theta, phi)", "SM SPHERICALHARMONICY(1, 1, TH, PH) $", yields=True
)
def spherical_harmonic(evaluator: Evaluator, n: Value, m: Value, theta: Value, phi: Value) -> Value:
    """The normalised spherical harmonic, with Condon and Shortley's sign."""
    (z, across), (c, s) = [
        [evaluator.simplifier.apply(name, (scalar_of(angle),)) for name in ("COS", "SIN")]
        for angle in (theta, phi)
    ]
    x, y = [evaluator.arithmetic.multiply(across, part) for part in (c, s)]
    return solid_harmonic(evaluator, n, m, x, y, z, 1)
