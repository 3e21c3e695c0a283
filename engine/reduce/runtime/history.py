"""Earlier results and inputs."""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.reduce.reader.expressions import Vocabulary
from engine.reduce.reader.parser import parse_statement
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import brief


class History:
    def __init__(self, machine: Machine, vocabulary: Vocabulary) -> None:
        self._machine = machine
        self._vocabulary = vocabulary

    def last_result(self) -> Value:
        entry = self._machine.workspace.table(STATE).get(LAST_RESULT)
        if entry is None:
            raise AlgebraError("NO RESULT YET", "nothing has been simplified")
        return entry.value or 0

    def result(self, number: Value) -> Value:
        value = self._machine.console.result(number) if isinstance(number, int) else None
        if value is None:
            raise AlgebraError(f"WS({brief(number)}) NOT FOUND", "no such input has a result")
        return value

    def statement(self, number: Value) -> Node:
        text = self._machine.console.input(number) if isinstance(number, int) else None
        if text is None:
            cause = "no earlier input has that number"
            raise AlgebraError(f"INPUT({brief(number)}) NOT FOUND", cause)
        try:
            return parse_statement(text, self._vocabulary)
        except AlgebraError as error:
            raise AlgebraError(error.message, f"in input {brief(number)}, {error.cause}") from None

    def expression(self, number: Value) -> Node:
        node = self.statement(number)
        if node.head == "instruction" and node.datum in ("SM", "SIMPLIFY") and node.parts:
            return node.parts[0].parts[1] if node.parts[0].head == "=" else node.parts[0]
        if node.head in ("instruction", "definition", "forall", "go", "return"):
            raise AlgebraError(f"INPUT({brief(number)}) HAS NO VALUE", "it is not an expression")
        return node.parts[1] if node.head == ":=" else node
