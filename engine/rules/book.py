"""Rules, filed by when they can apply."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar
from engine.rules.patterns import Applied, Bindings, Pattern

# A kernel or a pattern for one, with a power or the name of a variable that takes the power.
Factor: TypeAlias = "tuple[Kernel | Pattern, int | str]"


class Rule(NamedTuple):
    """A product of powers of kernels, and what replaces it.

    `replacement` gives None to decline a match. An `exact` rule takes only the very powers that
    it names; any other takes them out of higher powers too. `label` names the rule in messages.
    """

    factors: tuple[Factor, ...]
    replacement: Callable[[Bindings], Scalar | None]
    label: str
    exact: bool = False
    divisor: tuple[Factor, ...] = ()


class Derivative(NamedTuple):
    """An operator's partial derivative by one of its arguments."""

    operator: Applied
    position: int
    replacement: Callable[[Bindings], Scalar | None]


class RuleBook:
    """In every list the newest rule comes first."""

    def __init__(self) -> None:
        self.kernels: dict[Kernel, Rule] = {}  # X = ..., F(1) = ...
        self.operators: dict[str, list[Rule]] = defaultdict(list)  # F(X + Y) = ...
        self.products: list[Rule] = []  # X**2 = ..., X*Y = ...
        self.exact: list[Rule] = []
        self.quotients: list[Rule] = []  # SIN(X)/COS(X) = ...
        self.powers: dict[Kernel, Rule] = {}  # the products that define a variable implicitly
        self.limits: dict[Kernel, int] = {}  # X**8 = 0
        self.derivatives: dict[str, list[Derivative]] = defaultdict(list)
        self.called: frozenset[str] = frozenset()  # the operators in the left sides

    def add(self, rule: Rule) -> None:
        if rule.divisor:
            self.quotients.insert(0, rule)
            return
        (target, power), alone = rule.factors[0], len(rule.factors) == 1
        if rule.exact:
            self.exact.insert(0, rule)
        elif alone and power == 1 and isinstance(target, Kernel):
            self.kernels[target] = rule
        elif alone and power == 1 and isinstance(target, Applied):
            self.operators[target.name].insert(0, rule)
        else:
            self.products.insert(0, rule)
            if alone and isinstance(target, Kernel) and not target.args:
                self.powers[target] = rule

    def copy(self) -> RuleBook:
        other = RuleBook()
        other.called = self.called
        other.kernels, other.powers = dict(self.kernels), dict(self.powers)
        other.products, other.exact = list(self.products), list(self.exact)
        other.limits, other.quotients = dict(self.limits), list(self.quotients)
        other.operators.update({name: list(rules) for name, rules in self.operators.items()})
        other.derivatives.update({name: list(rules) for name, rules in self.derivatives.items()})
        return other

    def add_limit(self, kernel: Kernel, power: int) -> None:
        self.limits[kernel] = min(power, self.limits.get(kernel, power))

    def add_derivative(self, rule: Derivative) -> None:
        self.derivatives[rule.operator.name].insert(0, rule)
