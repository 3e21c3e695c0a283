"""Finding the factors of a rule's left side among the powers of a term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, permutations

from engine.forms.kernel import Kernel, Monomial
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import from_kernel
from engine.rules.book import Factor, Rule
from engine.rules.patterns import Applied, Bindings, Pattern, each
from engine.rules.shapes import Shapes, in_place


def choices(rules: Sequence[Rule], powers: Monomial) -> Iterator[tuple[Rule, Monomial]]:
    """Each rule with the powers that its factors might take, one kernel to a factor.

    As in REDUCE, the rule comes first that is complete soonest as the term is read.
    """
    ordered = in_place(powers)
    for end, last in enumerate(ordered):
        for rule in rules:
            for earlier in combinations(ordered[:end][::-1], len(rule.factors) - 1):
                for chosen in permutations((last, *earlier)):
                    if taken := portions(rule.factors, chosen, rule.exact):
                        yield rule, taken


def portions(factors: Sequence[Factor], chosen: Monomial, exact: bool) -> Monomial | None:
    """How much each factor takes of its power, unless it is plain that one does not fit."""
    taken = []
    for (target, wanted), (kernel, n) in zip(factors, chosen, strict=True):
        fits = n > 1 if isinstance(wanted, str) else n == wanted if exact else n >= wanted
        if not fits or not may_match(target, kernel):
            return None
        taken.append((kernel, n if isinstance(wanted, str) else wanted))
    return tuple(taken)


def may_match(target: Kernel | Pattern, kernel: Kernel) -> bool:
    if isinstance(target, Applied):
        return target.name == head_of(kernel) and bool(kernel.args)
    return target is kernel or not isinstance(target, Kernel)


def head_of(kernel: Kernel) -> str:
    """The name under which the patterns for a kernel are filed."""
    return POWER if kernel.name == EXP else kernel.name


def bindings(
    factors: Sequence[Factor], taken: Monomial, bound: Bindings, shapes: Shapes
) -> Iterator[Bindings]:
    """Each way in which the factors are the powers that they take."""
    if not factors:
        yield bound
        return
    (target, wanted), (kernel, n) = factors[0], taken[0]
    if isinstance(wanted, str):
        if bound.get(wanted, n) != n:
            return
        bound = {**bound, wanted: n}
    for extended in kernel_bindings(target, kernel, bound, shapes):
        yield from bindings(factors[1:], taken[1:], extended, shapes)


def kernel_bindings(
    target: Kernel | Pattern, kernel: Kernel, bound: Bindings, shapes: Shapes
) -> Iterable[Bindings]:
    if not may_match(target, kernel):
        return ()
    if isinstance(target, Applied):
        args = shapes.as_power(kernel) if target.name == POWER else kernel.args
        return each(target.args, args, bound, shapes)
    return (
        [bound] if isinstance(target, Kernel) else target.match(from_kernel(kernel), bound, shapes)
    )
