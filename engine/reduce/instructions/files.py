"""The instructions that read and write files, and that end them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.reduce.instructions.table import ONE, SOME, instruction
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import lacking

if TYPE_CHECKING:
    from engine.reduce.interpreter import Interpreter

CONTINUE_PROMPT = "CONT?"
_ROUND_TRIP = "OUT square $ SM F = (X + Y)**2 $ SHUT square $ IN square $"


def _path(node: Node) -> str:
    return os.path.expanduser(str(node.datum))


def _only_at_top(interpreter: Interpreter, name: str) -> None:
    if interpreter.is_nested or interpreter.evaluator.locals:
        raise AlgebraError(
            f"{name} NOT ALLOWED HERE", "it cannot be part of a block, a loop or a definition"
        )


@instruction("IN file, ... $", _ROUND_TRIP, SOME, files=True)
def read_in(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Carry out the statements of files. A name needs quotes only if it has a space or a comma."""
    _only_at_top(interpreter, "IN")
    interpreter.machine.open_decks([_path(node) for node in args])


@instruction("OUT file $", _ROUND_TRIP, ONE, files=True)
def out(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Send results to a file, as statements that IN reads back. OUT T returns to the teletype."""
    interpreter.machine.output.select(None if args[0].text.upper() == "T" else _path(args[0]))


@instruction("SHUT file, ... $", _ROUND_TRIP, SOME, files=True)
def shut(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Close files that OUT opened. Another OUT to one then starts it afresh."""
    for node in args:
        if not interpreter.machine.output.shut(_path(node)):
            interpreter.warn(f"{node.datum} NOT OPEN")


@instruction("PAUSE $", "PAUSE $")
def pause(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """In a file, stop and ask CONT? The answer Y goes on. In a batch run it does nothing."""
    _only_at_top(interpreter, "PAUSE")
    if interpreter.machine.pause():
        interpreter.ask(CONTINUE_PROMPT)


@instruction("CONT $", "")
def resume(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Go on with the file that came to a PAUSE."""
    _only_at_top(interpreter, "CONT")
    interpreter.machine.resume()


@instruction("END $", "END $", aliases=("BYE", "QUIT"))
def end(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """End a file. At the prompt it answers *** and loses nothing."""
    interpreter.machine.end_deck()
    if interpreter.machine.ended and interpreter.machine.console.interactive:
        interpreter.ask("***")


@instruction(
    "LOAD_PACKAGE name, ... $", "LOAD_PACKAGE MATRIX $", SOME, files=True, aliases=("LOAD",)
)
def load_package(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Accept the name of a package that is built in. Any other is an error."""
    for node in args:
        name = node.datum.strip("()").upper()
        if name not in lacking.PACKAGES:
            cause = f"those built in are {', '.join(sorted(lacking.PACKAGES))}"
            with interpreter.at(node):
                raise AlgebraError(f"PACKAGE {name} NOT AVAILABLE", cause)


@instruction("ALGEBRAIC $", "ALGEBRAIC $")
def algebraic(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Stay in algebraic mode, which is the only one."""
