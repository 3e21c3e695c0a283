"""The grammar of expressions. `control` and `parser` extend it with statements."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NoReturn, Protocol

from engine.forms.quotient import from_fraction
from engine.reduce.reader.scanner import Scanner, number_of
from engine.reduce.reader.syntax import RESERVED, Node, syntax_error

MOST_NESTING = 5000
_LONG_SUM = 2000  # characters

ASSIGNMENT, WHERE, REPLACEMENT, DISJUNCTION, CONJUNCTION, NEGATION, RELATION = range(1, 8)
INTERVAL, SUM, MODULUS, PRODUCT, POWER, DOT = range(8, 14)
RELATIONS = ("=", "NEQ", "<", ">", "<=", ">=")
BINDING = {
    ":=": ASSIGNMENT,
    "WHERE": WHERE,
    "=>": REPLACEMENT,
    "OR": DISJUNCTION,
    "AND": CONJUNCTION,
    **dict.fromkeys((*RELATIONS, "MEMBER", "FREEOF"), RELATION),
    "..": INTERVAL,
    **dict.fromkeys("+-", SUM),
    "MOD": MODULUS,
    **dict.fromkeys("*/", PRODUCT),
    "**": POWER,
    ".": DOT,
}
_CLOSER = 2.0**-40  # less than the gap between any two bindings, the user's among them
ORDERS = {"<": "LESSP", ">": "GREATERP", "<=": "LEQ", ">=": "GEQ"}  # as SORT is given them
_INFIX_CALLS = ("MOD", "MEMBER", "FREEOF")
LOOP_ACTIONS = ("DO", "SUM", "PRODUCT", "COLLECT", "JOIN", "CONC")
# These may name variables, but never follow an operand as its factor or its argument.
CONNECTIVES = RESERVED | {*LOOP_ACTIONS, *_INFIX_CALLS, "STEP", "SUCH", "LET", "MATCH", "CLEAR"}
SYMBOLIC = ("LISP", "SYMBOLIC")


class Vocabulary(Protocol):
    """What the parser must know, since an instruction's name may also be a variable's."""

    def arguments_of(self, name: str) -> str | None:
        """What an instruction takes, if it is one: "nothing", "names", "expressions", "files",
        a "setting", whose last value it gives as an operator, "words" or unparsed "texts". One that
        takes those last two is an instruction only before a word."""

    def has_value(self, name: str) -> bool: ...

    def is_operator(self, name: str) -> bool: ...

    def is_switch(self, name: str) -> bool: ...


class _NoVocabulary:
    def arguments_of(self, name: str) -> str | None:
        return None

    def has_value(self, name: str) -> bool:
        return False

    def is_operator(self, name: str) -> bool:
        return True

    def is_switch(self, name: str) -> bool:
        return False


class ExpressionParser:
    """With `every_node` no run of terms is read in bulk, so that the tree can rewrite its text.

    While it is `trusting`, any name may be an operator, since it may yet be defined as one.
    """

    def __init__(
        self, source: str, vocabulary: Vocabulary | None = None, every_node: bool = False
    ) -> None:
        self.source = source
        self.vocabulary = vocabulary or _NoVocabulary()
        self.trusting = False
        self.variables: set[str] = set()  # those that this text declares or assigns to
        self.tokens = Scanner(source)
        self._every_node = every_node
        self._depth = 0

    def node(self, head: str, parts: Sequence[Node], start: int, datum: Any = None) -> Node:
        return Node(head, parts, datum, self.source, start, self.tokens.previous_end)

    def expression(self, floor: float = ASSIGNMENT) -> Node:
        """An expression whose operators all bind at least as tightly as `floor`."""
        self._depth += 1
        if self._depth > MOST_NESTING:
            self.fail(f"more than {MOST_NESTING:,} levels of brackets and operators")
        start = self.tokens.start
        left = self._operand(floor)
        while (binding := self.binding()) >= floor:
            if binding in (SUM, PRODUCT):
                left = self._chain(left, start, binding)
            elif binding == WHERE:
                self.tokens.advance()
                left = self.node("WHERE", [left, *self.expressions(REPLACEMENT)], start)
            else:
                left = self.binary(left, start, binding)
        self._depth -= 1
        return left

    def binding(self) -> float:
        """How tightly the token binds as an infix operator, or 0 if it is none."""
        return BINDING.get(self.tokens.word, 0)

    def is_infix(self, tokens: Scanner, after: str = "") -> bool:
        """Whether a name is an infix operator where it stands. `rewriting` knows of some."""
        return False

    def binary(self, left: Node, start: int, binding: float) -> Node:
        mark, operator = self.tokens.start, self.tokens.advance()
        if operator == ":=" and left.head == "name":
            self.variables.add(left.datum)
        right = self.expression(binding if binding in (ASSIGNMENT, DOT) else binding + _CLOSER)
        if binding == RELATION and self.tokens.word in RELATIONS:
            self.fail(f"{operator} takes two sides, and here is a third")
        if binding == INTERVAL:  # A .. B is the list of its two ends
            return self.node("list", (left, right), start)
        head, datum = ("call", operator) if operator in _INFIX_CALLS else (operator, None)
        node = self.node(head, (left, right), start, datum)
        node.mark = mark
        return self.guarded(node, start) if operator == "=>" else node

    def guarded(self, rule: Node, start: int) -> Node:
        """WHEN is no ordinary operator, or a FOR or an IF on a rule's right would take it."""
        if self.tokens.take("WHEN"):
            return self.node("WHEN", (rule, self.expression(DISJUNCTION)), start)
        return rule

    def _chain(self, first: Node, start: int, binding: float) -> Node:
        """A whole sum or product as one node, with its minus or divide signs as nodes within."""
        head, inverse = ("+", "-") if binding == SUM else ("*", "/")
        parts, tokens = [first], self.tokens
        while self.binding() == binding:
            if binding == SUM and tokens.start - start > _LONG_SUM and not self._every_node:
                parts += self._run()
            at, operator = tokens.start, tokens.advance()
            part = self.expression(binding + _CLOSER)
            parts.append(part if operator == head else self.node(inverse, (part,), at))
        return self.node(head, parts, start)

    def _run(self) -> list[Node]:
        from engine.reduce.reader import long_sums

        start = self.tokens.start
        run = long_sums.read_run(self.source, start)
        if not run.terms:
            return []
        atoms = []
        for position in run.atoms.values():
            self.tokens.move_to(position)
            atoms.append(self.primary())
        self.tokens.move_to(run.end)
        return [self.node("run", atoms, start, run)]

    def _operand(self, floor: float) -> Node:
        start = self.tokens.start
        if self.tokens.take("+"):
            return self.expression(max(floor, PRODUCT))
        if self.tokens.take("-"):
            return self.node("-", (self.expression(max(floor, PRODUCT)),), start)
        if self.tokens.take("NOT"):
            return self.node("NOT", (self.expression(NEGATION),), start)
        return self.primary()

    def primary(self) -> Node:
        tokens, start = self.tokens, self.tokens.start
        if tokens.kind == "number":
            return self._number()
        if tokens.kind == "string":
            return self.node("string", (), start, tokens.advance())
        if tokens.word == "{":
            return self.node("list", self.bracketed("}"), start)
        if tokens.take("~"):
            return self._free(start)
        if tokens.word == "(":
            items = self.bracketed()
            if not items:
                self.fail("there is nothing in these brackets", start)
            return items[0] if len(items) == 1 else self.node("row", items, start)
        if tokens.word in ORDERS and tokens.following()[1] == ")":
            return self.node("name", (), start, ORDERS[tokens.advance()])
        if (
            tokens.word in RELATIONS
            and self.source[start].isalpha()
            and tokens.following()[1] == "("
        ):
            relation, sides = tokens.advance(), self.bracketed()
            if len(sides) != 2:
                self.fail(f"{relation} takes two sides", start)
            return self.node(relation, sides, start)
        return self._named()

    def _number(self) -> Node:
        """In 2X the sign of multiplication is understood."""
        tokens, start = self.tokens, self.tokens.start
        node = self.node("number", (), start, from_fraction(number_of(tokens.advance(), start)))
        is_factor = tokens.word == "(" or (tokens.kind == "name" and tokens.word not in CONNECTIVES)
        if is_factor and "\n" not in tokens.gap and not self.is_infix(tokens):
            tokens.imply("*")
        return node

    def _free(self, start: int) -> Node:
        """~X, ~~X, or ~F(...) for any operator."""
        head = "optional" if self.tokens.take("~") else "free"
        name = self.name()
        return self.node(head, self.bracketed() if self.tokens.word == "(" else (), start, name)

    def _named(self) -> Node:
        """A name or a call. One argument needs no brackets, as in SIN X."""
        tokens, start = self.tokens, self.tokens.start
        name = self.name("an expression")
        if tokens.word == "(":
            return self.node("call", self.bracketed(), start, name)
        if self._begins_argument(name) and (self.trusting or self._takes_argument(name)):
            return self.node("call", (self.expression(DOT + 1),), start, name)
        return self.node("name", (), start, name)

    def _takes_argument(self, name: str) -> bool:
        return self.vocabulary.is_operator(name) or self.vocabulary.arguments_of(name) == "setting"

    def _begins_argument(self, name: str) -> bool:
        kind, word = self.tokens.kind, self.tokens.word
        if self.is_infix(self.tokens, name):
            return False
        if kind == "name":
            return word not in CONNECTIVES or word in ("FOR", "FOREACH")
        return kind in ("number", "string", "quote") or word in ("{", "~")

    def name(self, wanted: str = "a name") -> str:
        if self.tokens.kind != "name" or self.tokens.word in RESERVED:
            self.expected(wanted)
        return self.tokens.advance()

    def bracketed(self, closing: str = ")") -> list[Node]:
        opened = self.tokens.start
        self.tokens.advance()
        items = [] if self.tokens.word == closing else self.expressions()
        if self.tokens.kind == "end" or self.tokens.word in (";", "$"):
            self.fail("this bracket is not closed", opened)
        self.expect(closing)
        return items

    def expressions(self, floor: float = ASSIGNMENT) -> list[Node]:
        items: list[Node] = []
        while not items or self.tokens.take(","):
            start = self.tokens.start
            items.append(self.guarded(self.expression(floor), start))
        return items

    def expect(self, word: str) -> None:
        if not self.tokens.take(word):
            self.unexpected(word)

    def expected(self, wanted: str) -> NoReturn:
        """Complain where an operand should begin."""
        if self.tokens.word in BINDING and self.tokens.kind == "symbol":
            self.fail(f"REDUNDANT OPERATOR {self.tokens.word} where {wanted} should be")
        self.fail(f"{wanted} should come before {self._found()}")

    def unexpected(self, wanted: str) -> NoReturn:
        """Complain where an operand has ended."""
        tokens = self.tokens
        if tokens.word == "(" or (
            tokens.kind in ("name", "number") and tokens.word not in RESERVED
        ):
            hint = ", or a $ to end the line above" if "\n" in tokens.gap else ""
            self.fail(f"MISSING OPERATOR before {self._found()}{hint}")
        if tokens.word in (")", "}") and wanted not in (")", "}"):
            self.fail("this bracket closes nothing")
        self.fail(f"{wanted} should come before {self._found()}")

    def _found(self) -> str:
        return self.tokens.word[:24] or "the end"

    def fail(self, cause: str, offset: int | None = None) -> NoReturn:
        raise syntax_error(cause, self.tokens.start if offset is None else offset)
