"""Commands that calculate the quantities of a metric."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from engine.clam.calculation import Calculation
from engine.clam.commands.table import ANY, EXPANDING, QUIETLY, SOME, TWO, VARIABLES, command
from engine.clam.reader.components import flattened, metric_in, quantity_in, selections_in
from engine.clam.reader.lists import Item, as_one
from engine.clam.reader.operations import KeepingSums
from engine.clam.tables import DECLARED, FACTORS, SUBSTITUTIONS, SWITCHES, TENSORS
from engine.forms.quotient import Scalar
from engine.forms.values import Compound
from engine.metrics.geometry import Needs, Quantity
from engine.metrics.symmetries import Indices, independent

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter

STANDARD = ("G--", "*G*", "G++", "GAM+--", "R----", "R--", "*R*", "EIN--")
_LISTS = {"SUBS": SUBSTITUTIONS, "FACTORS": FACTORS, "TENSORS": TENSORS}


@command(
    'METRIC ((g00 g01 ... g11 g12 ...)) or METRIC ("line element")',
    VARIABLES + EXPANDING,
    SOME,
)
def metric(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Calculate and print G-- *G* G++ GAM+-- R---- R-- *R* and EIN--. DR is R's differential."""
    _run(interpreter, metric_in(as_one(args), interpreter.reader(KeepingSums), "METRIC"))


_BOTH = 'METRIC2 ((1 0 0 0 "-T" 0 0 "-T" 0 "-T") (1 0 0 0 "-1/T" 0 0 "-1/T" 0 "-1/T"))'


@command("METRIC2 ((lower components) (upper components))", VARIABLES + _BOTH, TWO)
def metric2(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """As METRIC, but with the inverse given. It is checked."""
    lower, upper = [metric_in(item, interpreter.reader(KeepingSums), "METRIC2") for item in args]
    _run(interpreter, lower + upper)


def _run(interpreter: Interpreter, components: Sequence[Scalar]) -> None:
    interpreter.note(DECLARED, "METRIC", Compound("list", tuple(components)))
    interpreter.answer(_standard_results(interpreter))
    interpreter.store.lose_large(interpreter.program.switch("KEEP"))


def _standard_results(interpreter: Interpreter) -> Iterator[tuple[str, Scalar]]:
    """A quantity that is not printed is calculated only as far as a later one needs it."""
    program = interpreter.program
    calculation = interpreter.calculation(Needs())
    for name in STANDARD:
        interpreter.machine.console.progress(name)
        if name not in program.switch("NOPRINT"):
            yield from _results(interpreter, calculation, program.catalogue.find(name), ())
        if name in program.switch("STOPAFTER"):
            return


@command("CALCULATE (quantity (indices) ...)", QUIETLY + "CALCULATE (R---- (0 1 0 1) *K*)", SOME)
def calculate(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Print quantities of the last metric, or only the components that follow each."""
    interpreter.answer(_chosen_results(interpreter, selections_in(args, interpreter.reader())))


def _chosen_results(
    interpreter: Interpreter, selections: Sequence[tuple[str, list[Indices]]]
) -> Iterator[tuple[str, Scalar]]:
    for name, chosen in selections:
        interpreter.machine.console.progress(name)
        quantity = interpreter.program.catalogue.find(name)
        yield from _results(interpreter, interpreter.calculation(quantity.needs), quantity, chosen)


def _results(
    interpreter: Interpreter,
    calculation: Calculation,
    quantity: Quantity,
    chosen: Sequence[Indices],
) -> Iterator[tuple[str, Scalar]]:
    program, name, rank = interpreter.program, quantity.name, len(quantity.places)
    components = chosen or independent(quantity.symmetry, rank, len(program.chart.coordinates))
    is_brief = not chosen and rank > 0 and program.switch("SWITCHZERO") == ["OFF"]
    all_zero = True
    for indices in components:
        result = calculation.result(quantity, indices)
        all_zero = all_zero and not result
        if result or not is_brief:
            yield f"{name}({','.join(map(str, indices))})" if indices else name, result
    if is_brief and all_zero:
        interpreter.say(f"ALL COMPONENTS OF {name} ARE ZERO")


@command(
    "LOSE (quantity (indices) ...), LOSE (SUBS), LOSE (FACTORS) or LOSE (TENSORS)",
    QUIETLY + "LOSE (G--)",
    SOME,
)
def lose(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Free the memory of quantities, or forget all substitutions, all factors or all tensors."""
    reader = interpreter.reader()
    items = flattened(args, reader.chart.coordinates)
    for name, chosen in selections_in([item for item in items if item.word not in _LISTS], reader):
        symmetry = interpreter.program.catalogue.find(name).symmetry
        interpreter.store.lose(name, [symmetry.standard(indices)[1] for indices in chosen])
    for table in [_LISTS[item.word] for item in items if item.word in _LISTS]:
        interpreter.forget(table)


@command("NOPRINT ((quantities))", f"{VARIABLES}NOPRINT ((G++ GAM+-- R----))\n{EXPANDING}", ANY)
def noprint(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Name all the quantities that METRIC is not to print. NOPRINT () prints them all again."""
    _note_quantities(interpreter, "NOPRINT", args)


@command("KEEP ((quantities))", f"KEEP ((R----))\n{VARIABLES}{EXPANDING}\nCALCULATE (*K*)", ANY)
def keep(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Name all the quantities that stay in memory after METRIC, however large they are."""
    _note_quantities(interpreter, "KEEP", args)


@command("STOPAFTER (quantity)", f"{VARIABLES}STOPAFTER (G++)\n{EXPANDING}", range(2))
def stopafter(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """End METRIC after this quantity. STOPAFTER () lets it run to the end again."""
    for item in flattened(args):
        if quantity_in(item, interpreter.reader()) not in STANDARD:
            cause = f"it calculates {' '.join(STANDARD)}"
            raise item.error(f"METRIC DOES NOT REACH {item.word}", cause)
    interpreter.note(SWITCHES, "STOPAFTER")


def _note_quantities(interpreter: Interpreter, key: str, args: Sequence[Item]) -> None:
    for item in flattened(args):
        quantity_in(item, interpreter.reader())
    interpreter.note(SWITCHES, key)
