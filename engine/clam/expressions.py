"""Algebraic expressions: the prefix form of the paper's appendix 1, or infix in double quotes."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from engine.clam.lists import Item
from engine.errors import AlgebraError, counted, nearest
from engine.forms import roots
from engine.forms.integers import from_digits
from engine.forms.kernel import kernel
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, as_fraction, as_kernel, from_kernel, kernels_of, size_of
from engine.functions import ELEMENTARY
from engine.machine.machine import LAST_RESULT
from engine.metrics.chart import DIMENSION, Chart
from engine.printing.brackets import bracket, opened
from engine.reduce.reader.syntax import RESERVED

if TYPE_CHECKING:
    from engine.reduce.reader.syntax import Node

_NAME = re.compile(r"[A-Z][A-Z0-9_]*")
_INTEGER = re.compile(r"[-+]?[0-9]+")
_COUNTS = {"-": (1, 1), POWER: (2, 2), "+": (2, None), "*": (2, None), "$": (2, None)}
_COUNTS |= {"DIFF": (2, 2), **dict.fromkeys(ELEMENTARY, (1, 1))}


def is_operator(word: str) -> bool:
    return word in _COUNTS


def name_of(item: Item) -> str:
    if not _NAME.fullmatch(item.word):
        raise illegal(item, "a name is a letter, then letters and digits")
    if item.word in RESERVED:
        raise illegal(item, "that word is reserved")
    return item.word


def index_of(item: Item) -> int:
    if item.word not in map(str, range(DIMENSION)):
        raise item.error(f"INDEX {item.brief} OUT OF RANGE", "an index is 0, 1, 2 or 3")
    return int(item.word)


def illegal(item: Item, cause: str) -> AlgebraError:
    return item.error(f"ILLEGAL EXPRESSION {item.brief}", cause)


class Reader:
    """`result` gives the result of a numbered input, or with None the last."""

    def __init__(self, chart: Chart, result: Callable[[Scalar | None], Scalar]) -> None:
        self.chart = chart
        self._arithmetic = chart.arithmetic
        self._result = result

    def value(self, item: Item) -> Scalar:
        return self.chart.simplifier.settle(self.component(item))

    def component(self, item: Item) -> Scalar:
        """A value whose roots are not reduced, so that a power of a sum can still be told."""
        try:
            return self._prefix(item)
        except AlgebraError as error:
            raise error.at(item.start) from None

    def _prefix(self, item: Item) -> Scalar:
        if item.quoted is not None:
            return self._quoted(item, item.quoted)
        if item.word:
            return _integer(item) if _INTEGER.fullmatch(item.word) else self._named(name_of(item))
        if not item.items:
            raise illegal(item, "the list is empty")
        head, *args = item.items
        if _INTEGER.fullmatch(head.word):
            return self._rational(item)
        _check_count(item, head, len(args))
        return self._operation(head.word, args)

    def _rational(self, item: Item) -> Scalar:
        if len(item.items) != 2 or not _INTEGER.fullmatch(item.items[1].word):
            raise illegal(item, "a number is a list of two integers, as (1 2) is a half")
        above, below = map(_integer, item.items)
        if not below:
            raise illegal(item, "its denominator is zero")
        return self._arithmetic.divide(above, below)

    def _operation(self, operator: str, args: Sequence[Item]) -> Scalar:
        if operator in ("$", "DIFF"):
            if operator == "$":
                name_of(args[0])
            return self._derivative(self._prefix(args[0]), list(map(self.coordinate, args[1:])))
        return self._applied(operator, [self._prefix(arg) for arg in args])

    def coordinate(self, item: Item) -> str:
        """A variable, by its number or its name."""
        if not self.chart.coordinates:
            raise no_variables().at(item.start)
        if _INTEGER.fullmatch(item.word):
            return self.chart.coordinates[index_of(item)]
        if item.word not in self.chart.coordinates:
            raise item.error(f"{item.brief} IS NOT A VARIABLE", "it was not given to VARIABLES")
        return item.word

    def _named(self, name: str) -> Scalar:
        return self._result(None) if name == LAST_RESULT else from_kernel(kernel(name))

    def _applied(self, operator: str, args: Sequence[Scalar]) -> Scalar:
        if operator == "+":
            return self._arithmetic.total(args)
        if operator == "*":
            return self._arithmetic.product(args)
        if operator == "-":
            return self._arithmetic.negate(args[0])
        if operator in ("/", POWER):
            return self.power(args[0], self._plain(args[1]) if operator == POWER else -1)
        return self.chart.simplifier.apply(operator, tuple(map(self._plain, args)))

    def _plain(self, value: Scalar) -> Scalar:
        return self.chart.simplifier.settle(opened(value))

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        return self.chart.simplifier.power(opened(base), exponent)

    def _derivative(self, value: Scalar, variables: Sequence[str]) -> Scalar:
        for variable in variables:
            value = value and self.chart.derivative(self._plain(value), variable)
        return value

    def _quoted(self, item: Item, text: str) -> Scalar:
        from engine.reduce.reader.parser import parse_expression

        try:
            return self._infix(parse_expression(text, every_node=True))
        except AlgebraError as error:
            offset = item.start + 1 + (error.offset or 0)
            if error.message == "SYNTAX ERROR":
                raise AlgebraError(illegal(item, "").message, error.cause, offset) from None
            raise AlgebraError(error.message, error.cause, offset) from None

    def _infix(self, node: Node) -> Scalar:
        if node.head == "number":
            number: Scalar = node.datum
            return number
        if node.head == "name":
            return self._named(node.datum)
        if node.head not in ("call", "+", "-", "*", "/", POWER):
            raise AlgebraError("SYNTAX ERROR", f"{node.brief} is not algebraic", node.start)
        if node.head == "call" and node.datum not in ELEMENTARY and _is_unbracketed(node):
            raise AlgebraError("SYNTAX ERROR", f"MISSING OPERATOR in {node.brief}", node.start)
        args = [self._infix(part) for part in node.parts]
        try:
            return self._called(node.datum, args) if node.datum else self._applied(node.head, args)
        except AlgebraError as error:
            raise error.at(node.start) from None

    def _called(self, name: str, args: Sequence[Scalar]) -> Scalar:
        if name in ELEMENTARY:
            return self._applied(name, args)
        if name == LAST_RESULT and len(args) == 1:
            return self._result(args[0])
        if name == "DF" and len(args) > 1:
            return self._derivative(args[0], _variables(args[1:]))
        return self._arbitrary(name, [self._plain(arg) for arg in args])

    def _arbitrary(self, name: str, args: Sequence[Scalar]) -> Scalar:
        """F(T - R) is refused, since nothing would relate its derivatives by T and by R.

        So is M(A + 1), which is more likely a product that lacks its sign.
        """
        coordinates, named = set(self.chart.coordinates), [a for a in args if kernels_of(a)]
        words = {k.name for k in map(as_kernel, named) if k and not k.args}
        if not args or len(words) < len(named) or any(map(self.chart.varies, words - coordinates)):
            cause = "an arbitrary function takes different variables, and a product needs a *"
            raise AlgebraError(f"FUNCTION {name} NOT DEFINED", nearest(name, ELEMENTARY) or cause)
        if not self.chart.varies(name):
            return from_kernel(kernel(name, tuple(args)))
        if len(words) < len(args) or words != self.chart.arguments_of(name) & coordinates:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{name} was declared with other variables")
        return from_kernel(kernel(name))


class SparingReader(Reader):
    """It leaves in brackets the powers that POWER and EXPAND do not allow to be multiplied out."""

    def __init__(self, reader: Reader, numbers: int, sums: int) -> None:
        super().__init__(reader.chart, reader._result)
        self._numbers, self._sums = numbers, sums
        self.has_spared = False

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, int) or not self._plain(base):
            return super().power(base, exponent)
        is_number, is_sum = as_fraction(base) not in (None, 1, -1), size_of(base) > 1
        if (is_number or is_sum) and abs(exponent) > (self._numbers if is_number else self._sums):
            self.has_spared = True
            return self._arithmetic.power(bracket(base), exponent)
        value = roots.power(base, abs(exponent), self._arithmetic)
        if exponent >= 0:
            return value
        return self._arithmetic.reciprocal(bracket(value) if is_sum else value)


def _is_unbracketed(call: Node) -> bool:
    """REDUCE would read M R as M(R)."""
    return not call.text[len(call.datum) :].lstrip().startswith("(")


def _integer(item: Item) -> int:
    return from_digits(item.word.removeprefix("+"))


def _check_count(item: Item, head: Item, count: int) -> None:
    if head.word not in _COUNTS:
        hint = nearest(head.word, ELEMENTARY) or "a list begins with one, or is a number"
        raise illegal(item, f"{head.brief} is not an operator; {hint}")
    least, most = _COUNTS[head.word]
    if not least <= count <= (most or count):
        wanted = ("" if most else "at least ") + counted(least, "argument")
        raise illegal(item, f"{head.word} takes {wanted}, not {count}")


def _variables(args: Sequence[Scalar]) -> list[str]:
    """The variables of DF, each as often as it counts."""
    variables: list[str] = []
    for arg in args:
        found = as_kernel(arg)
        if isinstance(arg, int) and variables and arg >= 0:
            variables[-1:] *= arg
        elif found and not found.args:
            variables.append(found.name)
        else:
            raise AlgebraError("DF NEEDS VARIABLES", "write DF(F, R) or DF(F, R, 2, T)")
    return variables


def no_variables() -> AlgebraError:
    return AlgebraError("NO VARIABLES", "declare the four first, as in VARIABLES (T R TH PH)")
