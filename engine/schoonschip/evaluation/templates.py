"""Short expressions, compiled, for the right sides and sums that are worked out for every term.

A template is a sum of products of numbers, powers of symbols and the user's functions. Its dummies
must be integers, except in the arguments of functions. All else goes the long way, as streams.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Container, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import Any, Protocol, TypeAlias, TypeGuard

from engine.forms.kernel import Kernel, kernel
from engine.schoonschip.evaluation.dummies import Bindings, values_of
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import Functions, Terms
from engine.schoonschip.reader.parser import Name, Node, Operation, nodes_in, operands

Template: TypeAlias = Callable[[Bindings], Terms | None]
_Number: TypeAlias = Callable[[Any], Fraction | int]
_Term: TypeAlias = Callable[[Bindings], tuple[Functions, Laurent]]

_MOST_BITS = 10_000  # of a power, beyond which memory must be thought of
_MOST_TERMS = 32
_INTEGERS = frozenset({int})


class Meanings(Protocol):
    def is_plain(self, node: Name) -> bool:
        """Whether a name is a symbol, or with arguments a function that means nothing more."""

    def function(self, node: Name, dummies: Container[str]) -> Callable[[Bindings], Kernel]: ...


class _UnsuitableError(Exception):
    """The expression must go the long way, which also names any fault in it."""


def compiled(node: Node, dummies: Container[str], meanings: Meanings) -> Template | None:
    compiler = _Compiler(dummies, meanings)
    try:
        parts = compiler.terms(node)
    except _UnsuitableError:
        return None
    numbers, only = values_of(list(compiler.integers)), parts[0] if len(parts) == 1 else None

    def template(bindings: Bindings) -> Terms | None:
        if not _INTEGERS.issuperset(map(type, numbers(bindings))):
            return None
        try:
            if not only:
                return terms.gathered([part(bindings) for part in parts])
            functions, found = only(bindings)
        except _UnsuitableError:
            return None
        return {functions: found} if found.form else {}

    return template


class _Compiler:
    def __init__(self, dummies: Container[str], meanings: Meanings) -> None:
        self._dummies = dummies
        self._meanings = meanings
        self.integers: dict[str, None] = {}  # the dummies that serve as numbers

    def terms(self, node: Node) -> list[_Term]:
        return list(map(self._term, self._products(node)))

    def _products(self, node: Node) -> list[tuple[Node, ...]]:
        """The factors of each term. A bracket with functions may have summed indices of its own."""
        if not _is_bracket(node) or self._is_number(node):
            return [(node,)]
        if node.mark == "*" and not any(map(_is_bracket, node.args)):
            return [node.args]
        found: list[tuple[Node, ...]] = [] if node.mark == "+" else [()]
        for arg in node.args:
            if node.mark == "+":
                found += self._products(arg)
            elif _is_bracket(arg) and any(isinstance(n, Name) and n.args for n in nodes_in(arg)):
                raise _UnsuitableError
            else:
                found = [
                    first + second
                    for first, second in itertools.product(found, self._products(arg))
                ]
            if len(found) > _MOST_TERMS:
                raise _UnsuitableError
        return found

    def _term(self, factors: Sequence[Node]) -> _Term:
        numbers, powers, calls = [], [], []
        for factor in factors:
            base, *exponent = operands(factor, "**")
            if self._is_number(factor):
                numbers.append(factor)
            elif not isinstance(base, Name) or not self._is_plain(base, exponent):
                raise _UnsuitableError
            elif base.args:
                calls.append(self._meanings.function(base, self._dummies))
            else:
                powers.append((kernel(base.name), self._number([*exponent, 1][0])))
        coefficient = self._product(numbers)

        def term(bindings: Bindings) -> tuple[Functions, Laurent]:
            number = coefficient(bindings)
            functions = tuple([call(bindings) for call in calls]) if calls and number else ()
            if not powers:
                return functions, Laurent(number.numerator, number.denominator)
            exponents = tuple([(of, _integer(n(bindings))) for of, n in powers])
            return functions, laurent.term(number, laurent.times((), exponents))

        return term

    def _is_plain(self, base: Name, exponent: list[Node]) -> bool:
        if base.name in self._dummies or (exponent and base.args):
            return False
        return all(map(self._is_number, exponent)) and self._meanings.is_plain(base)

    def _is_number(self, node: Node) -> bool:
        if isinstance(node, Name):
            return not node.args and node.name in self._dummies
        if isinstance(node, Operation):
            return node.mark != "." and all(map(self._is_number, node.args))
        return True

    def _number(self, node: Node) -> _Number:
        if isinstance(node, Name):
            self.integers[node.name] = None
            return itemgetter(node.name)
        if not isinstance(node, Operation):
            return lambda _: node
        if node.mark == "*":
            return self._product(node.args)
        parts = list(map(self._number, node.args))
        if node.mark == "+":
            return lambda bindings: sum([part(bindings) for part in parts])
        base, exponent = parts
        return lambda bindings: _power(base(bindings), exponent(bindings))

    def _product(self, factors: Sequence[Node]) -> _Number:
        constant = math.prod([n for n in factors if not isinstance(n, tuple)])
        if not any(isinstance(node, tuple) for node in factors):
            return lambda _: constant
        names = [node.name for node in factors if isinstance(node, Name)]
        others = [self._number(node) for node in factors if isinstance(node, Operation)]
        self.integers |= dict.fromkeys(names)
        values = values_of(names)

        def product(bindings: Bindings) -> Fraction | int:
            number: Fraction | int = math.prod(values(bindings), start=constant)
            for other in others:
                number *= other(bindings)
            return number

        return product


def _is_bracket(node: Node) -> TypeGuard[Operation]:
    return isinstance(node, Operation) and node.mark in ("+", "*")


def _integer(number: Fraction | int) -> int:
    if number.denominator != 1:
        raise _UnsuitableError
    return number.numerator


def _power(base: Fraction | int, exponent: Fraction | int) -> Fraction | int:
    n = _integer(exponent)
    if not base or abs(n) * (base.numerator * base.denominator).bit_length() > _MOST_BITS:
        raise _UnsuitableError
    return base**n if n >= 0 else Fraction(base) ** n
