"""Values as text to edit, one term a line, and parts of that text put in another form."""

from __future__ import annotations

import re
from collections.abc import Iterator

from engine.editing.indenting import indented
from engine.forms.kernel import Kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound, Value
from engine.forms.written import Branch, Tree, Written, tree_of, unwritten
from engine.printing.listing import Listing, arrange, spelt_out
from engine.printing.notations import notation_for
from engine.printing.paper import linear
from engine.printing.style import Style
from engine.printing.terms import terms_of
from engine.printing.written import Speller

_LONG_LINE = 400  # beyond which an editor grows slow
_BEFORE_A_TERM = re.compile(r"(?<=[\w).])(?<![0-9.][Ee])(?<!!.) *(?=[-+])|(?<=,)(?<!!,)")
_COMMENT = re.compile(r"(?<!!)%.*")
_TERMINATOR = re.compile(r"(?<!!)[;$](?=(?:\s|%.*)*+\Z)")


def exact(style: Style) -> Style:
    """A style that keeps another's order and case, and reads back without loss."""
    return Style(order=style.order, lower=style.lower, constants=style.constants)


def length_of(value: Value, style: Style) -> int:
    """The characters of a value's text, not counting spaces."""
    text = linear(value, exact(style))
    return len(text) - text.count(" ")


def characters(text: str) -> int:
    """The same for a text, which may have comments."""
    return len("".join(_COMMENT.sub("", bare(text)).split()))


def term_lines(listing: Listing, style: Style, terms: range | None = None) -> Iterator[str]:
    return (piece.strip() for piece in terms_of(listing, style).stretch(terms))


def text_of(value: Value, style: Style) -> str:
    if isinstance(value, Compound):
        return short_lines(linear(value, style).replace("),(", "),\n("))
    if isinstance(value, Written):
        return indented(linear(value, style))
    return "\n".join(term_lines(arrange(value, style), style))


def text_of_tree(tree: Tree, style: Style) -> str:
    if isinstance(tree := tree_of(tree), Branch):
        return indented("".join(Speller(notation_for(style)).sum(spelt_out(tree, style))))
    return text_of(from_kernel(tree) if isinstance(tree, Kernel) else tree, style)


def expanded(value: Value) -> Value:
    if isinstance(value, Compound):
        return Compound(value.kind, tuple(map(expanded, value.items)), value.columns)
    return unwritten(value)


def as_written(text: str) -> str:
    """An expression whose value keeps the form of a text."""
    return f"AS_WRITTEN({text})"


def short_lines(text: str) -> str:
    """The same expression, with any very long line broken before each term."""
    return "\n".join(
        _BEFORE_A_TERM.sub("\n", line) if len(line) > _LONG_LINE and _is_plain(line) else line
        for line in text.split("\n")
    )


def _is_plain(line: str) -> bool:
    return not any(mark in line for mark in '%"“')


def parted(text: str, marks: str) -> list[str]:
    """The parts between some marks, outside any bracket.

    >>> parted("F(A*B,C)**2*D,E", "*,")
    ['F(A*B,C)**2', 'D', 'E']
    """
    found, depth = [""], 0
    for token in re.findall(r"\*\*|.", text):
        depth += (token == "(") - (token == ")")
        if token in marks and not depth:
            found.append("")
        else:
            found[-1] += token
    return [part for part in found if part]


def bare(text: str) -> str:
    """An expression that anything may follow: with no terminator, and not ending in a comment.

    >>> bare("X + 1 $ % done")
    'X + 1  % done\\n'
    """
    last = text.rstrip().rpartition("\n")[2]
    text = _TERMINATOR.sub("", text.rstrip(), count=1).rstrip()
    return text + "\n" if _COMMENT.search(last) else text
