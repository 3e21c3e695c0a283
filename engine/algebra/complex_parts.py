"""Real and imaginary parts, and conjugates.

Every variable is taken as real, until a program says of any name whether it is, by a declaration
or by a rule. From then on, as in REDUCE, the parts of the others are kernels such as REPART(Z).
"""

from __future__ import annotations

from collections.abc import Callable

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, in_order, kernel
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.functions import balls
from engine.rules.simplifier import Simplifier

PARTS = ("REPART", "IMPART")
REAL, COMPLEX = "REALVALUED", "NOTREALVALUED"
_ALWAYS_REAL = (*PARTS, "ABS", "NORM", "ARG")
_REAL_ON_REALS = frozenset(
    "EXP SIN COS TAN COT SEC CSC SINH COSH TANH COTH SECH CSCH ATAN ACOT ASINH SIGN ERF DF".split()
)
# F(A + I*B) is G(A)*H(B) + I*sign*K(A)*L(B), for G, H, sign, K and L.
_ADDITIONS = {
    "EXP": ("EXP", "COS", 1, "EXP", "SIN"),
    "SIN": ("SIN", "COSH", 1, "COS", "SINH"),
    "COS": ("COS", "COSH", -1, "SIN", "SINH"),
    "SINH": ("SINH", "COS", 1, "COSH", "SIN"),
    "COSH": ("COSH", "COS", 1, "SINH", "SIN"),
}


class ComplexParts:
    """`assume` is called if a variable is taken as real for want of any word on it.

    >>> [show(part) for part in ComplexParts(simplifier()).of(read("EXP(I*X)/(1 + I)"))]
    ['1/2*COS(X) + 1/2*SIN(X)', '-1/2*COS(X) + 1/2*SIN(X)']
    """

    def __init__(self, simplifier: Simplifier, assume: Callable[[], None] = lambda: None) -> None:
        self._simplifier, self._arithmetic, self._assume = simplifier, simplifier.arithmetic, assume
        self._declared = simplifier.declarations.properties
        is_declared = any(REAL in words or COMPLEX in words for words in self._declared.values())
        self._is_told = is_declared or not simplifier.book.called.isdisjoint(PARTS)

    def of(self, value: Scalar) -> tuple[Scalar, Scalar]:
        if (alone := as_kernel(value)) and not self._mirrored(alone):
            return self._of_kernel(alone)
        arithmetic, settle = self._arithmetic, self._simplifier.settle
        whole, mirrored = self._turned(value, 1), self._turned(value, -1)
        real = arithmetic.divide(arithmetic.add(whole, mirrored), 2)
        imaginary = arithmetic.divide(arithmetic.subtract(whole, mirrored), self._times_i(2))
        return settle(real), settle(imaginary)

    def conjugate(self, value: Scalar) -> Scalar:
        return self._simplifier.settle(self._turned(value, -1))

    def _times_i(self, value: Scalar) -> Scalar:
        return self._arithmetic.multiply(from_kernel(kernel(IMAGINARY)), value)

    def _turned(self, value: Scalar, sign: int) -> Scalar:
        """A value with each kernel written in its parts, and I given a sign."""
        arithmetic, images = self._arithmetic, {}
        for each in in_order(kernels_of(value)):
            if mirrored := self._mirrored(each):
                images[each] = mirrored if sign < 0 else from_kernel(each)
                continue
            real, imaginary = self._of_kernel(each)
            if imaginary or real != from_kernel(each):
                images[each] = arithmetic.add(
                    real, self._times_i(arithmetic.multiply(sign, imaginary))
                )
        return substitute(value, images, arithmetic)

    def _mirrored(self, of: Kernel) -> Scalar | None:
        """What a rule gives as a kernel's conjugate."""
        held = kernel("CONJ", (from_kernel(of),))
        found = self._simplifier.by_rules(held)
        return None if as_kernel(found) is held else found

    def _of_kernel(self, of: Kernel) -> tuple[Scalar, Scalar]:
        simplifier, whole = self._simplifier, from_kernel(of)
        if of is kernel(IMAGINARY):
            return 0, 1
        if simplifier.declarations.is_ordered(of):
            raise AlgebraError("COMPLEX PARTS NOT KNOWN", "these factors do not commute")
        held = [from_kernel(kernel(name, (whole,))) for name in PARTS]
        real, imaginary = [simplifier.by_rules(kernel(name, (whole,))) for name in PARTS]
        if real == whole and imaginary == held[1]:
            return whole, 0
        if [real, imaginary] != held:
            return whole if real == held[0] and not imaginary else real, imaginary
        return (whole, 0) if self._is_real(of) else self._by_formula(of) or (real, imaginary)

    def _is_real(self, of: Kernel) -> bool:
        if REAL in self._declared.get(of.name, ()) or (of.args and of.name in _ALWAYS_REAL):
            return True
        if balls.is_constant(of, self._arithmetic):
            return balls.sign(from_kernel(of), self._arithmetic) is not None
        if of.args and not self._simplifier.declarations.vectors.slots(of):
            return of.name in _REAL_ON_REALS and not any(self.of(arg)[1] for arg in of.args)
        if not self._is_told:
            self._assume()
        return not self._is_told

    def _by_formula(self, of: Kernel) -> tuple[Scalar, Scalar] | None:
        apply, product = self._simplifier.apply, self._arithmetic.product
        if of.name == POWER and balls.sign(of.args[0], self._arithmetic) == 1:
            a, b = self.of(of.args[1])
            size, angle = (
                self._simplifier.power(of.args[0], a),
                product([b, apply("LOG", of.args[:1])]),
            )
            return product([size, apply("COS", (angle,))]), product([size, apply("SIN", (angle,))])
        if of.name not in _ADDITIONS or len(of.args) != 1:
            return None
        (a, b), (g, h, sign, k, m) = self.of(of.args[0]), _ADDITIONS[of.name]
        real = product([apply(g, (a,)), apply(h, (b,))])
        return real, product([sign, apply(k, (a,)), apply(m, (b,))])
