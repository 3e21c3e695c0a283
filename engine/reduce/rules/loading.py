"""Reading the rules that a workspace holds into a rule book."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError
from engine.forms.kernel import Monomial
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value
from engine.functions import ELEMENTARY
from engine.machine.workspace import Entry
from engine.reduce.compiler.conditions import condition
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.rules.left_sides import LeftSides
from engine.reduce.rules.patterns import PatternReader, refusal
from engine.reduce.runtime.arguments import NotANumberError
from engine.reduce.runtime.compounds import as_argument, from_argument
from engine.reduce.runtime.quotations import free_in
from engine.reduce.runtime.tables import DERIV, FOR_ALL, LET, MATCH, RULE
from engine.rules.book import Derivative, Rule, RuleBook
from engine.rules.patterns import Bindings
from engine.rules.words import for_words

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Replace: TypeAlias = Callable[[Bindings], Scalar | None]


class CompoundImageError(AlgebraError):
    """A rule gives a list or a matrix. That is an error unless its kernel stands alone."""

    def __init__(self, image: Compound) -> None:
        super().__init__(f"{image.kind.upper()} INVALID AS SCALAR", "a rule gives one here")
        self.image = image


class Filing:
    def __init__(self, evaluator: Evaluator, left_sides: LeftSides) -> None:
        self._evaluator = evaluator
        self._left_sides = left_sides

    def file(self, book: RuleBook, kind: str, key: str, entry: Entry) -> None:
        book.called = book.called.union(re.findall(r"(\w+)\(", key))
        if kind in (LET, MATCH):
            product = self._left_sides.product(key)
            if kind == LET and is_limit(product, entry.text):
                book.add_limit(*product[0])
            else:
                self._add(book, Rule(product, self._replace(entry), key, exact=kind == MATCH))
            return
        whole = self._parse(key)
        left, *guard = whole.parts if whole.head == "WHEN" else [whole]
        self._file_pattern(book, kind, left, self._replace(entry, *guard))

    def _file_pattern(self, book: RuleBook, kind: str, left: Node, replace: Replace) -> None:
        free = self._variables(left) if kind in (RULE, DERIV) else free_in(left)
        reader = PatternReader(free, lambda node: as_argument(self._left_sides.bare.settled(node)))
        if partial := _partial_derivative(left, free):
            book.add_derivative(Derivative(reader.operator(partial[0]), partial[1], replace))
            return
        if kind == DERIV:
            raise refusal(left, "the left side must be like DF(F(X,Y),X)")
        factors, divisor = reader.factors(left)
        if kind == RULE and not any(part.head == "call" for part in left.walk()):
            raise refusal(left, "the left side of a rule needs an operator; for a variable use LET")
        rule = Rule(factors, replace, left.brief, kind == FOR_ALL[MATCH], divisor)
        for each in self._evaluator.declarations.variants(rule, self._left_sides.bare.arithmetic):
            self._add(book, each)

    def _add(self, book: RuleBook, rule: Rule) -> None:
        evaluator = self._evaluator
        if evaluator.declarations.noncommuting:
            rule = for_words(rule, evaluator.declarations, lambda: evaluator.arithmetic)
        book.add(rule)

    def _variables(self, left: Node) -> frozenset[str]:
        constants = ("E", "PI") if self._evaluator.settings.dialect.constants else ()
        names = {part.datum for part in left.walk() if part.head == "name"}
        return free_in(left) | names.difference(constants, [IMAGINARY])

    def _parse(self, text: str) -> Node:
        return parse_expression(text, self._evaluator.interpreter)

    def _replace(self, entry: Entry, guard: Node | None = None) -> Replace:
        """A condition that compares what are not numbers does not hold."""
        right = self._parse(entry.text) if entry.text else None
        names = frozenset[str]().union(*[names_in(node) for node in (right, guard) if node])
        test = condition(guard) if guard else None

        def run(evaluator: Evaluator) -> Value | None:
            try:
                if test and not test(evaluator):
                    return None
            except NotANumberError:
                return None
            return evaluator.evaluate(right) if right else evaluator.refreshed(entry.value or 0)

        def replace(bound: Bindings) -> Scalar | None:
            local = {name: from_argument(value) for name, value in bound.items()}
            image = self._evaluator.for_rule(local, run, names)
            if isinstance(image, Compound):
                raise CompoundImageError(image)
            return image

        return replace


def is_limit(product: Monomial, right: str) -> bool:
    """Whether a rule is like X**8 = 0."""
    return right in ("0", "0.") and len(product) == 1 and product[0][1] > 1


def _partial_derivative(left: Node, free: frozenset[str]) -> tuple[Node, int] | None:
    """The operator of DF(F(..., X, ...), X), and the place of X in it."""
    if left.head != "call" or left.datum != "DF" or len(left.parts) != 2:
        return None
    operator, variable = left.parts
    if operator.head != "call" or operator.datum == "DF" or variable.parts:
        return None
    if variable.datum not in free and operator.datum not in ELEMENTARY:
        return None
    places = [
        n for n, arg in enumerate(operator.parts) if variable.datum in names_in(arg) | free_in(arg)
    ]
    alone = len(places) == 1 and not operator.parts[places[0]].parts
    return (operator, places[0]) if alone else None
