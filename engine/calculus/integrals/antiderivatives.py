"""The search for an antiderivative, and the check of what is found."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.integrals import parts, radicals, substitutions
from engine.calculus.integrals.ansatz import by_ansatz
from engine.calculus.integrals.rational import of_polynomial, of_rational
from engine.calculus.integrals.waves import of_waves
from engine.calculus.polynomials import is_polynomial, is_rational
from engine.calculus.setting import BeyondError, failed_check, tentatively
from engine.calculus.structure import (
    as_exponentials,
    as_powers,
    collected,
    constant_term,
    derivative,
    is_explicit,
    split_constant,
    substituted,
    varying,
    varying_inside,
)
from engine.calculus.trigonometry import CIRCULAR, in_exponentials
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, placeholder
from engine.forms.powers import EXP
from engine.functions.expressions import Expr, total

if TYPE_CHECKING:
    from flint import acb

Method = Callable[[Expr, Kernel, substitutions.Integrate], Expr]

_AGREEMENT = 60  # bits
_DEEPEST = 14
_MOST_STEPS = 150
_PLACES = [
    Fraction(n, 1024)
    for n in (
        379,
        -1459,
        1751,
        -601,
        2287,
        -2833,
        851,
        3761,
        1321,
        -5333,
        7489,
        67,
        -71,
        13007,
        -13997,
        41011,
        -43003,
        300007,
        -290011,
    )
]
_ENTIRE = (EXP, "SIN", "COS", "SINH", "COSH", "TAN", "ERF", "SI")


def by_terms(f: Expr, x: Kernel, integrate: substitutions.Integrate) -> Expr:
    """Term by term, and then those that fail all together."""
    terms = terms_of(f, x)
    found, left = [], []
    for term in terms if len(terms) > 1 else ():
        left.append(term)
        with tentatively():
            found.append(integrate(term, x))
            left.pop()
    if not found or len(left) == 1:
        raise BeyondError
    return total([*found, integrate(total(left), x)])


def _as_a_whole(f: Expr, x: Kernel, _: object) -> Expr:
    """The terms of a derivative seldom have integrals of their own."""
    if len(terms_of(f, x)) < 2:
        raise BeyondError
    return by_ansatz(f, x, briefly=True)


def _in_complex_form(f: Expr, x: Kernel, _: object) -> Expr:
    """For named integrals of complex arguments, such as that of EXP(-X**2)*COS(X)."""
    if (turned := in_exponentials(f, CIRCULAR, x)) == f:
        raise BeyondError
    return total([by_ansatz(term, x, briefly=True) for term in terms_of(turned, x)])


def terms_of(f: Expr, x: Kernel) -> list[Expr]:
    """The terms that differ in more than a rational function."""
    return [m * c for m, c in collected(f, [k for k in varying(f, x) if k is not x]).items()]


_METHODS: tuple[Method, ...] = (
    of_waves,
    radicals.of_square_root,
    substitutions.by_trigonometry,
    substitutions.by_inner_derivative,
    substitutions.by_root,
    radicals.by_signs,
    _as_a_whole,
    by_terms,
    parts.by_parts,
    parts.by_poles,
    partial(by_ansatz, briefly=True),
    substitutions.by_exponential,
    partial(substitutions.by_trigonometry, halving=True),
    radicals.of_binomial,
    radicals.by_euler,
    radicals.by_joining_roots,
    substitutions.by_inverse,
    parts.by_lowering_x,
    by_ansatz,
    _in_complex_form,
)


class _Search:
    """It is bounded by steps, so that it ends in the same way on any machine."""

    def __init__(self) -> None:
        self._results: dict[Expr, Expr | None] = {}  # None while it is sought, or if it has failed
        self._depth = 0

    def integrate(self, f: Expr, x: Kernel) -> Expr:
        if is_rational(f, x):
            return of_rational(f, x)
        (constant, f), own = split_constant(f, x), placeholder(-1)
        key = substituted(f, {x: own}) if is_explicit(f, x) else f
        if key not in self._results and len(self._results) < _MOST_STEPS and self._depth < _DEEPEST:
            self._results[key] = None
            found = next(self.candidates(f, x), None)
            self._results[key] = found and substituted(found, {x: own}) if key is not f else found
        if (found := self._results.get(key)) is None:
            raise BeyondError
        return constant * substituted(found, {own: x})

    def candidates(self, f: Expr, x: Kernel) -> Iterator[Expr]:
        for method in _METHODS:
            found = None
            self._depth += 1
            with tentatively():
                found = method(f, x, self.integrate)
            self._depth -= 1
            yield from [] if found is None else [found]


def _candidates(f: Expr, x: Kernel, asking: bool) -> Iterator[Expr]:
    if is_rational(f, x):
        yield of_rational(f, x)
        return
    plain = as_exponentials(f, x)
    for found in _Search().candidates(plain, x):
        yield found if plain == f else as_powers(found)
    if asking and is_explicit(f, x):
        from engine.calculus import long_tail

        yield from long_tail.antiderivatives(f, x)


def antiderivative(f: Expr, x: Kernel, asking: bool = True) -> Expr:
    """One that has passed its check. SymPy is asked last, if at all."""
    if is_polynomial(f, x):
        return of_polynomial(f, x)
    failure = BeyondError()
    for found in _candidates(f, x, asking):
        if is_antiderivative(found, f, x):
            return found if is_polynomial(found, x) else found - constant_term(found, x)
        failure = failed_check()
    raise failure


def is_antiderivative(found: Expr, f: Expr, x: Kernel) -> bool:
    """It must be one wherever the integrand is real, for parameters of either sign."""
    if not is_explicit(f, x) or not is_explicit(found, x):
        return numeric.is_zero(derivative(found, x) - f)
    others = [k for k in numeric.parameters(f, found) if k is not x]
    is_smooth = all(k.name in _ENTIRE for k in varying_inside(f + found, x)) or (
        is_rational(f, x) and not others
    )
    points = [
        {**numeric.sample(others, n + k, signed=bool(k)), x: place}
        for k in ((0, 100) if others else (0,))
        for n, place in enumerate(_PLACES[: 2 if is_smooth else None])
    ]
    with numeric.precision():
        real = [point for point in points if numeric.real_ball(f, point) is not None]
    verdicts = [_has_slope(found, f, x, point) for point in real or points[:4]]
    return True in verdicts and False not in verdicts


def _has_slope(found: Expr, f: Expr, x: Kernel, point: numeric.Point) -> bool | None:
    """None where it varies too fast for differences over two steps to agree."""

    def slope(bits: int) -> acb:
        at, step = numeric.as_ball(point[x]), flint().acb(2) ** -bits
        high, low = [numeric.ball(found, {**point, x: at + h}) for h in (step, -step)]
        return (high - low) / (2 * step)  # type: ignore[no-any-return]

    for bits in (numeric.BITS, 8 * numeric.BITS):
        with numeric.precision(bits):
            near = slope(bits // 4)
            verdict = numeric.agree(near, numeric.ball(f, point), _AGREEMENT)
            if verdict or (verdict is False and numeric.agree(near, slope(bits // 5), _AGREEMENT)):
                return verdict
        if not near.is_finite():
            break
    return None
