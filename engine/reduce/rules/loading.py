"""Reading the rules that a workspace holds into a rule book."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain, permutations
from typing import NamedTuple

from engine.forms.kernel import Kernel, Monomial
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value
from engine.functions import ELEMENTARY
from engine.machine.workspace import Entry
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.rules.left_sides import LeftSides
from engine.reduce.rules.patterns import PatternReader, refusal
from engine.reduce.runtime.arguments import NotANumberError
from engine.reduce.runtime.calls import CompoundImageError
from engine.reduce.runtime.compounds import from_argument
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.quotations import free_in
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.tables import DERIV, FOR_ALL, LET, MATCH, RULE
from engine.rules.book import Derivative, Factor, Replace, Rule, RuleBook
from engine.rules.derivatives import DF
from engine.rules.patterns import Applied, Bindings, Free, Literal, Pattern
from engine.rules.words import for_words


class LeftSide(NamedTuple):
    """What a rule applies to. With a `position` it is a partial derivative of its one factor."""

    factors: tuple[Factor, ...]
    divisor: tuple[Factor, ...] = ()
    guard: Node | None = None
    position: int | None = None
    as_power: Applied | None = None  # for X**~N, which also takes powers that are kernels


class Loader:
    def __init__(self, evaluator: Evaluator, left_sides: LeftSides) -> None:
        self._evaluator = evaluator
        self._left_sides = left_sides
        self._read = cache(self._read)  # type: ignore[method-assign]
        self._compiled = cache(self._compiled)  # type: ignore[method-assign]

    def load(self, book: RuleBook, kind: str, key: str, entry: Entry) -> str | None:
        """Add a rule, and give a name that is in all that it can change, if there is one."""
        book.called = book.called.union(re.findall(r"(\w+)\(", key))
        left, declarations = self.left_side(kind, key), self._evaluator.declarations
        (target, power), *_ = left.factors or left.divisor
        if kind == LET and isinstance(target, Kernel) and is_limit(left.factors, entry.text):
            book.add_limit(target, int(power))
            return None
        replace = self._replace(entry, left.guard)
        if left.position is not None and isinstance(target, Applied):
            book.add_derivative(Derivative(target, left.position, replace))
            return None
        rule = Rule(left.factors, replace, key, kind in (MATCH, FOR_ALL[MATCH]), left.divisor)
        if left.as_power:
            book.add(rule.varied(((left.as_power, 1),)))
        variants = [rule] if kind in (LET, MATCH) else declarations.variants(rule)
        for each in [found for variant in variants for found in _in_every_order(variant)]:
            if declarations.noncommuting and (in_a_row := for_words(each, declarations)):
                book.add_for_words(in_a_row)
            elif each.exact and not each.divisor and self._evaluator.settings.dialect.is_1967:
                book.add_last(each)
            else:
                book.add(each)
        name = target.name if isinstance(target, Kernel | Applied) else POWER
        return None if name in (POWER, DF) or left.as_power else name

    def meaning(self, kind: str, key: str) -> object:
        """What two spellings of one left side and its condition have in common."""
        left = self.left_side(kind, key)
        arranged = tuple if self._evaluator.declarations.noncommuting else Counter
        return arranged(left.factors), arranged(left.divisor), repr(left.guard), left.position

    def left_side(self, kind: str, key: str) -> LeftSide:
        if kind in (LET, MATCH):
            return LeftSide(self._left_sides.product(key))
        return self._read(kind, key, self._left_sides.bare)

    def _read(self, kind: str, key: str, bare: Evaluator) -> LeftSide:
        whole = self._parse(key)
        left, guard = whole.parts if whole.head == "WHEN" else (whole, None)
        free = self._variables(left) if kind in (RULE, DERIV) else free_in(left)
        reader = PatternReader(left, free, bare)
        if partial := _partial_derivative(left, free):
            return LeftSide(((reader.target(partial[0]), 1),), (), guard, partial[1])
        if kind == DERIV:
            raise refusal(left, "the left side must be like DF(F(X,Y),X)")
        factors, divisor = reader.factors()
        if kind == RULE and not any(part.head == "call" for part in left.walk()):
            raise refusal(left, "the left side of a rule needs an operator; for a variable use LET")
        is_any_power = left.head == "**" and isinstance(factors[0][1], str)
        return LeftSide(
            factors, divisor, guard, None, reader.raised(left) if is_any_power else None
        )

    def _variables(self, left: Node) -> frozenset[str]:
        constants = ("E", "PI") if self._evaluator.settings.dialect.constants else ()
        names = {part.datum for part in left.walk() if part.head == "name"}
        return free_in(left) | names.difference(constants, [IMAGINARY])

    def _parse(self, text: str) -> Node:
        return parse_expression(text, self._evaluator.interpreter)

    def _replace(self, entry: Entry, guard: Node | None) -> Replace:
        variables = self._evaluator.variables

        def replace(bound: Bindings) -> Scalar | None:
            if entry.text:
                local = {name: from_argument(value) for name, value in bound.items()}
                image = variables.for_rule(
                    local, self._compiled(entry.text, guard, frozenset(local))
                )
            else:
                image = variables.for_rule({}, lambda _: variables.read(entry.value or 0))
            if isinstance(image, Compound):
                raise CompoundImageError(image)
            return image

        return replace

    def _compiled(
        self, text: str, guard: Node | None, names: frozenset[str]
    ) -> Callable[[Locals], Value | None]:
        """A condition that compares what are not numbers does not hold."""
        compiler = self._evaluator.interpreter.compiler(self._evaluator, names)
        right = compiler.value(self._parse(text))
        if guard is None:
            return right
        test = compiler.test(guard)

        def run(local: Locals) -> Value | None:
            try:
                holds = test(local)
            except NotANumberError:
                return None
            return right(local) if holds else None

        return run


def is_limit(product: Monomial | tuple[Factor, ...], right: str) -> bool:
    """Whether a rule is like X**8 = 0."""
    return right in ("0", "0.") and len(product) == 1 and product[0][1] != 1


def _in_every_order(rule: Rule) -> Iterator[Rule]:
    """Derivatives commute, so a rule for a mixed one holds with its variables in any order."""
    for target, power in rule.factors[:1]:
        if (
            isinstance(target, Applied)
            and target.name == DF
            and Free not in map(type, target.args[2:])
        ):
            for order in list(permutations(_by_variable(target.args[1:])))[1:]:
                moved = Applied(DF, (target.args[0], *chain.from_iterable(order)))
                yield rule.varied(((moved, power), *rule.factors[1:]))
    yield rule


def _by_variable(args: Sequence[Pattern]) -> list[list[Pattern]]:
    """Each variable of a derivative, with its count if it has one."""
    groups: list[list[Pattern]] = []
    for arg in args:
        if groups and isinstance(arg, Literal) and isinstance(arg.value, int):
            groups[-1].append(arg)
        else:
            groups.append([arg])
    return groups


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
