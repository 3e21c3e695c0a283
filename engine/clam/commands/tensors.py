"""Commands for the user's own tensors, and for the Petrov type."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.clam.commands.table import NONE, NULL_TETRAD, QUIETLY, SOME, command
from engine.clam.reader.components import dimension_of, tensor_in
from engine.clam.reader.lists import Item
from engine.clam.reader.operations import KeepingSums, check_rank
from engine.clam.tables import TENSORS
from engine.forms.values import Compound
from engine.metrics import indices
from engine.metrics.catalogue import NAME, Catalogue, kind_of
from engine.metrics.geometry import places_of
from engine.metrics.tetrads import WEYL_SCALARS

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter

_KILLING = """TENSOR (K+ (0 0 0 1))
TENSOR ("L--(A,B)" "CD(K-(A),B) + CD(K-(B),A)")
CALCULATE (K- L-- (0 3))"""


@command('TENSOR (name (components)) or TENSOR ("name(letters)" formula)', QUIETLY + _KILLING, SOME)
def tensor(interpreter: Interpreter, args: Sequence[Item]) -> None:
    """Define a tensor, with a sign in its name for each index. A letter that is once above and
    once below is summed over. DF is the partial derivative, CD the covariant, and BOX d'Alembert's.
    """
    reader = interpreter.reader(KeepingSums)
    dimension = dimension_of(reader, args[0])
    name, letters = _left_side(args[0], reader.chart.coordinates, dimension)
    if len(args) < 2 or (letters and len(args) > 2):
        raise args[0].error("MISMATCH OF ARGUMENTS", f"give {name} its components, or one formula")
    values = [reader.formula(args[1])] if letters else tensor_in(name, args[1:], reader)
    wanted, found = dict(zip(letters, places_of(name), strict=False)), indices.free_in(values[0])
    if values[0] and found != wanted:
        cause = f"the left side has {indices.spelt(wanted)}, and the right {indices.spelt(found)}"
        raise indices.mismatch(cause).at(args[1].start)
    for other in list(interpreter.workspace.table(TENSORS)):
        if kind_of(other) == kind_of(name):
            interpreter.workspace.remove(TENSORS, other)
    left = indices.component(name, letters)
    interpreter.note(TENSORS, name, Compound("list", (left, *values)))
    interpreter.program.catalogue.find(name)


def _left_side(item: Item, coordinates: Sequence[str], dimension: int) -> tuple[str, list[str]]:
    name, *letters = re.findall(r'[^\s,()"“”]+', item.text.upper().replace("−", "-")) or [""]
    if not NAME.fullmatch(name):
        cause = "it has a sign for each index, as F+- has, or stands between stars, as *L* does"
        raise item.error(f"{item.brief} IS NOT A TENSOR'S NAME", cause)
    if Catalogue((), dimension).knows(name):
        raise item.error(f"{name} CANNOT BE DECLARED", "it is one of the metric's own quantities")
    if letters:
        check_rank(name, len(letters))
    proper = {x for x in letters if re.fullmatch(r"[A-Z]\w*", x) and x not in coordinates}
    if len(proper) < len(letters):
        cause = "on the left they are different letters, and none is one of the VARIABLES"
        raise indices.mismatch(cause).at(item.start)
    return name, letters


@command("PETROV ()", f"{NULL_TETRAD}\nPETROV ()", NONE)
def petrov(interpreter: Interpreter, _: Sequence[Item]) -> None:
    """Print the Weyl scalars of a null TETRAD, given as L, N, M and M's conjugate, and the type."""
    calculation = interpreter.calculation(WEYL_SCALARS[0].needs)
    interpreter.answer([(psi.name, calculation.result(psi)) for psi in WEYL_SCALARS])
    interpreter.say(f"PETROV TYPE {calculation.petrov_type()}")
