"""Written forms: a value may carry a tree of sums, products and powers that is equal to it.

The tree is what prints, pages, edits, exports and is stored. Arithmetic takes the standard form
and drops the tree.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final, TypeAlias

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import Quotient, Scalar, from_kernel

DEEPEST = 160  # levels: whatever reads a tree may recurse, in any process


class Branch:
    """What the nodes of a tree share. They are equal if they are written alike."""

    __slots__ = ("depth", "parts")

    def __init__(self, parts: Iterable[Tree]) -> None:
        self.parts: Final = tuple(parts)
        self.depth: Final[int] = 1 + max(
            [part.depth for part in self.parts if isinstance(part, Branch)], default=0
        )

    def with_parts(self, parts: Iterable[Tree]) -> Tree:
        """The same kind of node over other parts."""
        raise NotImplementedError

    def _fields(self) -> tuple[object, ...]:
        return self.parts

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._fields())

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self._fields()}"


class Sum(Branch):
    __slots__ = ()

    def with_parts(self, parts: Iterable[Tree]) -> Tree:
        return Sum(parts)


class Product(Branch):
    __slots__ = ()

    def with_parts(self, parts: Iterable[Tree]) -> Tree:
        return product(parts)


class Power(Branch):
    __slots__ = ("base", "exponent")

    def __init__(self, base: Tree, exponent: int) -> None:
        super().__init__((base,))
        self.base: Final = base
        self.exponent: Final = exponent

    def with_parts(self, parts: Iterable[Tree]) -> Tree:
        [base] = parts
        return power(base, self.exponent)

    def _fields(self) -> tuple[object, ...]:
        return self.base, self.exponent


class Call(Branch):
    """A kernel, with a tree for each of its arguments."""

    __slots__ = ("kernel",)

    def __init__(self, kernel: Kernel, parts: Iterable[Tree]) -> None:
        super().__init__(parts)
        self.kernel: Final = kernel

    def with_parts(self, parts: Iterable[Tree]) -> Tree:
        return Call(self.kernel, parts)

    def _fields(self) -> tuple[object, ...]:
        return self.kernel, *self.parts


Tree: TypeAlias = Scalar | Kernel | Branch


class Written(Quotient):
    __slots__ = ("tree",)

    def __init__(self, value: Quotient, tree: Tree) -> None:
        super().__init__(value.num, value.den, value.lowest)
        self.tree: Final = tree

    def unwritten(self) -> Quotient:
        return Quotient(self.num, self.den, self.lowest)


def written(value: Scalar, tree: Tree) -> Scalar:
    """A value with a tree that the caller knows to be equal to it. An integer carries none.

    >>> show(written(read("X**2 + 2*X + 1"), power(read("X + 1"), 2)))
    '(X + 1)**2'
    """
    if isinstance(value, int) or not isinstance(tree, Branch) or tree.depth > DEEPEST:
        return unwritten(value)
    return Written(value, tree)


def unwritten(value: Scalar) -> Scalar:
    return value if isinstance(value, int) else value.unwritten()


def tree_of(tree: Tree) -> Tree:
    """A value's written form, or the value itself if it has none."""
    return tree.tree if isinstance(tree, Written) else tree


def total(terms: Iterable[Tree]) -> Tree:
    """A sum, without zeros or brackets round any sums among its terms."""
    parts = [part for part in _spliced(terms, Sum) if not _is(part, 0)]
    return Sum(parts) if len(parts) > 1 else parts[0] if parts else 0


def product(factors: Iterable[Tree]) -> Tree:
    """A product, with its integers gathered in front."""
    number, parts = 1, list[Tree]()
    for part in _spliced(factors, Product):
        if type(part) is int:
            number *= part
        else:
            parts.append(part)
    if number != 1 or not parts:
        parts = [number, *parts] if number else [0]
    return Product(parts) if len(parts) > 1 else parts[0]


def power(base: Tree, exponent: int) -> Tree:
    base = tree_of(base)
    if exponent == 1 or _is(base, 1):
        return base
    if isinstance(base, Power) and (exponent == -1 or base.exponent == -1):
        return power(base.base, base.exponent * exponent)
    return Power(base, exponent) if exponent else 1


def quotient(above: Tree, below: Tree) -> Tree:
    return product([above, power(below, -1)])


def negative(tree: Tree) -> Tree:
    return product([-1, tree])


def tidy(tree: Tree) -> Tree:
    """A term with no more signs in front than it needs: -(B - A)*C becomes (A - B)*C."""
    if isinstance(tree, Sum):
        return Sum(sorted(tree.parts, key=has_minus)) if has_minus(tree.parts[0]) else tree
    if isinstance(tree, Product) and has_minus(tree):
        for n, part in enumerate(tree.parts):
            if isinstance(part, Sum) and any(map(has_minus, part.parts)):
                turned = tidy(Sum(map(negative, part.parts)))
                return product([-1, *tree.parts[:n], turned, *tree.parts[n + 1 :]])
    return tree


def has_minus(term: Tree) -> bool:
    first = term.parts[0] if isinstance(term, Product) else term
    return isinstance(first, int) and first < 0


def _spliced(trees: Iterable[Tree], kind: type[Branch]) -> list[Tree]:
    found = list[Tree]()
    for given in trees:
        tree = given.tree if isinstance(given, Written) else given
        found += tree.parts if type(tree) is kind else (tree,)
    return found


def _is(tree: Tree, number: int) -> bool:
    return isinstance(tree, int) and tree == number


def nodes(tree: Tree) -> Iterator[Tree]:
    """Every node and leaf, each after its parts."""
    waiting, found = [tree], []
    while waiting:
        found.append(node := waiting.pop())
        waiting += node.parts if isinstance(node, Branch) else ()
    return reversed(found)


def kernels_in(tree: Tree) -> Iterator[Kernel]:
    for node in nodes(tree):
        if isinstance(node, Kernel | Call):
            yield node.kernel if isinstance(node, Call) else node


def value_of(tree: Tree, arithmetic: Arithmetic) -> Scalar:
    """A tree multiplied out. Products of roots are left for a simplifier to settle.

    >>> show(value_of(quotient(power(kernel("X"), 2), total([kernel("X"), 1])), Arithmetic()))
    'X**2/(X + 1)'
    """
    if isinstance(tree, Kernel | Call):
        return from_kernel(tree.kernel if isinstance(tree, Call) else tree)
    if not isinstance(tree, Branch):
        return unwritten(tree)
    parts = [value_of(part, arithmetic) for part in tree.parts]
    if isinstance(tree, Power):
        return arithmetic.power(parts[0], tree.exponent)
    return arithmetic.total(parts) if isinstance(tree, Sum) else arithmetic.product(parts)
