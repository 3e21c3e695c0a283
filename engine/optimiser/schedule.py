"""From values to assignments, and the count of their operations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.forms import polynomial as forms
from engine.forms import written as trees
from engine.forms.factors import factorise
from engine.forms.kernel import Kernel, order_key, placeholder
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, as_fraction, from_fraction, parts
from engine.forms.written import Branch, Call, Power, Product, Sum, Tree, Written
from engine.optimiser import graph, horner
from engine.optimiser.graph import Application, Graph, Term, multiplications
from engine.optimiser.sharing import Network, Node, Operand

LARGEST = 10**300  # of the numbers that code may hold
_SHORT = 10**9  # a divisor
_DEEPEST = 24  # levels in one assignment
_MOST_FACTORISED = 20_000  # terms
_HIGHEST_FACTORISED = 100  # degree
_MOST_POLISHED = 30_000  # nodes


class Schedule(NamedTuple):
    """Assignments to temporaries, which are placeholders, and then a tree for each value."""

    steps: list[tuple[Kernel, Tree]]
    results: list[Tree]

    @property
    def operations(self) -> int:
        return sum(map(operations, [*[tree for _, tree in self.steps], *self.results]))


def optimised(
    values: Sequence[Scalar],
    is_computed: Callable[[Kernel], bool] = lambda _: True,
    decimals: bool = False,
) -> Schedule:
    """Cheap code for some values together. `is_computed` says which kernels need their arguments.

    With `decimals` the numbers are going to be rounded, and need not be kept whole.

    >>> optimised([read("X**3 + 2*X**2 + 3*X + 4"), read("SIN(X + 2)")]).operations
    6
    """
    forms_kept = {n: value.tree for n, value in enumerate(values) if isinstance(value, Written)}
    schedules = []
    for kept in [{}, forms_kept] if forms_kept else [{}]:
        builder = _Builder(is_computed, decimals)
        nested = iter(builder.values([v for n, v in enumerate(values) if n not in kept]))
        results = [builder.tree(kept[n]) if n in kept else next(nested) for n in range(len(values))]
        network = Network(builder.graph, results)
        network.improve(3 if len(network.nodes) <= _MOST_POLISHED else 1)
        schedules.append(_named(network))
    return min(schedules, key=lambda schedule: schedule.operations)


class _Builder:
    def __init__(self, is_computed: Callable[[Kernel], bool], decimals: bool) -> None:
        self.graph = Graph()
        self._is_computed, self._decimals = is_computed, decimals
        self._atoms: dict[Kernel, int] = {}

    def values(self, values: Sequence[Scalar]) -> list[Term]:
        """One order of the variables serves for all, so that they share the most."""
        halves = {form: _factors(form) for value in values for form in parts(value)}
        polynomials = {f: self._polynomial(f) for _, fs in halves.values() for f, _ in fs}
        order = horner.best_order(self.graph, list(polynomials.values()))
        nested = {f: horner.nested(self.graph, terms, order) for f, terms in polynomials.items()}

        def term(form: Form) -> Term:
            number, factors = halves[form]
            return graph.product([(number, ()), *[graph.power(nested[f], n) for f, n in factors]])

        return [graph.product([term(n), graph.power(term(d), -1)]) for n, d in map(parts, values)]

    def _polynomial(self, form: Form) -> horner.Polynomial:
        """Numbers too large for a machine are taken as fractions, which nest as their ratios."""
        atoms = {of: self._atom(of) for of in sorted(forms.kernels(form), key=order_key)}
        terms = list(forms.terms(form))
        kind = Fraction if self._decimals or any(abs(c) > LARGEST for c, _ in terms) else int
        return [(kind(c), tuple([(atoms[of], n) for of, n in powers])) for c, powers in terms]

    def _atom(self, of: Kernel) -> int:
        if of not in self._atoms:
            args = self.values(of.args) if self._is_computed(of) else ()
            _, [(self._atoms[of], _)] = self.graph.atom(Application(of, tuple(args)))
        return self._atoms[of]

    def tree(self, tree: Tree) -> Term:
        if isinstance(tree, Kernel):
            return 1, ((self._atom(tree), 1),)
        if not isinstance(tree, Branch):
            return self.values([tree])[0]
        if isinstance(tree, Call) and not self._is_computed(tree.kernel):
            return self.tree(tree.kernel)
        terms = [self.tree(part) for part in tree.parts]
        if isinstance(tree, Call):
            return self.graph.atom(Application(tree.kernel, tuple(terms)))
        if isinstance(tree, Power):
            return graph.power(terms[0], tree.exponent)
        return self.graph.total(terms) if isinstance(tree, Sum) else graph.product(terms)


def _factors(form: Form) -> tuple[int, list[tuple[Form, int]]]:
    """A form's factors, if they are quickly found and have fewer terms."""
    if isinstance(form, int):
        return form, []
    if 2 < form.size <= _MOST_FACTORISED and forms.total_degree(form) <= _HIGHEST_FACTORISED:
        number, factors = factorise(form)
        if sum(forms.size(factor) - 1 for factor, _ in factors) < form.size:
            return number, factors
    return 1, [(form, 1)]


def _named(network: Network) -> Schedule:
    """What is used twice, as what is squared is, or lies deep, is given a temporary."""
    uses, found, steps = network.uses(), dict[int, Tree](), list[tuple[Kernel, Tree]]()

    def signed(operand: Operand) -> Tree:
        return trees.tidy(trees.product([operand[1], found[operand[0]]]))

    uses.update(n for node in network.nodes if node.kind == "square" for n, _ in node.args)
    for number in network.in_order():
        tree = _tree(network.nodes[number], signed)
        is_named = uses[number] > 1 and network.nodes[number].kind != "number"
        if isinstance(tree, Branch) and (is_named or tree.depth > _DEEPEST):
            steps.append((placeholder(len(steps)), tree))
            tree = steps[-1][0]
        found[number] = tree
    return Schedule(steps, list(map(signed, network.results)))


def _tree(node: Node, signed: Callable[[Operand], Tree]) -> Tree:
    args = list(map(signed, node.args))
    if isinstance(node.datum, Kernel):
        return Call(node.datum, args) if args else node.datum
    if node.kind == "number":
        number = Fraction(node.datum)
        is_share = number.numerator == 1 and number.denominator < _SHORT
        return trees.quotient(1, number.denominator) if is_share else from_fraction(number)
    if node.kind == "square":
        return Power(args[0], 2)
    if node.kind == "/":
        return trees.quotient(*args)
    parts = list(map(signed, node.operands.items()))
    parts.sort(key=lambda part: isinstance(part, Power) and part.exponent < 0)
    return trees.product(parts) if node.kind == "*" else trees.total(parts)


def operations(tree: Tree) -> int:
    """The additions, multiplications, divisions and calls in a tree, as it stands.

    A power counts as the multiplications of binary powering. Signs and numbers cost nothing.

    >>> operations(read("-X**4 + 3*X*SIN(Y)"))
    6
    """
    tree = trees.tree_of(tree)
    if isinstance(tree, Kernel):
        return bool(tree.args) + sum(map(operations, tree.args))
    if not isinstance(tree, Branch):
        num, den = parts(tree)
        return 0 if as_fraction(tree) is not None else _in_form(num) + (den != 1) + _in_form(den)
    inside = sum(map(operations, tree.parts))
    if isinstance(tree, Power):
        return inside + multiplications(abs(tree.exponent)) + (tree.exponent < 0)
    if isinstance(tree, Product):
        factors = [part for part in tree.parts if part != -1]
        below = sum(isinstance(part, Power) and part.exponent < 0 for part in factors[1:])
        return inside + len(factors) - 1 - below
    return inside + (len(tree.parts) - 1 if isinstance(tree, Sum) else 1)


def _in_form(form: Form) -> int:
    inside = {of: operations(of) for of in forms.kernels(form)}
    count = max(forms.size(form) - 1, 0)
    for number, powers in forms.terms(form):
        if powers:
            count += sum([inside[of] + multiplications(n) + 1 for of, n in powers])
            count -= abs(number) == 1
    return count
