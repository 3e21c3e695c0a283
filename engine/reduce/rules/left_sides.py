"""Reading the left side of a rule as a value, with no substitution for what is being defined."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from engine.forms import polynomial as forms
from engine.forms.kernel import Monomial, kernel
from engine.forms.quotient import (
    Scalar,
    as_monomial,
    from_kernel,
    from_monomial,
    parts,
    scalar,
    size_of,
)
from engine.forms.values import Value, scalar_of
from engine.forms.versions import UNCHECKED
from engine.functions import ELEMENTARY, FUNCTIONS
from engine.machine.machine import LAST_RESULT
from engine.machine.workspace import Workspace
from engine.physics.space import DOT
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, not_allowed
from engine.reduce.runtime.compounds import as_argument
from engine.reduce.runtime.declarations import declarations_in
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.operators import OF_MATRICES
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.tables import DECLARED, PHYSICS
from engine.reduce.runtime.tensors import TENSORS
from engine.rules.declarations import NONCOM
from engine.rules.simplifier import Simplifier

_ARITHMETIC = ("number", "name", "free", "+", "-", "*", "/", "**")
_PLAIN_NAME = re.compile("[A-Z][A-Z0-9]*")
_SMALL = 10**18


class LeftSides:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._products: dict[str, Monomial] = {}
        self._shared: list[tuple[str, str, str]] | None = None
        self._followed = UNCHECKED

    @property
    def bare(self) -> Evaluator:
        """An evaluator that substitutes for nothing, and for which no derivative vanishes."""
        self._follow()
        return self._bare

    def _follow(self) -> None:
        """Which names are vectors, and which do not commute, changes how a left side is read."""
        outer = self._evaluator
        if outer.memory.holds(self._followed, ()):
            return
        shared = [(PHYSICS, key, "") for key in outer.workspace.table(PHYSICS) if _is_vector(key)]
        for name, entry in outer.workspace.table(DECLARED).items():
            if NONCOM in entry.text or name in TENSORS or name in OF_MATRICES:
                shared.append((DECLARED, name, NONCOM * (NONCOM in entry.text)))
        if shared != self._shared:
            self._bare, self._shared = _bare_evaluator(outer, shared), shared
            self._products.clear()
        self._followed = outer.memory.now

    def key(self, product: Monomial) -> str:
        key = _element(product) or linear(from_monomial(product))
        self._products[key] = product
        return key

    def product(self, key: str) -> Monomial:
        self._follow()
        if key not in self._products:
            self._products[key] = as_monomial(self.bare.scalar(parse_expression(key))) or ()
        return self._products[key]

    def value(self, node: Node) -> Scalar:
        """Arguments and exponents are evaluated, but not the kernels. 0 if it is no left side."""
        arithmetic = self.bare.arithmetic
        if node.head == "name":
            return self._name(node.datum)
        if node.head == "call":
            return self._call(node)
        if node.head == ".":
            return self._tensor(DOT, [self._evaluator.settled(part) for part in node.parts])
        if node.head == "**":
            base, exponent = self.value(node.parts[0]), self._evaluator.scalar(node.parts[1])
            if isinstance(exponent, int):
                return arithmetic.power(base, exponent)
            return self.bare.simplifier.power(base, exponent)
        if node.head not in ("+", "-", "*", "/"):
            return scalar_of(node.datum) if node.head == "number" else 0
        values = [self.value(part) for part in node.parts]
        if node.head in ("-", "/"):
            return (arithmetic.negate if node.head == "-" else arithmetic.reciprocal)(*values)
        return (arithmetic.total if node.head == "+" else arithmetic.product)(values)

    def _name(self, name: str) -> Scalar:
        if name in self._evaluator.scope.locals:
            return scalar_of(self._evaluator.scope.locals[name])
        if f"VECTOR {name}" in self._evaluator.tensors.table:
            return from_kernel(kernel(name))
        return 0 if name == LAST_RESULT else scalar_of(self.bare.variables.value(name))

    def _call(self, node: Node) -> Scalar:
        evaluator, name = self._evaluator, self._evaluator.calls.meaning(node.datum)
        if name == "MKID":
            return evaluator.scalar(node)
        if name == "DF" and node.parts and node.parts[0].head in ("name", "call"):
            texts = [linear(self.value(part)) for part in node.parts]
            return self.bare.scalar(parse_expression(f"DF({','.join(texts)})"))
        if not isinstance(name, str) or evaluator.calls.is_transient(name):
            return 0
        if not node.parts:
            return scalar_of(self.bare.calls.applied(name, ()))
        if name in TENSORS and (args := evaluator.tensors.of_vectors(node, strictly=True)):
            return self._tensor(name, args)
        given = [as_argument(evaluator.kept(evaluator.evaluate(part))) for part in node.parts]
        if name not in evaluator.declarations.properties:
            return self.bare.simplifier.apply(name, tuple(given))
        ruleless = Simplifier(self.bare.arithmetic, declarations=evaluator.declarations)
        return ruleless.apply(name, tuple(given))

    def _tensor(self, name: str, args: Sequence[Value]) -> Scalar:
        """A sum is solved for a product that is still unknown, so that no rule is lost."""
        simplifier = self._evaluator.simplifier
        vectors = simplifier.declarations.vectors
        value = vectors.expanded(name, list(map(scalar_of, args)), self.bare.arithmetic)
        return simplifier.settle(value) if size_of(value) > 1 else value

    def _marked(self, node: Node, free: Iterable[str]) -> Value:
        marks: Locals = {name: from_kernel(kernel("~" + name)) for name in free}
        return self.bare.scope.enter(marks, lambda _: self.bare.settled(node))

    def is_identity(self, left: Node, right: Node, free: Iterable[str]) -> bool:
        """Whether a rule about the system's functions says what holds anyway."""
        nodes = [*left.walk(), *right.walk()]
        calls = {node.datum for node in nodes if node.head == "call"}
        known = calls <= ELEMENTARY.keys() and all(n.head in (*_ARITHMETIC, "call") for n in nodes)
        return bool(calls) and known and self._marked(left, free) == self._marked(right, free)


def _element(product: Monomial) -> str | None:
    """What `linear` makes of an operator of small integers, of which a loop stores thousands."""
    if len(product) != 1 or product[0][1] != 1:
        return None
    name, args = product[0][0].name, product[0][0].args
    is_plain = _PLAIN_NAME.fullmatch(name) and name not in FUNCTIONS and name not in TENSORS
    if is_plain and args and all(type(n) is int and abs(n) < _SMALL for n in args):
        return f"{name}({','.join(map(str, args))})"
    return None


def _bare_evaluator(outer: Evaluator, entries: list[tuple[str, str, str]]) -> Evaluator:
    workspace = Workspace()
    for entry in entries:
        workspace.set(*entry)
    bare = Evaluator(outer.interpreter, workspace, outer.settings.dialect)
    bare.calls.all_yield = bare.tensors.is_quiet = True
    bare.declare(declarations_in(workspace, lambda _: ()), handlers={})
    bare.declarations.all_depend = True
    return bare


def _is_vector(declaration: str) -> bool:
    return declaration.startswith(("VECTOR ", "REMIND "))


def solved(left: Scalar, right: str, written: Node) -> tuple[Monomial, str]:
    """An equation solved for the kernels in the leading term of its left side.

    >>> product, right = solved(read("2*A*B + C"), "Z", None)
    >>> [kernel.name for kernel, _ in product], right
    (['A', 'B'], '((Z)*(1) - (C))/(2)')
    """
    num, den = parts(left)
    number, product = forms.leading_term(num)
    if not product:
        raise not_a_product(written)
    if left == from_monomial(product):
        return product, right
    rest = scalar(forms.subtract(num, forms.from_term(number, product)))
    return product, f"(({right})*({linear(scalar(den))}) - ({linear(rest)}))/({linear(number)})"


def not_a_product(left: Node) -> Exception:
    cause = "the left side must have a kernel in it"
    return not_allowed(f"FOR {left.brief}", cause)
