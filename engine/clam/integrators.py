"""The geodesic equations as a routine for a numerical integrator.

It takes the affine parameter, the coordinates followed by their rates, and then the metric's
constants in alphabetical order. It gives the rates of the coordinates and of their rates.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms.kernel import order_key, within
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import Compound
from engine.metrics.chart import Chart
from engine.printing.code.program import Program
from engine.printing.listing import functions_in
from engine.printing.notations import notation_for
from engine.printing.style import TELETYPE_WIDTH, Style

_INDENT = " " * 4


class Routine(NamedTuple):
    """Its names, as the language spells them, and the lines that assign the accelerations."""

    state: list[str]
    rates: list[str]
    constants: list[str]
    body: list[str]


def routine_lines(language: str, accelerations: Mapping[str, Scalar], chart: Chart) -> list[str]:
    values = tuple(accelerations.values())
    velocities = [name[1:] for name in accelerations]
    state = [*chart.coordinates, *velocities]
    constants = [name for name in _names_in(values, chart) if name not in (*state, IMAGINARY)]
    functions = functions_in(Compound("list", values), chart.arithmetic.functions)
    notation = notation_for(Style(language.lower(), optimised=True, functions=functions))
    assert isinstance(notation, Program)
    program = notation.within(None)
    body = list(program.assignments([*accelerations.items()], TELETYPE_WIDTH))
    rates = [*map(program.name, velocities), *map(program.target, accelerations)]
    routine = Routine([*map(program.name, state)], rates, [*map(program.name, constants)], body)
    return list(LANGUAGES[language](routine, program))


def _names_in(values: Sequence[Scalar], chart: Chart) -> list[str]:
    kernels = sorted(within(frozenset().union(*map(kernels_of, values))), key=order_key)
    for of in kernels:
        if chart.is_arbitrary(of) or (of.name not in chart.coordinates and chart.varies(of.name)):
            cause = "an integrator needs its values, which SUBSTITUTE can give"
            raise AlgebraError(f"{of.name} IS AN ARBITRARY FUNCTION", cause)
    return [of.name for of in kernels if not of.args]


def _python(routine: Routine, _: Program) -> Iterator[str]:
    yield from ("from math import *", "", "")
    yield f"def geodesic({', '.join(['affine', 'state', *routine.constants])}):"
    lines = [f"{', '.join(routine.state)} = state", *routine.body]
    yield from (_INDENT + line for line in [*lines, f"return [{', '.join(routine.rates)}]"])


def _c(routine: Routine, _: Program) -> Iterator[str]:
    constants = "".join([f", double {name}" for name in routine.constants])
    yield from ("#include <math.h>", "")
    yield f"void geodesic(double affine, const double state[], double rates[]{constants})"
    lines = [f"double {name} = state[{n}];" for n, name in enumerate(routine.state)]
    lines += [f"double {', '.join(routine.rates[len(routine.rates) // 2 :])};", *routine.body]
    lines += [f"rates[{n}] = {name};" for n, name in enumerate(routine.rates)]
    yield from ("{", *[_INDENT + line for line in lines], "}")


def _fortran(routine: Routine, program: Program) -> Iterator[str]:
    """It ignores case, so even the routine's own names must give way to the user's."""
    own = [program.claimed(name.lower(), name) for name in ("GEODESIC", "AFFINE", "STATE", "RATES")]
    (name, affine, state, rates), size = own, len(routine.state)
    heading = [
        f"SUBROUTINE {name}({','.join([affine, state, rates, *routine.constants])})",
        "IMPLICIT DOUBLE PRECISION (A-Z)",
        f"DIMENSION {state}({size}),{rates}({size})",
        *[f"{each}={state}({n})" for n, each in enumerate(routine.state, 1)],
    ]
    ending = [*[f"{rates}({n})={each}" for n, each in enumerate(routine.rates, 1)], "END"]
    cards = [
        [x for text in part for x in program.laid_out([text], 0)] for part in (heading, ending)
    ]
    return iter([*cards[0], *routine.body, *cards[1]])


LANGUAGES: dict[str, Callable[[Routine, Program], Iterator[str]]]
LANGUAGES = {"PYTHON": _python, "C": _c, "FORTRAN": _fortran}
