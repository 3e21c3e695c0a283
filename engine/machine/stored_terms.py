"""Terms as they are stored: a space between terms, in a notation that FLINT prints and reads."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from engine.forms import packed
from engine.forms.integers import digits, flint, from_digits
from engine.forms.kernel import Kernel, Monomial
from engine.forms.pairs import in_pairs
from engine.forms.polynomial import MOST_COLUMNS, Form, terms
from engine.forms.rows import PackedRows, Row, Rows, from_rows

_POWER = r"x[0-9]{1,9}+(?:\^[1-9][0-9]*+)?+"
_TERM = rf"[-+](?:[1-9][0-9]*+|{_POWER})(?:\*{_POWER})*+"
_STRETCH = re.compile(rf"(?:{_TERM}(?: {_TERM})*+)?")
# Until there are this many terms, loading FLINT would take longer than reading in Python.
_MANY_TERMS = 400
# python-flint never frees the text that it prints, so only a process that soon ends should ask it.
_MOST_IN_PYTHON = 2000


def to_text(rows: Iterable[Row]) -> str:
    """The text of some rows.

    >>> to_text([(3, ((0, 2), (1, 1))), (-1, ((1, 1),)), (-1, ())])
    '+3*x0^2*x1 -x1 -1'
    """
    return " ".join([_term(*row) for row in rows])


def _term(coefficient: int, powers: tuple[tuple[int, int], ...]) -> str:
    factors = [f"x{column}" if n == 1 else f"x{column}^{digits(n)}" for column, n in powers]
    if abs(coefficient) != 1 or not factors:
        factors.insert(0, digits(abs(coefficient)))
    return ("-" if coefficient < 0 else "+") + "*".join(factors)


class Speller(dict[Monomial, str]):
    """Writes many small forms, each in its own order. It keeps the text of each monomial."""

    def __init__(self, numbers: Mapping[Kernel, int]) -> None:
        self._numbers = numbers

    def __missing__(self, powers: Monomial) -> str:
        text = self[powers] = "".join([f"*x{self._numbers[k]}^{digits(n)}" for k, n in powers])
        return text

    def text(self, form: Form) -> str:
        found = [(form, ())] * bool(form) if isinstance(form, int) else terms(form)
        return " ".join([f"{'+' * (c > 0)}{digits(c)}{self[powers]}" for c, powers in found])


def every_term(rows: Rows) -> Iterator[str]:
    """The text of each term. FLINT prints a whole form four times as fast as `to_text`."""
    if not isinstance(rows, PackedRows) or len(rows) <= _MOST_IN_PYTHON:
        return (_term(*row) for row in rows.between(0, len(rows)))
    text = str(rows.poly).replace(" ", "")
    return (found[0] for found in re.finditer("[-+][^-+]+", text if text[0] == "-" else "+" + text))


def is_well_formed(text: str) -> bool:
    """Whether a text is only terms. FLINT would carry out any arithmetic that it was given."""
    return bool(_STRETCH.fullmatch(text))


def from_text(text: str) -> list[Row]:
    return [row_of(term) for term in text.split()]


def row_of(term: str) -> Row:
    factors = term[1:].split("*")
    number = 1 if term[1] == "x" else from_digits(factors.pop(0))
    return -number if term[0] == "-" else number, tuple(map(_power, factors))


@lru_cache(maxsize=4096)
def _power(factor: str) -> tuple[int, int]:
    column, _, n = factor[1:].partition("^")
    return int(column), from_digits(n or "1")


def to_form(texts: Sequence[str], columns: Sequence[Kernel]) -> Form:
    """The sum of some stretches."""
    if sum(text.count(" ") for text in texts) < _MANY_TERMS or len(columns) > MOST_COLUMNS:
        return from_rows([row for text in texts for row in from_text(text)], columns)
    context = packed.context(len(columns))
    polys = [flint().fmpz_mpoly(text.lstrip("+"), context) for text in texts]
    return packed.relabel(in_pairs(polys, operator.add), tuple(columns))
