"""The colours of a row, by their names in a theme. Both terminals paint from these."""

from __future__ import annotations

import re

from tty33.paper.rows import Row, Span

_SMALL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉"
_NAME = rf"[^\W\d{_SMALL}][^\W{_SMALL}]*"
_FORMULA = re.compile(
    rf"(?P<function>{_NAME}[{_SMALL}]*(?=[(⎜])|∂)|(?P<keyword>{_NAME}[{_SMALL}]*|∞)"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)|(?P<faint>[─_╲╱▕⎛-⎭(){}\[\]…\\]+)"
)


def spans_of(row: Row) -> list[Span]:
    """Later ones are painted over earlier.

    >>> spans_of(Row("formula", "2 x² + sin(y)"))[:3]
    [(0, 1, 'number'), (2, 4, 'keyword'), (7, 10, 'function')]
    """
    found = _FORMULA.finditer(row.text) if row.kind == "formula" else ()
    return [*[(*each.span(), each.lastgroup or "ink") for each in found], *row.spans]
