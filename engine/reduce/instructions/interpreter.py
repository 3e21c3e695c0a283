"""The interpreter carries out one statement after another, and speaks for them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.functions import FUNCTIONS
from engine.machine.decks import Statement
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.printing.paper import linear
from engine.printing.records import Record
from engine.printing.style import Style
from engine.reduce.compiler import Compiler
from engine.reduce.compiler.flow import check_jumps
from engine.reduce.instructions import INSTRUCTIONS, queries, switches
from engine.reduce.instructions.language import in_plain_language
from engine.reduce.instructions.processes import TITLE, accumulate
from engine.reduce.operators import OPERATORS
from engine.reduce.operators.problems import handlers
from engine.reduce.operators.session import name_meant
from engine.reduce.reader.parser import Parser, parse_statement
from engine.reduce.reader.rewriting import offset_before
from engine.reduce.reader.syntax import Node, names_in, syntax_error
from engine.reduce.rules.store import Rules
from engine.reduce.runtime import compounds, lacking
from engine.reduce.runtime.declarations import declarations_in
from engine.reduce.runtime.evaluator import COMPLEX_PARTS, Evaluator
from engine.reduce.runtime.formulas import SYSTEM_NAMES
from engine.reduce.runtime.history import History
from engine.reduce.runtime.procedures import is_instruction
from engine.reduce.runtime.quotations import check_arithmetic
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.settings import DIALECTS, SWITCH_HELP
from engine.reduce.runtime.tables import DECLARED, SWITCHES


class Interpreter:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.workspace = machine.workspace
        self.storage = machine.storage
        self.history = History(machine, self)
        self.evaluator: Evaluator = Evaluator(self, self.workspace, DIALECTS[machine.mode.name])
        self.rules = Rules(self.evaluator)
        self.is_1967 = self.evaluator.settings.dialect.is_1967
        self.is_nested = False  # whether the statement in hand is a block or a loop
        self._tree: Node | None = None  # that of the statement in hand, unless IN is inside another
        self.unfinished = ""  # the line that PRIN2 has begun
        self.names_read: set[str] = set()  # in the statements that have been carried out
        self.time_shown = 0.0
        self.shows_decimals = False  # as after NUM_INT, whether or not ROUNDED is on
        self._warned: set[str] = set()
        self.reload()
        self._version = self.workspace.version

    def reload(self) -> None:
        """Read the declarations and the rules from the workspace again."""
        self.evaluator.memory.change_all()
        self.evaluator.declare(
            declarations_in(self.workspace, self.rules.left_sides.product),
            handlers(self.evaluator) | COMPLEX_PARTS,
        )
        self.rules.reload()

    def compiler(self, evaluator: Evaluator, names: frozenset[str]) -> Compiler:
        return Compiler(evaluator, names)

    def execute(self, statement: Statement) -> None:
        self._prepare(statement.text)
        self._execute(statement)

    def execute_within(self, statement: Statement) -> None:
        """Carry out a statement of a file as part of the one in hand, but outside its scope."""
        evaluator, outer = self.evaluator, (self.evaluator.source, self._tree, self.is_nested)
        try:
            evaluator.scope.enter({}, lambda _: self._execute(statement, is_within=True))
        finally:
            evaluator.source, self._tree, self.is_nested = outer

    def _execute(self, statement: Statement, is_within: bool = False) -> None:
        is_on = self.evaluator.settings.is_on
        if statement.file and is_on("ECHO"):
            self.say(statement.text)
        if queries.is_passed_over(self, statement.text):
            return
        text = self.evaluator.source = in_plain_language(self, statement.text)
        try:
            node = parse_statement(text, self)
            if statement.lacks:
                raise syntax_error(f"the statement has no {statement.lacks} to end it", len(text))
            queries.notice(self, node)
            self._tree = None if is_within else node
            self._carry_out(node, self._is_loud())
            self.names_read |= names_in(node)
        except AlgebraError as error:
            error.offset = offset_before(statement.text, text, error.offset)
            raise
        self.write_line()
        if is_on("TIME"):
            INSTRUCTIONS["SHOWTIME"].action(self, ())

    def value_of(self, text: str) -> Value:
        self._prepare(text)
        parser = Parser(text, self)
        node = parser.whole(parser.expression)
        check_jumps(node)
        return self.evaluator.settled(node)

    def assign(self, name: str, make: Callable[[], Value]) -> None:
        """Carry out name := value, for a value that is made outside any statement."""
        self._prepare(name)
        evaluator = self.evaluator
        evaluator.variables.store(name, evaluator.finished(evaluator.current(make())))

    def style_of(self, value: Value) -> Style:
        style = self.evaluator.settings.style(value, ours=self.evaluator.arithmetic.functions)
        return style._replace(floats=True) if self.shows_decimals else style

    def _prepare(self, text: str) -> None:
        self.is_nested = self.shows_decimals = False
        self.evaluator.tensors.has_written = False
        self._warned.clear()
        self.unfinished = ""
        if self._version != self.workspace.version:
            self._version = self.workspace.version
            self.evaluator.forget()
            self.reload()
        self.evaluator.source = text

    def _carry_out(self, node: Node, loudly: bool) -> None:
        evaluator = self.evaluator
        if node.head == "definition":
            self.define(node)
        elif node.head == "lisp" and not node.text.startswith("'"):
            from engine.reduce.lisp.evaluation import obey

            check_jumps(node)
            obey(self, node.parts[0], loudly)
        elif node.head == "call" and node.datum == "INPUT" and len(node.parts) == 1:
            earlier = self.history.statement(evaluator.settled(node.parts[0]))
            evaluator.scope.enter({}, lambda _: self._carry_out(earlier, loudly=True))
        else:
            check_jumps(node)
            queries.query_spelling(self, node, loudly)
            self.is_nested = node.head not in ("instruction", "if", "group")
            self._evaluate(node, loudly)

    def define(self, definition: Node) -> None:
        name, procedures = definition.datum, self.evaluator.calls.procedures
        word = "INSTRUCTION" if is_instruction(definition.text) else "PROCEDURE"
        is_fixed = word == "INSTRUCTION" and name in INSTRUCTIONS and not INSTRUCTIONS[name].yields
        if name in SYSTEM_NAMES or is_fixed:
            raise AlgebraError(f"{word} {name} NOT ALLOWED", "the system has one of that name")
        check_jumps(definition)
        if name in procedures.table:
            self.warn(f"NEW REPLACEMENT DEFINED FOR {name}")
        procedures.define(name, definition.text)

    def _evaluate(self, node: Node, loudly: bool) -> None:
        """A bare expression or an assignment prints after a semicolon, but not after a dollar."""
        name = self.assigned_by(node)
        procedures = self.evaluator.calls.procedures
        if node.head == "name" and procedures.needs_no_brackets(node.datum):
            value = procedures.call(node.datum, ())
        else:
            value = Compiler(self.evaluator, frozenset()).body(node)(self.evaluator.scope.locals)
        if value is None:
            return
        if name is None:
            value = self.evaluator.finished(value)
            accumulate(self, value)
        self.answer(value, name, loudly)

    def obey(self, node: Node) -> None:
        """Carry out an instruction: the system's, or the user's."""
        evaluator, procedures = self.evaluator, self.evaluator.calls.procedures
        if node.datum in INSTRUCTIONS and not procedures.is_instruction(node.datum):
            instruction = INSTRUCTIONS[node.datum]
            if len(node.parts) not in instruction.counts:
                raise AlgebraError("MISMATCH OF ARGUMENTS", f"write {instruction.topic.usage}")
            instruction.action(self, node.parts)
        elif node.datum in procedures.table:
            nested, self.is_nested = self.is_nested, True
            procedures.call(node.datum, [evaluator.evaluate(part) for part in node.parts])
            self.is_nested = nested
        else:
            raise queries.not_defined(self, node.datum)

    def run_lisp(self, node: Node, seen: Locals) -> tuple[Value | None, Locals]:
        """The value of some Lisp, and what it has made of the local variables that it sees."""
        from engine.reduce.lisp.evaluation import run

        return run(self, node, seen)

    def arguments_of(self, name: str) -> str | None:
        procedures = self.evaluator.calls.procedures
        if name in procedures.table:
            return "expressions" if procedures.is_instruction(name) else None
        entry = INSTRUCTIONS.get(name)
        return entry.arguments if entry and not (entry.yields and self.is_operator(name)) else None

    def has_value(self, name: str) -> bool:
        return name in self.evaluator.variables.table

    def is_operator(self, name: str) -> bool:
        calls = self.evaluator.calls
        is_built_in = (name in OPERATORS and name not in INSTRUCTIONS) or name in FUNCTIONS
        if is_built_in or name in self.workspace.table(DECLARED) or queries.is_lacking(self, name):
            return True
        is_fixed = name in INSTRUCTIONS and not INSTRUCTIONS[name].yields
        if name in self.evaluator.book.called and not is_fixed:
            return True
        users = calls.is_users(name) and not calls.procedures.is_instruction(name)
        return users or (name in INSTRUCTIONS and calls.has_elements(name))

    def is_switch(self, name: str) -> bool:
        tables = SWITCH_HELP, lacking.FIXED_SWITCHES, lacking.IDLE_SWITCHES
        return any(name in table for table in (*tables, self.workspace.table(SWITCHES)))

    def turn(self, switch: str, is_on: bool) -> None:
        switches.turn(self, switch, is_on)

    @contextmanager
    def at(self, node: Node) -> Iterator[None]:
        """Point errors at a node."""
        try:
            yield
        except AlgebraError as error:
            raise self.evaluator.blame(error, node) from None

    def assigned_by(self, node: Node) -> str | None:
        is_assignment = node.head == ":=" and not (
            node.parts[0].parts and node.parts[0].datum == "PART"
        )
        return self.label(node.parts[0]) if is_assignment else None

    def label(self, target: Node) -> str:
        """What is being assigned to, as it is printed."""
        if target.head != "call":
            return target.datum if target.head == "name" else target.brief
        if target.datum == "MKID":
            return name_meant(self.evaluator, target)
        args = [linear(self.evaluator.settled(part)) for part in target.parts]
        return f"{target.datum}({','.join(args)})"

    def answer(self, value: Value, name: str | None = None, loudly: bool = True) -> None:
        """Make a value the last result, and print it."""
        check_arithmetic(value)
        self.workspace.set(STATE, LAST_RESULT, value=value)
        self.evaluator.memory.change_if_used(LAST_RESULT)
        if loudly:
            title = self.workspace.table(STATE).get(TITLE)
            self.workspace.remove(STATE, TITLE)
            for record in self.shown(value, name or (title.text if title else None)):
                self.machine.emit(record)

    def is_whole(self, args: Sequence[Node]) -> bool:
        """Whether the instruction that has these arguments is all of the statement in hand."""
        return self._tree is not None and self._tree.parts is args

    def give(self, args: Sequence[Node], value: Value) -> None:
        """Answer with an instruction's value, if the instruction is all of the statement."""
        if self.is_whole(args):
            self.answer(value, loudly=self._is_loud())

    def _is_loud(self) -> bool:
        evaluator = self.evaluator
        return not evaluator.source.endswith("$") and evaluator.settings.is_on("OUTPUT")

    def shown(self, value: Value, name: str | None, joined: bool = False) -> list[Record]:
        """The record of a value, unless NERO leaves it out."""
        settings = self.evaluator.settings
        if name and value == 0 and settings.is_on("NERO"):
            return []
        name, style = name and settings.spelling(name), self.style_of(value)._replace(joined=joined)
        value = compounds.mapped(value, self.evaluator.conventions.displayed)
        return [Record("value", name=name, value=value, style=style)]

    def say(self, text: str) -> None:
        self.machine.emit(Record("text", text, style=self.evaluator.settings.style(0)))

    def write_line(self, always: bool = False) -> None:
        """End the line that PRIN2 has begun. A file gets it just as it is."""
        line, self.unfinished = self.unfinished, ""
        if (line or always) and self.machine.output.is_chosen:
            self.machine.output.write_lines([line])
        elif line or always:
            self.say(line)

    def ask(self, text: str) -> None:
        """Speak to the user, even while results go to a file."""
        self.machine.console.emit(Record("text", text))

    def warn(self, text: str) -> None:
        """A loop does not repeat a warning."""
        if text not in self._warned and self.evaluator.settings.is_on("MSG"):
            self._warned.add(text)
            self.machine.emit(Record("warning", text))
