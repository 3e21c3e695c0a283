"""Integrals of sums of powers, and of polynomials times EXP, SIN and COS of linear arguments.

Each term is taken as a constant, times a *growth* that behaves as X**power * EXP(rate*X), times
*waves*. A growth is known by its logarithmic derivative, so SQRT(X), X**N and 2**X need no cases.
"""

from collections import defaultdict
from typing import NamedTuple, TypeAlias

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, within
from engine.forms.quotient import (
    Scalar,
    from_kernel,
    from_monomial,
    is_negative,
    kernels_of,
    parts,
    scalar,
)
from engine.rules.simplifier import Simplifier

# The amplitudes of the cosine and the sine of each angle.
Waves: TypeAlias = dict[Scalar, tuple[Scalar, Scalar]]


class Growth(NamedTuple):
    value: Scalar
    power: Scalar
    rate: Scalar


class _BeyondError(Exception):
    """The integrand is of no kind that is known here."""


def integrate(value: Scalar, variable: Kernel, simplifier: Simplifier) -> Scalar | None:
    """An antiderivative for general values of the other variables, or None.

    >>> show(integrate(read("X*COS(A*X) + 1/X"), kernel("X"), simplifier()))
    '(COS(A*X) + LOG(X)*A**2 + SIN(A*X)*A*X)/A**2'
    """
    try:
        with simplifier.shielding([variable]):
            return _Integrator(variable, simplifier).of(value)
    except _BeyondError:
        return None


class _Integrator:
    def __init__(self, variable: Kernel, simplifier: Simplifier) -> None:
        self._variable = variable
        self._x = from_kernel(variable)
        self._simplifier = simplifier
        self._arithmetic = simplifier.arithmetic
        self._growths = {variable: Growth(self._x, 1, 0)}

    def of(self, value: Scalar) -> Scalar:
        arithmetic, value = self._arithmetic, self._arithmetic.lowest_terms(value)
        num, den = [forms.collect(p, self._varying(scalar(p))) for p in parts(value)]
        if len(den) > 1:
            raise _BeyondError
        [(below, constant)] = den.items()
        terms = [arithmetic.multiply(scalar(c), self._term(m, below)) for m, c in num.items()]
        return self._settled(arithmetic.divide(arithmetic.total(terms), scalar(constant)))

    def _settled(self, value: Scalar) -> Scalar:
        return self._arithmetic.lowest_terms(self._simplifier.settle(value))

    def _slope(self, value: Scalar) -> Scalar:
        return self._settled(self._simplifier.differentiate(value, [self._variable]))

    def _varying(self, value: Scalar) -> frozenset[Kernel]:
        """The kernels that hold the variable, or are declared to depend on it."""

        return frozenset(
            kernel
            for kernel in kernels_of(value)
            if self._variable in within(frozenset((kernel,))) or self._slope(from_kernel(kernel))
        )

    def _term(self, above: Monomial, below: Monomial) -> Scalar:
        arithmetic = self._arithmetic
        waves: Waves = {0: (1, 0)}
        for kernel, n in above:
            for _ in range(n if _is_wave(kernel) else 0):
                waves = self._modulated(waves, kernel)
        growth = self._growth(tuple([pair for pair in above if not _is_wave(pair[0])]), below)
        return arithmetic.total([self._by_parts(growth, a, *waves[a]) for a in waves])

    def _growth(self, above: Monomial, below: Monomial) -> Growth:
        arithmetic = self._arithmetic
        factors = [(self._growth_of(k), n) for k, n in (*above, *[(k, -n) for k, n in below])]
        return Growth(
            arithmetic.divide(from_monomial(above), from_monomial(below)),
            self._settled(arithmetic.total([arithmetic.multiply(g.power, n) for g, n in factors])),
            self._settled(arithmetic.total([arithmetic.multiply(g.rate, n) for g, n in factors])),
        )

    def _growth_of(self, kernel: Kernel) -> Growth:
        if kernel not in self._growths:
            value = from_kernel(kernel)
            rate = self._settled(self._arithmetic.divide(self._slope(value), value))
            power = self._settled(self._arithmetic.multiply(rate, self._x))
            if not rate or (self._varying(rate) and self._varying(power)):
                raise _BeyondError
            is_power = self._varying(rate)
            self._growths[kernel] = Growth(value, power, 0) if is_power else Growth(value, 0, rate)
        return self._growths[kernel]

    def _modulated(self, waves: Waves, by: Kernel) -> Waves:
        """Multiply by a sine or a cosine, and turn the products into sums."""
        arithmetic, negate = self._arithmetic, self._arithmetic.negate
        found: dict[Scalar, list[tuple[Scalar, Scalar]]] = defaultdict(list)
        for angle, (c, s) in waves.items():
            plus, minus = ((c, s), (c, s)) if by.name == "COS" else ((negate(s), c), (s, negate(c)))
            for step, (cosine, sine) in ((by.args[0], plus), (negate(by.args[0]), minus)):
                turned = self._settled(arithmetic.add(angle, step))
                if is_negative(turned):
                    turned, sine = negate(turned), negate(sine)
                found[turned].append((cosine, sine))
        return {angle: self._halved(pairs) for angle, pairs in found.items()}

    def _halved(self, pairs: list[tuple[Scalar, Scalar]]) -> tuple[Scalar, Scalar]:
        c, s = [self._arithmetic.total(column) for column in zip(*pairs, strict=True)]
        return self._arithmetic.divide(c, 2), self._arithmetic.divide(s, 2)

    def _by_parts(self, growth: Growth, angle: Scalar, c: Scalar, s: Scalar) -> Scalar:
        """Integrate growth * (c*COS(angle) + s*SIN(angle)), lowering the power a step at a time."""
        arithmetic, frequency = self._arithmetic, self._slope(angle)
        if self._varying(frequency) or (not frequency and self._varying(angle)):
            raise _BeyondError
        if not frequency and not growth.rate:
            return arithmetic.multiply(self._of_power(growth), self._wave(angle, c, s))
        if not isinstance(growth.power, int) or growth.power < 0:
            raise _BeyondError
        terms, factor = [], growth.value
        for n in range(growth.power, -1, -1):
            c, s = self._once(growth.rate, frequency, c, s)
            terms.append(arithmetic.multiply(factor, self._wave(angle, c, s)))
            factor = arithmetic.multiply(factor, arithmetic.divide(-n, self._x))
        return arithmetic.total(terms)

    def _of_power(self, growth: Growth) -> Scalar:
        arithmetic = self._arithmetic
        raised = arithmetic.multiply(growth.value, self._x)
        if growth.power == -1:
            return arithmetic.multiply(raised, self._simplifier.apply("LOG", (self._x,)))
        return arithmetic.divide(raised, arithmetic.add(growth.power, 1))

    def _once(self, a: Scalar, b: Scalar, c: Scalar, s: Scalar) -> tuple[Scalar, Scalar]:
        """The amplitudes of the integral of EXP(a*X) * (c*COS(b*X) + s*SIN(b*X))."""
        arithmetic, times = self._arithmetic, self._arithmetic.multiply
        norm = self._settled(arithmetic.add(times(a, a), times(b, b)))
        if not norm:
            raise _BeyondError
        c, s = (
            arithmetic.subtract(times(a, c), times(b, s)),
            arithmetic.add(times(b, c), times(a, s)),
        )
        return self._settled(arithmetic.divide(c, norm)), self._settled(arithmetic.divide(s, norm))

    def _wave(self, angle: Scalar, c: Scalar, s: Scalar) -> Scalar:
        cosine, sine = [self._simplifier.apply(name, (angle,)) for name in ("COS", "SIN")]
        multiply = self._arithmetic.multiply
        return self._arithmetic.add(multiply(c, cosine), multiply(s, sine))


def _is_wave(kernel: Kernel) -> bool:
    return kernel.name in ("SIN", "COS") and len(kernel.args) == 1
