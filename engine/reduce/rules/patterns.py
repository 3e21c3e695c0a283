"""Reading the left side of a rule as a pattern."""

from __future__ import annotations

from collections.abc import Callable, Container
from fractions import Fraction

from engine.errors import AlgebraError
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, as_kernel, from_fraction
from engine.functions.elementary import natural_base
from engine.physics.space import DOT
from engine.reduce.operators import is_transient
from engine.reduce.reader.syntax import Node, not_allowed
from engine.reduce.runtime.compounds import LIST
from engine.reduce.runtime.quotations import FREE
from engine.rules import patterns
from engine.rules.book import Factor
from engine.rules.patterns import Pattern

_VARIABLES = ("name", *FREE)


def factors_of(left: Node) -> tuple[list[Node], list[Node]]:
    """The factors of a left side above the line and below it."""
    parts = left.parts if left.head == "*" else [left]
    above = [part for part in parts if part.head != "/" and part.datum != 1]
    divisors = [part.parts[0] for part in parts if part.head == "/"]
    return above, [f for d in divisors for f in (d.parts if d.head == "*" else [d])]


def is_product(left: Node) -> bool:
    """Whether a left side is written as powers of kernels, above or below the line."""
    factors = [factor for side in factors_of(left) for factor in side]
    return bool(factors) and all(f.head in (*_VARIABLES, "call", "**", ".") for f in factors)


class PatternReader:
    """`free` names stand for anything. `literal` evaluates a part that has none of them."""

    def __init__(self, free: Container[str], literal: Callable[[Node], Scalar]) -> None:
        self._free = free
        self._literal = literal

    def factors(self, left: Node) -> list[tuple[Factor, ...]]:
        """Those above the line, and those below it."""
        if not is_product(left):
            raise refusal(left, "the left side must be an operator, a power or a product of them")
        return [tuple(map(self._factor, side)) for side in factors_of(left)]

    def _factor(self, node: Node) -> Factor:
        base, power = node.parts if node.head == "**" else (node, None)
        target = self.pattern(base)
        found = as_kernel(target.value) if isinstance(target, patterns.Literal) else None
        if power is None:
            return found or target, 1
        is_kernel = base.head in (*_VARIABLES, "call", ".") and (found is None or found.name != EXP)
        if is_kernel and power.head in _VARIABLES and power.datum in self._free:
            return found or target, power.datum
        if power.head == "number" and isinstance(power.datum, int):
            if not is_kernel or power.datum < 1:
                raise refusal(node, "a kernel and a positive power belong here")
            return found or target, power.datum
        return self._raised(target, self.pattern(power)), 1

    def _raised(self, base: Pattern, exponent: Pattern) -> Pattern:
        if base == patterns.Literal(natural_base()):
            return patterns.Applied(EXP, (exponent,))
        return patterns.Applied(POWER, (base, exponent))

    def pattern(self, node: Node) -> Pattern:
        if not any(part.head in _VARIABLES and part.datum in self._free for part in node.walk()):
            return patterns.Literal(self._literal(node))
        if node.head == "call":
            return self.operator(node)
        if node.head in ("list", "free") and node.parts:
            args = tuple(map(self.pattern, node.parts))
            return (
                patterns.Applied(LIST, args)
                if node.head == "list"
                else patterns.AnyApplied(node.datum, args)
            )
        if node.head in _VARIABLES:
            return patterns.Free(node.datum, optional=node.head == "optional")
        if node.head == ".":
            return patterns.Applied(DOT, tuple(map(self.pattern, node.parts)))
        if node.head == "*":
            return self._product(node)
        if node.head not in ("+", "-", "**"):
            raise refusal(node, "this cannot be part of a pattern")
        inner = tuple([self.pattern(part) for part in node.parts])
        if node.head == "+":
            return patterns.Sum(inner)
        return patterns.Negative(*inner) if node.head == "-" else patterns.Power(*inner)

    def operator(self, node: Node) -> patterns.Applied:
        if is_transient(node.datum):
            raise refusal(node, "the system's operators leave nothing to match")
        args = tuple([self.pattern(part) for part in node.parts])
        if node.datum == "SQRT":
            return patterns.Applied(POWER, (*args, patterns.Literal(from_fraction(Fraction(1, 2)))))
        return patterns.Applied(node.datum, args)

    def _product(self, node: Node) -> Pattern:
        above = [self.pattern(part) for part in node.parts if part.head != "/"]
        below = [self.pattern(part.parts[0]) for part in node.parts if part.head == "/"]
        return patterns.Ratio(_joined(above), _joined(below)) if below else _joined(above)


def _joined(factors: list[Pattern]) -> Pattern:
    return factors[0] if len(factors) == 1 else patterns.Product(tuple(factors))


def refusal(node: Node, cause: str) -> AlgebraError:
    return not_allowed(f"FOR {node.brief}", cause)
