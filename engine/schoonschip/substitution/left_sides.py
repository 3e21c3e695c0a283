"""From the left side of an ID or AL card to a pattern."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.physics.space import DOT
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.evaluation.functions import BUILT_IN, spelling
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.terms import EPSILON, FROZEN
from engine.schoonschip.reader.parser import Name, Node, Operation, bare_name, nodes_in
from engine.schoonschip.substitution.patterns import Call, Dummy, Fixed, Pattern, Several, Shape
from engine.schoonschip.tensors.dirac import GAMMA
from engine.schoonschip.workspace.names import FUNCTION, VECTOR

_MOST_FUNCTIONS = 1000


class LeftSide:
    def __init__(self, node: Node, dummies: Mapping[str, bool], evaluator: Evaluator) -> None:
        self._dummies = dummies
        self._evaluator = evaluator
        self._functions: list[Shape] = []
        self._powers: list[tuple[Shape, Shape | None]] = []
        self._checks: list[tuple[str, Node]] = []
        self._sign = 1
        self._bound: set[str] = set()
        self._is_alone = not (isinstance(node, Operation) and node.mark in ("*", "**"))
        for base, exponent in _factors(node):
            self._add(base, exponent)

    def pattern(self) -> Pattern:
        if not self._functions and not self._powers:
            raise _bad("it has no factor")
        if unbound := sorted(self._dummies.keys() - self._bound):
            raise _bad(f"the dummy {unbound[0]} must somewhere be a whole argument or exponent")
        fixed = [base for base, _ in self._powers if isinstance(base, Fixed)]
        if len(set(fixed)) < len(fixed):
            raise _bad("a symbol is there twice; write it once, with its exponent")
        return Pattern(tuple(self._functions), tuple(self._powers), tuple(self._checks), self._sign)

    def _add(self, base: Node, exponent: Node) -> None:
        power = self._shape(exponent)
        if isinstance(power, Fixed) and (not isinstance(power.value, int) or not power.value):
            raise _bad("an exponent must be a dummy, or an integer other than zero")
        if not self._has_dummies(base):
            self._add_fixed(base, power)
        elif isinstance(base, Name) and base.name == GAMMA and len(base.args) > 2:
            singles = [base._replace(args=(base.args[0], slot)) for slot in base.args[1:]]
            self._add_functions(list(map(self._shape, singles)), power)
        elif isinstance(base, Operation) and base.mark != DOT:
            raise _bad("it must be a product of symbols and functions")
        elif isinstance(shape := self._shape(base), Call) and terms.names_function(
            shape.name, len(shape.args)
        ):
            self._add_functions([shape], power)
        else:
            self._powers.append((shape, None if self._is_alone else power))

    def _add_fixed(self, base: Node, power: Shape) -> None:
        found = self._evaluator.terms(base, {})
        if terms.size(found) != 1:
            raise _bad("it must be a product of symbols and functions")
        [(functions, part)] = found.items()
        [(number, powers)] = laurent.terms(part)
        if number != 1:
            self._take_sign(number == -1 and any(of.name == EPSILON for of, _ in powers), power)
        if len(powers) > 1 or any(n != 1 for _, n in powers):
            raise _bad("write each factor with its own exponent")
        self._powers += [(_fixed(of), None if self._is_alone else power) for of, _ in powers]
        if functions:
            self._add_functions(list(map(_fixed, functions)), power)

    def _take_sign(self, is_from_order: bool, power: Shape) -> None:
        if not (is_from_order and isinstance(power, Fixed) and isinstance(power.value, int)):
            raise _bad("a number cannot be a factor of it")
        self._sign *= -1 if power.value % 2 else 1

    def _add_functions(self, shapes: list[Shape], power: Shape) -> None:
        count = power.value if isinstance(power, Fixed) else 0
        if not (isinstance(count, int) and 0 < count <= _MOST_FUNCTIONS):
            raise _bad(f"a function's exponent must be from 1 to {_MOST_FUNCTIONS:,}")
        self._functions += shapes * count

    def _has_dummies(self, node: Node) -> bool:
        return any(isinstance(n, Name) and n.name in self._dummies for n in nodes_in(node))

    def _shape(self, node: Node) -> Shape:
        if not self._has_dummies(node):
            value: Scalar = self._evaluator.scalar(node, {})
            return Fixed(value, as_kernel(value))
        if name := bare_name(node):
            if self._dummies[name]:
                raise _bad(f"{name}++ can only be an argument of a function of your own")
            self._bound.add(name)
            return Dummy(name)
        if isinstance(node, Name):
            return self._call(node)
        if isinstance(node, Operation) and node.mark == DOT:
            return Call(DOT, tuple(map(self._shape, node.args)))
        self._checks.append((name := f" {len(self._checks)}", node))
        return Dummy(name)

    def _argument(self, node: Node) -> Shape:
        if (name := bare_name(node)) and self._dummies.get(name):
            self._bound.add(name)
            return Several(name)
        return self._shape(node)

    def _call(self, node: Name) -> Call:
        kind = self._evaluator.names.kind(node.name)
        is_own = kind == FUNCTION or not (kind or node.name in (*BUILT_IN, FROZEN, *self._dummies))
        args = tuple(map(self._argument if is_own else self._shape, node.args))
        if len(args) == 1 and (kind == VECTOR or node.name in self._dummies):
            return Call(DOT, (self._shape(node._replace(args=())), *args))
        if node.name in self._dummies:
            raise _bad("the name of a function cannot be a dummy")
        is_open = any(isinstance(arg, Several) for arg in args)
        return Call(spelling(node.name, len(args), kind), args, is_open)


def _factors(node: Node) -> Iterator[tuple[Node, Node]]:
    """Each base with its exponent."""
    if isinstance(node, Operation) and node.mark == "*":
        yield from (pair for arg in node.args for pair in _factors(arg))
    elif isinstance(node, Operation) and node.mark == "**":
        for base, inner in _factors(node.args[0]):
            outer = node.args[1]
            yield base, outer if inner == 1 else Operation("*", (inner, outer), node.offset)
    else:
        yield node, 1


def _fixed(of: Kernel) -> Fixed:
    return Fixed(from_kernel(of), of)


def _bad(cause: str) -> AlgebraError:
    return AlgebraError("ILLEGAL LEFT SIDE", cause)
