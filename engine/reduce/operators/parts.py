"""An expression as an operator and its arguments, in the order in which they are printed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, from_kernel, from_monomial, parts, scalar
from engine.forms.values import Compound, Value
from engine.functions.elementary import natural_base
from engine.physics.space import DOT
from engine.printing.listing import arrange
from engine.reduce.operators.table import ASSIGNERS, operator
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import brief, integer_of
from engine.rules.ordered import WORD

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Prefix: TypeAlias = tuple[str, Sequence[Value]]  # an atom has no operator
_NAMES = {WORD: "TIMES", DOT: "CONS"}


def _prefix(evaluator: Evaluator, value: Value) -> Prefix:
    if isinstance(value, Compound):
        if value.kind == "matrix":
            return "MAT", [compounds.list_of(row) for row in compounds.rows_of(value)]
        return "LIST" if value.kind == "list" else "EQUAL", value.items
    if isinstance(value, int):
        return ("MINUS", [-value]) if value < 0 else ("", [])
    num, den = parts(value)
    if den != 1:
        return "QUOTIENT", [scalar(num), scalar(den)]
    terms = _terms(evaluator, value)
    return _of_term(evaluator, *terms[0]) if len(terms) == 1 else _of_sum(evaluator, num, terms)


def _terms(evaluator: Evaluator, value: Scalar) -> list[tuple[int, Monomial]]:
    listing = arrange(value, evaluator.settings.style(value))
    rows = listing.numerator.between(0, len(listing.numerator))
    return [(n, tuple([(listing.columns[c], k) for c, k in sorted(powers)])) for n, powers in rows]


def _of_sum(evaluator: Evaluator, form: Form, terms: list[tuple[int, Monomial]]) -> Prefix:
    """Under ALLFAC a sum with a common term is printed as a product, and so is one."""
    number, powers = forms.numeric_content(form), forms.monomial_content(form)
    if evaluator.settings.is_on("ALLFAC") and (number > 1 or powers):
        rest = scalar(forms.exact_quotient(form, forms.from_term(number, powers)))
        return "TIMES", [*_factors(number, powers), rest]
    return "PLUS", [scalar(forms.from_term(n, forms.monomial(each))) for n, each in terms]


def _factors(number: int, powers: Monomial) -> list[Scalar]:
    return [*([number] if number > 1 else []), *[from_monomial((pair,)) for pair in powers]]


def _of_term(evaluator: Evaluator, number: int, powers: Monomial) -> Prefix:
    if number < 0:
        return "MINUS", [scalar(forms.from_term(-number, forms.monomial(powers)))]
    if len(factors := _factors(number, powers)) > 1:
        return "TIMES", factors
    return _of_power(evaluator, *powers[0])


def _of_power(evaluator: Evaluator, base: Kernel, power: int) -> Prefix:
    if base.args and base.name in (POWER, EXP):
        return _of_root(evaluator, base, evaluator.arithmetic.multiply(base.args[-1], power))
    if power > 1:
        return "EXPT", [from_kernel(base), power]
    name = _NAMES.get(base.name, base.name)
    return name if base.args else "", [compounds.from_argument(arg) for arg in base.args]


def _of_root(evaluator: Evaluator, root: Kernel, exponent: Scalar) -> Prefix:
    if root.name == POWER and exponent == scalar(1, 2):
        return "SQRT", root.args[:1]
    if root.name == POWER:
        return "EXPT", [root.args[0], exponent]
    if not evaluator.settings.dialect.constants:
        return EXP, [exponent]
    return ("", []) if exponent == 1 else ("EXPT", [natural_base(), exponent])


@operator("PART(value, n, ...)", "SM PART({A, F(B,C)}, 2, 1) $")
def part(evaluator: Evaluator, value: Value, first: Value, *rest: Value) -> Value:
    """The nth item, term, factor or argument, and so on inwards. A negative n counts from the end,
    and part 0 is the operator, such as PLUS or LIST."""
    for number in map(integer_of, (first, *rest)):
        name, items = _prefix(evaluator, value)
        if not name or abs(number) > len(items):
            raise AlgebraError("PART NOT FOUND", f"{brief(value)} has no part {number}")
        value = items[number - (number > 0)] if number else from_kernel(kernel(name))
    return value


@operator("ARGLENGTH(value)", "SM ARGLENGTH(A + B + C) $")
def count_parts(evaluator: Evaluator, value: Value) -> Value:
    """The number of parts, or -1 for a name or a number."""
    name, items = _prefix(evaluator, value)
    return len(items) if name else -1


def _assign(evaluator: Evaluator, target: Node, new: Value) -> Value:
    if not target.parts:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "write PART(value, n, ...) := new")
    whole, *numbers = map(evaluator.settled, target.parts)
    return with_part(whole, numbers, new)


ASSIGNERS["PART"] = _assign


def with_part(value: Value, numbers: Sequence[Value], new: Value) -> Value:
    """What PART(L, n, ...) := new gives. As in REDUCE, L itself is not changed."""
    if not numbers:
        return new
    if not isinstance(value, Compound) or value.kind == "matrix":
        raise AlgebraError("PART NOT REPLACED", "only those of lists and equations can be")
    number = integer_of(numbers[0])
    place = [number + (len(value.items) + 1) * (number < 0)]
    inner = value.items[compounds.place_in(value, place)]
    return compounds.with_item(value, place, with_part(inner, numbers[1:], new))
