"""Rules, filed by when they can apply."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from typing import NamedTuple, TypeAlias

from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar
from engine.rules.patterns import Applied, Bindings, Pattern

# A kernel or a pattern for one, with a power or the name of a variable that takes the power.
Factor: TypeAlias = "tuple[Kernel | Pattern, int | str]"
Replace: TypeAlias = Callable[[Bindings], Scalar | None]


class Rule:
    """A product of powers of kernels, and what replaces it.

    `replacement` gives None to decline a match. An `exact` rule takes only the very powers that
    it names; any other takes them out of higher powers too. `label` names the rule in messages.
    """

    __slots__ = ("divisor", "exact", "factors", "label", "replacement")

    def __init__(
        self,
        factors: tuple[Factor, ...],
        replacement: Replace,
        label: str,
        exact: bool = False,
        divisor: tuple[Factor, ...] = (),
    ) -> None:
        self.factors = factors
        self.replacement = replacement
        self.label = label
        self.exact = exact
        self.divisor = divisor

    def varied(self, factors: tuple[Factor, ...], replacement: Replace | None = None) -> Rule:
        return Rule(factors, replacement or self.replacement, self.label, self.exact, self.divisor)


class Derivative(NamedTuple):
    """An operator's partial derivative by one of its arguments."""

    operator: Applied
    position: int
    replacement: Replace


class RuleBook:
    """Each tuple has its rules in the order in which they are tried.

    That is the newest first, except that REDUCE tries the oldest product first.
    """

    def __init__(self) -> None:
        self.kernels: dict[Kernel, Rule] = {}  # X = ..., F(1) = ...
        self.operators: dict[str, tuple[Rule, ...]] = {}  # F(X + Y) = ...
        self.powers: tuple[Rule, ...] = ()  # X**2 = ...
        self.products: tuple[Rule, ...] = ()  # X*Y = ...
        self.last: tuple[Rule, ...] = ()  # in 1967, MATCH comes after every LET
        self.words: tuple[Rule, ...] = ()  # for factors that do not commute
        self.quotients: tuple[Rule, ...] = ()  # SIN(X)//COS(X) = ...
        self.limits: dict[Kernel, int] = {}  # X**8 = 0
        self.derivatives: dict[str, tuple[Derivative, ...]] = {}
        self.called: frozenset[str] = frozenset()  # every operator in a left side

    @property
    def rewrites(self) -> bool:
        """Whether some rule looks at the products in a term."""
        return bool(self.powers or self.products or self.last)

    def add(self, rule: Rule) -> None:
        if rule.divisor:
            self.quotients = (rule, *self.quotients)
            return
        (target, power), alone = rule.factors[0], len(rule.factors) == 1
        if not alone:
            self.products = (*self.products, rule)
        elif rule.exact or power != 1 or not isinstance(target, Kernel | Applied):
            powers = (rule, *self.powers)
            self.powers = tuple(sorted(powers, key=lambda r: type(r.factors[0][0]) is not Kernel))
        elif isinstance(target, Kernel):
            self.kernels[target] = rule
        else:
            self.operators[target.name] = (rule, *self.operators.get(target.name, ()))

    def add_last(self, rule: Rule) -> None:
        self.last = (rule, *self.last)

    def add_for_words(self, rule: Rule) -> None:
        self.words = tuple(sorted((rule, *self.words), key=lambda each: each.exact))

    def add_limit(self, kernel: Kernel, power: int) -> None:
        self.limits[kernel] = min(power, self.limits.get(kernel, power))

    def add_derivative(self, rule: Derivative) -> None:
        name = rule.operator.name
        self.derivatives[name] = (rule, *self.derivatives.get(name, ()))

    def power_of(self, variable: Kernel) -> Rule | None:
        """The rule for a power of a variable, which defines it implicitly."""
        return next(
            (rule for rule in self.powers if rule.factors[0][0] is variable and not rule.exact),
            None,
        )

    def copy(self) -> RuleBook:
        other = RuleBook()
        vars(other).update({name: copy(part) for name, part in vars(self).items()})
        return other
