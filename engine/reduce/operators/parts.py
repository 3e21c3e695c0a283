"""An expression as an operator and its arguments, in the order in which they are printed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import written
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, from_kernel, from_monomial, parts, scalar
from engine.forms.values import Compound, Value
from engine.forms.written import Call, Power, Product, Sum, Tree, Written
from engine.functions.elementary import natural_base
from engine.physics.space import DOT
from engine.printing.listing import arrange
from engine.reduce.operators.matrices import rows_in
from engine.reduce.reader.expressions import ORDERS
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name, brief, integer_of, invalid
from engine.reduce.runtime.operators import ASSIGNERS, operator
from engine.rules.ordered import WORD

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Prefix: TypeAlias = tuple[str, Sequence[Value]]  # an atom has no operator
_SIGNS = {"PLUS": "+", "TIMES": "*", "QUOTIENT": "/", "EXPT": "**", "EQUAL": "=", "CONS": " . "} | {
    name: sign for sign, name in ORDERS.items()
}
_parsed = lru_cache(maxsize=64)(parse_expression)
_NAMES = {WORD: "TIMES", DOT: "CONS"}


def prefix_of(evaluator: Evaluator, value: Value, as_printed: bool = True) -> Prefix:
    """Unless it is taken `as_printed`, a sum keeps its common factor in each term."""
    if isinstance(value, Compound):
        if value.kind == "matrix":
            return "MAT", [compounds.list_of(row) for row in compounds.rows_of(value)]
        return "LIST" if value.kind == "list" else "EQUAL", value.items
    if isinstance(value, int):
        return ("MINUS", [-value]) if value < 0 else ("", [])
    if isinstance(value, Written) and not isinstance(value.tree, Call):
        return _of_tree(evaluator, value.tree)
    num, den = parts(value)
    is_divided = evaluator.settings.is_on("DIV") and forms.size(den) == 1 < forms.size(num)
    if den != 1 and not is_divided:
        return "QUOTIENT", [scalar(num), scalar(den)]
    terms = _terms(evaluator, scalar(num))
    if len(terms) == 1:
        return _of_term(evaluator, *terms[0])
    is_gathered = as_printed and den == 1 and evaluator.settings.is_on("ALLFAC")
    if is_gathered and (gathered := _with_common_term(num, terms)):
        return gathered
    quotient = evaluator.arithmetic.quotient
    return "PLUS", [quotient(forms.from_term(n, forms.monomial(each)), den) for n, each in terms]


def _of_tree(evaluator: Evaluator, tree: Tree) -> Prefix:
    """The parts of a written form are written as they were in it."""

    def value(part: Tree) -> Scalar:
        return written.written(
            evaluator.simplifier.settle(written.value_of(part, evaluator.arithmetic)), part
        )

    if isinstance(tree, Sum):
        return "PLUS", [value(term) for term in tree.parts]
    factors = tree.parts if isinstance(tree, Product) else (tree,)
    below = [f for f in factors if isinstance(f, Power) and f.exponent < 0]
    if below:
        above = written.product([f for f in factors if f not in below])
        return "QUOTIENT", [
            value(above),
            value(written.product([written.power(f, -1) for f in below])),
        ]
    if written.has_minus(tree):
        return "MINUS", [value(written.negative(tree))]
    if isinstance(tree, Power):
        return "EXPT", [value(tree.base), tree.exponent]
    return "TIMES", [value(factor) for factor in factors]


def _terms(evaluator: Evaluator, value: Scalar) -> list[tuple[int, Monomial]]:
    listing = arrange(value, evaluator.settings.style(value))
    rows = listing.numerator.between(0, len(listing.numerator))
    return [(n, tuple([(listing.columns[c], k) for c, k in sorted(powers)])) for n, powers in rows]


def _with_common_term(form: Form, terms: list[tuple[int, Monomial]]) -> Prefix | None:
    """A sum as ALLFAC prints it, if that is as a product or a negative."""
    if all(n < 0 for n, _ in terms):
        return "MINUS", [scalar(forms.negate(form))]
    number, powers = forms.numeric_content(form), forms.monomial_content(form)
    rest = scalar(forms.exact_quotient(form, forms.from_term(number, powers)))
    return ("TIMES", [*_factors(number, powers), rest]) if number > 1 or powers else None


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
    if base.name.endswith("()"):
        return base.name[:-2], []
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
def part(evaluator: Evaluator, value: Value, *numbers: Value) -> Value:
    """The nth item, term, factor or argument, and so on inwards. A negative n counts from the end,
    and part 0 is the operator, such as PLUS or LIST."""
    for number in map(integer_of, numbers):
        name, items = _having(evaluator, value, number)
        value = items[number - (number > 0)] if number else from_kernel(kernel(name))
    return value


def _having(evaluator: Evaluator, value: Value, number: int) -> Prefix:
    name, items = prefix_of(evaluator, value)
    if not name or abs(number) > len(items):
        raise AlgebraError("PART NOT FOUND", f"{brief(value)} has no part {number}")
    return name, items


@operator("ARGLENGTH(value)", "SM ARGLENGTH(A + B + C) $")
def count_parts(evaluator: Evaluator, value: Value) -> Value:
    """The number of parts, or -1 for a name or a number."""
    name, items = prefix_of(evaluator, value)
    return len(items) if name and not isinstance(value, int) else -1


def _assign(evaluator: Evaluator, target: Node, new: Value) -> Value:
    if not target.parts:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "write PART(value, n, ...) := new")
    whole, *numbers = map(evaluator.settled, target.parts)
    return with_part(evaluator, whole, numbers, new)


ASSIGNERS["PART"] = _assign


def with_part(evaluator: Evaluator, value: Value, numbers: Sequence[Value], new: Value) -> Value:
    """What PART(L, n, ...) := new gives. As in REDUCE, L itself is not changed."""
    if not numbers:
        return new
    number = integer_of(numbers[0])
    name, items = _having(evaluator, value, number)
    if not number:
        if not bare_name(new) or numbers[1:]:
            raise invalid(new, "OPERATOR", "part 0 is a name, such as LIST or TIMES")
        return from_prefix(evaluator, str(bare_name(new)), items)
    changed, place = list(items), number - (number > 0)
    changed[place] = with_part(evaluator, items[place], numbers[1:], new)
    return from_prefix(evaluator, name, changed)


def from_prefix(evaluator: Evaluator, name: str, items: Sequence[Value]) -> Value:
    """The value of an operator or a procedure on some values."""
    if name == "MAT":
        return compounds.matrix_of(rows_in(evaluator, compounds.list_of(items)))
    if name == "LIST":
        return compounds.list_of(items)
    given = {f"!#{n}": item for n, item in enumerate(items)}
    text = _SIGNS[name].join(given) if name in _SIGNS else f"{name}({','.join(given)})"
    return evaluator.scope.enter(given, lambda _: evaluator.settled(_parsed(text)))
