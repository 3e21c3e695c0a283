"""What a search looks for: a text, or the factors of a term in any order."""

from __future__ import annotations

import re
from collections.abc import Iterator

from engine.editing.texts import parted
from engine.printing.typeset import glyphs

_FEW_DIGITS = 6  # more than these alone are also found inside a longer number
_BEFORE, _AFTER = r"(?<![A-Za-z0-9_])", r"(?![A-Za-z0-9_₀-₉])"
_TERM = re.compile(r"(?:(?! [-+−] ).)+")


def squeezed(text: str) -> str:
    """A text as it is searched, however it was spaced and whatever stood for a power.

    >>> squeezed("3. * x^2. * Y")
    '3*X**2*Y'
    """
    text = re.sub(r"(?<=[0-9])\.(?![0-9])", "", "".join(text.upper().split()))
    return re.sub("[↑^]", "**", text)


def pattern_for(query: str) -> re.Pattern[str]:
    """Names and numbers are found only whole, in any spacing and case, typeset or not."""
    wanted = squeezed(query)
    is_part = wanted.isdecimal() and len(wanted) > _FEW_DIGITS
    before = _BEFORE if wanted[:1].isalnum() and not is_part else ""
    after = _AFTER if wanted[-1:].isalnum() and not is_part else ""
    spelt = map(_spellings, re.findall(r"\*\*[0-9]+|\*\*|\w+|.", wanted))
    return re.compile(before + r"\.?\s*".join(spelt) + after, re.IGNORECASE)


def _spellings(token: str) -> str:
    if token.startswith("**"):
        plain = rf"(?:\*\*|\^)\s*{token[2:]}"
        return f"(?:{plain}|{glyphs.superscript(token[2:])}(?![⁰¹²³⁴-⁹]))" if token[2:] else plain
    return f"(?:{re.escape(token)}|{re.escape(glyphs.symbol(token))})"


class Query:
    """
    >>> [Query("y*x^2").matches(term) for term in ("3*X**2*Y", "X**2*W*Y", "X**21*Y", "X**2")]
    [True, True, False, False]
    >>> [Query("x*2").matches(term) for term in ("2*X*Y", "X*Y**2")]
    [True, False]
    """

    def __init__(self, text: str) -> None:
        wanted = squeezed(text)
        factors = list(parted(wanted, "*")) if len(list(parted(wanted, "+-=,"))) == 1 else []
        is_product = len(factors) > 1 and all(factors) and wanted[0] not in "+-"
        self._patterns = list(map(_factor, factors)) if is_product else [pattern_for(text)]

    def matches(self, term: str) -> bool:
        return all(pattern.search(term) for pattern in self._patterns)

    def spans(self, row: str) -> Iterator[tuple[int, int]]:
        """Where it is in a row of several terms."""
        terms = (
            [term.span() for term in _TERM.finditer(row)] if self._patterns[1:] else [(0, len(row))]
        )
        for start, stop in terms:
            if self.matches(row[start:stop]):
                for pattern in self._patterns:
                    yield from (found.span() for found in pattern.finditer(row, start, stop))


def _factor(text: str) -> re.Pattern[str]:
    """A number is a coefficient, and not a power or an argument."""
    return re.compile(r"(?<!\*\*)(?<![,^])" + pattern_for(text).pattern, re.IGNORECASE)
