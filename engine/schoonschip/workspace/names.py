"""The kinds of names, as they are declared or as their use shows them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, cached_property, lru_cache, reduce
from typing import cast

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import as_kernel, kernels_of
from engine.machine.workspace import Workspace
from engine.physics.space import Space
from engine.schoonschip.expressions.terms import DELTA, EPSILON
from engine.schoonschip.reader.parser import Name, Node, Operation, Parser, bare_name, nodes_in
from engine.schoonschip.reader.scanner import scan

# Journals store these names.
KINDS = "schoonschip names"  # the text is the keyword that declares the name
CONJUGATES = "schoonschip complex"  # the text is the name of the conjugate
DIMENSIONS = "schoonschip dimensions"  # by index, the text of an expression
USUAL = "*"  # the key of the dimension of all other indices
HERMITIAN = "schoonschip hermitian"  # the functions whose arguments CONJG reverses
SYMBOL, INDEX, VECTOR, FUNCTION = "SYMBOLS", "INDEX", "VECTORS", "FUNCTIONS"
BY_USE = " BY USE"  # after the keyword, for a name that was never declared


class _Indices:
    def __init__(self, names: Names) -> None:
        self._is_index = cache(lambda of: not of.args and names.kind(of.name) == INDEX)

    def __contains__(self, slot: object) -> bool:
        return self._is_index(slot)


class Names:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._kinds = workspace.table(KINDS)
        self._dimensions = workspace.table(DIMENSIONS)

    def _forget(self) -> None:
        for remembered in ("indices_in", "has_indices", "space"):
            vars(self).pop(remembered, None)

    @cached_property
    def space(self) -> Space:
        own = cache(self._dimension) if self._dimensions.keys() - {USUAL} else None
        usual = self._dimension(kernel(USUAL))
        return Space(_Indices(self), EPSILON, dimension=usual, own_dimension=own)

    @cached_property
    def has_indices(self) -> bool:
        return any(entry.text.startswith(INDEX) for entry in self._kinds.values())

    @cached_property
    def indices_in(self) -> Callable[[Kernel], tuple[Kernel, ...]]:
        """Those of a factor. One that is no whole argument counts thrice, and so is not summed."""
        return lru_cache(1 << 16)(self._indices_in)

    def kind(self, name: str) -> str | None:
        """An index that has been renamed has a ! and more after its name."""
        entry = self._kinds.get(name) or self._kinds.get(name.partition("!")[0])
        return entry.text.removesuffix(BY_USE) if entry else None

    def _indices_in(self, of: Kernel) -> tuple[Kernel, ...]:
        slots = [as_kernel(arg) for arg in of.args] if of.name != DELTA else []
        sums = [arg for arg in of.args if not slots or not as_kernel(arg)]
        deeper = [k for arg in sums for k in kernels_of(arg)]
        deeper += [k for slot in slots if slot for k in slot.inner]
        found = [*slots, *list(within(frozenset(deeper))) * 3]
        return tuple([slot for slot in found if slot and slot in self.space.indices])

    def dimension_text(self, index: Kernel) -> str:
        entries = self._dimensions
        entry = entries.get(index.name.partition("!")[0]) or entries.get(USUAL)
        return entry.text if entry else "4"

    def _dimension(self, index: Kernel) -> Form:
        return _polynomial(Parser(scan(self.dimension_text(index))).expression())

    def set_dimension(self, name: str, text: str | None) -> None:
        if text is not None:
            _polynomial(Parser(scan(text)).expression())
            self._workspace.set(DIMENSIONS, name, text)
        if text is not None or self._workspace.remove(DIMENSIONS, name):
            self._forget()

    def is_slot(self, of: Kernel) -> bool:
        return not of.args and self.kind(of.name) in (VECTOR, INDEX)

    def declare(self, name: str, kind: str) -> None:
        if name not in self._kinds or self._kinds[name].text != kind:
            self._workspace.set(KINDS, name, kind)
            self._forget()

    def declared(self) -> dict[str, str]:
        return {name: entry.text for _, name, entry in self._workspace.in_order(KINDS)}

    def conjugate(self, name: str) -> str:
        entry = self._workspace.table(CONJUGATES).get(name)
        return entry.text if entry else name

    def is_hermitian(self, name: str) -> bool:
        return name in self._workspace.table(HERMITIAN)

    def begin(self) -> None:
        """A new problem is free to use symbols, and names that were never declared, otherwise."""
        for name, kind in self.declared().items():
            if kind == SYMBOL or kind.endswith(BY_USE):
                self._workspace.remove(KINDS, name)
        self._forget()

    def infer(self, node: Node, is_taken: Callable[[str], bool]) -> None:
        """Note the vectors of dot products, and then the indices of vectors."""
        nodes = list(nodes_in(node))
        sides = [a for n in nodes if isinstance(n, Operation) and n.mark == "." for a in n.args]
        self._assume([name for side in sides for name in _summands(side)], VECTOR, is_taken)
        slots = [n.args[0] for n in nodes if isinstance(n, Name) and self._is_component(n)]
        self._assume([name for slot in slots if (name := bare_name(slot))], INDEX, is_taken)

    def _is_component(self, node: Name) -> bool:
        return len(node.args) == 1 and self.kind(node.name) == VECTOR

    def _assume(self, names: list[str], kind: str, is_taken: Callable[[str], bool]) -> None:
        for name in names:
            if self.kind(name) is None and not is_taken(name):
                self.declare(name, kind + BY_USE)


def _polynomial(node: Node) -> Form:
    """The value of a dimension."""
    if isinstance(node, int):
        return node
    if (name := bare_name(node)) and name != "I":
        return forms.from_kernel(kernel(name))
    if isinstance(node, Operation) and node.mark in ("+", "*"):
        return reduce(
            forms.add if node.mark == "+" else forms.multiply, map(_polynomial, node.args)
        )
    if isinstance(node, Operation) and node.mark == "**" and node.args[1] in range(100):
        return forms.power(_polynomial(node.args[0]), cast(int, node.args[1]))
    raise AlgebraError("ILLEGAL DIMENSION", "it must be a polynomial, with integers and symbols")


def _summands(node: Node) -> Iterator[str]:
    """The names that an expression adds up, with at most numbers as their factors."""
    if name := bare_name(node):
        yield name
    elif isinstance(node, Operation):
        parts = [arg for arg in node.args if isinstance(arg, Name | Operation)]
        if node.mark == "+" or (node.mark == "*" and len(parts) == 1):
            yield from (name for part in parts for name in _summands(part))
