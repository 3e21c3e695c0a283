"""Whole records as lines of paper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

from engine.errors import Place
from engine.forms.values import Compound, Value
from engine.printing.identifiers import Identifiers
from engine.printing.lines import CONTINUED
from engine.printing.listing import Listing, arrange
from engine.printing.names import assignable, printable
from engine.printing.notations import notation_for
from engine.printing.records import Record
from engine.printing.style import CODE, TELETYPE_WIDTH, Style

_MARGIN = " " * 6
_READABLE = ("teletype", "linear", "punch")
FOR_OTHER_PROGRAMS = ("latex", *CODE)


def linear(value: Value, style: Style | None = None) -> str:
    """A value on one line, in a form that reads back."""
    style = (style or Style())._replace(notation="linear", factors=(), common=False)
    return "".join(notation_for(style).pieces(value, 0))


def value_lines(
    listing: Listing,
    style: Style,
    name: str | None = None,
    width: int = TELETYPE_WIDTH,
    terms: range | None = None,
) -> Iterator[str]:
    """The lines of a scalar, or of a stretch of its terms.

    A line that takes several rows, as with raised exponents, is one string and is never parted.
    """
    width = min(width, style.width or width)
    return _spaced(notation_for(style).lines(listing, name, width, terms), style)


def _spaced(lines: Iterator[str], style: Style) -> Iterator[str]:
    if not style.spaced or style.notation in FOR_OTHER_PROGRAMS:
        return lines
    return chain.from_iterable(
        [line, ""] if line and not line.endswith(CONTINUED) else [line] for line in lines
    )


def record_lines(
    record: Record, width: int = TELETYPE_WIDTH, known: Identifiers | None = None
) -> Iterator[str]:
    """A record on paper, which is taken to be as wide as any line length that was asked for."""
    value, style, width = record.value, record.style, record.style.width or width
    if value is None:
        return message_lines(record.kind, record.text, record.place, width)
    notation = notation_for(style).within(known)
    if isinstance(value, Compound):
        return _spaced(notation.compound_lines(value, record.name, width), style)
    return _spaced(notation.lines(arrange(value, style), record.name, width, None), style)


def joined_lines(
    records: Sequence[Record], width: int = TELETYPE_WIDTH, known: Identifiers | None = None
) -> Iterator[str]:
    """A record and those that are joined to it, as the items of one WRITE."""
    if len(records) == 1:
        return record_lines(records[0], width, known)
    style = next((r.style for r in records if r.value is not None), records[0].style)
    width = style.width or width
    pieces = (piece for record in records for piece in _pieces(record, width, known))
    return _spaced(notation_for(style).laid_out(pieces, width), style)


def _pieces(record: Record, width: int, known: Identifiers | None) -> Iterator[str]:
    if record.value is None:
        return iter([printable(record.text)])
    notation = notation_for(record.style).within(known)
    return notation.labelled(record.name, notation.pieces(record.value, width))


def message_lines(kind: str, text: str, place: Place | None, width: int) -> Iterator[str]:
    """A text as it is; a warning after three stars; an error after five, with its place."""
    if kind == "text":
        yield from text.split("\n")
        return
    from textwrap import wrap

    stars = "***** " if kind == "error" else "*** "
    yield from wrap(stars + text, width, subsequent_indent=_MARGIN, break_on_hyphens=False)
    if place:
        yield from _pointer(place, width - len(_MARGIN))


def _pointer(place: Place, room: int) -> Iterator[str]:
    """As much of the line as fits round the fault, and a caret under it."""
    at = place.column - 1 - place.skipped
    start = max(0, min(at - room // 2, len(place.excerpt) + 1 - room))
    yield _MARGIN + place.excerpt[start : start + room].rstrip()
    yield _MARGIN + " " * (at - start) + "^"


def statement_lines(
    record: Record, width: int = TELETYPE_WIDTH, known: Identifiers | None = None
) -> Iterator[str]:
    """A record as it goes into a file: a statement that IN can read, or a comment.

    Fortran, LaTeX and Python are meant for other programs, and go as they are. A formula in LaTeX
    ends its paragraph, or the next would run on from it.
    """
    style = record.style
    if record.value is None:
        return (notation_for(style).remark + line for line in record_lines(record, width - 2))
    if style.notation in FOR_OTHER_PROGRAMS:
        return chain(record_lines(record, width, known), [""] * (style.notation == "latex"))
    if style.notation not in _READABLE:
        style = style._replace(notation="linear")
    name = record.name and assignable(record.name)
    named = name and ("SM {} =" if name.endswith(")") else "{} :=").format(name)
    body = record_lines(record._replace(name=None, style=style), width)
    return chain([named] if named else [], body, [";", ""])
