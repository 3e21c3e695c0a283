"""Exponents and fractions that have only digits, with one character for each column they take.

Nearly all are of this kind. A line that has no others is as wide as it is long, and each of its
three rows is a translation. No name can hold these characters, as they are not printable.
"""

import codecs
from itertools import product
from operator import getitem

DIGITS = "0123456789-"
_FIGURES = " 0123456789"
_LIFTED = {digit: chr(code) for code, digit in enumerate(DIGITS, 0x10)}
_BARS = {pair: chr(code) for code, pair in enumerate(product(_FIGURES, repeat=2), 0xE000)}
_BAR_UNDER = {above: {below: _BARS[above, below] for below in _FIGURES} for above in _FIGURES}
_STACKS = {c: f"{digit}  " for digit, c in _LIFTED.items()}
_STACKS |= {c: f"{above}-{below}" for (above, below), c in _BARS.items()}

_ALPHABET = "".join([*map(chr, range(128)), *_BARS.values()]).ljust(256, "\ufffe")
_CODES = codecs.charmap_build(_ALPHABET)
_COLUMNS = "".join([_STACKS.get(c, f" {c} ") for c in _ALPHABET]).encode("ascii", "replace")
_TOP, _BASE, _BOTTOM = [_COLUMNS[row::3] for row in range(3)]
_LIFT = str.maketrans(_LIFTED)
_WIDE_BASE = {ord(c): column[1] for c, column in _STACKS.items()}

EDGE = _BARS[" ", " "]  # with which every fraction begins and ends
EXPONENTS, FRACTIONS = "\x10-\x1a", "\ue000-\ue078"  # as ranges in a pattern


def lifted(exponent: str) -> str:
    return exponent.translate(_LIFT)


def barred(above: str, below: str) -> str:
    centred = f"^{max(len(above), len(below)) + 2}"
    columns = map(_BAR_UNDER.__getitem__, format(above, centred))
    return "".join(map(getitem, columns, format(below, centred)))


def three_rows(text: str) -> tuple[str, str, str]:
    """The rows of a text, from the top. The last may be left short.

    >>> three_rows(barred("1", "24") + "*X" + lifted("-3"))
    (' 1    -3', '----*X  ', ' 24     ')
    """
    if text.isascii():
        codes = text.encode()
        return codes.translate(_TOP).decode(), codes.translate(_BASE).decode(), ""
    codes, _ = codecs.charmap_encode(text, "replace", _CODES)
    base = text.translate(_WIDE_BASE) if b"?" in codes else codes.translate(_BASE).decode()
    return codes.translate(_TOP).decode(), base, codes.translate(_BOTTOM).decode()
