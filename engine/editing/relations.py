"""Values modulo side relations.

A relation that can be solved for a variable is used to remove it. The others become a Gröbner
basis, by which a polynomial reduces to zero exactly when they imply that it is zero.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from engine.errors import AlgebraError
from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, order_key, placeholder, within
from engine.forms.polynomial import Form
from engine.forms.powers import family_of
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.rules.replacement import Replacement, sub
from engine.rules.simplifier import Simplifier, variable_of


class Relations:
    """`zeros` are the values declared to be zero. Kernels that are `kept` are removed last."""

    def __init__(self, zeros: Sequence[Scalar], kept: frozenset[Kernel] = frozenset()) -> None:
        self._kept = kept
        self._arithmetic = Arithmetic()
        self._simplifier = Simplifier(self._arithmetic)
        self._solved: list[tuple[Kernel, Scalar]] = []
        self._others: list[Scalar] = []
        waiting = list(zeros)
        while waiting:
            zero = self._without_solved(waiting.pop(0))
            if solution := self._solution(parts(zero)[0]):
                self._solved.append(solution)
                waiting, self._others = self._others + waiting, []
            elif zero:
                self._others.append(zero)
        if self._others and not self._remainder(1):
            raise AlgebraError("SIDE RELATIONS CONTRADICT EACH OTHER", "CLEARSIDE removes them")

    def reduce(self, value: Scalar) -> Scalar:
        """An equal value, which is zero if the relations make it so.

        >>> show(Relations([read("S**2 + C**2 - 1")]).reduce(read("(S**4 - C**4)/(S**2 - C**2)")))
        '1'
        """
        value = self._without_solved(value)
        if not self._others:
            return value
        value = self._simplifier.settle(
            Replacement(self._simplifier, _itself, self._apply).of(value)
        )
        num, den = [self._remainder(part) for part in parts(value)]
        return self._simplifier.settle(self._arithmetic.divide(num, den))

    def _apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        """Arguments that the relations make equal give one kernel."""
        reduced = [self._arithmetic.divide(*map(self._remainder, parts(arg))) for arg in args]
        return self._simplifier.apply(name, tuple(map(self._simplifier.settle, reduced)))

    def _without_solved(self, value: Scalar) -> Scalar:
        for variable, image in self._solved:
            value = self._simplifier.settle(sub(self._simplifier, {variable: image}, value))
        return value

    def _solution(self, zero: Form) -> tuple[Kernel, Scalar] | None:
        """A variable that occurs just once, times a number, and what it equals."""
        kernels = forms.kernels(zero)
        inside = set(within(frozenset().union(*[kernel.inner for kernel in kernels])))
        for kernel in sorted(kernels - inside, key=lambda of: (of in self._kept, of.key)):
            powers = forms.coefficients(zero, kernel)
            is_free = not kernel.args and variable_of(from_kernel(kernel))
            if is_free and max(powers) == 1 and isinstance(powers[1], int):
                return kernel, self._arithmetic.quotient(forms.negate(powers.get(0, 0)), powers[1])
        return None

    def _remainder(self, form: Form) -> Scalar:
        generators = self._generators(forms.kernels(form))
        columns = packed.columns_for([form, *generators, forms.from_kernel(placeholder(0))])
        rest = _rational(packed.pack(form, columns))
        basis, before = _basis([packed.pack(g, columns) for g in generators]), None
        while rest != before:
            before = rest
            for divisor in basis:
                rest %= divisor
        below = math.lcm(*[int(coefficient.q) for coefficient in rest.coeffs()])
        whole = {powers: coefficient.p for powers, coefficient in (rest * below).terms()}
        above = packed.wrap(packed.context(len(columns)).from_dict(whole), columns)
        return self._arithmetic.quotient(above, below)

    def _generators(self, kernels: frozenset[Kernel]) -> list[Form]:
        """The relations, that none of their denominators is zero, and what each root is."""
        arithmetic, zeros = self._arithmetic, list(self._others)
        below = arithmetic.product([scalar(parts(zero)[1]) for zero in zeros])
        zeros.append(
            arithmetic.subtract(arithmetic.multiply(below, from_kernel(placeholder(0))), 1)
        )
        zeros += root_relations(kernels.union(*map(kernels_of, zeros)))
        return [parts(zero)[0] for zero in zeros]


def root_relations(kernels: frozenset[Kernel]) -> list[Scalar]:
    """For each root among some kernels or inside them, its power less what it is the root of."""
    arithmetic, zeros = Arithmetic(), []
    for root in sorted(within(kernels), key=order_key):
        found = family_of(root)
        if found and found[0].unit == 1 and found[0].base is not None:
            power = arithmetic.power(from_kernel(root), found[1].denominator)
            zeros.append(arithmetic.subtract(power, found[0].base))
    return zeros


def _itself(_: Kernel) -> None:
    return None


def _basis(generators: list[Any]) -> list[Any]:
    """In the order by degree, since the lexicographic one can take far longer."""
    context = flint().fmpz_mpoly_ctx.get(("x", generators[0].context().nvars()), "degrevlex")
    graded = flint().fmpz_mpoly_vec([context.from_dict(g.to_dict()) for g in generators], context)
    return [_rational(member) for member in graded.buchberger_naive()]


def _rational(poly: Any) -> Any:
    context = flint().fmpq_mpoly_ctx.get(("x", poly.context().nvars()), "degrevlex")
    return context.from_dict(poly.to_dict())
