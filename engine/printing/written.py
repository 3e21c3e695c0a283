"""The text of a written form, in any notation."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.kernel import Kernel
from engine.forms.quotient import as_fraction, from_fraction
from engine.forms.written import Branch, Call, Power, Product, Sum, Tree, Written
from engine.printing.coefficients import Coefficients
from engine.printing.listing import Listing, WrittenForm

if TYPE_CHECKING:
    from engine.printing.notations import Notation

Number: TypeAlias = int | Fraction
Pieces: TypeAlias = list[str]
Factor: TypeAlias = tuple[Tree, int]

_WORD = re.compile(r"[\w.]+")  # a number, or a temporary in code
_NOT_NUMBERS = (Kernel, Branch)
_BASE = "\0"  # stands for the base of a power, to find what goes round it


class WrittenTerms:
    """A new piece begins at the sign of each term of each sum, however deep it lies.

    So a long form can be paged, and a piece has the same number in every notation.
    """

    is_quotient = False  # fractions are built up term by term

    def __init__(self, listing: Listing, notation: Notation) -> None:
        assert listing.written
        self._form, self._notation = listing.written, notation

    def __len__(self) -> int:
        return self._form.count

    def is_whole(self, terms: range | None) -> bool:
        return terms is None or (terms.start == 0 and terms.stop >= len(self))

    def stretch(self, terms: range | None) -> Iterator[str]:
        return self.pieces() if terms is None else self.pieces(terms.start, terms.stop)

    def pieces(self, start: int = 0, stop: int | None = None) -> Iterator[str]:
        return filter(None, _pieces(self._form, self._notation)[start:stop])

    def halves(self) -> tuple[str, str]:
        return "".join(self.pieces()), "1"


@lru_cache(maxsize=4)
def _pieces(form: WrittenForm, notation: Notation) -> Pieces:
    """Kept, since the pager asks for one page at a time."""
    return Speller(notation).sum(form.tree)


class Speller:
    """Spells trees whose leaves are numbers and kernels.

    A built-up fraction is one piece, and empty ones stand for the others in it.
    """

    def __init__(self, notation: Notation) -> None:
        self._notation = notation

    def sum(self, tree: Tree) -> Pieces:
        terms = tree.parts if isinstance(tree, Sum) else (tree,)
        return [piece for n, term in enumerate(terms) for piece in self.term(term, first=not n)]

    def term(self, tree: Tree, first: bool) -> Pieces:
        notation = self._notation
        sign, pieces = self._product(*_factors(tree))
        plus, minus = ("", notation.negative) if first else (notation.plus, notation.minus)
        pieces[0] = (minus if sign < 0 else plus) + pieces[0]
        return pieces

    def _product(self, number: Number, factors: Sequence[Factor]) -> tuple[int, Pieces]:
        notation = self._notation
        if notation.reorders:
            return self._side_by_side(number, factors)
        if notation.most_stacked and any(n < 0 for _, n in factors):
            if stacked := self._stacked(number, factors):
                return stacked
            factors = sorted(factors, key=lambda factor: factor[1] < 0)  # lest A/B C be A/(BC)
        sign, pieces = -1 if number < 0 else 1, [""]
        if abs(number) != 1 or not factors or factors[0][1] < 0:
            pieces[0] = self._number(number, multiplies=bool(factors) and factors[0][1] > 0)
        for base, n in factors:
            each, (text, *rest) = self._factor(base, abs(n))
            mark = notation.over if n < 0 else notation.times_before(text) if pieces[-1] else ""
            sign, pieces[-1] = sign * each, pieces[-1] + mark + text
            pieces += rest
        return sign, pieces

    def _stacked(self, number: Number, factors: Sequence[Factor]) -> tuple[int, Pieces] | None:
        count = 1 + sum(WrittenForm(base).count - 1 for base, _ in factors)
        if count >= self._notation.most_stacked:
            return None
        above, below = [[(base, n * way) for base, n in factors if n * way > 0] for way in (1, -1)]
        top, bottom = (max(number, -number), 1) if self._notation.style.floats else _parts(number)
        halves = [self._half(top, above), self._half(bottom, below)]
        text = self._notation.stacked(*halves)
        return (-1 if number < 0 else 1, [text, *[""] * (count - 1)]) if text else None

    def _half(self, number: Number, factors: Sequence[Factor]) -> str:
        """The bar of a fraction serves as brackets."""
        parts = [base if n == 1 else Power(base, n) for base, n in factors]
        if number != 1 or not parts:
            parts.insert(0, from_fraction(Fraction(number)))
        return "".join(self.sum(Product(parts) if len(parts) > 1 else parts[0]))

    def _side_by_side(self, number: Number, factors: Sequence[Factor]) -> tuple[int, Pieces]:
        """With no sign for times, numbers go first and nothing can stand below a line."""
        kernels, others, waiting = [], [], list(reversed(factors))
        while waiting:
            base, n = waiting.pop()
            if isinstance(base, Kernel | Call):
                kernels.append((_kernel(base), n))
            elif isinstance(base, Sum):
                others.append(self._factor(base, n))
            else:
                inner_number, inner = _factors(base)
                number *= Fraction(inner_number) ** n
                waiting += [(part, m * n) for part, m in reversed(inner)]
        spelt = [(sign, [text]) for sign, text in self._notation.product(kernels)] + others
        sign = -1 if number < 0 else 1
        pieces = [self._number(number, bool(spelt)) if abs(number) != 1 or not spelt else ""]
        for each, (text, *rest) in spelt:
            sign, pieces[-1] = sign * each, pieces[-1] + text
            pieces += rest
        return sign, pieces

    def _number(self, number: Number, multiplies: bool) -> str:
        above, below = _parts(number)
        return Coefficients(self._notation, below).text(above, multiplies)

    def _factor(self, base: Tree, power: int) -> tuple[int, Pieces]:
        notation = self._notation
        if type(base) is Kernel or type(base) is Call:
            sign, text = notation.factor(_kernel(base), power)
            return sign, [text]
        pieces = self.sum(base)
        is_word = len(pieces) == 1 and bool(_WORD.fullmatch(pieces[0]))
        before, _, after = notation.raised(_BASE, power).partition(_BASE)
        if not (
            is_word
            or before.endswith("(")
            or (isinstance(base, Power) and power == 1 and base.exponent > 0)
        ):
            opener, closer = notation.brackets_for(pieces)
            pieces[0] = opener + pieces[0]
            _extend(pieces, closer)
        pieces[0] = before + pieces[0]
        _extend(pieces, after)
        return 1, pieces


def _factors(tree: Tree) -> tuple[Number, list[Factor]]:
    """The number in a term, and its other factors with their powers."""
    number: Number = 1
    factors: list[Factor] = []
    for part in tree.parts if isinstance(tree, Product) else (tree,):
        if isinstance(part, _NOT_NUMBERS):
            factors.append((part.base, part.exponent) if isinstance(part, Power) else (part, 1))
        else:
            number *= part if isinstance(part, int) else as_fraction(part) or 0
    return number, factors


def _parts(number: Number) -> tuple[int, int]:
    return abs(number.numerator), number.denominator


def _extend(pieces: Pieces, text: str) -> None:
    """Add to the last piece that shows."""
    last = len(pieces) - 1
    while not pieces[last]:
        last -= 1
    pieces[last] += text


def _kernel(leaf: Kernel | Call) -> Kernel:
    """For a call, a likeness of its kernel whose arguments are written. It is only to be seen."""
    if isinstance(leaf, Kernel):
        return leaf
    of = leaf.kernel
    args = [
        arg if isinstance(arg, int) or not arg.kernels else Written(arg, part)
        for arg, part in zip(of.args, leaf.parts, strict=True)
    ]
    return Kernel(of.name, tuple(args), of.key, of.length)
