"""The circular functions at multiples of PI, and their inverses at the values that they take."""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from engine.forms.angles import cosine, multiple_of_pi, sine, times_pi
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.roots import reduce_roots, roots_in
from engine.functions.table import Simplifying, undefined


class Ratio(NamedTuple):
    """A function as powers of the sine and the cosine."""

    sines: int
    cosines: int
    twelfths: range  # of PI: the principal values of its inverse


_CENTRED, _UPPER = range(-6, 7), range(13)
RATIOS = {
    "SIN": Ratio(1, 0, _CENTRED),
    "COS": Ratio(0, 1, _UPPER),
    "TAN": Ratio(1, -1, _CENTRED),
    "COT": Ratio(-1, 1, _UPPER),
    "SEC": Ratio(0, -1, _UPPER),
    "CSC": Ratio(-1, 0, _CENTRED),
}
_NAMES = {(ratio.sines, ratio.cosines): name for name, ratio in RATIOS.items()}
_HALF = Fraction(1, 2)


def circular(name: str, simplifier: Simplifying, angle: Scalar) -> Scalar | None:
    """A known value, or the function of an angle that is brought within a quarter turn."""
    arithmetic, (sines, cosines, _) = simplifier.arithmetic, RATIOS[name]
    multiple = multiple_of_pi(angle) if arithmetic.constants else Fraction()
    if 12 % multiple.denominator == 0 and angle == times_pi(multiple):
        if (value := _exact(name, multiple % 2)) is None:
            raise undefined(name)
        return value
    if abs(multiple) < _HALF:
        return None
    half_turns, left = divmod(multiple + _HALF, 1)
    sign, left = (-1) ** (half_turns * (sines + cosines) % 2), left - _HALF
    if left == -_HALF:  # SIN(X - PI/2) = -COS(X), and COS(X - PI/2) = SIN(X)
        name, sign, left = _NAMES[cosines, sines], sign * (-1) ** (sines % 2), Fraction()
    reduced = arithmetic.add(angle, times_pi(left - multiple))
    return arithmetic.multiply(sign, simplifier.apply(name, (reduced,)))


@cache
def _exact(name: str, multiple: Fraction) -> Scalar | None:
    """The value at a whole number of twelfths of PI, or None where it is infinite."""
    exact = Arithmetic()
    pairs = zip((sine(multiple), cosine(multiple)), RATIOS[name][:2], strict=True)
    factors = [(value or 0, n) for value, n in pairs if n]
    if (0, -1) in factors:
        return None
    return reduce_roots(exact.product([exact.power(value, n) for value, n in factors]), exact)


def inverse(name: str, simplifier: Simplifying, value: Scalar) -> Scalar | None:
    """The principal angle at which a function takes a value, if it is in twelfths of PI."""
    if kernels_of(value) != roots_in(value):
        return None
    twelfths = RATIOS[name].twelfths if simplifier.arithmetic.constants else range(1)
    multiples = [Fraction(n, 12) for n in twelfths]
    return next((times_pi(m) for m in multiples if _exact(name, m % 2) == value), None)
