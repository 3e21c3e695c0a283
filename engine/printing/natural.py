"""REDUCE's later layout: raised exponents, built-up fractions, and matrices as tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from engine.forms.integers import digits
from engine.forms.quotient import Scalar, size_of
from engine.forms.values import Compound, Value, scalars_in, terms_in
from engine.printing import names
from engine.printing.listing import Listing, arrange
from engine.printing.notations import Notation, notation_for
from engine.printing.stacks import barred
from engine.printing.style import TELETYPE_WIDTH, Style
from engine.printing.terms import Printer, terms_of
from engine.printing.typesetting import box, built_up, raised, table, typeset, width_of

_MOST_BUILT_UP = 100  # terms: with more, a fraction would not fit any line
_BESIDE_A_FRACTION = 8  # columns, for a sign or a short name


class Typeset(Notation):
    """What the notations with raised exponents share."""

    def name(self, name: str) -> str:
        return names.unescaped(super().name(name))

    def label(self, name: str) -> str:
        return names.unescaped(name) + self.equals

    def raised(self, text: str, power: int) -> str:
        return text if power == 1 else text + raised(digits(power))

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        return typeset(pieces, width, self.style.listed)

    def compound_lines(self, value: Compound, name: str | None, width: int) -> Iterator[str]:
        if value.kind != "matrix":
            return super().compound_lines(value, name, width)
        if terms_in(value) <= _MOST_BUILT_UP * len(value.items):
            cells = [box("".join(self.pieces(item, width))) for item in value.items]
            rows = table(cells, value.columns).split("\n")
            label = self.label(name) if name else ""
            if len(rows[0]) + width_of(label) <= width:
                return iter([_beside(label, rows)])
        return self._elements(value, name or self.name("MAT"), width)

    def _elements(self, matrix: Compound, name: str, width: int) -> Iterator[str]:
        for count, (place, item) in enumerate(scalars_in(matrix)):
            yield from [""] * bool(count)
            yield from self.lines(arrange(item, self.style), name + place, width, None)


def _beside(label: str, rows: Sequence[str]) -> str:
    middle = (len(rows) - 1) // 2
    return "\n".join((label * (n == middle)).ljust(len(label)) + row for n, row in enumerate(rows))


class Natural(Typeset):
    most_stacked = _MOST_BUILT_UP

    def stacked(self, above: str, below: str) -> str:
        fraction = built_up(above, below)
        room = (self.style.width or TELETYPE_WIDTH) - _BESIDE_A_FRACTION
        is_built_up = not (self.style.listed or self.style.inline)
        return fraction if is_built_up and width_of(fraction) <= room else ""

    def fraction(self, above: int, below: int) -> str:
        if self.style.inline:
            return super().fraction(above, below)
        return barred(digits(above), digits(below))

    def to_the(self, text: str, exponent: Scalar) -> str:
        return text if exponent == 1 else text + raised(_flat(self.style).text(exponent))

    def bracket(self, args: Sequence[Scalar], power: int) -> str:
        """A built-up fraction needs none."""
        terms = terms_of(arrange(args[0], self.inner().style), self.inner().style)
        if power == 1 and self._is_built_up(terms):
            return built_up(*terms.halves())
        return super().bracket(args, power)

    def _is_built_up(self, terms: Printer) -> bool:
        return terms.is_quotient and len(terms) <= _MOST_BUILT_UP and not self.style.inline

    def whole(self, listing: Listing) -> str:
        return "".join(self._pieces(terms_of(listing, self.style), None))

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        printer = terms_of(listing, self.style)
        if not printer.is_whole(terms):
            return self.laid_out(self.labelled(name, printer.stretch(terms), terms), width)
        room = width - (len(self.label(name)) if name else 0)
        return self.laid_out(self.labelled(name, self._pieces(printer, room)), width)

    def pieces(self, value: Value, width: int) -> Iterator[str]:
        if isinstance(value, Compound) or size_of(value) > _MOST_BUILT_UP:
            return super().pieces(value, width)
        return self._pieces(terms_of(arrange(value, self.style), self.style), width - 2)

    def _pieces(self, terms: Printer, room: int | None) -> Iterator[str]:
        if self._is_built_up(terms) and not self.style.listed:
            fraction = built_up(*terms.halves())
            if room is None or width_of(fraction) <= room:
                return iter([fraction])
        return terms.pieces()


class Exponent(Typeset):
    """Inside an exponent, fractions stay on the line."""

    def to_the(self, text: str, exponent: Scalar) -> str:
        return text if exponent == 1 else text + raised(self.text(exponent))


def _flat(style: Style) -> Notation:
    return notation_for(style._replace(notation="exponent"))
