"""The command for the equations of a geodesic."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.clam.commands.table import QUIETLY, command
from engine.clam.reader.components import differentials
from engine.clam.reader.lists import Item
from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, from_kernel
from engine.metrics import indices
from engine.metrics.geometry import joint
from engine.metrics.symmetries import pairs
from engine.printing.listing import variables_in

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter


@command('GEODESICS (), or GEODESICS (PYTHON "file")', f"{QUIETLY}GEODESICS ()", range(3))
def geodesics(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Print the equations of a geodesic: DR is the rate of R along it, and DDR the rate of DR.
    With PYTHON, C or FORTRAN, write them as a routine for an integrator, to a file if one is named.
    """
    if not args:
        interpreter.answer(
            _accelerations(interpreter).items(), differentials(interpreter.program.chart)
        )
        return
    from engine.clam.integrators import LANGUAGES, routine_lines

    if args[0].word not in LANGUAGES:
        raise args[0].error(f"UNKNOWN LANGUAGE {args[0].brief}", f"they are {' '.join(LANGUAGES)}")
    shown = _accelerations(interpreter, showing="ON")
    values = {name: interpreter.layout().of(value) for name, value in shown.items()}
    lines = routine_lines(args[0].word, values, interpreter.program.chart)
    if len(args) > 1:
        interpreter.machine.files.write(args[1].quoted or args[1].text, lines)
    else:
        interpreter.say("\n".join(lines))


def _accelerations(interpreter: Interpreter, showing: str = "") -> dict[str, Scalar]:
    program = interpreter.program
    velocities = differentials(program.chart)
    names = ["D" + velocity.name for velocity in velocities]
    used = set(program.chart.coordinates).union(*map(variables_in, program.declared("METRIC")))
    if taken := [name for name in [*[of.name for of in velocities], *names] if name in used]:
        raise AlgebraError(f"{taken[0]} IS IN USE", "a geodesic needs that name for a derivative")
    rates = list(map(from_kernel, velocities))
    formulas = [_acceleration(a, rates, program.chart.arithmetic) for a in range(len(rates))]
    quantities = list(map(program.catalogue.scalar, formulas))
    needs = joint([quantity.needs for quantity in quantities])
    calculation = interpreter.calculation(needs, by=velocities, showing=showing)
    return dict(zip(names, map(calculation.result, quantities), strict=True))


def _acceleration(a: int, rates: Sequence[Scalar], arithmetic: Arithmetic) -> Scalar:
    terms = [
        [-1 - (b < c), indices.component("GAM+--", [str(a), str(b), str(c)]), rates[b], rates[c]]
        for b, c in pairs(len(rates))
    ]
    return arithmetic.total(list(map(arithmetic.product, terms)))
