"""What the parts of an expression mean, in whichever form it was written."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from engine.errors import AlgebraError, counted, nearest
from engine.forms import polynomial as forms
from engine.forms import roots
from engine.forms.brackets import bracket, opened
from engine.forms.factors import factorise
from engine.forms.kernel import kernel
from engine.forms.polynomial import Form
from engine.forms.powers import POWER
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    as_kernel,
    from_kernel,
    parts,
    scalar,
    size_of,
)
from engine.functions import FUNCTIONS, in_force
from engine.machine.machine import LAST_RESULT
from engine.metrics import indices
from engine.metrics.catalogue import Catalogue
from engine.metrics.chart import PRIME, Chart, primed, unprimed
from engine.metrics.geometry import places_of
from engine.metrics.sums import WHOLE, kept_whole
from engine.printing.listing import variables_in

BOX = "BOX"


class Context(NamedTuple):
    """What an expression may draw on, besides its own text."""

    chart: Chart
    catalogue: Catalogue
    is_tensor: Callable[[str], bool]  # whether V-(A) is a component, or a difference
    letters: set[str]  # the names that the command uses as indices
    result: Callable[[Scalar | None], Scalar]  # that of a numbered input, or with None the last
    resolved: Callable[[Scalar], Scalar]  # a value with the quantities in it calculated
    without_factors: Callable[[Scalar], Scalar]
    warn: Callable[[str], None]


class Operations:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.chart, self.catalogue = context.chart, context.catalogue
        self._arithmetic = self.chart.arithmetic

    def named(self, name: str) -> Scalar:
        return self.context.result(None) if name == LAST_RESULT else from_kernel(kernel(name))

    def number_of(self, index: str) -> int:
        coordinates = self.chart.coordinates
        if not coordinates:
            raise no_variables()
        if index in coordinates:
            return coordinates.index(index)
        if index not in map(str, range(len(coordinates))):
            cause = f"an index is from 0 to {len(coordinates) - 1}, or the name of a variable"
            raise AlgebraError(f"INDEX {index} OUT OF RANGE", cause)
        return int(index)

    def is_letter(self, word: str, operation: str = indices.COVARIANT) -> bool:
        """A partial derivative may be by a constant, so its letter must be an index elsewhere."""
        is_free = word[:1].isalpha() and word not in self.chart.coordinates
        return is_free and (operation != indices.PARTIAL or word in self.context.letters)

    def _index(self, word: str) -> str:
        return word if self.is_letter(word) else str(self.number_of(word))

    def component(self, name: str, words: Sequence[str]) -> Scalar:
        if not self.catalogue.knows(name):
            raise self.catalogue.unknown(name)
        check_rank(name, len(words))
        if self.catalogue.is_of_tetrad(name) and not all(map(str.isdigit, words)):
            cause = f"those of {name} count a tetrad's vectors, and are not summed over"
            raise AlgebraError("INDICES NEED NUMBERS", cause)
        return indices.component(name, list(map(self._index, words)))

    def without_indices(self, value: Scalar) -> Scalar:
        if free := indices.free_in(value):
            raise indices.mismatch(f"a scalar must stand here, and this has {indices.spelt(free)}")
        return value

    def applied(self, operator: str, args: Sequence[Scalar]) -> Scalar:
        if operator == "+":
            return self.total(args)
        if operator == "*":
            return indices.product(args, self._arithmetic)
        if operator == "-":
            return self._arithmetic.negate(args[0])
        if operator == BOX:
            return indices.dalembertian(opened(args[0]))
        if operator in ("/", POWER):
            exponent = self._argument(args[1]) if operator == POWER else -1
            return self.power(self.without_indices(args[0]), exponent)
        return self.chart.apply(operator, list(map(self._argument, args)))

    def _argument(self, value: Scalar) -> Scalar:
        return self.chart.simplifier.settle(opened(self.without_indices(value)))

    def total(self, terms: Sequence[Scalar]) -> Scalar:
        return indices.total(terms, self._arithmetic)

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        return self.chart.simplifier.power(opened(base), exponent)

    def derivative(self, operation: str, value: Scalar, variables: Sequence[str]) -> Scalar:
        for variable in variables:
            is_by_index = self.is_letter(variable, operation) or operation == indices.COVARIANT
            if is_by_index or (variable in self.chart.coordinates and indices.is_formula(value)):
                value = indices.derivative(operation, opened(value), self._index(variable))
            else:
                value = self.chart.derivative(
                    self.context.resolved(self._argument(value)), variable
                )
        return value

    def called(self, name: str, args: Sequence[Scalar]) -> Scalar:
        is_known = (name == BOX and len(args) == 1) or in_force(name, self._arithmetic)
        if is_known and not self.chart.varies(name):
            return self.applied(name, args)
        if name == LAST_RESULT and len(args) == 1:
            return self.context.result(args[0])
        if not args or name in self.chart.coordinates:
            cause = "an arbitrary function has arguments, and a product needs a *"
            raise AlgebraError(f"FUNCTION {name} NOT DEFINED", cause)
        return self._arbitrary(name, list(map(self._argument, args)))

    def _arbitrary(self, name: str, args: Sequence[Scalar]) -> Scalar:
        stem, places = unprimed(name)
        if any(place >= len(args) for place in places) or name.count(PRIME) > 1 < len(args):
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"write {stem}'12 for a mixed derivative")
        if not self.chart.varies(stem):
            self._warn_of_a_slip(stem, args)
            return self.chart.apply(primed(stem, places, len(args)), args)
        words = [found.name for found in map(as_kernel, args) if found and not found.args]
        if len(words) < len(args) or sorted(words) != sorted(self.chart.coordinates_of(stem)):
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{stem} was declared with other variables")
        return self.chart.derivative(self.named(stem), *[words[place] for place in places])

    def _warn_of_a_slip(self, name: str, args: Sequence[Scalar]) -> None:
        """ARCTAN(R) and M(A + 1) are allowed, though they are hardly what was meant."""
        hint = nearest(name, FUNCTIONS.keys() - {name}, 0.8) if name not in FUNCTIONS else ""
        is_constant = not any(map(self.chart.varies, variables_in(args[0])))
        if not hint and len(args) == 1 and size_of(args[0]) > 1 and is_constant:
            hint = "a product needs a *"
        if hint:
            self.context.warn(f"{name} IS TAKEN AS AN ARBITRARY FUNCTION: {hint}")


class KeepingSums(Operations):
    """It keeps a sum whole if two of its terms have poles at different centres."""

    def total(self, terms: Sequence[Scalar]) -> Scalar:
        flat = [x for term in terms for x in _terms_of(term)]
        differentials = {"D" + name for name in self.chart.coordinates}
        if any(indices.is_formula(x) or differentials & variables_in(x) for x in flat):
            return super().total(terms)
        centres = filter(None, [self._centres(self.context.without_factors(x)) for x in flat])
        is_apart = any(a.isdisjoint(b) for a, b in combinations(centres, 2))
        return kept_whole(flat) if is_apart else super().total(terms)

    def _centres(self, term: Scalar) -> set[Form]:
        """The sums in several variables that divide a term, or whose roots do."""
        den = parts(term)[1]
        bases = [parts(of.args[0])[0] for of in forms.kernels(den) if of.name == POWER]
        sums = [form for form in (den, *bases) if self._is_centre(form)]
        return {f for form in sums for f, _ in factorise(form)[1] if self._is_centre(f)}

    def _is_centre(self, form: Form) -> bool:
        names = variables_in(scalar(form)) if forms.size(form) > 1 else ()
        return len({x for name in names for x in self.chart.coordinates_of(name)}) > 1


def _terms_of(value: Scalar) -> Sequence[Scalar]:
    found = as_kernel(value)
    return found.args if found and found.name == WHOLE else [value]


class SparingPowers(Operations):
    """It leaves in brackets the powers that POWER and EXPAND do not allow to be multiplied out."""

    def __init__(self, context: Context, numbers: int, sums: int) -> None:
        super().__init__(context)
        self._numbers, self._sums = numbers, sums
        self.has_spared = False

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, int) or not self._argument(base):
            return super().power(base, exponent)
        is_number, is_sum = as_fraction(base) not in (None, 1, -1), size_of(base) > 1
        if (is_number or is_sum) and abs(exponent) > (self._numbers if is_number else self._sums):
            self.has_spared = True
            return self._arithmetic.power(bracket(base), exponent)
        value = roots.power(base, abs(exponent), self._arithmetic)
        if exponent >= 0:
            return value
        return self._arithmetic.reciprocal(bracket(value) if is_sum else value)


def check_rank(name: str, count: int) -> None:
    if count != (rank := len(places_of(name))):
        cause = f"{name} has {counted(rank, 'index', 'indices')}, not {count}"
        raise AlgebraError("WRONG NUMBER OF INDICES", cause)


def no_variables() -> AlgebraError:
    return AlgebraError("NO VARIABLES", "declare them first, as in VARIABLES (T R TH PH)")
