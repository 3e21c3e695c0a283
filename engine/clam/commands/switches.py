"""Commands that shape the output, and those that read decks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.clam.commands.table import EXPANDING, NONE, ONE, SOME, VARIABLES, command
from engine.clam.reader.lists import Item
from engine.clam.tables import SWITCHES

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter

_NARROWEST, _WIDEST = 20, 10_000


def _switch(name: str, summary: str, example: str, *others: str) -> None:
    words = ("ON", "OFF", *others)
    usage = " or ".join([f"{name} ({word})" for word in words])

    def turn(interpreter: Interpreter, args: Sequence[Item]) -> None:
        if args[0].word not in words:
            raise args[0].error(f"{name} NEEDS ON OR OFF", f"write {usage}")
        interpreter.note(SWITCHES, name)

    turn.__doc__ = summary
    command(usage, example, ONE)(turn)


def _limit(name: str, allowed: range, summary: str, example: str) -> None:
    def limit(interpreter: Interpreter, args: Sequence[Item]) -> None:
        word = args[0].word
        if not (word.isdigit() and len(word) < 10 and int(word) in allowed):
            cause = f"give one from {allowed[0]} to {allowed[-1]:,}"
            raise args[0].error(f"{name} NEEDS A WHOLE NUMBER", cause)
        interpreter.note(SWITCHES, name)

    limit.__doc__ = summary
    command(f"{name} (n)", example, ONE)(limit)


_switch(
    "SWITCHFAC",
    "Print the common factors' definitions in place of their names. With NAMES, calculate with"
    " the definitions, and put the names back into each result.",
    'FACTOR (A "R - M")\nSWITCHFAC (ON)\nPRT ("A + 1/A")',
    "NAMES",
)
_switch(
    "SWITCHSUB",
    "Apply the substitutions to every result.",
    'SUBSTITUTE (M 0)\nSWITCHSUB (ON)\nSIMP ("R - M")',
)
_switch(
    "SWITCHZERO",
    "Print the components that are zero. It is on at the start.",
    f"SWITCHZERO (OFF)\n{VARIABLES}{EXPANDING}",
)
_limit(
    "POWER",
    range(10**6 + 1),
    "Multiply out numbers that are raised to powers up to this. It starts at 3.",
    "POWER (4)\nSIMP ((** (2 3) (4 1)))",
)
_limit(
    "EXPAND",
    range(1, 10**6 + 1),
    "Multiply out sums that are raised to powers up to this. It starts at 1.",
    'EXPAND (2)\nSIMP ("(A + B)**2")',
)
_limit(
    "LINELENGTH",
    range(_NARROWEST, _WIDEST + 1),
    "Set the number of characters on a line.",
    'LINELENGTH (30)\nEXPAND (9)\nSIMP ("(A + B)**9")',
)


@command("NEWPAGE ()", "NEWPAGE ()", NONE)
def newpage(interpreter: Interpreter, _: Sequence[Item]) -> None:
    """Throw a page."""
    interpreter.say("\f")


@command('IN ("file" ...)', 'IN ("/dev/null")', SOME)
def read_decks(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Carry out the commands in some files."""
    interpreter.machine.open_decks([item.quoted or item.text for item in args])


@command("END ()", "END ()", NONE)
def end(interpreter: Interpreter, _: Sequence[Item]) -> None:
    """Read no further in this deck."""
    interpreter.machine.end_deck()
