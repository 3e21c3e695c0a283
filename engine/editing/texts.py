"""Values as text to edit, one term a line, and parts of that text put in another form."""

from __future__ import annotations

import re
from collections.abc import Iterator

from engine.forms import polynomial as forms
from engine.forms.factors import factorise
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.values import Compound, Value
from engine.printing.listing import Listing, arrange
from engine.printing.paper import linear
from engine.printing.style import Style
from engine.printing.terms import terms_of

_SHORT = 60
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


def term_lines(listing: Listing, style: Style, terms: range | None = None) -> Iterator[str]:
    return (piece.strip() for piece in terms_of(listing, style).stretch(terms))


def text_of(value: Value, style: Style) -> str:
    if isinstance(value, Compound):
        return short_lines(linear(value, style).replace("),(", "),\n("))
    return "\n".join(term_lines(arrange(value, style), style))


def factors_of(value: Scalar, style: Style) -> str:
    """A value of any size as a product, with a factor to a line if they are long.

    >>> factors_of(read("(2 - 2*X**2)/(3*Y**2)"), Style())
    '-2*(X + 1)*(X - 1)/(3*Y**2)'
    """
    above, below = [_product(part, style) for part in parts(value)]
    return above if below == "1" else f"{above}/({below})"


def _product(form: Form, style: Style) -> str:
    number, factors = factorise(form)
    texts = sorted(_power(linear(scalar(f), style), forms.size(f), n) for f, n in factors)
    if abs(number) != 1 or not texts:
        texts.insert(0, linear(abs(number)))
    between = "\n*" if sum(map(len, texts)) > _SHORT else "*"
    return "-" * (number < 0) + short_lines(between.join(texts))


def _power(text: str, terms: int, exponent: int) -> str:
    base = text if terms == 1 and (exponent == 1 or text.isalnum()) else f"({text})"
    return base if exponent == 1 else f"{base}**{exponent}"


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


def fitted(part: str, before: str, selected: str, after: str) -> str:
    """A sum or product as it must be written to stand where a selection stood.

    >>> fitted("A + B", "X + ", "C", " - Y"), fitted("A + B", "X*", "C", "")
    ('A + B', '(A + B)')
    """
    last, first = _COMMENT.sub("", before).rstrip()[-1:], _COMMENT.sub("", after).lstrip()[:1]
    continues = selected.lstrip()[:1] in ("+", "-") and (last.isalnum() or last in (")", "."))
    opens = continues or last in ("", "(", "+", ",", "{")
    if not (opens and first in ("", "+", "-", ")", ",", "}", "$", ";")):
        part = f"({part})"
    return "+ " + part if continues and not part.startswith("-") else part
