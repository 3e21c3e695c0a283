"""The simplifier: arithmetic under a book of rules.

Sums and products are formed on plain standard forms, and rules are applied late, when `settle`
is called. Whatever looks into a value, to print, store or compare it, settles it first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError, EndlessError
from engine.forms import powers, roots
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.pairs import by_squaring
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.functions import elementary, in_force
from engine.rules import quotients
from engine.rules.book import Rule, RuleBook
from engine.rules.declarations import Declarations
from engine.rules.derivatives import Differentiator
from engine.rules.ordered import WORD
from engine.rules.patterns import Applied, Bindings
from engine.rules.products import ProductRewriter
from engine.rules.replacement import Replacement
from engine.rules.words import can_apply_early

if TYPE_CHECKING:
    from engine.physics.lines import Lines

MOST_NESTED_RULES = 3000
# A rule such as F(X) = F(X**2 + 1) would exhaust memory long before it reached that depth.
_LONG_KERNEL = 50_000
_GROWTH = 50
_MOST_QUOTIENTS = 500
_MOST_MEMORIES = 64

# What works out an operator that may stay as it is, such as INT. It is asked again whenever the
# arguments change, and gives None if it has nothing to say.
Handler: TypeAlias = "Callable[[Simplifier, tuple[Scalar, ...]], Scalar | None]"
_Memory: TypeAlias = tuple[dict[Kernel, Scalar | None], Replacement, ProductRewriter]


class Simplifier:
    def __init__(
        self,
        arithmetic: Arithmetic,
        book: RuleBook | None = None,
        declarations: Declarations | None = None,
        handlers: Mapping[str, Handler] | None = None,
    ) -> None:
        self.handlers = handlers or {}
        self.arithmetic: Arithmetic = arithmetic
        self.book = book or RuleBook()
        self.declarations = declarations or Declarations()
        self.shielded: frozenset[Kernel] = frozenset()
        book, declared = self.book, self.declarations
        self._replaces = bool(
            book.kernels or book.operators or book.derivatives or declared.properties
        )
        self.has_rules = self._replaces or any(
            (book.products, book.exact, book.quotients, book.limits, declared.weights)
        )
        self._applying: dict[tuple[Monomial, frozenset[Kernel]], int] = {}
        self._memories: dict[frozenset[Kernel], _Memory] = {}
        self._recall()

    def forget(self) -> None:
        """Drop remembered work, since something that a rule's right side uses has changed."""
        self._memories.clear()
        self._recall()

    def _recall(self) -> None:
        """What has been worked out depends on which rules are suspended."""
        key = self.shielded if self.has_rules else frozenset()
        if key not in self._memories:
            if len(self._memories) >= _MOST_MEMORIES:
                self._memories.clear()
            replacement, rewriter = Replacement(self, self._by_rule), ProductRewriter(self, key)
            self._memories[key] = {}, replacement, rewriter
        self._ruled, self._replacement, self._rewriter = self._memories[key]

    def settle(self, value: Scalar) -> Scalar:
        """Apply every rule, reduce roots, and cancel if that is asked for."""
        if isinstance(value, int):
            return value
        if not self.has_rules and value.lowest and not powers.any_in_use():
            return value
        value = self._rewriter.rewrite(self._replace(value))
        return self._rewrite_quotients(value) if self.book.quotients else value

    def _rewrite_quotients(self, value: Scalar) -> Scalar:
        for _ in range(_MOST_QUOTIENTS):
            if (changed := quotients.rewritten(value, self)) is None:
                return value
            value = self._rewriter.rewrite(changed)
        raise EndlessError("the rules for quotients never finish")

    def _replace(self, value: Scalar) -> Scalar:
        return self._replacement.of(value) if self._replaces else value

    def apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        """An operator on settled arguments."""
        if name == WORD:
            return self._ruled_sum(self.arithmetic.product(args))
        if self.declarations.vectors:
            args = tuple(map(self.traced, args))
        args = tuple([self.arithmetic.lowest_terms(arg) for arg in args])
        if self.declarations.noncommuting and name in (powers.POWER, powers.EXP, "SQRT"):
            self._check_commuting(args)
        if name in self.handlers and (handled := self.handlers[name](self, args)) is not None:
            return handled
        value = None
        if name == powers.POWER:
            value = elementary.power(self, *args)
        elif built_in := in_force(name, self.arithmetic):
            value = built_in.of(self, args)
        if value is None and name in self.declarations.properties:
            value = self.declarations.simplified(self, name, args)
        if value is None:
            return self.by_rules(kernel(name, args))
        if not self._replaces:
            return value
        made = [k for k in kernels_of(value) if k.name in (powers.POWER, powers.EXP) and k.args]
        images = {k: image for k in made if (image := self._by_rule(k)) is not None}
        return substitute(value, images, self.arithmetic)

    def _has_letters(self, value: Scalar) -> bool:
        return any(map(self.declarations.is_letter, kernels_of(value)))

    def _check_commuting(self, args: Sequence[Scalar]) -> None:
        if any(map(self._has_letters, args)):
            cause = "what does not commute can have only whole powers, and be in no exponent"
            raise AlgebraError("POWER NOT AVAILABLE", cause)

    def tensor(self, name: str, args: Sequence[Scalar]) -> Scalar:
        """A dot product, an epsilon or a string of gamma matrices, on settled arguments."""
        return self._ruled_sum(self.declarations.vectors.expanded(name, args, self.arithmetic))

    def _ruled_sum(self, value: Scalar) -> Scalar:
        found = as_kernel(value)
        return self.by_rules(found) if found else self._replace(value)

    def lines(self) -> Lines:
        from engine.physics.lines import Lines

        return Lines(self.declarations.vectors, self.arithmetic, self.by_rules)

    def traced(self, value: Scalar) -> Scalar:
        """A settled value, with its traces taken and its indices summed over."""
        vectors = self.declarations.vectors
        if not any(map(vectors.is_open, kernels_of(value))):
            return value
        return self.settle(self.lines().of(value, vectors.untraced))

    def by_rules(self, of: Kernel) -> Scalar:
        """What the rules make of a kernel whose arguments are settled."""
        image = self._by_rule(of) if self._replaces else None
        return from_kernel(of) if image is None else image

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        exponent = self.arithmetic.lowest_terms(self.settle(exponent))
        if not isinstance(exponent, int):
            return self.apply(powers.POWER, (self.settle(base), exponent))
        rules = self.book.operators.get(WORD)
        if rules and exponent > 2 and can_apply_early(rules) and self._has_letters(base):
            return by_squaring(base, exponent, self._settled_product)
        return roots.power(base if exponent else self.settle(base), exponent, self.arithmetic)

    def _settled_product(self, a: Scalar, b: Scalar) -> Scalar:
        """Rules for neighbours keep a power short, so they do not wait until it is whole."""
        return self.settle(self.arithmetic.multiply(a, b))

    def differentiate(self, value: Scalar, variables: Sequence[Kernel]) -> Scalar:
        """Differentiate by each variable in turn. Rules for the variables themselves wait."""
        with self.shielding(variables):
            for variable in variables:
                if not value:
                    break
                value = Differentiator(self, variable).of(self.settle(value))
        return value

    @contextmanager
    def shielding(self, kernels: Iterable[Kernel]) -> Iterator[None]:
        """Suspend the rules for some kernels."""
        before, self.shielded = self.shielded, self.shielded.union(kernels)
        self._recall()
        try:
            yield
        finally:
            self.shielded = before
            self._recall()

    def _by_rule(self, of: Kernel) -> Scalar | None:
        if of in self.shielded or not (of in self.book.kernels or of.name in self.book.operators):
            return None
        if of not in self._ruled:
            self._ruled[of] = self._first_rule(of)
        return self._ruled[of]

    def _first_rule(self, of: Kernel) -> Scalar | None:
        """Patterns come first, as in REDUCE. Where they never end, the kernel's own rule does."""
        own = self.book.kernels.get(of)
        try:
            image = self._first_of(self._matches(of), of)
        except EndlessError:
            if own is None:
                raise
            image = None
        return self._first_of([(own, {})], of) if image is None and own else image

    def _first_of(self, matches: Iterable[tuple[Rule, Bindings]], of: Kernel) -> Scalar | None:
        for rule, bound in matches:
            with self.applying(rule, ((of, 1),)):
                replacement = self.replacement(rule, bound)
            if replacement is not None:
                return replacement
        return None

    def _matches(self, of: Kernel) -> Iterator[tuple[Rule, Bindings]]:
        for rule in self.book.operators.get(of.name, ()):
            pattern = rule.factors[0][0]
            if isinstance(pattern, Applied):
                yield from ((rule, bound) for bound in pattern.match_kernel(of, {}))

    def replacement(self, rule: Rule, bound: Bindings) -> Scalar | None:
        """A rule's right side, with its own kernels replaced."""
        value = rule.replacement(bound)
        return None if value is None else self._replace(value)

    @contextmanager
    def applying(self, rule: Rule, matched: Monomial) -> Iterator[None]:
        """Note that a rule is at work on a product, and stop one that would never end."""
        key, length = (matched, self.shielded), max(k.length for k, _ in matched)
        if key in self._applying:
            raise EndlessError(f"{rule.label} is replaced by something that contains it")
        first = next(iter(self._applying.values()), length)
        if len(self._applying) >= MOST_NESTED_RULES or length > max(_LONG_KERNEL, _GROWTH * first):
            raise EndlessError(f"the rule for {rule.label} goes on without end")
        self._applying[key] = length
        try:
            yield
        finally:
            del self._applying[key]


def variable_of(value: Scalar) -> Kernel | None:
    """The kernel that a value is, if one can differentiate by it or substitute for it."""
    found = as_kernel(value)
    return None if found is None or (found.name == powers.IMAGINARY and not found.args) else found
