"""Batches of terms. Those with the same functions, in the same order, share one Laurent sum."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from itertools import chain
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, in_order, kernel
from engine.forms.quotient import Scalar, as_fraction, as_kernel, from_kernel
from engine.physics.space import DOT
from engine.printing.listing import ORDERED as ORDERED
from engine.schoonschip.expressions import laurent
from engine.schoonschip.expressions.laurent import UNIT, Laurent

Functions: TypeAlias = tuple[Kernel, ...]
Terms: TypeAlias = dict[Functions, Laurent]  # never changed once made, and no entry is zero

EPSILON, DELTA, FROZEN = "EPF", "DK", "DF"
IMAGINARY = kernel("I")
_COMMUTING = frozenset({(DOT, 2), (EPSILON, 4), (DELTA, 2), (FROZEN, 2)})

ONE: Terms = {(): UNIT}


def is_function(of: Kernel) -> bool:
    return names_function(of.name, len(of.args))


def is_frozen(of: Kernel) -> bool:
    return of.name == FROZEN and not is_function(of)


def names_function(name: str, count: int) -> bool:
    """Whether a name with so many arguments is a factor that does not commute."""
    return count > 0 and (name, count) not in _COMMUTING


def bare_function(name: str) -> Kernel:
    """A function without arguments, which must not be taken for a symbol."""
    return kernel(ORDERED, (from_kernel(kernel(name)),))


def function_name(of: Kernel) -> str:
    return next(iter(of.inner)).name if of.name == ORDERED else of.name.replace("!", "")


def term(number: Fraction | int, powers: Monomial = (), functions: Functions = ()) -> Terms:
    return {functions: laurent.term(number, powers)} if number else {}


def factor(of: Kernel) -> Terms:
    return {(of,): UNIT} if is_function(of) else {(): Laurent(forms.from_kernel(of))}


def commuting(of: Laurent) -> Terms:
    return {(): of} if of.form else {}


def size(terms: Terms) -> int:
    return sum([1 if type(form) is int else forms.size(form) for form, _, _ in terms.values()])


def factors(terms: Terms) -> list[Kernel]:
    """All that occur, in the kernels' order."""
    return in_order(set[Kernel]().union(*terms, *[part.kernels for part in terms.values()]))


def gathered(parts: Iterable[tuple[Functions, Laurent]]) -> Terms:
    found: Terms = {}
    alike: dict[Functions, list[Laurent]] = defaultdict(list)
    for functions, part in parts:
        if functions in found:
            alike[functions].append(part)
        elif part.form:
            found[functions] = part
    for functions, others in alike.items():
        found[functions] = laurent.total([found[functions], *others])
        if not found[functions].form:
            del found[functions]
    return found


def total(batches: Iterable[Terms]) -> Terms:
    return gathered(chain.from_iterable(map(dict.items, batches)))


def multiply(
    a: Terms, b: Terms, times: Callable[[Laurent, Laurent], Laurent] = laurent.multiply
) -> Terms:
    """The product, with the functions of `a` to the left."""
    if len(a) == 1 or len(b) == 1:
        return {f + g: times(p, q) for f, p in a.items() for g, q in b.items()}
    return gathered([(f + g, times(p, q)) for f, p in a.items() for g, q in b.items()])


def product(factors: Iterable[Terms]) -> Terms:
    result = ONE
    for terms in factors:
        result = multiply(result, terms)
    return result


def reciprocal(terms: Terms) -> Terms:
    if not terms:
        raise AlgebraError("ZERO DENOMINATOR")
    if any(terms):
        raise AlgebraError("DIVISION BY A FUNCTION", "functions do not commute; use a symbol")
    rows = list(laurent.terms(terms[()])) if size(terms) <= 2 else []
    if len(rows) == 1:
        return term(1 / rows[0][0], laurent.times((), rows[0][1], -1))
    if [powers for _, powers in rows] != [((IMAGINARY, 1),), ()]:
        raise laurent.division_by_sum()
    (b, i), (a, _) = rows
    return total([term(a / (a * a + b * b)), term(-b / (a * a + b * b), i)])


def as_number(terms: Terms) -> Fraction | None:
    if any(terms) or size(terms) > 1:
        return None
    return as_fraction(laurent.to_scalar(terms[()])) if terms else Fraction(0)


def to_scalar(terms: Terms) -> Scalar:
    """The terms as a value for the workspace, the printers or the argument of a function."""
    summands = [
        laurent.multiply(part, Laurent(forms.from_kernel(_as_one(f)))) if f else part
        for f, part in terms.items()
    ]
    return laurent.to_scalar(laurent.total(summands))


def _as_one(functions: Functions) -> Kernel:
    if len(functions) == 1:
        return functions[0]
    return kernel(ORDERED, tuple(map(from_kernel, functions)))


def from_scalar(value: Scalar) -> Terms:
    """The reverse of `to_scalar`. The functions of another mode's value take the kernels' order."""
    groups = laurent.split(laurent.from_scalar(value), is_function)
    if any(n < 0 for powers in groups for _, n in powers):
        raise AlgebraError("DIVISION BY A FUNCTION", "functions do not commute; use a symbol")
    return gathered(
        (tuple([f for of, n in powers for f in _functions(of) * n]), part)
        for powers, part in groups.items()
    )


@cache
def _functions(of: Kernel) -> Functions:
    if of.name != ORDERED or len(of.args) == 1:
        return (of,)
    return tuple([found for arg in of.args if (found := as_kernel(arg))])
