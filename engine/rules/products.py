"""Rules for powers and products of kernels, applied to a standard form until none is left.

A form is collected by the kernels that the rules mention, and each distinct product of them is
rewritten once, however many terms share it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import EndlessError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_monomial, parts, scalar
from engine.forms.roots import reduce_roots, roots_in
from engine.rules.book import Rule
from engine.rules.matching import bindings, choices, may_match
from engine.rules.memory import Remembered
from engine.rules.patterns import Pattern

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

_MOST_PASSES = 200
_FEW_TERMS = 50  # in which collecting takes no longer than finding the degrees


class ProductRewriter:
    def __init__(self, simplifier: Simplifier) -> None:
        self._simplifier = simplifier
        self._images = Remembered[Monomial, Scalar | None](simplifier.memory, _names)
        self._replacements = Remembered[tuple[Rule, Monomial], Scalar | None](
            simplifier.memory, lambda key: _names(key[1])
        )
        self._ancestors: list[Monomial] = []  # the products that have led to the one in hand

    def rewrite(self, value: Scalar) -> Scalar:
        """More than one pass is needed where replacements bring in denominators or roots."""
        arithmetic = self._simplifier.arithmetic
        for _ in range(_MOST_PASSES):
            value = reduce_roots(arithmetic.standard(value), arithmetic)
            if not self._simplifier.book.rewrites:
                return arithmetic.standard(value)
            num, den = parts(value)
            above, below = self._form(num), self._form(den)
            if above is None and below is None:
                return value
            value = arithmetic.divide(
                scalar(num) if above is None else above, scalar(den) if below is None else below
            )
            if isinstance(den, int) and isinstance(parts(value)[1], int) and not roots_in(value):
                return value
        raise EndlessError("the rules for powers and products never finish")

    def _form(self, form: Form) -> Scalar | None:
        if isinstance(form, int) or not (relevant := self._relevant(form)):
            return None
        groups, arithmetic = forms.collect(form, relevant), self._simplifier.arithmetic
        images = [self._images.get(m, self._first_rule) if m else None for m in groups]
        if all(image is None for image in images):
            return None
        factors = [
            from_monomial(m) if i is None else i for m, i in zip(groups, images, strict=True)
        ]
        return arithmetic.sum_of_products(factors, list(map(scalar, groups.values())))

    def _relevant(self, form: Form) -> frozenset[Kernel]:
        """The kernels that the rules mention, of those rules that find all that they need."""
        simplifier, book = self._simplifier, self._simplifier.book
        present = forms.kernels(form) - simplifier.shielded
        degrees = forms.degrees(form) if forms.size(form) > _FEW_TERMS else None
        wanted: set[Kernel] = set()
        is_applicable = False
        for rule in (*book.powers, *book.products, *book.last):
            found = [_candidates(target, present) for target, _ in rule.factors]
            wanted.update(*found)
            is_applicable |= all(found) and (degrees is None or _are_high(rule, found, degrees))
        if self._ancestors:  # a limit may be all that ends a chain of replacements
            wanted |= present & simplifier.arithmetic.limits.keys()
        return frozenset(wanted if is_applicable else ())

    def _first_rule(self, monomial: Monomial) -> Scalar | None:
        """Powers come before products."""
        simplifier, book = self._simplifier, self._simplifier.book
        for rules in (book.powers, book.products, book.last):
            for rule, taken in choices(rules, monomial) if rules else ():
                with simplifier.applying(rule, monomial):
                    replacement = self._replacements.get((rule, taken), self._replacement)
                    if replacement is not None:
                        return self._rewritten(monomial, rule, dict(taken), replacement)
        return None

    def _replacement(self, key: tuple[Rule, Monomial]) -> Scalar | None:
        (rule, taken), simplifier = key, self._simplifier
        ancestors, self._ancestors = self._ancestors, []
        try:
            for bound in bindings(rule.factors, taken, {}, simplifier.shapes):
                if (found := simplifier.replacement(rule, bound)) is not None:
                    return found
            return None
        finally:
            self._ancestors = ancestors

    def _rewritten(
        self, monomial: Monomial, rule: Rule, taken: dict[Kernel, int], replacement: Scalar
    ) -> Scalar:
        """Take the matched powers out as many times as they go."""
        if not rule.exact and any(self._repeats(old, monomial) for old in self._ancestors):
            raise EndlessError(f"the rule for {rule.label} brings back what it replaces")
        times = min(n // taken[kernel] for kernel, n in monomial if kernel in taken)
        left = tuple([(k, rest) for k, n in monomial if (rest := n - times * taken.get(k, 0))])
        arithmetic = self._simplifier.arithmetic
        step = arithmetic.multiply(arithmetic.power(replacement, times), from_monomial(left))
        self._ancestors.append(monomial)
        try:
            return self.rewrite(step)
        finally:
            self._ancestors.pop()

    def _repeats(self, ancestor: Monomial, monomial: Monomial) -> bool:
        """Whether a product has led to a multiple of itself, which no limit will cut off.

        By Dickson's lemma every endless chain of products of finitely many kernels does so.
        """
        if forms.common_monomial(ancestor, monomial) != ancestor:
            return False
        before, limits = dict(ancestor), self._simplifier.arithmetic.limits
        return not any(k in limits and n > before.get(k, 0) for k, n in monomial)


def _names(monomial: Monomial) -> tuple[str, ...]:
    return tuple(dict.fromkeys([name for kernel, _ in monomial for name in kernel.names]))


def _candidates(target: Kernel | Pattern, present: frozenset[Kernel]) -> list[Kernel]:
    if isinstance(target, Kernel):
        return [target] * (target in present)
    return [kernel for kernel in present if may_match(target, kernel)]


def _are_high(rule: Rule, found: list[list[Kernel]], degrees: dict[Kernel, int]) -> bool:
    """Whether each factor finds a high enough power."""
    wanted = [power if isinstance(power, int) else 2 for _, power in rule.factors]
    return all(max(map(degrees.__getitem__, ks)) >= n for ks, n in zip(found, wanted, strict=True))
