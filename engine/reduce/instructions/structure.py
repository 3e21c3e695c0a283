"""The instructions that print a value in named pieces: SCOPE's OPTIMIZE, and STRUCTR."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING, TypeAlias

from engine.forms import written
from engine.forms.kernel import Kernel, in_order, kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of, size_of
from engine.forms.substitution import substitute
from engine.forms.values import Compound, Value, names_in, scalar_of, scalars_in
from engine.forms.written import Branch, Call, Sum, Tree, Written
from engine.printing.paper import linear
from engine.reduce.instructions.table import SOME, instruction, name_of
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import flattened, invalid

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter
    from engine.rules.simplifier import Simplifier

Named: TypeAlias = tuple[str, Scalar]
_ASSIGNMENT = re.compile(r"(?P<left>[^=]*?):?:=(?P<evaluated>:)?(?P<right>.*)", re.DOTALL)
_STEM = re.compile(r"\bINAME\s+([A-Z]\w*?)(\d*)\s*\Z", re.IGNORECASE)


@instruction(
    "OPTIMIZE name :=: value, ... INAME stem $",
    "Z := (A + B)**3*SIN(A + B) $ OPTIMIZE Y :=: Z INAME S $",
    SOME,
    "texts",
    yields=True,
)
def optimize(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print assignments that find some values in few operations. Nothing is assigned. After := the
    names are taken as they stand, and a list of equations may be given. INAME may be left out."""
    texts = [node.text for node in args]
    if chosen := _STEM.search(texts[-1]):
        texts[-1] = texts[-1][: chosen.start()]
    wanted = [pair for text in texts for pair in _assignments(interpreter, text)]
    stem, first = (chosen[1].upper(), int(chosen[2] or 0)) if chosen else ("G", 0)
    names = _new_names(stem, first, [value for _, value in wanted], [name for name, _ in wanted])
    for run in _independent_runs(wanted):
        for name, value in _optimised(interpreter, run, names):
            _show(interpreter, name, value)


def _assignments(interpreter: Interpreter, text: str) -> list[Named]:
    evaluator, found = interpreter.evaluator, _ASSIGNMENT.fullmatch(text)
    if not found:
        equations = flattened(evaluator.finished(evaluator.evaluate(parse_expression(text))))
        if wrong := [e for e in equations if not isinstance(e, Compound) or e.kind != "equation"]:
            raise invalid(wrong[0], "ASSIGNMENT", "write name :=: value")
        sides = [each.items for each in equations if isinstance(each, Compound)]
        return [(linear(left), scalar_of(right)) for left, right in sides]
    reader = evaluator if found["evaluated"] else interpreter.rules.left_sides.bare
    value = reader.finished(reader.evaluate(parse_expression(found["right"])))
    label = interpreter.label(parse_expression(found["left"]))
    return [(label + place, part) for place, part in scalars_in(value)]


def _new_names(
    stem: str, first: int, values: Sequence[Value], taken: Sequence[str]
) -> Iterator[str]:
    used = set(taken).union(*map(names_in, values))
    return (name for n in count(first) if (name := f"{stem}{n}") not in used)


def _independent_runs(wanted: Sequence[Named]) -> Iterator[list[Named]]:
    """Work can be shared only until a value uses a name that has just been assigned."""
    run: list[Named] = []
    for name, value in wanted:
        if any(earlier.partition("(")[0] in names_in(value) for earlier, _ in run):
            yield run
            run = []
        run.append((name, value))
    yield run


def _optimised(interpreter: Interpreter, run: list[Named], names: Iterator[str]) -> list[Named]:
    from engine.optimiser import optimised

    simplifier = interpreter.rules.left_sides.bare.simplifier
    schedule = optimised([value for _, value in run], lambda k: k.name != "DF")
    chosen = {held: kernel(next(names)) for held, _ in schedule.steps}

    def renamed(tree: Tree) -> Tree:
        if isinstance(tree, Call):
            return simplifier.apply(tree.kernel.name, tuple([value(part) for part in tree.parts]))
        if isinstance(tree, Branch):
            return tree.with_parts(map(renamed, tree.parts))
        return chosen.get(tree, tree) if isinstance(tree, Kernel) else tree

    def value(tree: Tree) -> Scalar:
        return _written(renamed(tree), simplifier)

    steps = [(chosen[held].name, value(tree)) for held, tree in schedule.steps]
    return steps + [(name, value(t)) for (name, _), t in zip(run, schedule.results, strict=True)]


def _written(tree: Tree, simplifier: Simplifier) -> Scalar:
    return written.written(simplifier.settle(written.value_of(tree, simplifier.arithmetic)), tree)


def _show(interpreter: Interpreter, name: str | None, value: Value) -> None:
    for record in interpreter.shown(value, name):
        interpreter.machine.emit(record)


@instruction(
    "STRUCTR expression, stem, name $",
    "STRUCTR(SIN(A + B)**2 + LOG(SIN(A + B))) $",
    range(1, 4),
    "names",
    yields=True,
)
def structure(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print a value with a numbered name for each function and bracket, then what those stand for.
    In Fortran they come first, and the value may have a name. The default stem is ANS."""
    evaluator, simplifier = interpreter.evaluator, interpreter.rules.left_sides.bare.simplifier
    whole, labels = evaluator.finished(evaluator.evaluate(args[0])), list(map(name_of, args[1:]))
    names = _new_names(labels[0] if labels else "ANS", 1, [whole], labels)
    pieces: dict[Tree, Named] = {}

    def named(piece: Kernel | Sum) -> Kernel:
        if piece not in pieces:
            if isinstance(piece, Sum):
                terms = [
                    outline(t)
                    if isinstance(t, Branch)
                    else skeleton(written.value_of(t, simplifier.arithmetic))
                    for t in piece.parts
                ]
                value = _written(written.total(terms), simplifier)
            else:
                args = piece.args if piece.name == "DF" else tuple(map(skeleton, piece.args))
                value = simplifier.apply(piece.name, args)
            pieces[piece] = next(names), value
        return kernel(pieces[piece][0])

    def outline(tree: Tree) -> Tree:
        if isinstance(tree, Sum):
            return named(tree)
        if isinstance(tree, Branch) and not isinstance(tree, Call):
            return tree.with_parts(map(outline, tree.parts))
        leaf = written.value_of(tree, simplifier.arithmetic)
        return named(Sum([leaf])) if size_of(leaf) > 1 else skeleton(leaf)

    def skeleton(value: Scalar) -> Scalar:
        if isinstance(value, Written):
            return _written(outline(value.tree), simplifier)
        inside = [k for k in in_order(kernels_of(value)) if k.args]
        return substitute(value, {k: from_kernel(named(k)) for k in inside}, simplifier.arithmetic)

    top = compounds.mapped(whole, skeleton)
    is_code = evaluator.settings.is_on("FORT")
    for name, value in pieces.values() if is_code else ():
        _show(interpreter, name, value)
    _show(interpreter, labels[1] if labels[1:] else None, top)
    if pieces and not is_code:
        interpreter.say(evaluator.settings.spelling("WHERE"))
        for name, value in reversed(pieces.values()):
            _show(interpreter, name, value)
