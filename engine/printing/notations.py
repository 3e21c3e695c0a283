"""Notations: how terms are joined and laid out. Those here are the ones that REDUCE reads."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from importlib import import_module
from itertools import chain

from engine.forms.kernel import Kernel
from engine.forms.polynomial import from_term
from engine.forms.quotient import Scalar, scalar
from engine.forms.values import Compound, Value
from engine.forms.written import Written
from engine.printing.identifiers import Identifiers
from engine.printing.lines import fill
from engine.printing.listing import Listing, arrange
from engine.printing.spelling import Spelling
from engine.printing.style import Style
from engine.printing.terms import terms_of

_CLASSES = {
    "teletype": "notations.Teletype",
    "natural": "natural.Natural",
    "three-line": "three_line.ThreeLine",
    "linear": "notations.Linear",
    "punch": "notations.Punch",
    "schoonschip": "notations.Schoonschip",
    "fortran": "code.fortran.Fortran",
    "latex": "latex.Latex",
    "python": "code.python.Python",
    "c": "code.c.C",
    "typeset": "typeset.notation.Book",
    "typeset-exponent": "typeset.notation.Exponent",
    "exponent": "natural.Exponent",
    "superscript": "three_line.Superscript",
}


@lru_cache(maxsize=64)
def notation_for(style: Style) -> Notation:
    module, name = _CLASSES[style.notation].rsplit(".", 1)
    notation: Notation = getattr(import_module(f"engine.printing.{module}"), name)(style)
    return notation


class Notation(Spelling):
    plus = " + "
    minus = " - "
    negative = "-"  # before a first term
    equals = " := "
    negative_powers = False  # X**(-1) rather than 1/X
    fractions = False  # 1/2*X + 1/3 rather than (3*X + 2)/6
    group: tuple[str, str, str] | None = None  # before the first, after each head, between
    reorders = False  # whether `product` must be given each term whole
    most_stacked = 0  # terms in a fraction that is built up
    remark = "% "  # begins a line that is no part of a program

    def text(self, value: Scalar) -> str:
        inner = self.inner()
        if isinstance(value, Written) or not (terms := inner.combination(value)):
            return inner.whole(arrange(value, inner.style))
        return "".join([_multiple(inner, term, term is terms[0]) for term in terms])

    def within(self, identifiers: Identifiers | None) -> Notation:
        """The notation for one record of a file, in which some names may be spoken for."""
        return self

    def inner(self) -> Notation:
        """The notation inside a kernel, where nothing is rounded, grouped or factorised."""
        return self._for_arguments

    @cached_property
    def _for_arguments(self) -> Notation:
        return notation_for(self.style.for_arguments())

    def whole(self, listing: Listing) -> str:
        return "".join(terms_of(listing, self.style).pieces())

    def product(self, powers: Sequence[tuple[Kernel, int]]) -> list[tuple[int, str]]:
        """The sign and text of each factor of a term."""
        return [self.factor(of, n) for of, n in powers]

    def stacked(self, above: str, below: str) -> str:
        """A built-up fraction within a written form, or nothing if it is better on the line."""
        return ""

    def times_before(self, factor: str) -> str:
        return self.times

    def label(self, name: str) -> str:
        """What stands before a named value."""
        return name + self.equals

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        pieces = terms_of(listing, self.style).stretch(terms)
        return self.laid_out(self.labelled(name, pieces, terms), width)

    def labelled(
        self, name: str | None, pieces: Iterator[str], terms: range | None = None
    ) -> Iterator[str]:
        if not name or (terms is not None and terms.start):
            return pieces
        return chain([self.label(name) + next(pieces, "")], pieces)

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        return fill(pieces, width, self.style.listed)

    def compound_lines(self, value: Compound, name: str | None, width: int) -> Iterator[str]:
        return self.laid_out(self.labelled(name, self.pieces(value, width)), width)

    def pieces(self, value: Value, width: int) -> Iterator[str]:
        """A value in pieces, between which a line may end."""
        if not isinstance(value, Compound):
            return terms_of(arrange(value, self.style), self.style).pieces()
        items = (self.pieces(item, width) for item in value.items)
        return _joined(items, self.punctuation(value))

    def punctuation(self, value: Compound) -> list[str]:
        """What stands before the first item of a compound, and after each."""
        count = len(value.items)
        if value.kind == "equation":
            return ["", "=", ""]
        if value.kind == "list":
            return ["{", *[","] * (count - 1), "}"]
        between = ["," if n % value.columns else "),(" for n in range(1, count)]
        return [self.name("MAT") + "((", *between, "))"]


@lru_cache(maxsize=4096)
def _multiple(notation: Notation, term: tuple[Kernel, int], first: bool) -> str:
    variable, number = term
    value = scalar(from_term(abs(number), ((variable, 1),)))
    plus, minus = ("", notation.negative) if first else (notation.plus, notation.minus)
    return (minus if number < 0 else plus) + notation.whole(arrange(value, notation.style))


def _joined(items: Iterable[Iterator[str]], marks: Sequence[str]) -> Iterator[str]:
    """Each mark clings to the piece before it, and the first to the piece after."""
    opener = marks[0]
    for pieces, mark in zip(items, marks[1:], strict=False):
        last, opener = opener + next(pieces), ""
        for piece in pieces:
            yield last
            last = piece
        yield last + mark
    if opener:
        yield "".join(marks)


class Linear(Notation):
    fractions = True


class Schoonschip(Linear):
    equals = " = "
    group = ("", " * (", "\n")


class Punch(Notation):
    plus, minus, equals = "+", "-", ":="


class Teletype(Notation):
    """The layout of 1967. The fewer spaces stand round an operator, the more tightly it binds."""

    plus = "   +   "
    minus = negative = "   -   "
    times = " * "
    over = " / "
    equals = "   =\n"
    point = "."
    negative_powers = True
    group = (" " * 8, " *\n(", "\n\n")
