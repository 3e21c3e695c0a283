"""Rows of paper, and the view for which they are laid out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from engine.printing.style import Style

Span: TypeAlias = tuple[int, int, str]  # a stretch of a row, and the name of its colour

# The others were asked for by name, to be read by a program.
_FOR_PEOPLE = ("teletype", "natural", "three-line", "schoonschip")


class View(NamedTuple):
    """A result with more rows than `height` is folded. With no height it is as a deck prints it."""

    width: int
    height: int = 0
    typeset: bool = False
    is_patient: bool = False  # whether to wait for terms that are still being saved

    def styled(self, style: Style) -> Style:
        if not (self.typeset and is_for_people(style)):
            return style
        width = min(style.width or self.width, self.width)
        return style._replace(notation="typeset", spaced=False, width=width)

    def kind(self, style: Style) -> str:
        """That of the rows of a value."""
        return "formula" if self.typeset and is_for_people(style) else "value"


def is_for_people(style: Style) -> bool:
    return style.notation in _FOR_PEOPLE


class Row(NamedTuple):
    """`kind` is that of a record, or "input", "echo", "note", "formula" or "picture".

    `prompt` begins the text. A line with raised exponents takes several rows, and each has its
    `place` among them.
    """

    kind: str
    text: str
    prompt: int = 0
    place: tuple[int, int] = 0, 1  # this row's index, and how many there are
    spans: tuple[Span, ...] = ()


BLANK = Row("text", "")


def harmless(text: str) -> str:
    r"""A line that cannot act on a terminal.

    >>> harmless("A\x1b[2J\tB")
    'A?[2J   B'
    """
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() else " " if c in "\xa0\f" else "?" for c in text.expandtabs()
    )


def rows_of(kind: str, lines: Iterable[str]) -> Iterator[Row]:
    for line in lines:
        rows = line.split("\n")
        yield from (Row(kind, harmless(row), 0, (n, len(rows))) for n, row in enumerate(rows))


def within_width(rows: Sequence[Row], width: int) -> list[Row]:
    """Nothing is cut off: a line that is too wide, with all its rows, goes on underneath.

    >>> [row.text for row in within_width(list(rows_of("value", [" 2   3\\nA + B"])), 4)]
    [' 2  ', 'A + ', ' 3', 'B']
    """
    fitted, first = list[Row](), 0
    while first < len(rows):
        line = rows[first : first + rows[first].place[1]]
        for start in range(0, max(len(row.text) for row in line) or 1, width):
            fitted += [row._replace(text=row.text[start : start + width]) for row in line]
        first += len(line)
    return fitted


def in_capitals(text: str) -> str:
    """A line as a Model 33 prints it."""
    return text if text.strip() == "^O" else text.upper().replace("^", "↑")
