"""The instructions and procedures that users define. Each is stored as its text."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.errors import AlgebraError, counted
from engine.forms.values import Value
from engine.reduce.reader.parser import parse_statement
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.tables import PROCEDURES, REMEMBERED

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


_Body: TypeAlias = Callable[[Locals], Value | None]


class _Procedure(NamedTuple):
    parameters: list[str]
    body: _Body


class Procedures:
    """A definition is read again when it is first called, by when the names in it are known."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self.table = evaluator.workspace.table(PROCEDURES)
        self.compiled: dict[str, _Procedure] = {}

    def define(self, name: str, text: str) -> None:
        self._evaluator.workspace.set(PROCEDURES, name, text)
        self._changed(name)

    def clear(self, name: str) -> bool:
        found = self._evaluator.workspace.remove(PROCEDURES, name)
        if found:
            self._changed(name)
        return found

    def _changed(self, name: str) -> None:
        self.compiled.clear()
        self._evaluator.variables.changed(name)

    def is_instruction(self, name: str) -> bool:
        return name in self.table and is_instruction(self.table[name].text)

    def needs_no_brackets(self, name: str) -> bool:
        """Whether the name alone is a call."""
        return name in self.table and not self._procedure(name).parameters

    def call(self, name: str, args: Sequence[Value]) -> Value | None:
        """Arguments are passed by value."""
        evaluator = self._evaluator
        parameters, body = self.compiled.get(name) or self._procedure(name)
        if len(args) != len(parameters):
            cause = f"{name} takes {counted(len(parameters), 'argument')}, not {len(args)}"
            raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
        given = {}
        for place, arg in enumerate(args):
            given[parameters[place]] = arg if type(arg) is int else evaluator.kept(arg)
        try:
            value = evaluator.scope.enter(given, body)
            return value if value is None or type(value) is int else evaluator.kept(value)
        except AlgebraError as error:
            raise _located(error, name) from None

    def _procedure(self, name: str) -> _Procedure:
        if name not in self.compiled:
            interpreter = self._evaluator.interpreter
            *parameters, body = parse_statement(self.table[name].text, interpreter).parts
            names = [parameter.datum for parameter in parameters]
            compiler = interpreter.compiler(self._evaluator, frozenset(names))
            code, is_kept = compiler.body(body), name in self._evaluator.workspace.table(REMEMBERED)
            self.compiled[name] = _Procedure(names, self._remembering(code) if is_kept else code)
        return self.compiled[name]

    def _remembering(self, body: _Body) -> _Body:
        """Values last for one statement, so that a job that is taken up again finds the same."""
        evaluator, statement, known = self._evaluator, "", dict[tuple[Value, ...], Value | None]()

        def run(local: Locals) -> Value | None:
            nonlocal statement
            if statement is not evaluator.source:
                statement = evaluator.source
                known.clear()
            if (args := tuple(local.values())) not in known:
                known[args] = body(local)
            return known[args]

        return run


def is_instruction(text: str) -> bool:
    return text[:11].upper() == "INSTRUCTION"


def _located(error: AlgebraError, name: str) -> AlgebraError:
    """The caret can only point at the call, so the cause names the innermost procedure."""
    if error.cause.startswith("in ") or type(error) is not AlgebraError:
        return error
    return AlgebraError(error.message, f"in {name}, {error.cause}".rstrip(", "))
