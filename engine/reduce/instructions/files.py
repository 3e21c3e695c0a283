"""The instructions that read and write files, and that end them."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.machine.decks import Deck
from engine.reduce.instructions.table import ONE, SOME, instruction
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import is_name, name_in
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.quotations import string_in
from engine.reduce.runtime.tables import PACKAGES

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

CONTINUE_PROMPT = "CONT?"
_END = re.compile(r"END\s*([;$]|\Z)", re.IGNORECASE)
_ROUND_TRIP = "OUT square $ SM F = (X + Y)**2 $ SHUT square $ IN square $"


def _path(interpreter: Interpreter, node: Node) -> str:
    """A name that holds a string, or a parameter that holds a name, stands for that."""
    evaluator, name = interpreter.evaluator, name_in(node.text)
    if is_name(name) and (name in evaluator.scope.locals or interpreter.has_value(name)):
        held = evaluator.evaluate(parse_expression(name))
        given = name in evaluator.scope.locals and (bare_name(held) or "").lower()
        return os.path.expanduser(string_in(held) or given or node.datum)
    return os.path.expanduser(str(node.datum))


def _only_at_top(interpreter: Interpreter, name: str) -> None:
    if interpreter.is_nested or interpreter.evaluator.scope.locals:
        raise AlgebraError(
            f"{name} NOT ALLOWED HERE", "it cannot be part of a block, a loop or a definition"
        )


@instruction("IN file, ... $", _ROUND_TRIP, SOME, "files")
def read_in(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Carry out the statements of files. A name needs quotes only if it has a space or a comma.
    Inside another statement they are part of it, so an error takes them all back."""
    paths = [_path(interpreter, node) for node in args]
    if interpreter.is_whole(args):
        interpreter.machine.open_decks(paths)
    else:
        for path in paths:
            _read_now(interpreter, path)


def _read_now(interpreter: Interpreter, path: str) -> None:
    machine = interpreter.machine
    deck = Deck(machine.files.read(path), path)
    while (statement := deck.take(machine.mode.next_statement)) and not _END.match(statement.text):
        try:
            interpreter.execute_within(statement)
        except AlgebraError as error:
            line = statement.place(error.offset or 0).line
            place = "" if error.cause.startswith("in ") else f"in {path} at line {line}, "
            raise AlgebraError(error.message, (place + error.cause).rstrip(", ")) from None


@instruction("OUT file $", _ROUND_TRIP, ONE, "files")
def out(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Send results to a file, as statements that IN reads back. OUT T returns to the teletype."""
    interpreter.machine.output.select(
        None if args[0].text.upper() == "T" else _path(interpreter, args[0])
    )


@instruction("SHUT file, ... $", _ROUND_TRIP, SOME, "files")
def shut(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Close files that OUT opened. Another OUT to one then starts it afresh."""
    for node in args:
        if not interpreter.machine.output.shut(_path(interpreter, node)):
            interpreter.warn(f"{node.datum} NOT OPEN")


@instruction("PAUSE $", "PAUSE $")
def pause(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """In a file, stop and ask CONT? The answer Y goes on. In a batch run it does nothing."""
    if interpreter.machine.console.interactive:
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


@instruction("LOAD_PACKAGE name, ... $", "LOAD_PACKAGE MATRIX $", SOME, "files", aliases=("LOAD",))
def load_package(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Accept the names of packages. What we have of any needs no loading. One that we lack gets a
    warning, and so does each of its operators when it is called."""
    from engine.reduce.runtime import packages

    for node in args:
        name = node.datum.strip("()'\"").upper()
        interpreter.workspace.set(PACKAGES, name, " ".join(packages.LACKING.get(name, "").split()))
        if name not in packages.BUILT_IN:
            interpreter.warn(f"PACKAGE {name} NOT AVAILABLE: the program goes on without it")
