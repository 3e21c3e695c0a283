"""The typeset notation: the natural one, with the symbols of a book and no signs for times."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from engine.forms.integers import digits
from engine.forms.quotient import Scalar, as_kernel
from engine.forms.values import Compound
from engine.printing import names
from engine.printing.listing import Listing
from engine.printing.natural import Natural
from engine.printing.notations import notation_for
from engine.printing.spelling import derivative_variables
from engine.printing.terms import terms_of
from engine.printing.typeset import glyphs
from engine.printing.typeset.boxes import ROOT, box, halves_of
from engine.printing.typesetting import built_up, lowered, raised, typeset, width_of

_OF_RELATIVITY = {"TH": "θ", "PH": "φ", "GAM": "Γ"}
_MOST_OVER_A_BAR = 400  # terms
_ENDLESS = 10**6  # columns


class Book(Natural):
    times, equals = " ", " = "

    def name(self, name: str) -> str:
        if name in self.style.coordinates and name in _OF_RELATIVITY:
            return _OF_RELATIVITY[name]
        return names.unescaped(glyphs.symbol(names.lowered(name) if self.style.lower else name))

    def label(self, name: str) -> str:
        label = names.label_of(name)
        if label.places and all(len(index) == 1 for index in label.indices):
            scripts = zip(label.indices, label.places, strict=False)
            indices = "".join(raised(n) if place == "+" else lowered(n) for n, place in scripts)
            return _OF_RELATIVITY.get(label.stem, label.stem) + indices + self.equals
        return names.unescaped(glyphs.symbol(name if label.indices else label.stem)) + self.equals

    def fraction(self, above: int, below: int) -> str:
        return built_up(digits(above), digits(below))

    def decimal(self, above: int, below: int) -> str:
        mantissa, _, scale = super().decimal(above, below).upper().partition("E")
        return f"{mantissa}×10{raised(str(int(scale)))}" if scale else mantissa

    def to_the(self, text: str, exponent: Scalar) -> str:
        flat = notation_for(self.style._replace(notation="typeset-exponent"))
        return text if exponent == 1 else text + raised(flat.text(exponent))

    def exponential(self, exponent: Scalar) -> str:
        return self.to_the("e", exponent)

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        inside = ", ".join(map(self.text, args))
        if name == "SQRT":
            return self.raised(self.root(inside), power)
        if not any(spellings := self.spellings(name, args)):  # it is the user's
            return self.raised(f"{self.name(name)}({inside})", power)
        if name == "ABS" and width_of(inside) == len(inside):
            return self.raised(f"|{inside}|", power)
        head = (
            "Γ"
            if "Gamma" in (spellings.latex or "")
            else glyphs.GREEK.get(name.lower(), name.lower())
        )
        if power < 0:  # which would be taken for the inverse function
            return self.raised(f"{head}({inside})", power)
        return f"{self.raised(head, power)}({inside})"

    def order_term(self, args: Sequence[Scalar], power: int) -> str:
        return "O" + super().order_term(args, power)[1:]

    def root(self, inside: str) -> str:
        return "√" + inside if inside.isdecimal() else f"{ROOT}{inside})"

    def dot(self, args: Sequence[Scalar], power: int) -> str:
        """A vector PI is a momentum, and not the number."""
        text = "·".join(map(self.operand, args)).replace("π", "pi" if self.style.lower else "PI")
        return text if power == 1 else self.raised(f"({text})", power)

    def derivative(self, args: Sequence[Scalar], power: int) -> str:
        variables, of = derivative_variables(args), self.operand(args[0])
        words = [found.name if (found := as_kernel(each)) else "" for each in variables]
        if set(words) <= set(self.style.coordinates[:10]):
            script = "".join(sorted(str(self.style.coordinates.index(word)) for word in words))
            text = f"{of},{lowered(script)}"
        else:
            runs = [(self.operand(x), len(list(run))) for x, run in groupby(variables)]
            below = " ".join("∂" + self.raised(*run) for run in runs)
            text = self.over_a_bar(self.raised("∂", len(variables)) + of, below)
        return text if power == 1 else self.raised(f"({text})", power)

    def over_a_bar(self, above: str, below: str) -> str:
        return built_up(above, below)

    def whole(self, listing: Listing) -> str:
        """The sign of a single term stands before its bar."""
        printer = terms_of(listing, self.style)
        if not printer.is_quotient:
            return "".join(printer.pieces())
        above, below = printer.halves()
        sign = "-" * (len(listing.numerator) == 1 and above.startswith("-"))
        return sign + built_up(above.removeprefix(sign), below)

    def punctuation(self, value: Compound) -> list[str]:
        return [{",": ", ", "=": " = "}.get(mark, mark) for mark in super().punctuation(value)]

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        """Only a line of several rows needs a blank one beside it."""
        before = ""
        for line in filter(None, typeset(pieces, width, self.style.listed, _drawn)):
            yield from [""] * bool(before and "\n" in before + line)
            yield (before := line)

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        """A quotient that is too wide for one line has several above its bar, or below."""
        printer, label = terms_of(listing, self.style), self.label(name) if name else ""
        if printer.is_whole(terms) and len(printer) <= _MOST_OVER_A_BAR and not self.style.listed:
            text = notation_for(self.style._replace(width=_ENDLESS)).whole(listing)
            sign, halves = "- " * text.startswith("-"), halves_of(text.removeprefix("-"))
            room = width - width_of(label + sign)
            if halves and width_of(label + text) <= width:
                return self.laid_out([label + text], width)
            if halves and room > width // 2:
                return self._long_quotient(box(label + sign).rows[0], halves, room)
        return super().lines(listing, name, width, terms)

    def _long_quotient(self, label: str, halves: tuple[str, str], room: int) -> Iterator[str]:
        above, below = [list(self.laid_out([half], room - 2)) for half in halves]
        widths = [max(map(len, "\n".join(lines).split("\n"))) for lines in (above, below)]
        margins = [" " * (len(label) + 1 + (max(widths) - each) // 2) for each in widths]
        yield from (_indented(line, margins[0]) for line in above)
        yield label + glyphs.BAR * (max(widths) + 2)
        yield from (_indented(line, margins[1]) for line in below)


class Exponent(Book):
    """Inside an exponent, nothing is built up."""

    most_stacked = 0

    def whole(self, listing: Listing) -> str:
        return "".join(terms_of(listing, self.style).pieces())

    def root(self, inside: str) -> str:
        return "√" + inside if inside.isalnum() else f"sqrt({inside})"

    def over_a_bar(self, above: str, below: str) -> str:
        return f"({above}/{below})"


def _drawn(line: str) -> str:
    return box(line).drawn()


def _indented(line: str, margin: str) -> str:
    return "\n".join(row and margin + row for row in line.split("\n"))
