"""Switches, and the numbers that are set in the same way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, nearest
from engine.forms.values import Value
from engine.machine.machine import STATE
from engine.printing.style import TELETYPE_WIDTH
from engine.reduce.instructions.table import ONE, SOME, for_each, instruction, name_of
from engine.reduce.operators.arithmetic import DRAWS
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import lacking
from engine.reduce.runtime.arguments import integer_of, invalid
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.settings import SWITCH_HELP
from engine.reduce.runtime.tables import NUMBERS, PACKAGES

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter
    from engine.reduce.runtime.evaluator import Evaluator


@instruction("ON switch, ... $", "ON COLLINS, GCD $ SM (X**2 - 1)/(X + 1) $", SOME)
@for_each
def on(interpreter: Interpreter, node: Node) -> None:
    """Turn switches on."""
    turn(interpreter, name_of(node), True)


@instruction("OFF switch, ... $", "OFF GCD $ SM (X**2 - 1)/(X + 1) $", SOME)
@for_each
def off(interpreter: Interpreter, node: Node) -> None:
    """Turn switches off."""
    turn(interpreter, name_of(node), False)


def turn(interpreter: Interpreter, name: str, is_on: bool) -> None:
    """A switch that we lack gets a warning, so that the others of its statement still turn."""
    lacked = f"{'ON' if is_on else 'OFF'} {name} NOT AVAILABLE"
    if name in lacking.FIXED_SWITCHES:
        fixed, outcome = lacking.FIXED_SWITCHES[name]
        if fixed != is_on:
            interpreter.warn(f"{lacked}: {outcome}")
    elif interpreter.is_switch(name):
        _turn(interpreter, {name: is_on})
    elif interpreter.workspace.table(PACKAGES):  # it may well be a package's
        interpreter.warn(f"{lacked}: {nearest(name, SWITCH_HELP, 0.75) or 'it changes nothing'}")
    else:
        known = f"the switches are {', '.join(SWITCH_HELP)}"
        raise AlgebraError(f"SWITCH {name} NOT DEFINED", nearest(name, SWITCH_HELP, 0.75) or known)


@instruction(
    "SWITCH name, ... $", "SWITCH MINE $ ON MINE $ IF !*MINE THEN SM YES $", SOME, yields=True
)
def declare_switch(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Make switches of your own, which start off. !*name tells whether any switch is on."""
    _turn(interpreter, {n: False for n in map(name_of, args) if not interpreter.is_switch(n)})


def _number(name: str, allowed: range, summary: str, example: str, is_new: bool = False) -> None:
    """An instruction, and an operator that gives the number as it was. 0 only asks for that.

    One that `is_new` prints it always, and gives way to a name of the user's.
    """

    def set_number(evaluator: Evaluator, value: Value) -> Value:
        number, before = integer_of(value), evaluator.settings.number(name)
        if number not in allowed and number:
            most = "up" if is_new else f"to {allowed[-1]:,}"
            raise invalid(number, name, f"it must be from {allowed[0]} {most}")
        if number in allowed:
            evaluator.workspace.set(NUMBERS, name, str(max(number, 0)))
            evaluator.conventions_changed()
        return before or (TELETYPE_WIDTH if name == "LINELENGTH" else 0)

    def obey(interpreter: Interpreter, args: Sequence[Node]) -> None:
        number = interpreter.evaluator.settled(args[0])
        before = set_number(interpreter.evaluator, number)
        if is_new or (number == 0 and 0 not in allowed):
            interpreter.give(args, before)

    obey.__doc__ = set_number.__doc__ = f"{summary} As a value it is the number before."
    instruction(f"{name} n $", example, ONE, "setting", yields=is_new)(obey)
    operator(f"{name}(n)", example, yields=True)(set_number)


_number(
    "SETMOD",
    range(1, 1 << 100_000),
    "Set the modulus for ON MODULAR.",
    "SETMOD 7 $ ON MODULAR $ SM (X + 3)**7 $",
    is_new=True,
)
_number(
    "PRECISION",
    range(1, 10**6 + 1),
    "Set the digits of rounded numbers. At first there are 12.",
    "ON ROUNDED $ PRECISION 30 $ SM SQRT(2) $",
)
_number(
    "PRINT_PRECISION",
    range(-1, 10**6 + 1),
    "Print fewer digits than are kept. -1 prints them all again.",
    "ON ROUNDED $ PRINT_PRECISION 4 $ SM SQRT(2) $",
)
_number(
    "TIMELIMIT",
    range(1, 10**6 + 1),
    "Set the seconds of processor time for one call of INT, SOLVE and their kin. At first 10.",
    "TIMELIMIT 5 $ SM INT(LOG(X), X) $",
)
_number(
    "LINELENGTH",
    range(20, 10**9 + 1),
    "Set the width of results.",
    "LINELENGTH 40 $ SM (A + B)**5 $",
)


@instruction(
    "RANDOM_NEW_SEED n $", "RANDOM_NEW_SEED 7 $ SM RANDOM(100) $", ONE, "names", yields=True
)
def new_seed(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Start another sequence for RANDOM."""
    seed = integer_of(interpreter.evaluator.settled(args[0]), 0)
    interpreter.workspace.set(STATE, DRAWS, value=seed << 64)


def _turn(interpreter: Interpreter, switches: dict[str, bool]) -> None:
    for switch, is_on in switches.items():
        interpreter.evaluator.settings.turn(switch, is_on)
    interpreter.evaluator.conventions_changed()


def _shorthand(name: str, summary: str, example: str, **switches: bool) -> None:
    def obey(interpreter: Interpreter, _: Sequence[Node]) -> None:
        _turn(interpreter, switches)

    obey.__doc__ = summary
    instruction(f"{name} $", f"{name} $ SM {example} $")(obey)


_QUOTIENT, _SQUARE, _THIRD = "(X**2 - Y**2)/(X - Y)", "(X + Y)**2", "X/3 + SQRT(2)"
_shorthand("FACIT", "Cancel common factors of numerator and denominator.", _QUOTIENT, GCD=True)
_shorthand("NOFAC", "Cancel only common numbers and kernels.", _QUOTIENT, GCD=False)
_shorthand("LISTIT", "Print one term to a line.", _SQUARE, LIST=True)
_shorthand("NOLIST", "Fill each line with terms.", _SQUARE, LIST=False)
_shorthand("SPACEIT", "Print a blank line after each line.", _SQUARE, SPACE=True)
_shorthand("NOSPACE", "Print single spaced.", _SQUARE, SPACE=False)
_shorthand("FLOATIT", "Round results to decimals of twelve digits.", _THIRD, FLOAT=True)
_shorthand("NOFLOAT", "Keep results exact.", _THIRD, FLOAT=False)
_shorthand(
    "PFORT", "Print fixed-form Fortran, in double precision.", _THIRD, FORT=True, PUNCH=False
)
_shorthand("PUNCHIT", "Print results close-packed.", _SQUARE, PUNCH=True, FORT=False)
_shorthand("NOPUNCH", "End PFORT and PUNCHIT.", _SQUARE, PUNCH=False, FORT=False)
