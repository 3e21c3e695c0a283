"""Short forms of a value, each checked to be equal to it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from random import Random
from typing import TypeAlias

from engine.editing.relations import Relations, root_relations
from engine.editing.shortening.parts import Parts
from engine.editing.shortening.ring import Poly, Ring, TooLargeError, from_form
from engine.editing.shortening.search import Search
from engine.editing.shortening.texts import laid_out
from engine.editing.texts import length_of
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, size_of
from engine.forms.quotient import parts as halves_of
from engine.forms.roots import reduce_roots
from engine.forms.values import Compound, Value, scalars_in
from engine.forms.written import (
    Call,
    Product,
    Tree,
    Written,
    kernels_in,
    tree_of,
    value_of,
    written,
)
from engine.printing.listing import WrittenForm, print_order, spelt_out
from engine.printing.regrouping import in_factors
from engine.printing.style import Style
from engine.rules.simplifier import Simplifier

Starts: TypeAlias = dict[Tree, int]  # known forms, with their lengths

# Work is counted in about microseconds.
_USUAL_WORK = 3_800_000
_WORK_A_TERM = 200
_MOST_WORK = 7_000_000
_MOST_PATIENCE = 2_000_000  # since the last gain
_BETWEEN_REPORTS = 250_000
_WIDEST = 400  # kernels: FLINT stores an exponent of each in every term
_LONG = 50_000  # characters: beyond this, a form that is surely shorter is not measured
_PLAIN_SHARE = 0.06  # of the effort, for a search that uses no relations
_UNLIKE = 1.08  # how much longer than the last another form must be, to be worth offering


class Compactor:
    """`zeros` are the values that the relations make zero. `say` is told how it is going."""

    def __init__(
        self, zeros: Sequence[Scalar], style: Style, say: Callable[[str], None] = lambda _: None
    ) -> None:
        self._zeros, self._style, self._say = zeros, style, say
        self._relations = Relations(zeros)
        self._exact = Arithmetic()
        self._leaves: dict[Kernel, tuple[Tree, int]] = {}

    def shortest(self, value: Value, effort: float = 1) -> Value:
        """The shortest form that is found, which may be the value as it stands.

        >>> show(Compactor([read("S - A - B")], Style()).shortest(read("(A + B)**2*(A - 1)"), 0.1))
        'S**2*(A - 1)'
        """
        if not isinstance(value, Compound):
            return next(self.forms(value, effort), value)
        share = min(1, 3 / max(sum(size_of(part) > 2 for _, part in scalars_in(value)), 1))
        items = [self.shortest(item, effort * max(share, 0.02)) for item in value.items]
        return Compound(value.kind, tuple(items), value.columns)

    def forms(self, value: Scalar, effort: float = 1) -> Iterator[Scalar]:
        """Some forms that are shorter than the value, the shortest first."""
        if not kernels_of(value) or len(kernels_of(value)) > _WIDEST:
            return
        given, last = length_of(value, self._style), 0
        starts = {spelt_out(value.tree, self._style): given} if isinstance(value, Written) else {}
        zeros = self._bearing_on(value)
        found = self._search(value, [], starts, effort * (_PLAIN_SHARE if zeros else 1), given)
        if zeros:
            with suppress(TooLargeError, ZeroDivisionError):
                starts |= {found[-1][1](): found[-1][0]} if size_of(value) < 5000 else {}
                found += self._search(value, zeros, starts, effort, given)
        for guess, tree in sorted(found, key=lambda pair: pair[0]):
            if last * _UNLIKE < guess and (form := self._checked(value, tree())) is not None:
                last = guess
                if (given > _LONG and guess < 0.8 * given) or length_of(form, self._style) < given:
                    yield form

    def factorised(self, value: Scalar) -> Scalar:
        """A value as a product, by the relations if they show more factors or shorter ones.

        >>> show(Compactor([read("S + T + U")], Style()).factorised(read("S**3 + T**3 + U**3")))
        '3*S*T*U'
        """
        found = in_factors(value, self._style)
        with suppress(TooLargeError, ZeroDivisionError):
            if (zeros := self._bearing_on(value)) and len(kernels_of(value)) <= _WIDEST:
                parts, *halves = self._begun(value, zeros, {}, 0, _USUAL_WORK)
                above, below = map(parts.most_factors, halves)
                term = above.times(below, -1)
                form = self._checked(value, laid_out([term]).tree(print_order(self._style)))
                if form is not None:
                    return min(found, form, key=self._as_a_product)
        return found

    def _as_a_product(self, value: Scalar) -> tuple[int, int]:
        """The terms in a form's longest factor, and its length."""
        tree = spelt_out(value, self._style)
        factors = tree.parts if isinstance(tree, Product) else (tree,)
        return max(WrittenForm(each).count for each in factors), length_of(value, self._style)

    def _checked(self, value: Scalar, tree: Tree) -> Scalar | None:
        exact = self._exact
        new = reduce_roots(value_of(tree, exact), exact)
        more = 0 if new == value else reduce_roots(exact.subtract(new, value), exact)
        return None if more and self._relations.reduce(more) else written(new, tree)

    def _bearing_on(self, value: Scalar) -> list[Scalar]:
        """The relations that share a kernel with a value, or with others that do."""
        kernels, found = kernels_of(value), list[Scalar]()
        waiting = [*self._zeros, *root_relations(kernels.union(*map(kernels_of, self._zeros)))]
        while more := [zero for zero in waiting if not kernels.isdisjoint(kernels_of(zero))]:
            found, waiting = found + more, [zero for zero in waiting if zero not in more]
            kernels = kernels.union(*map(kernels_of, more))
        return found

    def _search(
        self, value: Scalar, zeros: Sequence[Scalar], starts: Starts, effort: float, given: int
    ) -> list[tuple[int, Callable[[], Tree]]]:
        """Each form that was once the best, with its length."""
        work = effort * min(_USUAL_WORK + _WORK_A_TERM * size_of(value), _MOST_WORK)
        haste = int(max(work, min(_WORK_A_TERM * size_of(value), _MOST_WORK) / 2))
        parts, above, below = self._begun(value, zeros, starts, effort, haste)
        if above.is_zero() and not below.is_zero():
            return [(1, lambda: 0)]
        ring, search = parts.ring, Search(parts, starts, above, below)
        layouts, gained, said = [search.best], ring.work, -_BETWEEN_REPORTS
        while ring.work < min(work, gained + effort * _patience(search.best.length)):
            if ring.work >= said + _BETWEEN_REPORTS:
                said = ring.work
                self._say(f"COMPACT: {given:,} characters to {search.best.length:,}")
            if search.step():
                layouts, gained = [*layouts[-30:], search.best], ring.work
        rank = print_order(self._style)
        return [(each.length, partial(each.tree, rank)) for each in layouts]

    def _begun(
        self, value: Scalar, zeros: Sequence[Scalar], starts: Starts, effort: float, haste: int
    ) -> tuple[Parts, Poly, Poly]:
        """What a search begins with, and the value's numerator and denominator in its ring."""
        kernels = kernels_of(value).union(*map(kernels_of, zeros), *map(kernels_in, starts))
        columns = tuple(sorted(kernels, key=order_key))
        relations = [from_form(halves_of(zero)[0], columns) for zero in zeros]
        ring = Ring(len(columns), relations, Random(0))
        above, below = [ring.canonical(from_form(form, columns)) for form in halves_of(value)]
        return Parts(ring, {of: self._leaf(of, effort) for of in columns}, haste), above, below

    def _leaf(self, of: Kernel, effort: float) -> tuple[Tree, int]:
        """A kernel with its arguments shortened, and its length."""
        if of not in self._leaves:
            args = [next(self.forms(arg, effort / 8), arg) if effort else arg for arg in of.args]
            same = of if tuple(args) == of.args else self._applied(of.name, tuple(args))
            tree = Call(same, map(tree_of, args)) if same and args else of
            shown = written(from_kernel(same or of), tree)
            self._leaves[of] = tree, length_of(shown, self._style)
        return self._leaves[of]

    def _applied(self, name: str, args: tuple[Scalar, ...]) -> Kernel | None:
        """The kernel with some other arguments, if it is still one with just those."""
        found = as_kernel(Simplifier(self._exact).apply(name, args))
        return found if found is kernel(name, args) else None


def _patience(length: int) -> int:
    return min(2000 * length**2, _MOST_PATIENCE + 100 * length)
