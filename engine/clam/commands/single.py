"""Commands for single expressions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.clam.commands.table import SOME, VARIABLES, command
from engine.clam.reader.expressions import Reader, is_operator
from engine.clam.reader.lists import Item, as_one
from engine.clam.reader.operations import KeepingSums, SparingPowers
from engine.clam.results import Finisher
from engine.clam.substitution.rules import Substitutions
from engine.forms.brackets import opened
from engine.forms.quotient import Scalar
from engine.metrics import indices
from engine.metrics.shapes import Factoring
from engine.printing.names import printable

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter


@command("SIMP (expression)", "SIMP ((+ (** (SIN X) (2 1)) (** (COS X) (2 1))))", SOME)
def simp(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Simplify and print an expression, with the substitutions if they are on."""
    _print(interpreter, _expression(args), interpreter.program.substitutions)


@command('PRT (expression) or PRT (expression "title")', 'PRT ("EXP(2*B)/(3*R)" "F")', SOME)
def prt(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Print an expression in three lines, without the substitutions."""
    title = args[1].quoted if len(args) == 2 and not _is_bare(args) else None
    expression = args[0] if title else _expression(args)
    none = Substitutions((), interpreter.program.chart)
    _print(interpreter, expression, none, title and printable(title))


@command("DIFF (expression variable)", VARIABLES + "DIFF ((** R N) 1)", range(2, 100))
def diff(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Differentiate by a variable, given by its number or its name, and by any that follow."""
    reader, program = interpreter.reader(), interpreter.program
    value, variables = reader.scalar(args[0]), list(map(reader.coordinate, args[1:]))
    if indices.is_formula(value):
        formula = reader.operations.derivative(indices.PARTIAL, value, variables)
        shown = _calculated(interpreter, formula, program.substitutions)
    else:
        finisher = Finisher(program, program.substitutions, Factoring.IN_FRACTIONS)
        given = finisher.given(program.chart.simplifier.settle(value))
        shown = finisher.of_value(program.chart.derivative(given, *variables))
    interpreter.answer([(None, shown)])


def _is_bare(args: Sequence[Item]) -> bool:
    """Whether the arguments are themselves an expression: SIMP (+ A B) for SIMP ((+ A B))."""
    return len(args) > 1 and (is_operator(args[0].word) or args[1].word.isdigit())


def _expression(args: Sequence[Item]) -> Item:
    if len(args) > 1 and not _is_bare(args):
        raise args[1].error("MISMATCH OF ARGUMENTS", "give one expression")
    return as_one(args)


def _print(
    interpreter: Interpreter, item: Item, substitutions: Substitutions, title: str | None = None
) -> None:
    program = interpreter.program
    limits = program.number("POWER", 3), program.number("EXPAND", 1)
    sparing = SparingPowers(interpreter.context(), *limits)
    spared = program.chart.simplifier.settle(Reader(sparing).scalar(item))
    if indices.is_formula(spared):
        formula = interpreter.reader(KeepingSums).scalar(item)
        shown = _calculated(interpreter, formula, substitutions)
    else:
        finisher, value = Finisher(program, substitutions, Factoring.IN_FRACTIONS), opened(spared)
        given = finisher.given(value)
        shown = finisher.of_value(given, spared if sparing.has_spared and given == value else None)
    interpreter.answer([(title, shown)])


def _calculated(interpreter: Interpreter, formula: Scalar, substitutions: Substitutions) -> Scalar:
    quantity = interpreter.program.catalogue.scalar(formula)
    return interpreter.calculation(quantity.needs, substitutions).result(quantity)
