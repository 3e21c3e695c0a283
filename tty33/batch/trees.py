"""SymPy's values as plain data, for both ends of a `Session`. Importing this imports SymPy.

A tree is a list of nodes, with the root last. A node is a head and then either its own data or the
places of earlier nodes. A head is looked up and never evaluated.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cmp_to_key, partial
from operator import truediv
from typing import Any, TypeAlias

import sympy
from sympy.core.function import AppliedUndef

Basic = Any  # SymPy has no annotations
Nodes: TypeAlias = list[list[Any]]

_ARITHMETIC = {"Add": sympy.Add, "Mul": sympy.Mul, "Pow": sympy.Pow}
_canonical = cmp_to_key(sympy.Basic.compare)


class Tree:
    """What occurs twice is written once.

    >>> tree = Tree()
    >>> tree.add(sympy.Symbol("x") ** 2), tree.nodes
    (2, [['symbol', 'x'], ['number', '0x2', '0x1'], ['Pow', 0, 1]])
    """

    def __init__(self) -> None:
        self.nodes: Nodes = []
        self._places: dict[Basic, int] = {}

    def node(self, *node: object) -> int:
        self.nodes.append(list(node))
        return len(self.nodes) - 1

    def add(self, thing: object) -> int:
        """Write a value, and give its place."""
        if isinstance(thing, int | Fraction):
            return self.node("number", hex(thing.numerator), hex(thing.denominator))
        if isinstance(thing, list | tuple):
            return self.node("list", *map(self.add, thing))
        if isinstance(thing, sympy.MatrixBase):
            if 0 in thing.shape:
                raise ValueError("an empty matrix cannot cross")
            return self.node("matrix", *map(self.add, thing.tolist()))
        if not isinstance(thing, sympy.Basic):
            wanted = "give SymPy's value, an int, a Fraction or a list of them"
            raise TypeError(f"a {type(thing).__name__} cannot cross: {wanted}")
        if thing not in self._places:
            self._places[thing] = self._expression(thing)
        return self._places[thing]

    def _expression(self, e: Basic) -> int:
        head = type(e).__name__
        if head in _ARITHMETIC:
            return self.node(head, *map(self.add, e.args))
        if e.is_Rational or e.is_Float:
            return self.add(Fraction(e.p, e.q) if e.is_Rational else Fraction(str(e)))
        if e.is_Poly:
            return self.add(e.as_expr())
        if type(e) is sympy.Symbol:
            if not e.is_commutative:
                raise ValueError(f"{e} cannot cross: it does not commute")
            return self.node("symbol", e.name)
        if isinstance(e, AppliedUndef):
            return self.node("function", e.name, *map(self.add, e.args))
        if not e.args and getattr(sympy.S, head, None) is e:
            return self.node("constant", head)
        if e.is_Atom or getattr(sympy, head, None) is not type(e):
            raise ValueError(f"SymPy's {head} cannot cross: tty33 has nothing like it")
        return self.node(head, *map(self.add, e.args))


def value_of(nodes: Nodes, evaluate: bool = True) -> Basic:
    """Without `evaluate`, SymPy leaves arithmetic as it is written, which is far quicker."""
    made: list[Basic] = []
    for head, *rest in nodes:
        if head in _WITH_DATA:
            made.append(_WITH_DATA[head](made, *rest))
        elif head in _ARITHMETIC:
            made.append(_ARITHMETIC[head](*[made[n] for n in rest], evaluate=evaluate))
        else:
            made.append((_OURS.get(head) or getattr(sympy, head))(*[made[n] for n in rest]))
    return made[-1]


def _polynomial(made: list[Basic], *terms: list[Any]) -> Basic:
    """Each term is a coefficient and the places of some powers.

    SymPy would spend most of its time in sorting, so it gets factors and terms in its own order.
    """
    numbers = {text: sympy.Integer(int(text, 16)) for text in {term[0] for term in terms}}
    powers = {place: made[place] for term in terms for place in term[1:]}
    if not all(map(_is_inert, powers.values())):
        return sympy.Add(*[sympy.Mul(numbers[c], *map(powers.get, of)) for c, *of in terms])
    factors = _in_order([*sorted(numbers.values(), key=int), *powers.values()])
    rank = {factor: n for n, factor in enumerate(factors)}
    ranks = {key: rank[factor] for key, factor in (*numbers.items(), *powers.items())}
    rows = [sorted([ranks[key] for key in term if key != "0x1"]) for term in terms]
    rows.sort(key=lambda row: (len(row), row))
    products = [sympy.Mul(*[factors[n] for n in row], evaluate=False) for row in rows]
    return sympy.Add(*_in_order(products), evaluate=False)


def _is_inert(power: Basic) -> bool:
    """Whether SymPy would leave it alone in any product, as it would not sqrt(x) or exp(x)."""
    base, exponent = power.as_base_exp()
    return bool(exponent.is_Integer and (base.is_Symbol or isinstance(base, AppliedUndef)))


def _in_order(args: list[Basic]) -> list[Basic]:
    """As SymPy has them in a sum or a product. It is quick if they are nearly so already."""
    numbers, others = [a for a in args if a.is_Number], [a for a in args if not a.is_Number]
    return sorted(numbers, key=_canonical) + sorted(others, key=_canonical)


_WITH_DATA: dict[str, Callable[..., Basic]] = {
    "number": lambda _, p, q: sympy.Rational(int(p, 16), int(q, 16)),
    "symbol": lambda _, name: sympy.Symbol(name),
    "constant": lambda _, name: getattr(sympy.S, name),
    "function": lambda made, name, *args: sympy.Function(name)(*[made[n] for n in args]),
    "polynomial": _polynomial,
}
_OURS: dict[str, Callable[..., Basic]] = {
    "list": lambda *items: list(items),
    "matrix": lambda *rows: sympy.Matrix(rows),
    "quotient": truediv,
    "Equality": partial(sympy.Eq, evaluate=False),
}
