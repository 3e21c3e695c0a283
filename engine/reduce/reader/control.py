"""The grammar of ALGOL's statements, each of which is also an expression."""

from __future__ import annotations

import re
from collections.abc import Callable

from engine.reduce.reader.expressions import (
    CONNECTIVES,
    DISJUNCTION,
    LOOP_ACTIONS,
    SYMBOLIC,
    ExpressionParser,
)
from engine.reduce.reader.scanner import name_in
from engine.reduce.reader.syntax import Datum, Node

_DECLARATIONS = ("SCALAR", "INTEGER", "REAL", "VARIABLE", "LABEL")
_NO_REMARK = CONNECTIVES - {"FOR", "IF", "WHILE", "PROCEDURE"}
_BORROWED = re.compile(
    r"""(GLOBAL|FLUID|FLAG|REMFLAG|PUT|REMPROP)\s*\(?\s*'|(TERPRI|TIME)\s*\(\s*\)|PRIN2T?(\s+\w|\s*\(?\s*["'])""",
    re.IGNORECASE,
)
ENDS = ("", ";", "$", "ELSE", "END", ">>", "UNTIL", ")")


class ControlParser(ExpressionParser):
    is_symbolic = False  # whether what is being read is Lisp

    def statement(self) -> Node:
        tokens, start = self.tokens, self.tokens.start
        if tokens.take("GO", "GOTO"):
            tokens.take("TO")
            return self.node("go", (), start, self.name("a label"))
        if tokens.take("RETURN"):
            return self.node("return", () if tokens.word in ENDS else (self.expression(),), start)
        if tokens.word in SYMBOLIC and tokens.following()[1] not in ENDS:
            tokens.advance()
            return self.in_mode(True, start, self.statement)
        if tokens.take("IF"):
            return self._conditional(start, self._body)
        return self.expression()

    def _body(self) -> Node:
        """A statement, which may be empty."""
        if self.tokens.word in ENDS[1:]:
            return self.node("group", (), self.tokens.previous_end)
        return self.statement()

    def primary(self) -> Node:
        tokens, start = self.tokens, self.tokens.start
        if tokens.word == "ALGEBRAIC" and tokens.following()[1] not in (*ENDS, ":="):
            tokens.advance()
            return self.in_mode(False, start, self.statement)
        if tokens.take(*SYMBOLIC):
            return self._lisp(start)
        if tokens.kind == "quote":
            return self.in_mode(True, start, lambda: self.node("quote", (), start, self._datum()))
        if self.is_borrowed():
            return self._lisp(start)
        if tokens.word not in _OPENERS:
            return super().primary()
        return _OPENERS[tokens.advance()](self, start)

    def in_mode(self, is_symbolic: bool, start: int, read: Callable[[], Node]) -> Node:
        """What is read as Lisp or as algebra, in a node that says so if the mode changes."""
        outer = self.is_symbolic, self.trusting
        self.is_symbolic, self.trusting = is_symbolic, is_symbolic or self.trusting
        node = read()
        self.is_symbolic, self.trusting = outer
        if is_symbolic == self.is_symbolic:
            return node
        return self.node("lisp" if is_symbolic else "algebraic", (node,), start)

    def _lisp(self, start: int) -> Node:
        """Inside an expression LISP takes one operand, or an assignment."""
        is_set = self.tokens.following()[1] == ":="
        return self.in_mode(True, start, self.expression if is_set else self.primary)

    def is_borrowed(self) -> bool:
        """Whether Lisp begins here, with no LISP before it."""
        word, vocabulary = self.tokens.word, self.vocabulary
        if self.is_symbolic or word.startswith("!*"):
            return not self.is_symbolic and vocabulary.is_switch(word[2:])
        is_lisp = _BORROWED.match(self.source, self.tokens.start)
        return bool(is_lisp and not (vocabulary.is_operator(word) or vocabulary.arguments_of(word)))

    def _datum(self) -> Datum:
        """A quoted word, or a list of them in brackets."""
        tokens = self.tokens
        if tokens.kind == "quote":
            return tokens.advance()[1:] or self._datum()
        if tokens.word in ("", ")", ";", "$"):
            self.expected("a name or a list")
        if not tokens.take("("):
            is_string, text = tokens.kind == "string", self.source[tokens.start : tokens.end]
            word = tokens.advance()
            return word if is_string else name_in(text)  # EQUAL is no sign here
        items = []
        while not tokens.take(")"):
            items.append(self._datum())
        return tuple(items)

    def _if(self, start: int) -> Node:
        return self._conditional(start, self.expression)

    def _conditional(self, start: int, branch: Callable[[], Node]) -> Node:
        parts = [self.expression(DISJUNCTION)]
        self.expect("THEN")
        parts.append(branch())
        if self.tokens.take("ELSE"):
            parts.append(branch())
        return self.node("if", parts, start)

    def _while(self, start: int) -> Node:
        condition = self.expression(DISJUNCTION)
        self.expect("DO")
        return self.node("while", (condition, self._body()), start)

    def _repeat(self, start: int) -> Node:
        body = self._body()
        self.expect("UNTIL")
        return self.node("repeat", (body, self.expression(DISJUNCTION)), start)

    def _for(self, start: int) -> Node:
        """The parts are the variable, its first value, a step if given, its limit and the body."""
        if self.tokens.following()[1] != ":=":
            if self.tokens.take("EACH"):
                return self._for_each(start)
            if self.tokens.take("ALL"):
                return self._for_all(start)
        parts = [self.local()]
        self.expect(":=")
        parts.append(self.expression(DISJUNCTION))
        if self.tokens.take("STEP"):
            parts.append(self.expression(DISJUNCTION))
        self.expect("UNTIL" if len(parts) == 3 else ":")
        return self._loop("for", [*parts, self.expression(DISJUNCTION)], start)

    def _for_each(self, start: int) -> Node:
        variable = self.local()
        head = "tails" if self.tokens.word == "ON" else "each"
        self.expect("ON" if head == "tails" else "IN")
        return self._loop(head, [variable, self.expression(DISJUNCTION)], start)

    def _loop(self, head: str, parts: list[Node], start: int) -> Node:
        if self.tokens.word not in LOOP_ACTIONS:
            self.fail("DO, SUM, PRODUCT, COLLECT or JOIN should come here")
        action = self.tokens.advance()
        body = self._body() if action == "DO" else self.expression()
        return self.node(head, [*parts, body], start, action)

    def _for_all(self, start: int) -> Node:
        """The parts are the variables, a condition if there is one, and the rules in a row."""
        parts = self.locals()
        if self.tokens.take("SUCH"):
            self.expect("THAT")
            parts.append(self.expression(DISJUNCTION))
        if self.tokens.word not in ("LET", "MATCH", "CLEAR"):
            self.fail("LET, MATCH or CLEAR should come here")
        at, verb = self.tokens.start, self.tokens.advance()
        return self.node("forall", [*parts, self.node("row", self.expressions(), at)], start, verb)

    def local(self) -> Node:
        start, name = self.tokens.start, self.name()
        self.variables.add(name)
        return self.node("local", (), start, name)

    def locals(self) -> list[Node]:
        names = [self.local()]
        while self.tokens.take(","):
            names.append(self.local())
        return names

    def _group(self, start: int) -> Node:
        parts = [self._body()]
        while self.tokens.take(";", "$") and self.tokens.kind != "end":
            parts.append(self._body())
        if self.tokens.kind == "end":
            self.fail("this << has no >>", start)
        if not self.tokens.take(">>"):
            self.unexpected("; or >>")
        return self.node("group", parts, start)

    def _block(self, start: int) -> Node:
        """The parts are local variables, labels and statements. Names after END are a comment."""
        tokens = self.tokens
        parts: list[Node] = []
        while not tokens.take("END"):
            if tokens.kind == "end":
                self.fail("this BEGIN has no END", start)
            if not tokens.take(";", "$"):
                parts += self._block_item()
        while tokens.kind == "name" and tokens.word not in _NO_REMARK and "\n" not in tokens.gap:
            tokens.advance()
        return self.node("block", parts, start)

    def _block_item(self) -> list[Node]:
        tokens, start = self.tokens, self.tokens.start
        if tokens.kind == "name" and tokens.following()[1] == ":":
            label = self.name("a label")
            tokens.advance()
            return [self.node("label", (), start, label)]
        if tokens.word in _DECLARATIONS and tokens.following()[0] == "name":
            declared, names = tokens.advance(), self._declared()
            items = [] if declared == "LABEL" else names
        else:
            items = [self.statement()]
        if tokens.word not in ("", ";", "$", "END"):
            self.unexpected("$ or ;")
        return items

    def _declared(self) -> list[Node]:
        """Each local variable may have its first value as a part."""
        names: list[Node] = []
        while not names or self.tokens.take(","):
            local = self.local()
            first = (self.expression(),) if self.tokens.take(":=") else ()
            names.append(self.node("local", first, local.start, local.datum))
        return names


_OPENERS: dict[str, Callable[[ControlParser, int], Node]] = {
    "IF": ControlParser._if,
    "WHILE": ControlParser._while,
    "REPEAT": ControlParser._repeat,
    "FOR": ControlParser._for,
    "FOREACH": ControlParser._for_each,
    "FORALL": ControlParser._for_all,
    "<<": ControlParser._group,
    "BEGIN": ControlParser._block,
}
