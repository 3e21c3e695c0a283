"""A value as an operator and its arguments, which is how a pattern sees it.

Standard forms hold E**(A + B) as two kernels and X**(2*N) as a square. Here they are powers again.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    as_kernel,
    from_kernel,
    from_monomial,
    parts,
    scalar,
)
from engine.rules.ordered import WORD, OrderedArithmetic

Shape: TypeAlias = tuple[str, Sequence[Scalar]]

ATOM, SUM, MINUS, PRODUCT, QUOTIENT, ROOT = "", "+", "-", WORD, "/", "SQRT"
_PREFIXES = {SUM: "PLUS", MINUS: "MINUS", PRODUCT: "TIMES", QUOTIENT: "QUOTIENT", POWER: "EXPT"}
_HALF = scalar(1, 2)
_exact = Arithmetic()


class Shapes:
    """With `fractions`, a number in a denominator belongs to the coefficients."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self._constants = arithmetic.constants
        self._fractions = arithmetic.fractions
        self._ordered = arithmetic if isinstance(arithmetic, OrderedArithmetic) else None

    def of(self, value: Scalar) -> Shape:
        """
        >>> head, pieces = Shapes(Arithmetic()).of(read("3*X**(A + B)*Y**2"))
        >>> head, [show(piece) for piece in pieces]
        ('*', ['3', 'X**A*X**B', 'Y**2'])
        """
        num, den = parts(value)
        if den != 1 and not (self._fractions and isinstance(den, int)):
            return QUOTIENT, (scalar(num), scalar(den))
        if isinstance(num, int):
            return ATOM, ()
        if num.size > 1:
            return SUM, [_exact.quotient(forms.from_term(*t), den) for t in forms.terms(num)]
        number, powers = forms.leading_term(num)
        if number < 0:
            return MINUS, (_exact.negate(value),)
        factors = [*[scalar(number, den)] * (number != den), *self._factors(powers)]
        return (PRODUCT, factors) if len(factors) > 1 else self._of_power(powers)

    def _factors(self, powers: Monomial) -> list[Scalar]:
        """Powers of one base are one factor. Those that do not commute come first."""
        groups: dict[object, list[tuple[Kernel, int]]] = {}
        letters: list[Scalar] = []
        for factor, n in in_place(powers):
            if factor.name == WORD and self._ordered:
                letters = self._runs(factor.args)
            else:
                is_raised = self._is_raised(factor) and factor.args[-1] != _HALF
                groups.setdefault(factor.args[:-1] if is_raised else factor, []).append((factor, n))
        return [*letters, *[from_monomial(forms.monomial(group)) for group in groups.values()]]

    def _runs(self, letters: Sequence[Scalar]) -> list[Scalar]:
        return [self.joined(PRODUCT, list(run)) for _, run in groupby(letters)]

    def _is_raised(self, of: Kernel) -> bool:
        """Whether a kernel is a base with an exponent. The number E is not."""
        is_number = self._constants and of.name == EXP and of.args == (1,)
        return of.name in (POWER, EXP) and bool(of.args) and not is_number

    def _of_power(self, powers: Monomial) -> Shape:
        first, n = powers[0]
        if first.name == WORD:
            return POWER, (first.args[0], len(first.args))
        if not self._is_raised(first):
            return (POWER, (from_kernel(first), n)) if n > 1 else _of_kernel(first)
        base = base_and_exponent(first)[0]
        exponent = _exact.total([_exact.multiply(k.args[-1], n) for k, n in powers])
        return (ROOT, (base,)) if exponent == _HALF else (POWER, (base, exponent))

    def as_power(self, of: Kernel) -> Sequence[Scalar]:
        """The base and the exponent of a kernel that has them."""
        return base_and_exponent(of) if self._is_raised(of) else ()

    def joined(self, head: str, pieces: Sequence[Scalar]) -> Scalar:
        return _exact.total(pieces) if head == SUM else (self._ordered or _exact).product(pieces)

    def keeps_order(self, pieces: Sequence[Scalar], whole: Sequence[Scalar]) -> bool:
        """Whether the product of some factors is that of the same ones as they were."""
        has_letters = self._ordered and any(map(self._ordered.ordered_in, whole))
        return not has_letters or self.joined(PRODUCT, pieces) == self.joined(PRODUCT, whole)


_SHAPES = Shapes(Arithmetic(constants=True))


def _of_kernel(of: Kernel) -> Shape:
    return (of.name, of.args) if of.args and of.name != EXP else (ATOM, ())


def base_and_exponent(of: Kernel) -> Sequence[Scalar]:
    return of.args if of.name == POWER else (from_kernel(kernel(EXP, (1,))), *of.args)


def in_place(powers: Monomial) -> Sequence[tuple[Kernel, int]]:
    return sorted(powers, key=lambda pair: place_of(pair[0])) if powers[1:] else powers


@lru_cache(maxsize=1 << 14)
def place_of(of: Kernel) -> tuple[object, ...]:
    """REDUCE's order of kernels, which decides between two ways to match.

    >>> kernels = [as_kernel(read(text)) for text in ("A", "F(1)", "F(2)", "F(A*B)", "F(-A)")]
    >>> [show(from_kernel(each)) for each in sorted(kernels, key=place_of)]
    ['F(-A)', 'F(A*B)', 'F(2)', 'F(1)', 'A']
    """
    return _place(from_kernel(of))


def _place(value: Scalar) -> tuple[object, ...]:
    """Operators by name and then by arguments, then variables, then numbers from the greatest."""
    head, pieces = _SHAPES.of(value)
    if head == ATOM:
        return (2, -value) if isinstance(value, int) else (1, min(value.names))
    return 0, _PREFIXES.get(head, head), [*map(_place, pieces), (3,)]


def rank_of(value: Scalar) -> tuple[int, str, Fraction]:
    """The order of a symmetric operator's arguments: expressions, then variables, then numbers.

    >>> [show(value) for value in sorted(map(read, ["1", "B", "2", "A + 1", "A"]), key=rank_of)]
    ['A + 1', 'A', 'B', '2', '1']
    """
    number, found = as_fraction(value), as_kernel(value)
    if isinstance(value, int) or number is not None:
        return 2, "", -(number or Fraction())
    return (1, found.name, Fraction()) if found and not found.args else (0, value.key(), Fraction())
