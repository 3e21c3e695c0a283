"""Algebraic expressions: the prefix form of the paper's appendix 1, or infix in double quotes."""

from __future__ import annotations

import re
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from engine.clam.reader import infix
from engine.clam.reader.lists import Item
from engine.clam.reader.operations import BOX, Operations, no_variables
from engine.errors import AlgebraError, counted, nearest
from engine.forms.integers import from_digits
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, as_kernel
from engine.functions import FUNCTIONS, in_force
from engine.metrics.catalogue import NAME as QUANTITY
from engine.metrics.indices import COVARIANT, PARTIAL
from engine.reduce.reader.syntax import RESERVED

if TYPE_CHECKING:
    from engine.reduce.reader.syntax import Node

_NAME = re.compile(r"[A-Z][A-Z0-9_]*")
_INTEGER = re.compile(r"[-+]?[0-9]+")
_ONE, _TWO, _MORE = range(1, 2), range(2, 3), range(2, sys.maxsize)
_COUNTS = {"-": _ONE, POWER: _TWO, "+": _MORE, "*": _MORE, "$": _MORE, "DIFF": _TWO}
_COUNTS |= {COVARIANT: _MORE, BOX: _ONE}
_COUNTS |= {name: function.counts for name, function in FUNCTIONS.items()}
_DERIVATIVES = {"$": PARTIAL, "DIFF": PARTIAL, COVARIANT: COVARIANT}


def is_operator(word: str) -> bool:
    return word in _COUNTS or word[-1:] in ("+", "-")


def name_of(item: Item) -> str:
    if not _NAME.fullmatch(item.word):
        raise illegal(item, "a name is a letter, then letters and digits")
    if item.word in RESERVED:
        raise illegal(item, "that word is reserved")
    return item.word


def illegal(item: Item, cause: str) -> AlgebraError:
    return item.error(f"ILLEGAL EXPRESSION {item.brief}", cause)


class Reader:
    """It walks either form of an expression, and `operations` gives each part its value."""

    def __init__(self, operations: Operations) -> None:
        self.operations = operations
        self.chart = operations.chart

    def formula(self, item: Item) -> Scalar:
        """Its roots are not reduced, so that a power of a sum can still be told."""
        try:
            return self._prefix(item)
        except AlgebraError as error:
            raise error.at(item.start) from None

    def scalar(self, item: Item) -> Scalar:
        """A formula with no free index."""
        try:
            return self.operations.without_indices(self.formula(item))
        except AlgebraError as error:
            raise error.at(item.start) from None

    def component(self, item: Item) -> Scalar:
        """A scalar with any quantities in it calculated."""
        return self.operations.context.resolved(self.scalar(item))

    def value(self, item: Item) -> Scalar:
        return self.chart.simplifier.settle(self.component(item))

    def index(self, item: Item) -> int:
        """The number of a variable, which may be given by its name."""
        try:
            return self.operations.number_of(item.word or item.brief)
        except AlgebraError as error:
            raise error.at(item.start) from None

    def coordinate(self, item: Item) -> str:
        if not self.chart.coordinates:
            raise no_variables().at(item.start)
        if not _INTEGER.fullmatch(item.word) and item.word not in self.chart.coordinates:
            raise item.error(f"{item.brief} IS NOT A VARIABLE", "it was not given to VARIABLES")
        return self.chart.coordinates[self.index(item)]

    def _prefix(self, item: Item) -> Scalar:
        if item.quoted is not None:
            return self._quoted(item, item.quoted)
        if _INTEGER.fullmatch(item.word):
            return _integer(item)
        if item.word.startswith("*") and QUANTITY.fullmatch(item.word):
            return self.operations.component(item.word, [])
        if item.word:
            return self.operations.named(name_of(item))
        if not item.items:
            raise illegal(item, "the list is empty")
        head, *args = item.items
        if _INTEGER.fullmatch(head.word):
            return self._rational(item)
        if QUANTITY.fullmatch(head.word):
            return self.operations.component(head.word, [x.word or x.brief for x in args])
        self._check_count(item, head, len(args))
        return self._operation(head.word, args)

    def _check_count(self, item: Item, head: Item, count: int) -> None:
        is_lacking = head.word in FUNCTIONS and not in_force(head.word, self.chart.arithmetic)
        if head.word not in _COUNTS or is_lacking:
            hint = nearest(head.word, FUNCTIONS.keys() - {head.word})
            hint = hint or "a list begins with one, or is a number"
            raise illegal(item, f"{head.brief} is not an operator; {hint}")
        if count not in (counts := _COUNTS[head.word]):
            wanted = "at least " * (len(counts) > 1) + counted(counts[0], "argument")
            raise illegal(item, f"{head.word} takes {wanted}, not {count}")

    def _rational(self, item: Item) -> Scalar:
        if len(item.items) != 2 or not _INTEGER.fullmatch(item.items[1].word):
            raise illegal(item, "a number is a list of two integers, as (1 2) is a half")
        above, below = map(_integer, item.items)
        if not below:
            raise illegal(item, "its denominator is zero")
        return self.chart.arithmetic.divide(above, below)

    def _operation(self, operator: str, args: Sequence[Item]) -> Scalar:
        if operator not in _DERIVATIVES:
            return self.operations.applied(operator, [self._prefix(arg) for arg in args])
        is_letter = self.operations.is_letter
        variables = [
            name_of(x) if is_letter(x.word, _DERIVATIVES[operator]) else self.coordinate(x)
            for x in args[1:]
        ]
        return self.operations.derivative(_DERIVATIVES[operator], self._prefix(args[0]), variables)

    def _quoted(self, item: Item, text: str) -> Scalar:
        try:
            return self._infix(*infix.parsed(text, self.operations.context.is_tensor))
        except AlgebraError as error:
            offset = item.start + 1 + (error.offset or 0)
            if error.message == "SYNTAX ERROR":
                raise AlgebraError(illegal(item, "").message, error.cause, offset) from None
            raise AlgebraError(error.message, error.cause, offset) from None

    def _infix(self, node: Node, hidden: Mapping[int, infix.Hidden]) -> Scalar:
        try:
            return self._node(node, hidden)
        except AlgebraError as error:
            raise error.at(node.start) from None

    def _node(self, node: Node, hidden: Mapping[int, infix.Hidden]) -> Scalar:
        if node.head == "number":
            number: Scalar = node.datum
            return number
        if node.head not in ("name", "call", "+", "-", "*", "/", POWER):
            raise AlgebraError("SYNTAX ERROR", f"{node.brief} is not algebraic")
        name, indices = hidden.get(node.start, (node.datum, None)) if node.datum else ("", None)
        if node.head == "name":
            return (
                self.operations.named(name)
                if indices is None
                else self.operations.component(name, indices)
            )
        if node.head == "call" and (indices is not None or self._lacks_operator(node)):
            raise AlgebraError("SYNTAX ERROR", f"MISSING OPERATOR after {name}")
        args = [self._infix(part, hidden) for part in node.parts]
        if name in (PARTIAL, COVARIANT) and len(args) > 1 and not self.chart.varies(name):
            return self.operations.derivative(name, args[0], _variables(name, args[1:]))
        return (
            self.operations.called(name, args) if name else self.operations.applied(node.head, args)
        )

    def _lacks_operator(self, call: Node) -> bool:
        """REDUCE would read M R as M(R)."""
        is_bracketed = call.text[len(call.datum) :].lstrip().startswith("(")
        is_infix = not call.text.upper().startswith(call.datum)
        return not (is_bracketed or is_infix or in_force(call.datum, self.chart.arithmetic))


def _integer(item: Item) -> int:
    return from_digits(item.word.removeprefix("+"))


def _variables(operator: str, args: Sequence[Scalar]) -> list[str]:
    """The variables of a derivative, each as often as it counts."""
    variables: list[str] = []
    for arg in args:
        found = as_kernel(arg)
        if isinstance(arg, int) and variables and arg >= 0:
            variables[-1:] *= arg
        elif found and not found.args:
            variables.append(found.name)
        else:
            cause = f"write {operator}(F, R) or {operator}(F, R, 2, T)"
            raise AlgebraError(f"{operator} NEEDS VARIABLES", cause)
    return variables
