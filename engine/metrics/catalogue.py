"""Finding a quantity by its name: with its indices in any places, and after a T in a tetrad."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple, TypeAlias

from engine.errors import AlgebraError, nearest
from engine.forms.quotient import Scalar
from engine.metrics import curvature, tetrads
from engine.metrics.field import Element
from engine.metrics.formulas import Compiler
from engine.metrics.geometry import QUANTITIES, Geometry, Quantity, joint, places_of
from engine.metrics.symmetries import NONE, SYMMETRIC, Indices, pairs

NAME = re.compile(r"\*[A-Z][A-Z0-9_]*\*|[A-Z][A-Z0-9_]*[-+]+")
Kind: TypeAlias = tuple[str, int]  # a stem and a rank, which all forms of one tensor share


class Definition(NamedTuple):
    """A tensor of the user's: one formula with a letter for each index, or all its components."""

    name: str
    values: Sequence[Scalar]
    letters: Sequence[str] = ()


def kind_of(name: str) -> Kind:
    return name.strip("*+-"), len(places_of(name))


_CHIEF = ("G--", "*G*", "GAM+--", "R----", "R--", "*R*", "EIN--", "C----", "*K*")
_BUILT_IN = {kind_of(name) for name in QUANTITIES}


class Catalogue:
    def __init__(self, definitions: Sequence[Definition], dimension: int) -> None:
        self._definitions = {kind_of(each.name): each for each in definitions}
        self._dimension = dimension
        self._compiler = Compiler(self.find)
        self._found = dict(QUANTITIES)
        self._open: list[Kind] = []

    def knows(self, name: str) -> bool:
        return bool(NAME.fullmatch(name)) and (self._has(kind_of(name)) or self.is_of_tetrad(name))

    def _has(self, kind: Kind) -> bool:
        return kind in _BUILT_IN or kind in self._definitions

    def is_of_tetrad(self, name: str) -> bool:
        stem, rank = kind = kind_of(name)
        is_marked = stem[:1] == "T" and rank > 0 and kind not in self._definitions
        return is_marked and self._has((stem[1:], rank))

    def unknown(self, name: str) -> AlgebraError:
        names = [*QUANTITIES, *[each.name for each in self._definitions.values()]]
        alike = [other for other in names if kind_of(other)[0] == kind_of(name)[0]]
        hint = nearest(name, alike, 0) or nearest(name, names, 0.7)
        hint = hint or f"TENSOR defines one, and the metric has {' '.join(_CHIEF)} and more"
        return AlgebraError(f"UNKNOWN QUANTITY {name}", hint)

    def scalar(self, formula: Scalar) -> Quantity:
        return self._compiler.quantity(formula, ())

    def find(self, name: str) -> Quantity:
        if not self.knows(name):
            raise self.unknown(name)
        if name not in self._found:
            self._found[name] = self._moved(name, self._nearest_form(name))
        return self._found[name]

    def _nearest_form(self, name: str) -> Quantity:
        """Of the forms that have formulas of their own, the one with fewest indices to move."""
        kind, places = kind_of(name), places_of(name)
        if kind in self._definitions:
            return self._defined(self._definitions[kind])
        forms = [each for each in QUANTITIES.values() if kind_of(each.name) == kind]
        if self.is_of_tetrad(name) and not any(form.places == "-" * kind[1] for form in forms):
            forms.append(tetrads.projected(self.find(kind[0][1:] + "-" * kind[1])))
        usable = [form for form in forms if form.symmetry == _fullest(forms).symmetry]
        return min(usable, key=lambda form: len(_differences(form.places, places)))

    def _moved(self, name: str, form: Quantity) -> Quantity:
        """One index is moved here, and the others before it."""
        places = places_of(name)
        if not (differences := _differences(form.places, places)):
            return form
        n = differences[-1]
        before = self.find(form.stem + places[:n] + form.places[n] + places[n + 1 :])
        matrix = (_OF_TETRAD if self.is_of_tetrad(name) else _OF_CHART)[places[n]]
        formula = partial(tetrads.contracted, matrix, before, n)
        return Quantity(name, formula, form.symmetry.keeping(places), form.needs)

    def _defined(self, definition: Definition) -> Quantity:
        kind = kind_of(definition.name)
        if kind in self._open:
            raise AlgebraError("CIRCULAR TENSOR", f"{definition.name} is defined by itself")
        self._open.append(kind)
        try:
            parts = [self._compiler.quantity(x, definition.letters) for x in definition.values]
        finally:
            self._open.pop()
        needs = joint([part.needs for part in parts])
        if definition.letters:
            return Quantity(definition.name, parts[0], needs=needs)
        is_full = len(parts) == self._dimension ** kind[1]
        order = (
            product(range(self._dimension), repeat=kind[1]) if is_full else pairs(self._dimension)
        )
        formula = partial(_chosen, dict(zip(order, parts, strict=True)))
        return Quantity(definition.name, formula, NONE if is_full else SYMMETRIC, needs)


_OF_CHART = {"+": curvature.inverse, "-": curvature.g}
_OF_TETRAD = {"+": tetrads.tetrad_inverse, "-": tetrads.tetrad_metric}


def _fullest(forms: Sequence[Quantity]) -> Quantity:
    return max(forms, key=lambda form: len(form.symmetry.rearrangements))


def _differences(a: str, b: str) -> list[int]:
    return [n for n in range(len(a)) if a[n] != b[n]]


def _chosen(components: Mapping[Indices, Quantity], geometry: Geometry, *indices: int) -> Element:
    return components[indices](geometry)
