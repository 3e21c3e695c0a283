"""Coordinates, the names that depend on them, and derivatives by them.

A derivative by a coordinate is the kernel DF(F(R),R), as in REDUCE. That cannot serve for F(R/T),
whose derivatives by its argument are functions with primes in their names: F'(R/T), F''(R/T). With
several arguments one prime is followed by their numbers, so that F'12 is a mixed derivative.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel, placeholder
from engine.forms.quotient import Scalar, as_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.functions import in_force
from engine.metrics.sums import SUMS, WHOLE_SLOPE, has_whole_sums, kept_whole
from engine.rules.declarations import Declarations
from engine.rules.derivatives import DF, SUB, Differentiator, is_held
from engine.rules.simplifier import Simplifier

DIMENSIONS = range(2, 12)
PRIME = "!'"
# It stands for an argument while a function is differentiated by that.
ARGUMENT = placeholder(1)


class Chart:
    """`depends` gives the names on which each function depends: coordinates, or other functions."""

    def __init__(
        self,
        coordinates: Sequence[str],
        depends: Mapping[str, Collection[str]],
        arithmetic: Arithmetic,
    ) -> None:
        self.coordinates = tuple(coordinates)
        self.arithmetic = arithmetic
        self._depends = {name: on for name, on in depends.items() if name not in coordinates}
        declarations = Declarations()
        for name, arguments in self._depends.items():
            declarations.dependencies[name] = frozenset(map(kernel, arguments))
        self.simplifier = Simplifier(arithmetic, declarations=declarations)
        self._differentiators: dict[str, Differentiator] = {}

    def arguments_of(self, name: str) -> set[str]:
        """All the names on which one depends, at first hand or not."""
        found: set[str] = set()
        waiting = [name]
        while waiting:
            fresh = set(self._depends.get(waiting.pop(), ())) - found
            found |= fresh
            waiting += fresh
        return found

    def coordinates_of(self, name: str) -> set[str]:
        return {name, *self.arguments_of(name)}.intersection(self.coordinates)

    def varies(self, name: str) -> bool:
        return bool(self.coordinates_of(name))

    def are_variables(self, args: Sequence[Scalar]) -> bool:
        """Whether some arguments are numbers and different names, of which none is a function."""
        named = [arg for arg in args if kernels_of(arg)]
        words = {k.name for k in map(as_kernel, named) if k and not k.args and k is not ARGUMENT}
        functions = filter(self.varies, words.difference(self.coordinates))
        return len(words) == len(named) and not any(functions)

    def is_arbitrary(self, of: Kernel) -> bool:
        """Whether a kernel is a function of the user's, with its arguments."""
        is_named = bool(of.args) and of.name[0].isalpha() and of.name not in (DF, SUB)
        return is_named and not in_force(of.name, self.arithmetic)

    def apply(self, name: str, args: Sequence[Scalar]) -> Scalar:
        """A function of some arguments, in the one spelling that it has here."""
        if name in SUMS:
            return kept_whole(args, name)
        stem, places = unprimed(name)
        by = [as_kernel(args[place]) for place in places]
        variables = [k.name for k in by if k and k.name in self.coordinates]
        if places and len(variables) == len(places) and self.are_variables(args):
            return self.derivative(self.apply(stem, args), *variables)
        return self.simplifier.apply(name, tuple(map(self.simplifier.settle, args)))

    def written_out(self, value: Scalar) -> Scalar:
        """A value with no sum kept whole, at any depth."""
        images = {}
        for of in kernels_of(value):
            if has_whole_sums(frozenset((of,))):
                args = list(map(self.written_out, of.args))
                is_sum = of.name in SUMS
                images[of] = self.arithmetic.total(args) if is_sum else self.apply(of.name, args)
        return substitute(value, images, self.arithmetic)

    def derivative(self, value: Scalar, *variables: str) -> Scalar:
        """The partial derivative. Its roots are not reduced, which would disguise its factors.

        >>> chart = Chart("TR", {"F": "R"}, Arithmetic())
        >>> [show(chart.derivative(read(text), "R")) for text in ("R*F**2", "H(R/T)")]
        ['2*DF(F,R)*F*R + F**2', "H!'(R/T)/T"]
        """
        for variable in variables:
            if variable not in self._differentiators:
                self._differentiators[variable] = Differentiator(self.simplifier, kernel(variable))
            value = self._differentiators[variable].of(value)
            held = [of for of in kernels_of(value) if is_held(of, DF)]
            images = {of: x for of in held if (x := self._chain_rule(of, variable)) is not None}
            value = substitute(value, images, self.arithmetic)
        return value

    def _chain_rule(self, held: Kernel, variable: str) -> Scalar | None:
        """What a derivative that REDUCE would leave as it is comes to here, if to anything."""
        body = as_kernel(held.args[0])
        if body and body.name in SUMS:
            return kept_whole([self.derivative(arg, variable) for arg in body.args], WHOLE_SLOPE)
        if not body or not self.is_arbitrary(body):
            return None
        if PRIME not in body.name and self.are_variables(body.args):
            return None
        (stem, places), count = unprimed(body.name), len(body.args)
        return self.arithmetic.total(
            [
                self.arithmetic.multiply(
                    self.apply(primed(stem, [*places, n], count), body.args), rate
                )
                for n, arg in enumerate(body.args)
                if (rate := self.derivative(arg, variable))
            ]
        )


def primed(stem: str, places: Sequence[int], count: int) -> str:
    """The name of a derivative by the arguments in some places, of a function of so many."""
    if count == 1 or not places:
        return stem + PRIME * len(places)
    return stem + PRIME + "".join([str(place + 1) for place in sorted(places)])


def unprimed(name: str) -> tuple[str, list[int]]:
    """A function's own name, and the places of the arguments by which it is differentiated.

    >>> unprimed("F!'!'"), unprimed("F!'12"), unprimed("F")
    (('F', [0, 0]), ('F', [0, 1]), ('F', []))
    """
    stem, *marks = name.split(PRIME)
    return stem, [int(digit) - 1 for mark in marks for digit in mark or "1"]
