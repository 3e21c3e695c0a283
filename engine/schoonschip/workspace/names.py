"""The kinds of names, as they are declared or as their use shows them."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from engine.forms.kernel import Kernel
from engine.machine.workspace import Workspace
from engine.physics.space import Space
from engine.schoonschip.expressions.terms import EPSILON
from engine.schoonschip.reader.parser import Name, Node, Operation, bare_name, nodes_in

# Journals store these names.
KINDS = "schoonschip names"  # the text is the keyword that declares the name
CONJUGATES = "schoonschip complex"  # the text is the name of the conjugate
SYMBOL, INDEX, VECTOR, FUNCTION = "SYMBOLS", "INDEX", "VECTORS", "FUNCTIONS"
BY_USE = " BY USE"  # after the keyword, for a name that was never declared


class _Indices:
    def __init__(self, names: Names) -> None:
        self._names = names

    def __contains__(self, slot: object) -> bool:
        return isinstance(slot, Kernel) and not slot.args and self._names.kind(slot.name) == INDEX


class Names:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._kinds = workspace.table(KINDS)
        self.space = Space(_Indices(self), EPSILON)

    def kind(self, name: str) -> str | None:
        entry = self._kinds.get(name)
        return entry.text.removesuffix(BY_USE) if entry else None

    def is_slot(self, of: Kernel) -> bool:
        return not of.args and self.kind(of.name) in (VECTOR, INDEX)

    def declare(self, name: str, kind: str) -> None:
        if name not in self._kinds or self._kinds[name].text != kind:
            self._workspace.set(KINDS, name, kind)

    def declared(self) -> dict[str, str]:
        return {name: entry.text for _, name, entry in self._workspace.in_order(KINDS)}

    def conjugate(self, name: str) -> str:
        entry = self._workspace.table(CONJUGATES).get(name)
        return entry.text if entry else name

    def begin(self) -> None:
        """A new problem is free to use symbols, and names that were never declared, otherwise."""
        for name, kind in self.declared().items():
            if kind == SYMBOL or kind.endswith(BY_USE):
                self._workspace.remove(KINDS, name)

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
            if name not in self._kinds and not is_taken(name):
                self.declare(name, kind + BY_USE)


def _summands(node: Node) -> Iterator[str]:
    """The names that an expression adds up, with at most numbers as their factors."""
    if name := bare_name(node):
        yield name
    elif isinstance(node, Operation):
        parts = [arg for arg in node.args if isinstance(arg, Name | Operation)]
        if node.mark == "+" or (node.mark == "*" and len(parts) == 1):
            yield from (name for part in parts for name in _summands(part))
