"""Commands that say what names mean."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.clam.commands.table import ANY, QUIETLY, SOME, TETRAD, TWO, VARIABLES, command
from engine.clam.reader.components import tetrad_in
from engine.clam.reader.expressions import name_of
from engine.clam.reader.lists import Item, as_one
from engine.clam.reader.operations import KeepingSums
from engine.clam.substitution.rules import substitution
from engine.clam.tables import DECLARED, DEPENDENT, FACTORS, SUBSTITUTIONS, TENSORS
from engine.errors import AlgebraError
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import as_kernel, kernels_of
from engine.forms.values import Compound
from engine.functions import ELEMENTARY
from engine.machine.machine import LAST_RESULT
from engine.metrics.chart import DIMENSIONS
from engine.printing.listing import variables_in
from engine.printing.paper import linear
from engine.rules.derivatives import DF

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter

_TAKEN = {IMAGINARY: "the square root of -1", LAST_RESULT: "the last result"}
_TAKEN |= dict.fromkeys([*ELEMENTARY, DF], "a known function")


@command("VARIABLES (x0 x1 ...)", VARIABLES + "DIFF ((* R (SIN TH)) 2)", ANY)
def variables(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Name from 2 to 11 coordinates. A metric, tetrad or tensor in others is forgotten."""
    names = tuple(map(_free_name, args[0].items if len(args) == 1 and args[0].is_list else args))
    if len(names) not in DIMENSIONS or len(set(names)) < len(names):
        message = f"VARIABLES NEEDS {DIMENSIONS[0]} TO {DIMENSIONS[-1]} NAMES"
        raise AlgebraError(message, "they must all be different")
    if names != interpreter.program.chart.coordinates:
        for key in ("METRIC", "TETRAD"):
            interpreter.workspace.remove(DECLARED, key)
        interpreter.forget(TENSORS)
    for name in names:
        interpreter.workspace.remove(DEPENDENT, name)
        interpreter.workspace.remove(FACTORS, name)
    interpreter.note(DECLARED, "VARIABLES")


def _free_name(item: Item) -> str:
    if name_of(item) in _TAKEN:
        raise item.error(f"{item.word} CANNOT BE DECLARED", f"it is {_TAKEN[item.word]}")
    return item.word


def _dependent_name(interpreter: Interpreter, item: Item) -> str:
    if item.word in interpreter.program.chart.coordinates:
        raise item.error(f"{item.word} CANNOT BE DECLARED", "it is one of the VARIABLES")
    return _free_name(item)


@command("FUNCTION (name (variables))", VARIABLES + "FUNCTION (B (T R))\nDIFF ((EXP B) 1)", TWO)
def function(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Make a name an arbitrary function of some variables. Any other name is a constant."""
    name, reader = _dependent_name(interpreter, args[0]), interpreter.reader()
    items = args[1].items if args[1].is_list else args[1:]
    arguments = " ".join(map(reader.coordinate, items))
    if name not in interpreter.workspace.table(FACTORS):  # whose definition has the last word
        interpreter.workspace.set(DEPENDENT, name, arguments)


_FACTOR = VARIABLES + 'FACTOR (A "R - 2*M")\n'


@command("FACTOR (name expression)", _FACTOR + 'SWITCHFAC (ON)\nDIFF ("R/A" 1)', TWO)
def factor(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Let a name stand for a common factor. It stays a name until SWITCHFAC (ON) prints it."""
    name = _dependent_name(interpreter, args[0])
    definition = interpreter.reader(KeepingSums).value(args[1])
    inside, chart = sorted(variables_in(definition)), interpreter.program.chart
    if any(name == other or name in chart.arguments_of(other) for other in inside):
        raise args[1].error("CIRCULAR FACTOR", f"{name} would be defined by itself")
    interpreter.workspace.set(DEPENDENT, name, " ".join(inside))
    interpreter.note(FACTORS, name, definition)


@command("SUBSTITUTE (old new)", 'SUBSTITUTE ("M**2" 0)\nSWITCHSUB (ON)\nSIMP ("(R - M)**3")', TWO)
def substitute(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Add to the substitutions that SWITCHSUB (ON) applies."""
    left, right = map(interpreter.reader().value, args)
    if not kernels_of(left):
        raise args[0].error(f"CANNOT SUBSTITUTE FOR {args[0].brief}", f"it comes to {linear(left)}")
    chart, function = interpreter.program.chart, as_kernel(left)
    is_several = function and chart.is_arbitrary(function) and len(function.args) > 1
    if function and is_several and not chart.are_variables(function.args):
        cause = "nothing would say what its derivatives by each argument are"
        raise args[0].error(f"CANNOT SUBSTITUTE FOR {args[0].brief}", cause)
    rule = substitution(left, right, chart)
    interpreter.note(SUBSTITUTIONS, linear(rule.left), Compound("equation", tuple(rule)))


@command("TETRAD ((vector) (vector) ...)", f"{QUIETLY}{TETRAD}\nCALCULATE (TEIN--)", SOME)
def tetrad(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Give a vector for each dimension, by its contravariant components. A T before the name of a
    tensor then gives its components in them, as in TR--.
    """
    components = tetrad_in(as_one(args), interpreter.reader(KeepingSums))
    interpreter.note(DECLARED, "TETRAD", Compound("list", tuple(components)))
