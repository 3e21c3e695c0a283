"""Expressions as trees, and the parser that the cards use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias, TypeVar

from engine.errors import AlgebraError
from engine.schoonschip.reader.scanner import Token, syntax_error

T = TypeVar("T")

DEEPEST = 2500  # brackets
_AFTER_DUMMY = ("*", "**", "/", ",", ")", "=", ".", "+", "-")


class Name(NamedTuple):
    name: str
    args: tuple[Node, ...]
    offset: int


class Operation(NamedTuple):
    """A sum, a product, a power or a dot product: `mark` is +, *, ** or a point."""

    mark: str
    args: tuple[Node, ...]
    offset: int


Node: TypeAlias = Name | Operation | Fraction | int


def nodes_in(node: Node) -> Iterator[Name | Operation]:
    waiting = [node]
    while waiting:
        if isinstance(found := waiting.pop(), Name | Operation):
            yield found
            waiting += found.args


def bare_name(node: Node) -> str | None:
    return node.name if isinstance(node, Name) and not node.args else None


def operands(node: Node, mark: str) -> tuple[Node, ...]:
    return node.args if isinstance(node, Operation) and node.mark == mark else (node,)


def repeated_names(node: Node) -> list[str]:
    """Those that some term has twice, as far as the tree shows."""
    return [name for name, count in _counts(node).items() if count > 1]


def _counts(node: Node) -> Counter[str]:
    found = Counter([name] if (name := bare_name(node)) else [])
    if isinstance(node, Name | Operation):
        for arg in node.args:
            found = found | _counts(arg) if node[0] == "+" else found + _counts(arg)
    return found + found if isinstance(node, Operation) and node.mark == "**" else found


class Parser:
    """`end` is the offset of the end of the card."""

    def __init__(self, tokens: list[Token], end: int = 0) -> None:
        self.tokens = tokens
        self._end = Token("the end", end)
        self._place = self._depth = 0
        self._dummies: dict[str, bool] | None = None

    def peek(self, ahead: int = 0) -> Token:
        place = self._place + ahead
        return self.tokens[place] if place < len(self.tokens) else self._end

    @property
    def is_done(self) -> bool:
        return self._place >= len(self.tokens)

    def take(self, *texts: str) -> Token | None:
        if (token := self.peek()).text not in texts:
            return None
        self._place += 1
        return token

    def expect(self, text: str) -> None:
        if not self.take(text):
            raise self.unexpected(text)

    def finish(self) -> None:
        if not self.is_done:
            raise self.unexpected("the end of the card")

    def unexpected(self, wanted: str) -> AlgebraError:
        token = self.peek()
        cause = f"{token.text or 'a number'} comes where {wanted} should"
        if self.is_done:
            cause = f"the card ends where {wanted} should come"
        return syntax_error(cause, token.offset)

    def name(self) -> str:
        if self.is_done or not self.peek().is_name:
            raise self.unexpected("a name")
        self._place += 1
        return self.peek(-1).text

    def several(self, item: Callable[[], T]) -> list[T]:
        items = [item()]
        while self.take(","):
            items.append(item())
        return items

    def in_brackets(self, item: Callable[[], T]) -> list[T]:
        """Some items in brackets, or none if no bracket comes."""
        if not self.take("("):
            return []
        items = self._nested(lambda: self.several(item))
        self.expect(")")
        return items

    def names(self) -> list[str]:
        return self.several(self.name)

    def argument(self) -> list[Token]:
        """The tokens up to a comma or a bracket that is not inside them."""
        start, depth = self._place, 0
        while not self.is_done and (depth or self.peek().text not in (",", ")")):
            depth += {"(": 1, ")": -1}.get(self.peek().text, 0)
            self._place += 1
        if start == self._place:
            raise self.unexpected("an argument")
        return self.tokens[start : self._place]

    def pattern(self) -> tuple[Node, dict[str, bool]]:
        """A left side, and the names that have + after them, each with whether it has ++."""
        self._dummies = dummies = dict[str, bool]()
        node = self.expression()
        self._dummies = None
        return node, dummies

    def expression(self) -> Node:
        offset, summands = self.peek().offset, [self._product()]
        while self.peek().text in ("+", "-"):
            summands.append(self._product())
        return summands[0] if len(summands) == 1 else Operation("+", tuple(summands), offset)

    def _product(self) -> Node:
        offset, factors = self.peek().offset, self._signed()
        while mark := self.take("*", "/"):
            *sign, factor = self._signed()
            factors += [
                *sign,
                Operation("**", (factor, -1), mark.offset) if mark.text == "/" else factor,
            ]
        return factors[0] if len(factors) == 1 else Operation("*", tuple(factors), offset)

    def _signed(self) -> list[Node]:
        """A power, after -1 if it has a minus."""
        sign = self.take("+", "-")
        base = self._primary()
        if mark := self.take("."):
            base = Operation(".", (base, self._primary()), mark.offset)
        if mark := self.take("**"):
            exponent = self._nested(self._signed)
            signed = Operation("*", tuple(exponent), mark.offset) if exponent[1:] else exponent[0]
            base = Operation("**", (base, signed), mark.offset)
        return [-1, base] if sign and sign.text == "-" else [base]

    def _primary(self) -> Node:
        token = self.peek()
        if token.number is not None:
            self._place += 1
            return token.number
        if self.take("("):
            inside = self._nested(self.expression)
            self.expect(")")
            return inside
        if self.is_done or not token.is_name:
            raise self.unexpected("a name, a number or a bracket")
        return self.reference()

    def reference(self) -> Name:
        """A name, and its arguments if it has any."""
        offset, name = self.peek().offset, self.name()
        if self._dummies is not None and self.peek(1).text in _AFTER_DUMMY and self.take("+"):
            is_several = self.peek(1).text in (",", ")") and bool(self.take("+"))
            self._dummies[name] = is_several or self._dummies.get(name, False)
        return Name(name, tuple(self.in_brackets(self.expression)), offset)

    def _nested(self, read: Callable[[], T]) -> T:
        self._depth += 1
        if self._depth > DEEPEST:
            cause = f"brackets may go {DEEPEST:,} deep"
            raise AlgebraError("NESTING TOO DEEP", cause, self.peek().offset)
        found = read()
        self._depth -= 1
        return found
