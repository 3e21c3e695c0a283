"""The left sides of substitutions, and the search for them in a term."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple, TypeAlias

from engine.forms.kernel import Kernel, Monomial
from engine.forms.permutations import parity
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.physics.space import DOT
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.terms import DELTA, EPSILON, IMAGINARY, Functions
from engine.schoonschip.reader.parser import Node


class Fixed(NamedTuple):
    value: Scalar
    kernel: Kernel | None  # if that is all the value is


class Dummy(NamedTuple):
    name: str


class Call(NamedTuple):
    name: str
    args: tuple[Shape, ...]


class Computed(NamedTuple):
    """An expression in dummies, which is compared once they all have values."""

    node: Node


Shape: TypeAlias = Fixed | Dummy | Call | Computed


class Found(NamedTuple):
    """A match, or as much of one as there is so far."""

    bindings: dict[str, Scalar]
    places: tuple[int, ...] = ()  # of the functions
    powers: Monomial = ()
    checks: tuple[tuple[Node, Scalar], ...] = ()
    sign: int = 1  # from the order of the slots of EPF


class Pattern(NamedTuple):
    functions: tuple[Shape, ...]
    powers: tuple[tuple[Shape, Shape | None], ...]  # no exponent stands for any positive one
    sign: int = 1
    in_between: bool = False
    disorder: bool = False

    def sees(self, of: Kernel) -> bool:
        """Whether a factor could be part of a match."""
        shapes = [*self.functions, *[base for base, _ in self.powers]]
        return any(_could_be(shape, of) for shape in shapes)

    @property
    def needs_neighbours(self) -> bool:
        return len(self.functions) > 1 and not self.in_between

    def has_its_functions(self, functions: Functions) -> bool:
        return any(self._with_functions(functions, set(), Found({})))

    def matches(self, functions: Functions, powers: Monomial, judge: Evaluator) -> list[Found]:
        """The matches in a term, from the left. No factor is in two of them."""
        found, taken, left = [], set[int](), dict(powers)
        while match := next(self._search(functions, taken, left, judge), None):
            found.append(match)
            taken.update(match.places)
            for of, _ in match.powers:
                del left[of]
        return found

    def _search(
        self, functions: Functions, taken: set[int], powers: dict[Kernel, int], judge: Evaluator
    ) -> Iterator[Found]:
        for partial in self._with_functions(functions, taken, Found({})):
            for found in self._with_powers(powers, partial):
                if all(judge.scalar(node, found.bindings) == value for node, value in found.checks):
                    yield found

    def _with_functions(
        self, functions: Functions, taken: set[int], found: Found
    ) -> Iterator[Found]:
        if len(found.places) == len(self.functions):
            yield found
            return
        shape = self.functions[len(found.places)]
        for place in self._places(found.places, len(functions)):
            if place not in taken and _could_be(shape, functions[place]):
                for fit in _kernel_fits(shape, functions[place], found):
                    further = fit._replace(places=(*fit.places, place))
                    yield from self._with_functions(functions, taken, further)

    def _places(self, before: tuple[int, ...], count: int) -> Sequence[int]:
        if self.disorder or not before:
            return [place for place in range(count) if place not in before]
        return range(before[-1] + 1, count if self.in_between else min(before[-1] + 2, count))

    def _with_powers(self, powers: dict[Kernel, int], found: Found) -> Iterator[Found]:
        if len(found.powers) == len(self.powers):
            yield found
            return
        base, exponent = self.powers[len(found.powers)]
        for of, n in powers.items():
            if _could_be(base, of) and (of, n) not in found.powers and (exponent or n > 0):
                for fit in _kernel_fits(base, of, found):
                    fit = fit._replace(
                        powers=(*fit.powers, (of, n)), sign=_sign(found, fit, n, exponent)
                    )
                    for whole in _fits(exponent, n, fit) if exponent else [fit]:
                        yield from self._with_powers(powers, whole)


def _sign(before: Found, after: Found, power: int, exponent: Shape | None) -> int:
    """A factor's own sign counts once for each power that is matched as a whole."""
    return before.sign if exponent and power % 2 == 0 else after.sign


def _could_be(shape: Shape, of: Kernel) -> bool:
    if isinstance(shape, Call):
        return shape.name == of.name and len(shape.args) == len(of.args)
    if isinstance(shape, Fixed):
        return shape.kernel is of
    return not of.args and of is not IMAGINARY and of.name[0].isalpha()


def _kernel_fits(shape: Shape, of: Kernel, found: Found) -> Iterator[Found]:
    """The ways in which a factor has a shape that it could have."""
    if isinstance(shape, Fixed):
        yield found
    elif not isinstance(shape, Call):
        yield from _fits(shape, from_kernel(of), found)
    else:
        for sign, args in _arrangements(of):
            yield from _all_fit(shape.args, args, found._replace(sign=found.sign * sign))


def _arrangements(of: Kernel) -> Iterator[tuple[int, tuple[Scalar, ...]]]:
    if of.name not in (DOT, DELTA, EPSILON):
        yield 1, of.args
        return
    for order in permutations(range(len(of.args))):
        yield parity(order) if of.name == EPSILON else 1, tuple([of.args[n] for n in order])


def _all_fit(shapes: Sequence[Shape], values: Sequence[Scalar], found: Found) -> Iterator[Found]:
    if not shapes:
        yield found
        return
    for fit in _fits(shapes[0], values[0], found):
        yield from _all_fit(shapes[1:], values[1:], fit)


def _fits(shape: Shape, value: Scalar, found: Found) -> Iterator[Found]:
    if isinstance(shape, Computed):
        yield found._replace(checks=(*found.checks, (shape.node, value)))
    elif isinstance(shape, Call):
        if (of := as_kernel(value)) and _could_be(shape, of):
            yield from (fit for fit in _kernel_fits(shape, of, found) if fit.sign == found.sign)
    elif isinstance(shape, Dummy) and shape.name not in found.bindings:
        yield found._replace(bindings={**found.bindings, shape.name: value})
    elif value == (shape.value if isinstance(shape, Fixed) else found.bindings[shape.name]):
        yield found
