"""The instructions that print, and those that arrange what is printed."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import EXP
from engine.forms.quotient import as_kernel, from_kernel
from engine.printing.paper import joined_lines, linear
from engine.printing.records import Record
from engine.reduce.instructions.table import SOME, instruction, names_at
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.quotations import check_arithmetic, string_in
from engine.reduce.runtime.tables import FACTORED, KERNEL_ORDER, ORDERED

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_COLUMNS = re.compile(r"[ \d]{5}|[Cc*!] {2}")


def _kernels(interpreter: Interpreter, args: Sequence[Node], complaint: str) -> dict[str, str]:
    """The names among the arguments, and the kernels with their keys. The constant E is EXP."""
    found: dict[str, str] = {}
    for node in args:
        if node.head == "list":
            found |= _kernels(interpreter, node.parts, complaint)
        elif node.head == "name" or (node.head == "call" and node.datum == "MKID"):
            found |= dict.fromkeys(_names(interpreter, node), "")
        elif named := _kernel(interpreter, node):
            found[linear(from_kernel(named))] = named.key if named.args else ""
        else:
            interpreter.warn(f"{node.brief} {complaint}: only names and kernels can be")
    return found


def _names(interpreter: Interpreter, node: Node) -> list[str]:
    bare = interpreter.rules.left_sides.bare
    names = names_at(interpreter, [node])
    return [
        EXP if name == "E" and not bare_name(bare.variables.value(name)) else name for name in names
    ]


def _kernel(interpreter: Interpreter, node: Node) -> Kernel | None:
    value = interpreter.rules.left_sides.value(node)
    return as_kernel(value) or as_kernel(interpreter.evaluator.arithmetic.negate(value))


@instruction("ORDER X, Y, ... $", "ORDER Y, X $ SM (X + Y)**2 $", SOME)
def order(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print these kernels in this order, after those of earlier ORDERs and before all others.
    ORDER NIL forgets them all."""
    workspace, names = interpreter.workspace, _kernels(interpreter, args, "NOT ORDERED")
    forgets = list(names) == ["NIL"]
    for name in list(workspace.table(ORDERED)) if forgets else ():
        workspace.remove(ORDERED, name)
    for name, key in () if forgets else names.items():
        workspace.set(ORDERED, name, key)


@instruction("KORDER X, Y, ... $", "KORDER Y, X $ SM REMAINDER(X**2 + Y**2, X - Y) $", SOME)
def kernel_order(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Put these kernels first for MAINVAR, division and GROEBNER, in place of those of an earlier
    KORDER. KORDER NIL puts none first."""
    workspace, names = interpreter.workspace, _kernels(interpreter, args, "NOT ORDERED")
    for name in list(workspace.table(KERNEL_ORDER)):
        workspace.remove(KERNEL_ORDER, name)
    for name, key in names.items() if list(names) != ["NIL"] else ():
        workspace.set(KERNEL_ORDER, name, key or kernel(name).key)
    interpreter.evaluator.conventions_changed()


@instruction("FACTOR X, Y, ... $", "FACTOR X $ SM (X + A + B)**2 $", SOME)
def factor(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print terms in groups, by their powers of these kernels, or of any with these operators."""
    for name, key in _kernels(interpreter, args, "NOT FACTORABLE").items():
        interpreter.workspace.set(FACTORED, name, key)
    names = [name for _, name, _ in interpreter.workspace.in_order(FACTORED)]
    if interpreter.is_1967 and names:
        interpreter.say(f"({' '.join(reversed(names))})")


@instruction("REMFAC X, Y, ... $", "FACTOR X $ REMFAC X $ SM (X + A + B)**2 $", SOME)
def remove_factor(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Stop grouping by these kernels."""
    for name in _kernels(interpreter, args, "NOT FACTORABLE"):
        if not interpreter.workspace.remove(FACTORED, name):
            interpreter.warn(f"{name} NOT FOUND")


@instruction("WRITE item, ... $", 'FOR K := 1:2 DO WRITE "POWER ", K, " IS ", (X + 1)**K $', SOME)
def write(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print strings, values and assignments, on one line. With a string among them, they go to a
    file just as they would be printed."""
    evaluator = interpreter.evaluator
    items = [(interpreter.assigned_by(node), evaluator.evaluate(node)) for node in args]
    interpreter.write_line()
    records: list[Record] = []
    for name, value in items:
        text, joined = None if name else string_in(value), bool(records)
        if text is None:
            check_arithmetic(value)
            records += interpreter.shown(evaluator.finished(value), name, joined)
        else:
            records.append(Record("text", text, style=evaluator.settings.style(0, joined)))
    output = interpreter.machine.output
    if output.is_chosen and any(record.kind == "text" for record in records):
        output.write_lines(_as_written(records))
    else:
        for record in records:
            interpreter.machine.emit(record)


def _as_written(records: Sequence[Record]) -> Iterator[str]:
    """A string that fills Fortran's first columns itself needs no margin."""
    lines, first = joined_lines(records), records[0]
    if first.style.notation == "fortran" and records[1:] and _COLUMNS.match(first.text):
        yield next(lines).removeprefix(" " * 6)
    yield from lines


@instruction("SHOWTIME $", "SHOWTIME $")
def show_time(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Print the processor time since the last SHOWTIME."""
    now = time.process_time()
    elapsed, interpreter.time_shown = now - interpreter.time_shown, now
    text = f"Time: {round(1000 * elapsed)} ms"
    interpreter.say(text.upper() if interpreter.is_1967 else text)
