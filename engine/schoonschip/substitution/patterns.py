"""The left sides of substitutions, and the search for them in a term."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import permutations
from typing import NamedTuple, TypeAlias

from engine.forms.kernel import Kernel, Monomial
from engine.forms.permutations import parity
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.physics.space import DOT
from engine.schoonschip.evaluation.dummies import Bindings
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.terms import (
    DELTA,
    EPSILON,
    IMAGINARY,
    ORDERED,
    Functions,
    function_name,
    names_function,
)
from engine.schoonschip.reader.parser import Node

_REMEMBERED = 1 << 14  # factors, for each of a pattern's


class Fixed(NamedTuple):
    value: Scalar
    kernel: Kernel | None  # if that is all the value is


class Dummy(NamedTuple):
    name: str


class Several(NamedTuple):
    """A dummy for any number of arguments, or none."""

    name: str


class Call(NamedTuple):
    name: str
    args: tuple[Shape, ...]
    is_open: bool = False  # whether the count of arguments may vary


Shape: TypeAlias = Fixed | Dummy | Several | Call
Fit: TypeAlias = tuple[int, Bindings]  # with a sign, from the order of the slots of EPF


class Match(NamedTuple):
    """A match, or as much of one as there is so far."""

    bindings: Bindings
    sign: int = 1
    places: tuple[int, ...] = ()  # of the functions
    powers: Monomial = ()


class Pattern(NamedTuple):
    """An expression in dummies is matched by a dummy of its own, and then one of the `checks`."""

    functions: tuple[Shape, ...]
    powers: tuple[tuple[Shape, Shape | None], ...]  # no exponent stands for any positive one
    checks: tuple[tuple[str, Node], ...] = ()
    sign: int = 1
    in_between: bool = False
    disorder: bool = False

    @property
    def needs_neighbours(self) -> bool:
        return len(self.functions) > 1 and not self.in_between

    @property
    def is_power(self) -> bool:
        """Whether it is one factor that commutes, and takes any positive power of that."""
        return bool(self.powers) and self.powers[0][1] is None


class Search:
    """It remembers how each factor fits, so that few terms need more than looking up."""

    def __init__(self, pattern: Pattern, judge: Evaluator) -> None:
        self.pattern = pattern
        self._judge = judge
        shapes = [*pattern.functions, *[base for base, _ in pattern.powers]]
        fits = [lru_cache(_REMEMBERED)(_fitter(shape)) for shape in shapes]
        self._functions, self._bases = (
            fits[: len(pattern.functions)],
            fits[len(pattern.functions) :],
        )
        self.sees = cache(lambda of: any(_could_be(shape, of) for shape in shapes))

    def has_its_functions(self, functions: Functions) -> bool:
        return all(any(map(fits, functions)) for fits in self._functions)

    def exactly(self, functions: Functions) -> Fit | None:
        """The match of a pattern of functions alone with just these, in this order."""
        found: list[Fit] = [(self.pattern.sign, {})]
        for fits, of in zip(self._functions, functions, strict=True):
            before, found = found, []
            for sign, bindings in before:
                found += _joined(sign, bindings, fits(of))
        for fit in found:
            if self._holds(fit[1]):
                return fit
        return None

    def matches(self, functions: Functions, powers: Monomial) -> list[Match]:
        """The matches in a term, from the left. No factor is in two of them."""
        found, taken, left = [], set[int](), dict(powers)
        while match := next(self._search(functions, taken, left), None):
            found.append(match)
            taken.update(match.places)
            for of, _ in match.powers:
                del left[of]
        return found

    def _search(
        self, functions: Functions, taken: set[int], powers: dict[Kernel, int]
    ) -> Iterator[Match]:
        for begun in self._with_functions(functions, taken, Match({}, self.pattern.sign)):
            yield from (m for m in self._with_powers(powers, begun) if self._holds(m.bindings))

    def _holds(self, bindings: Bindings) -> bool:
        checks, judge = self.pattern.checks, self._judge
        return not checks or all(judge.scalar(n, bindings) == bindings[name] for name, n in checks)

    def _with_functions(
        self, functions: Functions, taken: set[int], found: Match
    ) -> Iterator[Match]:
        if len(found.places) == len(self._functions):
            yield found
            return
        fits = self._functions[len(found.places)]
        for place in self._places(found.places, len(functions)):
            if place not in taken and (ways := fits(functions[place])):
                for sign, bindings in _joined(found.sign, found.bindings, ways):
                    further = Match(bindings, sign, (*found.places, place))
                    yield from self._with_functions(functions, taken, further)

    def _places(self, before: tuple[int, ...], count: int) -> Sequence[int]:
        if self.pattern.disorder or not before:
            return [place for place in range(count) if place not in before]
        end = count if self.pattern.in_between else min(before[-1] + 2, count)
        return range(before[-1] + 1, end)

    def _with_powers(self, powers: dict[Kernel, int], found: Match) -> Iterator[Match]:
        """A factor's own sign counts once for each power of it."""
        done = len(found.powers)
        if done == len(self._bases):
            yield found
            return
        exponent = self.pattern.powers[done][1]
        for of, n in powers.items():
            if (of, n) not in found.powers and (exponent or n > 0):
                for sign, bindings in _joined(1, found.bindings, self._bases[done](of)):
                    sign = found.sign * (1 if exponent and n % 2 == 0 else sign)
                    for whole in _all_fit((exponent,), (n,), bindings) if exponent else [bindings]:
                        further = Match(whole, sign, found.places, (*found.powers, (of, n)))
                        yield from self._with_powers(powers, further)


def _joined(sign: int, bindings: Bindings, fits: list[Fit]) -> list[Fit]:
    """The fits that agree with the dummies that have values already."""
    if not bindings:
        return fits if sign == 1 else [(-own, more) for own, more in fits]
    return [
        (sign * own, {**bindings, **more})
        for own, more in fits
        if all(bindings[name] == more[name] for name in more if name in bindings)
    ]


def _could_be(shape: Shape, of: Kernel) -> bool:
    if isinstance(shape, Call):
        if shape.is_open:
            return shape.name.replace("!", "") == function_name(of) and _is_one_function(of)
        return shape.name == of.name and len(shape.args) == len(of.args)
    if isinstance(shape, Fixed):
        return shape.kernel is of
    return not of.args and of is not IMAGINARY and of.name[0].isalpha()


def _is_one_function(of: Kernel) -> bool:
    return len(of.args) == 1 if of.name == ORDERED else bool(of.args)


def _fitter(shape: Shape) -> Callable[[Kernel], list[Fit]]:
    """The usual function has just a dummy of its own for each argument, and needs no search."""
    if not isinstance(shape, Call) or not names_function(shape.name, len(shape.args)):
        return partial(_kernel_fits, shape)
    name, dummies = shape.name, [arg.name for arg in shape.args if isinstance(arg, Dummy)]
    if len(set(dummies)) < len(shape.args):
        return partial(_kernel_fits, shape)

    def fits(of: Kernel) -> list[Fit]:
        is_it = of.name == name and len(of.args) == len(dummies)
        return [(1, dict(zip(dummies, of.args, strict=True)))] if is_it else []

    return fits


def _kernel_fits(shape: Shape, of: Kernel) -> list[Fit]:
    """The ways in which a factor has a shape."""
    if not _could_be(shape, of):
        return []
    if not isinstance(shape, Call):
        return [(1, {} if isinstance(shape, Fixed) else {shape.name: from_kernel(of)})]
    if of.name not in (DOT, DELTA, EPSILON):
        return [(1, fit) for fit in _all_fit(shape.args, of.args * (of.name != ORDERED), {})]
    return [
        (parity(order) if of.name == EPSILON else 1, fit)
        for order in permutations(range(len(of.args)))
        for fit in _all_fit(shape.args, tuple([of.args[n] for n in order]), {})
    ]


def _all_fit(
    shapes: tuple[Shape, ...], values: tuple[Scalar, ...], bound: Bindings
) -> list[Bindings]:
    """Dummies for several arguments take the fewest first."""
    found = dict(bound)
    for place, shape in enumerate(shapes):
        if isinstance(shape, Several):
            ends = range(place, len(values) + 1) if shapes[place + 1 :] else [len(values)]
            ways: list[tuple[int, Bindings]] = [
                (end, {shape.name: values[place:end]}) for end in ends
            ]
        elif place == len(values):
            return []
        elif isinstance(shape, Call):
            fits = _kernel_fits(shape, of) if (of := as_kernel(values[place])) else []
            ways = [(place + 1, more) for sign, more in fits if sign == 1]
        else:
            value = values[place]
            wanted = (
                shape.value if isinstance(shape, Fixed) else found.setdefault(shape.name, value)
            )
            if wanted is not value and wanted != value:
                return []
            continue
        return [
            fit
            for end, more in ways
            for _, joined in _joined(1, found, [(1, more)])
            for fit in _all_fit(shapes[place + 1 :], values[end:], joined)
        ]
    return [found] if len(shapes) == len(values) else []
