"""The instructions and procedures that users define. Each is stored as its text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import AlgebraError, counted
from engine.forms.values import Value
from engine.reduce.compiler import Action
from engine.reduce.compiler.flow import as_body, check_jumps
from engine.reduce.instructions import INSTRUCTIONS
from engine.reduce.reader.parser import parse_statement
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.runtime.formulas import SYSTEM_NAMES
from engine.reduce.runtime.tables import PROCEDURES

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class _Procedure(NamedTuple):
    parameters: list[str]
    body: Action
    names: frozenset[str]  # those that the body mentions


class Procedures:
    """A definition is read again when it is first called, by when the names in it are known."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self.table = evaluator.workspace.table(PROCEDURES)
        self._compiled: dict[str, _Procedure] = {}

    def reload(self) -> None:
        self._compiled.clear()

    def define(self, definition: Node) -> None:
        name, evaluator = definition.datum, self._evaluator
        is_instruction = _is_instruction(definition.text)
        if name in SYSTEM_NAMES or (
            is_instruction and name in INSTRUCTIONS and not INSTRUCTIONS[name].yields
        ):
            word = "INSTRUCTION" if is_instruction else "PROCEDURE"
            raise AlgebraError(f"{word} {name} NOT ALLOWED", "the system has one of that name")
        check_jumps(definition)
        if name in self.table:
            evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {name}")
        evaluator.workspace.set(PROCEDURES, name, definition.text)
        self._changed(name)

    def clear(self, name: str) -> bool:
        found = self._evaluator.workspace.remove(PROCEDURES, name)
        self._changed(name)
        return found

    def _changed(self, name: str) -> None:
        self.reload()
        self._evaluator.name_changed(name)

    def is_instruction(self, name: str) -> bool:
        return name in self.table and _is_instruction(self.table[name].text)

    def needs_no_brackets(self, name: str) -> bool:
        """Whether the name alone is a call."""
        return name in self.table and not self._procedure(name).parameters

    def call(self, name: str, args: Sequence[Value]) -> Value | None:
        """Arguments are passed by value."""
        evaluator, (parameters, body, names) = self._evaluator, self._procedure(name)
        if len(args) != len(parameters):
            cause = f"{name} takes {counted(len(parameters), 'argument')}, not {len(args)}"
            raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
        given = dict(zip(parameters, map(evaluator.kept, args), strict=True))
        try:
            value = evaluator.enter(given, body, names)
            return value and evaluator.kept(value)
        except AlgebraError as error:
            raise _located(error, name) from None

    def _procedure(self, name: str) -> _Procedure:
        if name not in self._compiled:
            *parameters, body = parse_statement(
                self.table[name].text, self._evaluator.interpreter
            ).parts
            names = [parameter.datum for parameter in parameters]
            self._compiled[name] = _Procedure(
                names, as_body(body), names_in(body).difference(names)
            )
        return self._compiled[name]


def _is_instruction(text: str) -> bool:
    return text[:11].upper() == "INSTRUCTION"


def _located(error: AlgebraError, name: str) -> AlgebraError:
    """The caret can only point at the call, so the cause names the innermost procedure."""
    if error.cause.startswith("in ") or type(error) is not AlgebraError:
        return error
    return AlgebraError(error.message, f"in {name}, {error.cause}".rstrip(", "))
