"""The derivative of each kind of kernel.

What cannot be differentiated becomes one flat kernel, DF(F(X,Y),X,2,Y), its variables in order.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from engine.forms import powers
from engine.forms.derivative import derivative
from engine.forms.kernel import Kernel, in_order, kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, size_of
from engine.functions import ELEMENTARY, in_force
from engine.rules.matching import kernel_bindings
from engine.rules.memory import Remembered
from engine.rules.ordered import WORD

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

DF, INT = "DF", "INT"
SUB = "SUB"  # SUB(X=V, ..., DF(...)) is held as the kernel SUB(X, V, ..., DF(...))
_SHORT = 100  # terms
_MOST_RECENT = 1000


def is_held(of: Kernel, name: str) -> bool:
    return of.name == name and bool(of.args)


def split_derivative(of: Kernel) -> tuple[Scalar, list[Kernel]]:
    """What a DF kernel differentiates, and its variables, each as often as it counts."""
    variables: list[Kernel] = []
    for arg in of.args[1:]:
        variables += variables[-1:] * (arg - 1) if isinstance(arg, int) else arg.kernels
    return of.args[0], variables


def derivative_kernel(of: Kernel, variable: Kernel) -> Kernel:
    body, variables = split_derivative(of) if is_held(of, DF) else (from_kernel(of), [])
    return kernel(DF, derivative_args(body, in_order([*variables, variable])))


def derivative_args(body: Scalar, variables: list[Kernel]) -> tuple[Scalar, ...]:
    args = [body]
    for each, count in Counter(variables).items():
        args += [from_kernel(each), count] if count > 1 else [from_kernel(each)]
    return tuple(args)


class Differentiator:
    """Differentiates by one variable, with the `fixed` ones taken as independent of it."""

    def __init__(
        self, simplifier: Simplifier, variable: Kernel, fixed: frozenset[Kernel] = frozenset()
    ) -> None:
        self._simplifier = simplifier
        self._arithmetic = simplifier.arithmetic
        self._variable = variable
        self._fixed = fixed | {variable}
        self._rates = Remembered[Kernel, Scalar](
            simplifier.memory, lambda of: (*of.names, *variable.names)
        )
        self._version = simplifier.memory.now
        self._recent: dict[int, tuple[Scalar, Scalar]] = {}  # each value with its derivative

    def of(self, value: Scalar) -> Scalar:
        """Loops over a tensor ask again and again for the derivatives of a few short values."""
        memory = self._simplifier.memory
        if memory.working or size_of(value) > _SHORT:
            return self._of_value(value)
        if self._version is not memory.now or len(self._recent) > _MOST_RECENT:
            self._version, self._recent = memory.now, {}
        recent = self._recent
        if (known := recent.get(id(value))) is None:
            known = recent[id(value)] = value, self._of_value(value)
        return known[1]

    def _of_value(self, value: Scalar) -> Scalar:
        kernels, x = kernels_of(value), self._variable
        declarations, book = self._simplifier.declarations, self._simplifier.book
        if not (
            declarations.dependencies or declarations.all_depend or book.powers or DF in book.called
        ):
            kernels = frozenset([k for k in kernels if k is x or (k.inner and x.name in k.names)])
        rates = {k: rate for k in in_order(kernels) if (rate := self._rate(k))}
        return derivative(value, rates, self._arithmetic)

    def _rate(self, of: Kernel) -> Scalar:
        if of is self._variable:
            return 1
        return self._rates.get(of, self._of_operator if of.args else self._of_variable)

    def _of_variable(self, of: Kernel) -> Scalar:
        """A variable is a constant, unless DEPEND or a rule says otherwise."""
        if self._simplifier.declarations.depends(of, self._variable) or self._is_ruled(of):
            return self._held(of)
        return self._implicit(of)

    def _is_ruled(self, of: Kernel) -> bool:
        """A rule for a derivative holds even where nothing is declared to depend."""
        if DF not in self._simplifier.book.called or of.name in (
            *ELEMENTARY,
            powers.POWER,
            powers.IMAGINARY,
            WORD,
        ):
            return False
        return as_kernel(self._held(of)) is not derivative_kernel(of, self._variable)

    def _implicit(self, of: Kernel) -> Scalar:
        """LET X**2 = P**2 + M**2 makes X a function of P and M."""
        simplifier, rule = self._simplifier, self._simplifier.book.power_of(of)
        if rule is None or of in self._fixed or not isinstance(n := rule.factors[0][1], int):
            return 0
        left = self._arithmetic.power(from_kernel(of), n)
        relation = self._arithmetic.subtract(left, simplifier.replacement(rule, {}) or 0)
        fixed = self._fixed | {of}
        across = Differentiator(simplifier, self._variable, fixed).of(relation)
        along = across and Differentiator(simplifier, of, fixed).of(relation)
        return across and self._arithmetic.negate(self._arithmetic.divide(across, along))

    def _of_operator(self, of: Kernel) -> Scalar:
        if is_held(of, DF):
            return self._of_derivative(of)
        if of.name == INT and of.args[1:] == (from_kernel(self._variable),):
            return of.args[0]
        if self._simplifier.declarations.is_declared(of.name, self._variable):
            return self._held(of)
        rates = [self.of(arg) for arg in of.args]
        if not any(rates):
            return self._held(of) if self._is_ruled(of) else 0
        if of.name == WORD:
            terms = [[*of.args[:n], rate, *of.args[n + 1 :]] for n, rate in enumerate(rates)]
            return self._arithmetic.total(list(map(self._arithmetic.product, terms)))
        if any(map(self._simplifier.declarations.is_ordered, of.inner)):
            return self._held(of)
        return self._chain_rule(of, rates)

    def _chain_rule(self, of: Kernel, rates: list[Scalar]) -> Scalar:
        terms: list[Scalar] = []
        for position, rate in enumerate(rates):
            partial = rate and self._partial(of, position)
            if partial is None:
                return self._held(of)
            terms.append(self._arithmetic.multiply(partial, rate))
        return self._arithmetic.total(terms)

    def _of_derivative(self, of: Kernel) -> Scalar:
        """Derivatives commute, so a rule for the body's own derivative applies first."""
        body, variables = split_derivative(of)
        inner, rate = as_kernel(body), self.of(body)
        if not rate or inner is None or as_kernel(rate) is derivative_kernel(inner, self._variable):
            return rate and self._held(of)
        return self._simplifier.differentiate(rate, variables)

    def _held(self, of: Kernel) -> Scalar:
        return self._simplifier.by_rules(derivative_kernel(of, self._variable))

    def _partial(self, of: Kernel, position: int) -> Scalar | None:
        """The derivative by one argument, if it is known."""
        for rule in self._simplifier.book.derivatives.get(of.name, ()):
            found_in = kernel_bindings(rule.operator, of, {}, self._simplifier.shapes)
            for bound in found_in if rule.position == position else ():
                if (found := rule.replacement(bound)) is not None:
                    return found
        if of.name == powers.EXP:
            return from_kernel(of)
        if of.name == powers.POWER:
            return self._of_power(of, position)
        function = in_force(of.name, self._arithmetic)
        return function and function.derivative(self._simplifier, of.args, position)

    def _of_power(self, of: Kernel, position: int) -> Scalar:
        arithmetic, (base, exponent), itself = self._arithmetic, of.args, from_kernel(of)
        if position == 1:
            return arithmetic.multiply(itself, self._simplifier.apply("LOG", (base,)))
        found = powers.family_of(of)
        if found and found[0].unit == 1:  # 1/(2*SQRT(X)) rather than SQRT(X)/(2*X)
            return arithmetic.divide(exponent, arithmetic.power(itself, found[1].denominator - 1))
        return arithmetic.divide(arithmetic.multiply(exponent, itself), base)
