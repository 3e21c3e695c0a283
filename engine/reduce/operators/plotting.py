"""Reading the arguments of PLOT as curves, ranges and options."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.substitution import substitute
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import FUNCTIONS, in_force
from engine.functions.unknowns import ORDER_TERM
from engine.plots import drawing, formulas
from engine.plots.plot import MOST_SAMPLES, Curve, Plot, Range, is_range
from engine.plots.sampling import sampled
from engine.printing.paper import linear
from engine.printing.records import Record
from engine.printing.style import TELETYPE_WIDTH
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name, brief, integer_of, is_a, items_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_USUAL_RANGE = -10.0, 10.0
_HEIGHT = 20  # rows, in a deck's output
_TEXTS = ("TITLE", "XLABEL", "YLABEL")
# These are for Gnuplot, and mean nothing to a picture in characters.
_IDLE = """CONTOUR GRID HIDDEN3D NOCONTOUR NOGRID NOHIDDEN3D NOSURFACE OUTPUT SIZE SURFACE TERMINAL
VIEW ZLABEL""".split()


class _Thing(NamedTuple):
    """What is to be drawn: a "function", "path", "equation" or "points", by its scalars."""

    kind: str
    label: str
    scalars: Sequence[Scalar]


class Request:
    def __init__(self, evaluator: Evaluator, args: Sequence[Node]) -> None:
        self._evaluator = evaluator
        self._ranges: dict[str, Range] = {}
        self._texts: dict[str, str] = {}
        self._upright, self._samples = "", Plot._field_defaults["samples"]
        self._things = [x for node in args if not self._took(node) for x in self._in_node(node)]
        if not self._things:
            raise AlgebraError("NOTHING TO PLOT", "write PLOT(f, X = (a .. b))")

    def _took(self, node: Node) -> bool:
        """Take in an option or a range, and say whether the node was one."""
        left, right = node.parts if node.head == "=" else (node, node)
        name = left.datum if left.head == "name" else ""
        if name in _TEXTS and right.head == "string":
            self._texts[name] = right.datum[1:-1]
        elif name in _IDLE and (right.head == "string" or right is left):
            if name == "OUTPUT":
                self._evaluator.interpreter.warn("PLOT WRITES NO FILE: .VIEW saves a picture")
        elif name == "POINTS" and right is not left:
            self._samples = min(integer_of(self._evaluator.settled(right), 2), MOST_SAMPLES)
        elif node.head == "=" and ".." in right.text and right.head == "list":
            with self._evaluator.interpreter.at(node):
                self._take_range(left, *right.parts)
        else:
            return False
        return True

    def _take_range(self, variable: Node, *ends: Node) -> None:
        if (name := bare_name(self._evaluator.settled(variable))) is None:
            cause = "a range is for a name that has no value"
            raise AlgebraError(f"{variable.brief} INVALID AS VARIABLE", cause)
        low, high = sorted(self._number(self._evaluator.scalar(end)) for end in ends)
        if not is_range(low, high):
            raise AlgebraError(f"RANGE OF {name} EMPTY", "its ends must differ")
        self._ranges[name] = low, high

    def _number(self, value: Scalar) -> float:
        for name in self._variables([value])[:1]:
            raise _no_value(name, "give it one")
        if (number := formulas.Function(formulas.formula_of(value, []))()) is None:
            raise AlgebraError(f"{brief(value)} INVALID AS REAL NUMBER")
        return number

    def _in_node(self, node: Node) -> Iterator[_Thing]:
        called = node.datum if node.head == "call" else None
        has_path = node.head == "list" and any(x.datum == "POINT" for x in node.parts)
        if called == "POINT":
            yield _Thing("path", _label(node), list(map(self._evaluator.scalar, node.parts)))
        elif called == "FAMILY" or has_path:
            yield from (thing for part in node.parts for thing in self._in_node(part))
        else:
            labels = list(map(_label, node.parts)) if node.head == "list" else []
            yield from self._in_value(self._evaluator.settled(node), _label(node), labels)

    def _in_value(self, value: Value, label: str, labels: Sequence[str] = ()) -> Iterator[_Thing]:
        """`labels` are those of its items, if they were typed."""
        if not isinstance(value, Compound):
            yield _Thing("function", label, [self._without_remainder(value)])
        elif value.kind == "equation":
            yield from self._in_equation(value.items[0], value.items[1], label)
        elif value.kind == "matrix" and value.columns == 2:
            yield _Thing("points", label, list(map(scalar_of, value.items)))
        elif all(map(_is_flat, items_of(value))):
            yield from self._in_pairs(list(map(items_of, value.items)), label)
        elif _is_flat(value) and not self._variables(list(map(scalar_of, value.items))):
            yield from self._in_pairs(list(enumerate(value.items, 1)), label)
        else:
            style = self._evaluator.settings.style
            for n, item in enumerate(value.items):
                yield from self._in_value(item, labels[n] if labels else linear(item, style(item)))

    def _without_remainder(self, value: Scalar) -> Scalar:
        """Of a series, the known terms are drawn."""
        remainders: dict[Kernel, Scalar] = {k: 0 for k in kernels_of(value) if k.name == ORDER_TERM}
        return substitute(value, remainders, self._evaluator.arithmetic) if remainders else value

    def _in_pairs(self, pairs: Sequence[Sequence[Value]], label: str) -> Iterator[_Thing]:
        scalars = [scalar_of(each) for pair in pairs for each in pair]
        if any(len(pair) != 2 for pair in pairs):
            yield _Thing("path", label, [])
        elif self._variables(scalars):
            yield from (_Thing("path", label, list(map(scalar_of, pair))) for pair in pairs)
        elif pairs:
            yield _Thing("points", label, scalars)

    def _in_equation(self, left: Value, right: Value, label: str) -> Iterator[_Thing]:
        name = bare_name(left)
        if name and (isinstance(right, Compound) or name not in self._variables([right])):
            self._upright = name
            yield from self._in_value(right, label)
        else:
            difference = self._evaluator.arithmetic.subtract(scalar_of(left), scalar_of(right))
            yield _Thing("equation", label, [difference])

    def _variables(self, scalars: Sequence[Scalar]) -> list[str]:
        """The names in some scalars, all of whose operators must have numerical values."""
        kernels = sorted({k for each in scalars for k in within(kernels_of(each))}, key=order_key)
        for each in kernels:
            if each.name.startswith('"'):
                raise AlgebraError(f"{each.name} NOT PLOTTED", 'a text goes in TITLE = "..."')
            is_users = each.name in FUNCTIONS and not in_force(
                each.name, self._evaluator.arithmetic
            )
            if each.args and (is_users or not formulas.has_values(each.name)):
                raise _no_value(each.name, "it is an operator that gives no number")
        names = [k.name for k in kernels if not k.args]
        return [name for name in names if name not in formulas.CONSTANTS or name in self._ranges]

    def _used(self) -> list[str]:
        """The variables, in the order of their ranges. Only a lone one, or X and Y, need none."""
        used = self._variables([each for thing in self._things for each in thing.scalars])
        lacking = [name for name in used if name not in self._ranges]
        is_lone = len(used) == 1 and set(self._ranges) <= {self._upright, "Y"}
        if lacking and not (is_lone or lacking == used == ["X", "Y"]):
            name = min(lacking, key=lambda name: name in ("X", "Y", "T"))
            raise _no_value(name, f"give it one, or a range as in {name} = (0 .. 1)")
        if len(used) > 2:
            raise AlgebraError("TOO MANY VARIABLES", f"{', '.join(used)}; a picture has one or two")
        return [name for name in self._ranges if name in used] + lacking

    def record(self) -> Record:
        used, settings = self._used(), self._evaluator.settings
        spare = [name for name in self._ranges if name not in used]
        self._ranges = dict.fromkeys(used, _USUAL_RANGE) | self._ranges
        curves = [self._curve(thing, used) for thing in self._things]
        axes = used if any(curve.kind not in ("path", "points") for curve in curves) else []
        if not axes and spare[:1] in (["Y"], [self._upright]):
            axes = [""]
        axes = [*axes, *spare, "", ""][:2]
        across, up = [self._ranges.get(name, ()) for name in axes]
        across = across or (_USUAL_RANGE if any(c.kind == "graph" for c in curves) else ())
        title, *names = map(self._texts.get, _TEXTS, ["", *map(settings.spelling, axes)])
        plot = sampled(Plot(curves, (), names, title, samples=self._samples), across, up)
        text = drawing.text_of(plot, settings.style(0).width or TELETYPE_WIDTH, _HEIGHT)
        return Record("text", text, style=settings.style(0), plot=plot.to_json())

    def _curve(self, thing: _Thing, used: list[str]) -> Curve:
        kind, label, scalars = thing
        if kind == "points":
            numbers = list(map(self._number, scalars))
            return Curve(kind, label, data=[list(zip(numbers[::2], numbers[1::2], strict=True))])
        if fault := _fault(thing, len(used), thing is self._things[0]):
            raise AlgebraError(f"{label[:40].upper()} NOT PLOTTED", fault)
        made = [formulas.formula_of(each, used) for each in scalars]
        if kind == "path":
            return Curve(kind, label, made, self._ranges[used[0]])
        return Curve("level" if kind == "equation" else "map" if used[1:] else "graph", label, made)


def _fault(thing: _Thing, variables: int, is_first: bool) -> str:
    if thing.kind == "path" and (len(thing.scalars), variables) != (2, 1):
        return "a point has two coordinates, which are numbers or functions of one variable"
    if thing.kind == "equation" and variables != 2:
        return "an equation needs two variables"
    is_map = thing.kind == "function" and variables == 2
    return "a picture has one map, which comes first" * (is_map and not is_first)


def _label(node: Node) -> str:
    return " ".join(node.text[:200].split())


def _is_flat(value: Value) -> bool:
    return is_a("list", value) and not any(isinstance(x, Compound) for x in items_of(value))


def _no_value(name: str, remedy: str) -> AlgebraError:
    return AlgebraError(f"{name} HAS NO VALUE", remedy)
