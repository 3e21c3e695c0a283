"""A graph as single operations, in which any pair of factors or terms that recurs is one node."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

from engine.forms.kernel import Kernel
from engine.optimiser.graph import Application, Graph, Number, Term

Operand: TypeAlias = tuple[int, int]  # a node and its sign
Pair: TypeAlias = tuple[int, int, int]  # two nodes, and the product of their signs
Kind: TypeAlias = Literal["+", "*", "/", "square", "number", "kernel"]

_MOST_PAIRED = 60  # operands of one node, since its pairs grow as their square


class Node(NamedTuple):
    kind: Kind
    operands: dict[int, int]  # with their signs, for a sum or a product
    args: tuple[Operand, ...] = ()  # for any other
    datum: Number | Kernel = 0


class Network:
    def __init__(self, graph: Graph, results: Sequence[Term]) -> None:
        self.nodes: list[Node] = []
        self._known: dict[object, int] = {}
        self._atoms: list[int] = []
        for atom in graph.numbers:
            if isinstance(atom, Application):
                node = Node("kernel", {}, tuple(map(self._term, atom.args)), atom.kernel)
                self._atoms.append(self._node(node))
            else:
                self._atoms.append(self._sum(map(self._term, atom)))
        self.results = [self._term(term) for term in results]

    def _node(self, node: Node) -> int:
        key = node.kind, frozenset(node.operands.items()), node.args, node.datum
        if (number := self._known.setdefault(key, len(self.nodes))) == len(self.nodes):
            self.nodes.append(node)
        return number

    def _new(self, kind: Kind, operands: dict[int, int]) -> int:
        self.nodes.append(Node(kind, operands))
        return len(self.nodes) - 1

    def _sum(self, terms: Iterable[Operand]) -> int:
        operands: dict[int, int] = {}
        for node, sign in terms:
            operands[self._unlike(node, operands)] = sign
        return self._node(Node("+", operands))

    def _unlike(self, node: int, others: dict[int, int]) -> int:
        """A node, or a second name for it if it is among some operands already."""
        return self._new("+", {node: 1}) if node in others else node

    def _term(self, term: Term) -> Operand:
        number, factors = term
        above = [self._power(self._atoms[atom], n) for atom, n in factors if n > 0]
        below = [self._power(self._atoms[atom], -n) for atom, n in factors if n < 0]
        if abs(number) != 1 or not above:
            above.append(self._node(Node("number", {}, (), max(number, -number))))
        node = self._product(above)
        if below:
            node = self._node(Node("/", {}, ((node, 1), (self._product(below), 1))))
        return node, -1 if number < 0 else 1

    def _product(self, factors: Sequence[int]) -> int:
        operands: dict[int, int] = {}
        for factor in factors:
            operands[self._unlike(factor, operands)] = 1
        return self._node(Node("*", operands)) if factors[1:] else factors[0]

    def _power(self, base: int, exponent: int) -> int:
        node = base
        for bit in f"{exponent:b}"[1:]:
            node = self._node(Node("square", {}, ((node, 1),)))
            node = self._product([node, base]) if bit == "1" else node
        return node

    def parts(self, number: int) -> list[int]:
        node = self.nodes[number]
        return [*node.operands, *[arg for arg, _ in node.args]]

    def in_order(self) -> list[int]:
        """The nodes that the results need, each after its parts."""
        found: dict[int, None] = {}
        waiting = [(node, False) for node, _ in reversed(self.results)]
        while waiting:
            node, is_ready = waiting.pop()
            if is_ready:
                found[node] = None
            elif node not in found:
                waiting += [(node, True), *[(part, False) for part in reversed(self.parts(node))]]
        return list(found)

    def uses(self) -> Counter[int]:
        used = [part for node in self.in_order() for part in self.parts(node)]
        return Counter(used + [node for node, _ in self.results])

    def improve(self, rounds: int) -> None:
        for _ in range(rounds):
            self._flatten()
            for kind in ("*", "+"):
                self._share_pairs(kind)
            self._flatten()
            self._take_out_factors()

    def _flatten(self) -> None:
        """A sum that is used only in one other joins it, and so does a product."""
        uses = self.uses()
        for number in reversed(self.in_order()):
            node = self.nodes[number]
            waiting = list(node.operands)
            while waiting:
                inner = self.nodes[part := waiting.pop()]
                is_own = inner.kind == node.kind and uses[part] == 1
                if is_own and node.operands.keys().isdisjoint(inner.operands.keys()):
                    sign = node.operands.pop(part)
                    node.operands.update({n: sign * each for n, each in inner.operands.items()})
                    waiting += inner.operands
                    inner.operands.clear()

    def _share_pairs(self, kind: Kind) -> None:
        """Name the pair that most nodes have, again and again."""
        uses, nodes = self.uses(), self.nodes
        places: dict[Pair, set[int]] = defaultdict(set)
        for number in self.in_order():
            if nodes[number].kind == kind:
                shared = [each for each in nodes[number].operands.items() if uses[each[0]] > 1]
                for a, b in combinations(shared[:_MOST_PAIRED], 2):
                    places[_pair(a, b)].add(number)
        queue = [(-len(found), pair) for pair, found in places.items() if len(found) > 1]
        heapify(queue)
        while queue:
            count, pair = heappop(queue)
            holders = [n for n in sorted(places[pair]) if _holds(nodes[n].operands, pair)]
            if len(holders) > 1 and len(holders) < -count:
                places[pair] = set(holders)
                heappush(queue, (-len(holders), pair))
            elif len(holders) > 1:
                fresh: dict[Pair, set[int]] = defaultdict(set)
                for new, holder in self._name_pair(kind, pair, holders):
                    fresh[new].add(holder)
                for new, found in fresh.items():
                    places[new] |= found
                    if len(places[new]) > 1:
                        heappush(queue, (-len(places[new]), new))

    def _name_pair(self, kind: Kind, pair: Pair, holders: list[int]) -> Iterator[tuple[Pair, int]]:
        """Replace a pair in the nodes that hold it, and give the pairs that this makes."""
        (a, b, sign), nodes = pair, self.nodes
        alone = [n for n in holders if len(nodes[n].operands) == 2]
        named = alone[0] if alone else self._new(kind, {a: 1, b: sign})
        for holder in holders:
            operands = nodes[holder].operands
            if holder != named and named not in operands:
                own = named, operands.pop(a) * nodes[named].operands[a]
                del operands[b]
                for other in list(operands.items())[:_MOST_PAIRED]:
                    yield _pair(own, other), holder
                operands[named] = own[1]

    def _take_out_factors(self) -> None:
        """A*B + A*C becomes A*(B + C), where nothing else uses those products."""
        uses, nodes = self.uses(), self.nodes
        waiting = [number for number in self.in_order() if nodes[number].kind == "+"]
        while waiting:
            terms = nodes[waiting.pop()].operands
            having: dict[int, list[int]] = defaultdict(list)
            for term in terms:
                if nodes[term].kind == "*" and uses[term] <= 1:
                    for factor in nodes[term].operands:
                        having[factor].append(term)
            for factor, found in sorted(having.items(), key=lambda item: -len(item[1])):
                found = [term for term in found if term in terms and len(nodes[term].operands) > 1]
                if len(found) > 1:
                    for term in found:
                        del nodes[term].operands[factor]
                    waiting.append(rest := self._new("+", {n: terms.pop(n) for n in found}))
                    terms[self._new("*", {factor: 1, rest: 1})] = 1


def _pair(a: Operand, b: Operand) -> Pair:
    return (a[0], b[0], a[1] * b[1]) if a < b else (b[0], a[0], a[1] * b[1])


def _holds(operands: dict[int, int], pair: Pair) -> bool:
    return operands.get(pair[0], 0) * operands.get(pair[1], 0) == pair[2]
