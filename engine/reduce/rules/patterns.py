"""Reading the left side of a rule as a pattern. Arithmetic is multiplied out, and no more."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import groupby

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, as_kernel, as_monomial, from_kernel, scalar
from engine.forms.values import names_in
from engine.functions import FUNCTIONS
from engine.functions.elementary import natural_base
from engine.physics.space import DOT
from engine.reduce.reader.syntax import Node, not_allowed
from engine.reduce.runtime.calls import is_fixed
from engine.reduce.runtime.compounds import LIST, as_argument
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.quotations import FREE
from engine.rules.book import Factor
from engine.rules.matching import head_of
from engine.rules.ordered import WORD, word_of
from engine.rules.patterns import AnyApplied, Applied, Free, Literal, Pattern
from engine.rules.shapes import ATOM, MINUS, PRODUCT, SUM

_VARIABLES = ("name", *FREE)
_MARK = "~"  # which begins the name of a kernel that stands for a free variable
_HALF = scalar(1, 2)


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
    """`free` names stand for anything. `bare` evaluates the parts that have none of them."""

    def __init__(self, left: Node, free: Collection[str], bare: Evaluator) -> None:
        self._left = left
        self._free = free
        self._bare = bare
        self._written = [part.datum for part in left.walk() if self._is_free(part)]

    def _is_free(self, node: Node) -> bool:
        return node.head in _VARIABLES and node.datum in self._free

    def _is_literal(self, node: Node) -> bool:
        return not any(map(self._is_free, node.walk()))

    def factors(self) -> list[tuple[Factor, ...]]:
        """Those above the line, and those below it."""
        if not is_product(self._left):
            raise refusal(self._left, "the left side must be an operator, a power or a product")
        sides = [
            [f for node in side for f in self._factors(node)] for side in factors_of(self._left)
        ]
        return [tuple(_merged(side)) for side in sides]

    def _factors(self, node: Node) -> list[Factor]:
        if self._is_literal(node) and (found := self._literal_factors(node)):
            return list(found)
        base, power = node.parts if node.head == "**" else (node, None)
        if power is None:
            return [(self.target(base), 1)]
        is_kernel = base.head in (*_VARIABLES, "call", ".")
        if is_kernel and self._is_free(power) and not power.parts:
            return [(self.target(base), power.datum)]
        if power.head == "number" and isinstance(power.datum, int):
            if not is_kernel or power.datum < 1:
                raise refusal(node, "a kernel and a positive power belong here")
            return [(self.target(base), power.datum)]
        return [(self.raised(node), 1)]

    def _literal_factors(self, node: Node) -> Monomial | None:
        """None for what would be worked out into something else, as LOG(E**X) would."""
        found = as_monomial(self.value(node)) or ()
        name = POWER if node.datum in (EXP, "SQRT") else node.datum
        is_itself = node.head != "call" or {head_of(k) for k, _ in found} == {name}
        return found if is_itself else None

    def raised(self, node: Node) -> Applied:
        """The pattern for a power as it is written."""
        return Applied(POWER, tuple(map(self.pattern, node.parts)))

    def target(self, node: Node) -> Kernel | Pattern:
        """What a factor stands for. A function of the system's is matched as it is written."""
        if node.head != "call":
            return (self._is_literal(node) and as_kernel(self.value(node))) or self.pattern(node)
        self._check_call(node)
        args = tuple(map(self.pattern, node.parts))
        if node.datum == EXP:
            return Applied(POWER, (Literal(natural_base()), *args))
        return (
            Applied(POWER, (*args, Literal(_HALF)))
            if node.datum == "SQRT"
            else Applied(node.datum, args)
        )

    def _check_call(self, node: Node) -> None:
        name = node.datum
        if self._bare.calls.is_transient(name):
            raise refusal(node, f"{name} leaves nothing to match, so the rule could never apply")
        if name in FUNCTIONS and is_fixed(name) and len(node.parts) not in FUNCTIONS[name].counts:
            raise refusal(node, f"write {FUNCTIONS[name].usage}, or the rule could never apply")

    def pattern(self, node: Node) -> Pattern:
        return self._pattern_for(self.value(node))

    def _pattern_for(self, value: Scalar) -> Pattern:
        if not any(name.startswith(_MARK) for name in names_in(value)):
            return Literal(value)
        head, pieces = self._bare.simplifier.shapes.of(value)
        if head == ATOM:
            [name] = names_in(value)
            return Free(name.lstrip(_MARK), optional=name.startswith(2 * _MARK))
        args = list(map(self._pattern_for, pieces))
        if head == SUM or (head == PRODUCT and WORD not in names_in(value)):
            args.sort(key=self._place)
        if head.startswith(_MARK):
            return AnyApplied(head.lstrip(_MARK), tuple(args))
        return Applied(head, tuple(args))

    def _place(self, pattern: Pattern) -> int:
        """Terms and factors with a free variable of their own come first, as those were written."""
        if isinstance(pattern, Free):
            return self._written.index(pattern.name)
        if isinstance(pattern, Applied) and pattern.name in (MINUS, PRODUCT):
            return min(map(self._place, pattern.args))
        return len(self._written)

    def value(self, node: Node) -> Scalar:
        """A part as a value, in which each free variable is a kernel with a mark on its name."""
        bare, head = self._bare, node.head
        if self._is_literal(node) and head != "/":
            return as_argument(bare.settled(node))
        if head not in (*_VARIABLES, "call", "list", ".", "+", "-", "*", "/", "**"):
            raise refusal(node, "this cannot be part of a pattern")
        args, arithmetic = tuple(map(self.value, node.parts)), bare.arithmetic
        if head in ("+", "*"):
            return arithmetic.total(args) if head == "+" else self._product(args)
        if head in ("-", "/"):
            return (arithmetic.negate if head == "-" else arithmetic.reciprocal)(*args)
        if head == "**" or (head == "call" and node.datum in (EXP, "SQRT") and len(args) == 1):
            base = natural_base() if node.datum == EXP else args[0]
            return bare.simplifier.power(base, _HALF if node.datum == "SQRT" else args[-1])
        if head == "call":
            self._check_call(node)
        name = {"list": LIST, ".": DOT, "call": node.datum, "optional": 2 * _MARK + str(node.datum)}
        return from_kernel(kernel(name.get(head) or _MARK + node.datum, args))

    def _product(self, factors: tuple[Scalar, ...]) -> Scalar:
        """Beside what does not commute, a free variable keeps its place too."""
        declarations, kernels = self._bare.declarations, list(map(as_kernel, factors))
        if all(kernels) and any(k and declarations.is_ordered(k) for k in kernels):
            return word_of(tuple(filter(None, kernels)))
        return self._bare.arithmetic.product(factors)


def _merged(factors: list[Factor]) -> Iterator[Factor]:
    """F(X)*F(X) is a square, since no two factors take the same kernel."""
    for target, run in groupby(factors, key=lambda factor: factor[0]):
        found = [power for _, power in run]
        numbers = [power for power in found if isinstance(power, int)]
        yield from [(target, n) for n in ([sum(numbers)] if numbers == found else found)]


def refusal(node: Node, cause: str) -> AlgebraError:
    return not_allowed(f"FOR {node.brief}", cause)
