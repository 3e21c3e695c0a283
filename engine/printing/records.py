"""Records: what statements print, in every mode."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

from engine.errors import Place
from engine.forms.values import Value
from engine.printing.style import Style

Kind = Literal["value", "text", "warning", "error"]


class Record(NamedTuple):
    """A value with the style in which to print it, or a text."""

    kind: Kind
    text: str = ""
    name: str | None = None
    value: Value | None = None
    style: Style = Style()
    place: Place | None = None
    plot: dict[str, Any] | None = None  # of which the text is a picture
