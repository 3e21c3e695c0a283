"""The commands that look at a whole term. Each is a level of its own."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from math import comb

from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.permutations import parity
from engine.forms.quotient import as_kernel
from engine.schoonschip.cards.table import card
from engine.schoonschip.evaluation.conjugation import conjugate
from engine.schoonschip.evaluation.functions import argument_order, call
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.streams import Stream, Streams
from engine.schoonschip.expressions.terms import Functions, Terms
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card, syntax_error
from engine.schoonschip.sections.section import Section
from engine.schoonschip.workspace.names import FUNCTION, VECTOR, Names

_SORTING = "Z R=A(1)*A(1)*C(1)*C(1)\nREPEAT\nID,A(1)*C(1)=C(1)*A(1)+1\nENDREPEAT"
_TESTS = {"SMA": operator.lt, "GRE": operator.gt, "EQU": operator.eq}


def _by_groups(
    is_seen: Callable[[Kernel], bool], change: Callable[[Functions, Monomial], Terms], batch: Terms
) -> Iterator[Terms]:
    """Change the part of each term that a command sees, once for all the terms that share it."""
    for functions, part in batch.items():
        for powers, rest in laurent.split(part, is_seen).items():
            yield terms.multiply({(): rest}, change(functions, powers))


@card("COUNT w,a=weight,...", "Z R=(1+A+B)**3\nCOUNT W,A=1,B=2\nID,W**N+=DT(2-N)")
def _count(section: Section, of: Card, parser: Parser) -> None:
    """Add up the weights of a term's symbols, vectors and functions, and append W**N to it,
    or W(N) if W is a function."""

    def weighted() -> tuple[str, int]:
        name = parser.name()
        parser.expect("=")
        return name, section.evaluator.integer(parser.expression(), {})

    mark, names = parser.name(), section.names
    parser.expect(",")
    weight = partial(_weight, dict(parser.several(weighted)), names)

    def marked(functions: Functions, powers: Monomial) -> Terms:
        count = sum(map(weight, functions)) + sum([weight(base) * n for base, n in powers])
        return terms.multiply(terms.term(1, powers, functions), _mark(mark, count, names))

    section.command(of, partial(_by_groups, lambda base: weight(base) != 0, marked))


def _weight(weights: dict[str, int], names: Names, of: Kernel) -> int:
    slots = [slot.name for arg in of.args if (slot := as_kernel(arg)) and not slot.args]
    vectors = [name for name in slots if names.kind(name) == VECTOR]
    return sum([weights.get(name, 0) for name in (terms.function_name(of), *vectors)])


def _mark(name: str, count: int, names: Names) -> Terms:
    if names.kind(name) == FUNCTION:
        return call(name, [count], names)
    return terms.term(1, ((kernel(name), count),))


@card("IF SMA,number,factor", "Z R=(A+B)**4\nIF GRE,4,BIG\nIF EQU,1,0")
def _if(section: Section, of: Card, parser: Parser) -> None:
    """Append a factor to each term whose coefficient is smaller than a number (SMA),
    greater (GRE) or equal to it (EQU). Like terms are added up first."""
    if not (word := parser.take(*_TESTS)):
        raise parser.unexpected("SMA, GRE or EQU")
    parser.take(",")
    number = terms.as_number(section.evaluator.terms(parser.expression(), {}))
    if number is None:
        raise syntax_error("a coefficient can be compared only with a number")
    parser.expect(",")
    factor = section.evaluator.terms(parser.expression(), {})
    test = partial(_tested, lambda found: _TESTS[word.text](found, number), factor)
    section.command(of, test, waits=True)


def _tested(test: Callable[[Fraction], bool], factor: Terms, batch: Terms) -> Iterator[Terms]:
    for functions, part in batch.items():
        for number, powers in laurent.terms(part):
            term = terms.term(number, powers, functions)
            yield terms.multiply(term, factor) if test(number) else term


@card("RATIO xa,xb,difference", "Z R=1/(XA**2*XB)\nRATIO XA,XB,BA")
def _ratio(section: Section, of: Card, parser: Parser) -> None:
    """Partial fractions in two symbols that stand for X+A and X+B. The difference is B-A."""
    a = kernel(parser.name())
    parser.expect(",")
    b = kernel(parser.name())
    parser.expect(",")
    difference = section.evaluator.terms(parser.expression(), {})
    if terms.size(difference) != 1 or any(difference) or a is b or {a, b} & difference[()].kernels:
        raise syntax_error("write two symbols, and their difference as one term without them")
    fractions = _Fractions(a, b, difference, section.streams)
    section.command(of, partial(_by_groups, (a, b).__contains__, fractions.of))


class _Fractions:
    def __init__(self, a: Kernel, b: Kernel, difference: Terms, streams: Streams) -> None:
        self._a, self._b = a, b
        self._difference = streams.gathered([difference])
        self._streams = streams

    def of(self, functions: Functions, powers: Monomial) -> Terms:
        m, n = [dict(powers).get(of, 0) for of in (self._a, self._b)]
        if min(m, n) >= 0 or not m * n:
            return terms.term(1, powers, functions)
        found = [*self._about(self._a, m, n, 1), *self._about(self._b, n, m, -1)]
        return terms.multiply(terms.total(found), terms.term(1, (), functions))

    def _about(self, pole: Kernel, order: int, other: int, sign: int) -> Stream:
        """The other symbol is the pole's plus or minus the difference. Of the binomial series for
        a negative power of it, only the terms that have a pole count."""
        count = 0 if order > 0 else other + 1 if other > 0 else -order
        for j in range(count):
            number = comb(other, j) if other > 0 else (-1) ** j * comb(j - other - 1, j)
            term = terms.term(number * sign ** ((other - j) % 2), ((pole, order + j),))
            for power in self._streams.power(self._difference, other - j):
                yield terms.multiply(term, power)


@card("REPEAT", _SORTING)
def _repeat(section: Section, of: Card, _: Parser) -> None:
    """Apply the cards up to ENDREPEAT again and again, until no term changes."""
    section.open_loop(of)


@card("ENDREPEAT", _SORTING)
def _end_repeat(section: Section, _: Card, __: Parser) -> None:
    """End the cards that are repeated."""
    section.close_loop()


@card("CYCLE f,g,...", "Z R=TR(B,C,A)-TR(A,B,C)\nCYCLE TR")
def _cycle(section: Section, of: Card, parser: Parser) -> None:
    """Turn the arguments of cyclic functions round, to the order that comes first."""
    cyclic = parser.names()

    def turned(of: Kernel) -> Kernel:
        if terms.function_name(of) not in cyclic:
            return of
        turns = [of.args[n:] + of.args[:n] for n in range(len(of.args))]
        return kernel(of.name, min(turns, key=lambda args: list(map(argument_order, args))))

    def cycled(batch: Terms) -> Stream:
        return [terms.gathered((tuple(map(turned, f)), part) for f, part in batch.items())]

    section.command(of, cycled)


@card("CONJG", "Z R=(A+I*B)*F(X)*G(X)\nCONJG")
def _conjugate(section: Section, of: Card, _: Parser) -> None:
    """Take the complex conjugate of each term. CONJG(expression) does so within a card."""
    section.command(of, lambda batch: [conjugate(batch, section.names)])


@card("ORDER f,-g,...", "Z R=F(B,A)+F(A,B)+G(B,A)+G(A,A)\nORDER F,-G")
def _order(section: Section, of: Card, parser: Parser) -> None:
    """Put the arguments of functions in order. One with a minus is antisymmetric."""

    def signed() -> tuple[str, int]:
        sign = -1 if parser.take("-") else 1
        return parser.name(), sign

    signs = dict(parser.several(signed))

    def ordered(functions: Functions, _: Monomial) -> Terms:
        return terms.product([_ordered(f, signs.get(terms.function_name(f))) for f in functions])

    section.command(of, partial(_by_groups, lambda _: False, ordered))


def _ordered(function: Kernel, sign: int | None) -> Terms:
    if sign is None:
        return terms.factor(function)
    keys = list(map(argument_order, function.args))
    if sign < 0 and len(set(keys)) < len(keys):
        return {}
    found = kernel(function.name, tuple(sorted(function.args, key=argument_order)))
    return terms.term(parity(keys) if sign < 0 else 1, (), (found,))
