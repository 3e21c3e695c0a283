"""The grammar of instructions and definitions, and the ways to read a whole text."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from engine.reduce.reader.control import ENDS, ControlParser
from engine.reduce.reader.expressions import CONNECTIVES, SYMBOLIC, Vocabulary
from engine.reduce.reader.scanner import Scanner
from engine.reduce.reader.statements import BLANK, STRING
from engine.reduce.reader.syntax import RESERVED, Node

_FILE = re.compile(rf'{BLANK}(?:({STRING})|((?:(?!>>)[^\s,;$"“”%])+))\s*(,?)')
_BRACKETS = {"(": 1, ")": -1, "{": 1, "}": -1}
_PROCEDURE_TYPES = ("ALGEBRAIC", "INTEGER", "REAL", "INLINE", "EXPR", "SMACRO")


class Parser(ControlParser):
    _instruction_defined = _procedure_defined = ""

    def whole(self, read: Callable[[], Node]) -> Node:
        """Read the whole text, with or without a terminator."""
        node = read()
        self.tokens.take(";", "$")
        if self.tokens.kind != "end":
            self.unexpected("$ or ;")
        return node

    def command(self) -> Node:
        """A statement, or the definition of an instruction, which cannot be part of one."""
        tokens, start = self.tokens, self.tokens.start
        if tokens.word == "INSTRUCTION" and tokens.following()[0] == "name":
            return self._definition(start)
        return self.statement()

    def statement(self) -> Node:
        tokens, start = self.tokens, self.tokens.start
        is_symbolic = tokens.word in SYMBOLIC
        while tokens.word in (*_PROCEDURE_TYPES, *SYMBOLIC):
            tokens.advance()
        if tokens.word == "PROCEDURE":
            return self._definition(start, is_symbolic)
        if tokens.start != start:
            tokens.move_to(start)
        arguments = self._instruction_arguments()
        return self._instruction(arguments) if arguments else super().statement()

    def _instruction_arguments(self) -> str | None:
        """What the instruction that begins here takes, or None if an expression begins here."""
        name, (kind, following) = self.tokens.word, self.tokens.following()
        if self.tokens.kind != "name" or (name in RESERVED and name != "END"):
            return None
        if (name in ("ALGEBRAIC", *SYMBOLIC) and following not in ENDS) or self.is_borrowed():
            return None
        own = name == self._instruction_defined
        known = "expressions" if own else self.vocabulary.arguments_of(name)
        variable = name in self.variables or self.vocabulary.has_value(name)
        operator = name == self._procedure_defined or self.vocabulary.is_operator(name)
        if known == "setting" and following in (*ENDS, "+"):
            return None
        if kind in ("name", "number", "string", "quote") and following not in CONNECTIVES:
            is_operand = self.is_symbolic or self.is_infix(Scanner(self.source, self.tokens.end))
            if known or not (is_operand or operator or name in self.variables):
                return known or "expressions"
            return None
        if known in ("texts", "words"):
            return known if following == "{" else None
        if following in (":=", "=", "*", "**") or (following in ("/", ".") and known != "files"):
            return None
        if following == "(" and (operator or known == "nothing" or (known and self._is_target())):
            return None
        if following in ("+", "-", "WHERE") and (variable or known in ("nothing", "names")):
            return None
        variable = variable or (known == "names" and following != "$")
        return None if variable and following in ENDS else known

    def _is_target(self) -> bool:
        """Whether the brackets after this name are followed by :=, as in ORDER(1) := 2."""
        tokens, depth = Scanner(self.source, self.tokens.end), 0
        while tokens.kind != "end" and (depth := depth + _BRACKETS.get(tokens.advance(), 0)):
            pass
        return tokens.word == ":="

    def _instruction(self, arguments: str) -> Node:
        """The arguments may be written in one pair of brackets."""
        start, name = self.tokens.start, self.tokens.word
        if arguments == "files":
            return self.node("instruction", self._files(), start, name)
        self.tokens.advance()
        if arguments == "texts":
            return self.node("instruction", self._texts(), start, name)
        if self.tokens.word == "(" and self.tokens.following()[1] == ")":
            self.bracketed()
        if self.tokens.word in ENDS:
            return self.node("instruction", (), start, name)
        if arguments == "nothing":
            self.fail(f"{name} takes no arguments, so a $ should come here")
        trusting, self.trusting = self.trusting, self.trusting or name == "ARRAY"  # as in ARRAY A 5
        args, self.trusting = self.expressions(), trusting
        bracketed = len(args) == 1 and args[0].head == "row"
        return self.node("instruction", args[0].parts if bracketed else args, start, name)

    def _files(self) -> list[Node]:
        """File names keep their case, and need quotes only if they hold a space or a comma."""
        files, position = [], self.tokens.end
        while found := _FILE.match(self.source, position):
            path, position = found[1][1:-1] if found[1] else found[2], found.end()
            files.append(Node("file", (), path, self.source, *found.span(1 if found[1] else 2)))
            if not found[3]:
                break
        self.tokens.move_to(position)
        return files

    def _texts(self) -> list[Node]:
        """Runs of any tokens, with commas between."""
        tokens, texts = self.tokens, list[Node]()
        while not texts or tokens.take(","):
            start, depth, words = tokens.start, 0, []
            while tokens.word not in ("", ";", "$") and (depth or tokens.word not in (",", ">>")):
                words.append(tokens.advance())
                depth += _BRACKETS.get(words[-1], 0)
            texts.append(self.node("text", (), start, words))
        return texts

    def heading(self) -> tuple[str, Sequence[Node]]:
        """The name and the parameters of a definition."""
        name, bracketed = self.name(), self.tokens.take("(")
        parameters = [] if self.tokens.word in (";", "$", ")", "BEGIN") else self.locals()
        if bracketed:
            self.expect(")")
        return name, parameters

    def _definition(self, start: int, is_symbolic: bool = False) -> Node:
        """An INSTRUCTION or a PROCEDURE. The parts are the parameters and then the body."""
        tokens, is_procedure = self.tokens, self.tokens.advance() == "PROCEDURE"
        name, parameters = self.heading()
        if is_procedure:
            self._procedure_defined, self.trusting = name, True
        else:
            self._instruction_defined = name
        if not tokens.take(";", "$") and is_procedure:
            self.unexpected("$ or ;")
        if tokens.word != "BEGIN" and not is_procedure:
            self.expected("BEGIN")
        body = self.in_mode(is_symbolic, tokens.start, self._body)
        return self.node("definition", [*parameters, body], start, name)


def parse_statement(source: str, vocabulary: Vocabulary | None = None) -> Node:
    parser = Parser(source, vocabulary)
    return parser.whole(parser.command)


def parse_expression(
    source: str, vocabulary: Vocabulary | None = None, every_node: bool = False
) -> Node:
    """Read a text that is one expression, and that has been read or written here before.

    >>> parse_expression("X - 3X/cos Y^2")
    (+ X (- (* 3 X (/ (** (call COS Y) 2)))))
    """
    parser = Parser(source, vocabulary, every_node)
    parser.trusting = True
    return parser.whole(lambda: parser.guarded(parser.expression(), 0))
