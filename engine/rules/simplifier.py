"""The simplifier: arithmetic under a book of rules.

Sums and products are formed on plain standard forms, and rules are applied late, when `settle`
is called. Whatever looks into a value, to print, store or compare it, settles it first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError, EndlessError
from engine.forms import polynomial as forms
from engine.forms import roots
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, in_order, kernel
from engine.forms.pairs import by_squaring
from engine.forms.polynomial import Form
from engine.forms.powers import EXP, IMAGINARY, POWER
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, scalar
from engine.forms.substitution import substitute
from engine.functions import ELEMENTARY, elementary, in_force
from engine.functions.balls import is_constant
from engine.rules import quotients
from engine.rules.book import Rule, RuleBook
from engine.rules.declarations import Declarations
from engine.rules.derivatives import Differentiator
from engine.rules.matching import head_of, kernel_bindings, may_match
from engine.rules.memory import Memory, Remembered
from engine.rules.ordered import WORD
from engine.rules.patterns import Applied, Bindings, each
from engine.rules.products import ProductRewriter
from engine.rules.replacement import ByRules, names_of
from engine.rules.shapes import Shapes
from engine.rules.words import WordRewriter, can_apply_early

if TYPE_CHECKING:
    from engine.physics.lines import Lines

MOST_NESTED_RULES = 3000
# A rule such as F(X) = F(X**2 + 1) would exhaust memory long before it reached that depth.
_LONG_KERNEL = 50_000
_GROWTH = 50
_MOST_QUOTIENTS = 500

# What works out an operator that may stay as it is, such as INT. It is asked again whenever the
# arguments change, and gives None if it has nothing to say.
Handler: TypeAlias = "Callable[[Simplifier, tuple[Scalar, ...]], Scalar | None]"
# An operator, the powers and the divisor of its first argument, and its other arguments.
OnTerm: TypeAlias = tuple[str, Monomial, Form, tuple[Scalar, ...]]


class Simplifier:
    def __init__(
        self,
        arithmetic: Arithmetic,
        book: RuleBook | None = None,
        declarations: Declarations | None = None,
        handlers: Mapping[str, Handler] | None = None,
        memory: Memory | None = None,
    ) -> None:
        self.book = book or RuleBook()
        self.declarations = declarations or Declarations()
        self.handlers = handlers or {}
        self.memory = memory or Memory()
        self.shielded: frozenset[Kernel] = frozenset()  # whose rules are suspended
        self._applying: dict[tuple[Monomial, frozenset[Kernel]], int] = {}
        self.follow(arithmetic)

    def follow(
        self, arithmetic: Arithmetic, in_domain: Callable[[Scalar], Scalar] | None = None
    ) -> None:
        """Take up new conventions. `in_domain` brings an argument into the numbers in force."""
        self.arithmetic = arithmetic
        self._in_domain = in_domain
        self.shapes = Shapes(arithmetic)
        self._ruled = Remembered[Kernel, Scalar | None](self.memory, names_of)
        self._replacement = ByRules(self, self._by_rule)
        self._rewriter = ProductRewriter(self)
        self._words = WordRewriter(self)
        self._on_integers = Remembered[tuple[str, tuple[int, ...]], Scalar](
            self.memory, lambda key: key[:1]
        )
        self._on_terms = Remembered[OnTerm, Scalar](self.memory, _names_in_term)
        self._differentiators: dict[Kernel, Differentiator] = {}

    def settle(self, value: Scalar) -> Scalar:
        """Apply every rule, reduce roots, and cancel if that is asked for."""
        if isinstance(value, int) or value.version is self.memory.now:
            return value
        value = self._rewriter.rewrite(self.replaced(value))
        return self._rewrite_quotients(value) if self.book.quotients else value

    def _rewrite_quotients(self, value: Scalar) -> Scalar:
        for _ in range(_MOST_QUOTIENTS):
            if (changed := quotients.rewritten(value, self)) is None:
                return value
            value = self._rewriter.rewrite(changed)
        raise EndlessError("the rules for quotients never finish")

    def replaced(self, value: Scalar) -> Scalar:
        """A value with each kernel up to date. The rules for its own products wait for `settle`."""
        book, declared = self.book, self.declarations
        has_rules = book.kernels or book.operators or book.derivatives or book.words
        in_arguments = book.rewrites or book.quotients or book.limits or self._in_domain
        has_work = has_rules or in_arguments or declared.properties or declared.weights
        return self._replacement.of(value) if has_work else value

    def apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        """An operator on settled arguments."""
        declarations = self.declarations
        if name == WORD:
            return self._ruled_sum(self.arithmetic.product(args))
        if declarations.vectors:
            args = tuple(map(self.traced, args))
        args = tuple(map(self.arithmetic.lowest_terms, args))
        if declarations.noncommuting and name in (POWER, EXP, "SQRT"):
            self._check_commuting(args)
        value = self.handlers[name](self, args) if name in self.handlers else None
        if value is None and self._in_domain and name not in self.handlers:
            args = self._arguments_in_domain(name, args, self._in_domain)
        if value is None and name in declarations.properties:
            value = declarations.simplified(self, name, args)
        if value is None:
            value = self._built_in(name, args)
        return self.by_rules(kernel(name, args)) if value is None else value

    def on_integers(self, name: str, args: tuple[int, ...]) -> Scalar:
        """An operator of the user's that is used as an array."""
        return self._on_integers.get((name, args), self._applied)

    def _applied(self, key: tuple[str, tuple[int, ...]]) -> Scalar:
        return self.apply(*key)

    def on_term(self, key: OnTerm) -> Scalar:
        """A linear operator on one term. Long sums have the same ones again and again."""
        return self._on_terms.get(key, self._on_term)

    def _on_term(self, key: OnTerm) -> Scalar:
        name, powers, den, rest = key
        return self.apply(name, (self.arithmetic.quotient(forms.from_term(1, powers), den), *rest))

    def _arguments_in_domain(
        self, name: str, args: tuple[Scalar, ...], in_domain: Callable[[Scalar], Scalar]
    ) -> tuple[Scalar, ...]:
        """Exponents stay exact. So does a constant in a function, so that SIN(PI) is 0."""
        inside = [k for arg in args for k in kernels_of(arg)]
        is_known = name == POWER or in_force(name, self.arithmetic)
        if name == EXP or (is_known and all(is_constant(k, self.arithmetic) for k in inside)):
            return args
        if name == POWER and as_kernel(args[0]) is kernel(EXP, (1,)):
            return args
        return (in_domain(args[0]), args[1]) if name == POWER else tuple(map(in_domain, args))

    def _built_in(self, name: str, args: tuple[Scalar, ...]) -> Scalar | None:
        """The user's patterns see an elementary function as it is written, before its own rules."""
        function = in_force(name, self.arithmetic)
        if function is None and name != POWER:
            return None
        if self.book.operators and (ruled := self._function_as_written(name, args)) is not None:
            return ruled
        value = function.of(self, args) if function else elementary.power(self, *args)
        if value is None or not (self.book.kernels or POWER in self.book.operators):
            return value
        made = [k for k in in_order(kernels_of(value)) if head_of(k) == POWER and k.args]
        images = {k: image for k in made if (image := self._by_rule(k)) is not None}
        return substitute(value, images, self.arithmetic)

    def _function_as_written(self, name: str, args: tuple[Scalar, ...]) -> Scalar | None:
        if name in (EXP, "SQRT"):
            args = (elementary.natural_base(), *args) if name == EXP else (*args, scalar(1, 2))
            name = POWER
        elif name != POWER and (name not in ELEMENTARY or (args == (0,) and _is_odd(name))):
            return None
        return self.as_written(name, args)

    def as_written(self, name: str, args: tuple[Scalar, ...]) -> Scalar | None:
        """What the user's patterns make of an operator that has not been worked out."""
        self.memory.use([name])
        patterns = [rule.factors[0][0] for rule in self.book.operators.get(name, ())]
        ways = (
            b
            for p in patterns
            if isinstance(p, Applied)
            for b in each(p.args, args, {}, self.shapes)
        )
        return None if next(ways, None) is None else self._by_rule(kernel(name, args))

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
        return self.by_rules(found) if found else self.replaced(value)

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
        self.memory.use(of.names)
        image = self._by_rule(of)
        return from_kernel(of) if image is None else image

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        exponent = self.arithmetic.lowest_terms(self.settle(exponent))
        if not isinstance(exponent, int):
            return self.apply(POWER, (self.settle(base), exponent))
        if POWER in self.book.operators:
            ruled = self.as_written(POWER, (self.replaced(base), exponent))
            if ruled is not None:
                return ruled
        if exponent > 2 and can_apply_early(self.book.words) and self._has_letters(base):
            return by_squaring(base, exponent, self._settled_product)
        return roots.power(base if exponent else self.settle(base), exponent, self.arithmetic)

    def _settled_product(self, a: Scalar, b: Scalar) -> Scalar:
        """Rules for neighbours keep a power short, so they do not wait until it is whole."""
        return self.settle(self.arithmetic.multiply(a, b))

    def differentiate(self, value: Scalar, variables: Sequence[Kernel]) -> Scalar:
        """Differentiate by each variable in turn. Rules for the variables themselves wait."""
        if ruled := [k for k in variables if self.has_rule(k) or self._is_in_product(k)]:
            with self.shielding(ruled):
                return self._differentiate(value, variables)
        return self._differentiate(value, variables)

    def _differentiate(self, value: Scalar, variables: Sequence[Kernel]) -> Scalar:
        for variable in variables:
            if isinstance(value, int):
                return 0
            if variable not in self._differentiators:
                self._differentiators[variable] = Differentiator(self, variable)
            value = self._differentiators[variable].of(self.settle(value))
        return value

    def has_rule(self, of: Kernel) -> bool:
        """Whether some rule may replace a kernel that stands alone."""
        book = self.book
        if not of.args or of in book.kernels:
            return of in book.kernels
        return bool(book.words) if of.name == WORD else head_of(of) in book.operators

    def _is_in_product(self, of: Kernel) -> bool:
        book = self.book
        rules = (*book.powers, *book.products, *book.last) if book.rewrites else ()
        return any(may_match(target, of) for rule in rules for target, _ in rule.factors)

    @contextmanager
    def shielding(self, kernels: Iterable[Kernel]) -> Iterator[None]:
        """Suspend the rules for some kernels."""
        before = self.shielded
        ruled = [k for k in kernels if self.has_rule(k) or self._is_in_product(k)]
        names = [k.name for k in ruled if k not in before]
        self.shielded = before.union(ruled)
        self.memory.change(names)
        try:
            yield
        finally:
            self.shielded = before
            self.memory.change(names)

    def _by_rule(self, of: Kernel) -> Scalar | None:
        if not self.has_rule(of) or of in self.shielded:
            return None
        return self._ruled.get(of, self._first_rule)

    def _first_rule(self, of: Kernel) -> Scalar | None:
        """Patterns come first, as in REDUCE. Where they never end, the kernel's own rule does."""
        if of.name == WORD:
            return self._words.image(of)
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
        for rule in self.book.operators.get(head_of(of), ()):
            for bound in kernel_bindings(rule.factors[0][0], of, {}, self.shapes):
                yield rule, bound

    def replacement(self, rule: Rule, bound: Bindings) -> Scalar | None:
        """A rule's right side, with its own kernels replaced."""
        value = rule.replacement(bound)
        return None if value is None else self.replaced(value)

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


def _names_in_term(key: OnTerm) -> tuple[str, ...]:
    name, powers, den, rest = key
    kernels = forms.kernels(den).union(dict(powers), *map(kernels_of, rest))
    return name, *{inner for each in kernels for inner in each.names}


def _is_odd(name: str) -> bool:
    return ELEMENTARY[name].parity < 0


def variable_of(value: Scalar) -> Kernel | None:
    """The kernel that a value is, if one can differentiate by it or substitute for it."""
    found = as_kernel(value)
    return None if found is None or (found.name == IMAGINARY and not found.args) else found
