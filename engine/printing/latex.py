"""LaTeX, as a formula that breaks across lines by itself. Only matrices need amsmath."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from engine.forms.integers import digits
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value
from engine.functions import spelled
from engine.printing import names
from engine.printing.lines import at_spaces, fill
from engine.printing.listing import Listing, arrange
from engine.printing.notations import Notation
from engine.printing.spelling import derivative_variables
from engine.printing.terms import Printer, terms_of

_OPEN, _CLOSE = r"$\displaystyle ", "$"
_MOST_BUILT_UP = 12  # terms: TeX cannot break a fraction across lines
_MOST_COLUMNS = 10  # that amsmath takes in a matrix
_GREEK = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
tau upsilon phi chi psi omega""".split()
_TENSORS = {"G": "g", "GAM": r"\Gamma", "EIN": "G", "RIC": "R"}
_TENSORS |= {f"PSI{n}": rf"\Psi_{n}" for n in range(5)}
_SPECIAL = {c: "\\" + c for c in "#$%&_{}"} | {
    " ": "~",
    "\\": r"\backslash{}",
    "^": r"\hat{}",
    "~": r"\sim{}",
}
_SPECIAL |= {c: f"\\{n}{{}}" for c, n in zip("αβγδεζηθικλμνξπρστυφχψω", _GREEK, strict=True)}
_SPECIAL |= {c: _SPECIAL[c.lower()].title() for c in "ΓΔΘΛΞΠΣΥΦΨΩ"}
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split()
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c"
_ACCENTS = dict(zip(_MARKS, "grave acute hat tilde bar breve dot ddot check".split(), strict=True))
_NUMBERED = re.compile(r"([^\W\d_]+)([0-9]+)")


class Latex(Notation):
    times, equals = " ", " = "
    most_stacked = _MOST_BUILT_UP

    def name(self, name: str) -> str:
        return _symbol(names.unescaped(super().name(name)), self.style.lower)

    def label(self, name: str) -> str:
        label = names.label_of(name)
        if label.stem != name and (label.places or not label.indices):
            marks = [f"{'^' if at == '+' else '_'}{{{text}}}" for at, text in label.scripts()]
            return (
                (_TENSORS.get(label.stem) or _symbol(label.stem)) + "{}".join(marks) + self.equals
            )
        stem = _symbol(names.unescaped(label.stem), self.style.lower)
        return (
            f"{{{stem}}}_{{{','.join(label.indices)}}}" if label.indices else stem
        ) + self.equals

    def fraction(self, above: int, below: int) -> str:
        return _built_up(digits(above), digits(below))

    def decimal(self, above: int, below: int) -> str:
        mantissa, _, scale = super().decimal(above, below).upper().partition("E")
        return rf"{mantissa} \times 10^{{{int(scale)}}}" if scale else mantissa

    def raised(self, text: str, power: int) -> str:
        return text if power == 1 else f"{text}^{{{digits(power)}}}"

    def to_the(self, text: str, exponent: Scalar) -> str:
        base = self.enclosed(text) if text[0].isdigit() else text
        return text if exponent == 1 else f"{base}^{{{self.text(exponent)}}}"

    def brackets_for(self, texts: Sequence[str]) -> tuple[str, str]:
        """TeX cannot break a line between brackets that grow."""
        grows = len(texts) <= _MOST_BUILT_UP and any(r"\frac" in text for text in texts)
        return (r"\left(", r"\right)") if grows else ("(", ")")

    def stacked(self, above: str, below: str) -> str:
        return _built_up(above, below)

    def times_before(self, factor: str) -> str:
        return r" \cdot " if factor[0].isdigit() else self.times

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        texts, spelling = [self.text(arg) for arg in args], self.spellings(name, args).latex
        if spelling and "#" in spelling:
            return self.raised(spelled(spelling, texts), power)
        if spelling and power > 0:
            return self.raised(spelling, power) + self.enclosed(", ".join(texts))
        return self.raised((spelling or self.name(name)) + self.enclosed(", ".join(texts)), power)

    def exponential(self, exponent: Scalar) -> str:
        return self.to_the(r"\mathrm{e}", exponent)

    def dot(self, args: Sequence[Scalar], power: int) -> str:
        return self.raised(self.enclosed(r" \cdot ".join(map(self.text, args))), power)

    def derivative(self, args: Sequence[Scalar], power: int) -> str:
        variables, partial = derivative_variables(args), r"\partial"
        below = [self.raised(self.operand(x), len(list(run))) for x, run in groupby(variables)]
        above = f"{self.raised(partial, len(variables))} {self.operand(args[0])}"
        text = _built_up(above, " ".join(f"{partial} {each}" for each in below))
        return text if power == 1 else self.raised(self.enclosed(text), power)

    def whole(self, listing: Listing) -> str:
        return "".join(_pieces(terms_of(listing, self.style)))

    def pieces(self, value: Value, width: int) -> Iterator[str]:
        if isinstance(value, Compound):
            return super().pieces(value, width)
        return _pieces(terms_of(arrange(value, self.style), self.style))

    def punctuation(self, value: Compound) -> list[str]:
        count = len(value.items)
        if value.kind == "equation":
            return ["", " = ", ""]
        if value.kind == "list":
            return [r"\{", *[", "] * (count - 1), r"\}"]
        between = [" & " if n % value.columns else r" \\ " for n in range(1, count)]
        if value.columns > _MOST_COLUMNS:
            opener = rf"\left(\begin{{array}}{{*{{{value.columns}}}{{c}}}} "
            return [opener, *between, r" \end{array}\right)"]
        return [r"\begin{pmatrix} ", *between, r" \end{pmatrix}"]

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        printer = terms_of(listing, self.style)
        pieces = _pieces(printer) if printer.is_whole(terms) else printer.stretch(terms)
        return self.laid_out(self.labelled(name, pieces, terms), width)

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        """TeX takes the end of a line for a space, so a line may end at any space."""
        return fill(_delimited(pieces), width, self.style.listed, at_spaces)


def _delimited(pieces: Iterable[str]) -> Iterator[str]:
    last = None
    for piece in pieces:
        if last is not None:
            yield last
        last = _OPEN + piece if last is None else piece
    yield (last or _OPEN) + _CLOSE


def _pieces(terms: Printer) -> Iterator[str]:
    if terms.is_quotient and len(terms) <= _MOST_BUILT_UP:
        return iter([_built_up(*terms.halves())])
    return terms.pieces()


def _built_up(above: str, below: str) -> str:
    return rf"\frac{{{above}}}{{{below}}}"


def _symbol(name: str, lower: bool = False) -> str:
    r"""A name, which is never taken for a command. Names are in capitals unless they are `lower`.

    >>> print(*map(_symbol, ("x", "THETA2", "Omega", "mass", "\\end", "éж")))
    x \theta_{2} \Omega \mathit{mass} \mathit{\backslash{}end} \mathit{\acute{e}\mathrm{U0436}}
    """
    if found := _NUMBERED.fullmatch(name):
        return f"{_symbol(found[1], lower)}_{{{found[2]}}}"
    if (
        name in _CAPITALS
        or name in _GREEK
        or (not lower and name.isupper() and name.lower() in _GREEK)
    ):
        return "\\" + (name if name in _CAPITALS else name.lower())
    if len(name) == 1 and name.isascii() and name.isalpha():
        return name
    return rf"\mathit{{{''.join(map(_character, name))}}}"


def _character(character: str) -> str:
    """One that TeX's own fonts lack goes by its code."""
    if character.isascii() or character in _SPECIAL:
        return _SPECIAL.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return rf"\mathrm{{U{ord(character):04X}}}"
