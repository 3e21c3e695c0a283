"""Finding where each statement of a text begins and ends: cards gather until a * card."""

import re
from collections.abc import Iterator

from engine.machine.decks import Span

# A form feed or a byte-order mark takes no column. A leading blank continues a card.
_UNSEEN = r"[\f\ufeff\u200b]*+"
_IDLE = rf"{_UNSEEN}(?:[Cc](?![\w=(])[^\n]*+|[^\S\n]*+)(?:\n|\Z)"  # a comment, or an empty line
_CARD = re.compile(
    rf"(?:{_IDLE})*+[\s\ufeff\u200b]*+"
    rf"(?P<card>[*.][^\n]*+|[^\n]++(?:\n(?:{_IDLE})*+{_UNSEEN}[^\S\n][^\n]*+)*+)"
)
_KEYWORD = re.compile(r"[A-Za-z0-9]*")
CLOSERS = {"DO": "ENDDO", "BLOCK": "ENDBLOCK"}


def card_spans(text: str, position: int = 0) -> Iterator[tuple[int, int]]:
    """Where each card starts, and where its last continuation ends."""
    while found := _CARD.match(text, position):
        position = found.end()
        yield found.start("card"), found.start("card") + len(found["card"].rstrip())


def keyword_at(text: str, start: int) -> str:
    found = _KEYWORD.match(text, start)
    return (found[0].upper() if found else "") or text[start]


def next_statement(text: str, position: int) -> Span | None:
    r"""The cards from a position on, through a * card and the end of any loop that it is in.

    >>> next_statement("C TWO\nZ A=B\n* BEGIN\nZ", 0), next_statement("DO J=1,2\n* YEP", 0)
    (Span(start=6, end=19, lacks=''), Span(start=0, end=14, lacks='ENDDO'))
    """
    first, last, awaited, gathering = None, 0, list[str](), False
    for start, end in card_spans(text, position):
        word = keyword_at(text, start)
        if word == "." and first is not None:
            break
        first, last = start if first is None else first, end
        if word in CLOSERS:
            awaited.append(CLOSERS[word])
        elif word in CLOSERS.values() and awaited:
            awaited.pop()
        elif "ENDBLOCK" not in awaited:
            gathering = word not in ("*", ".")
        if not awaited and not gathering:
            return Span(first, last)
    return None if first is None else Span(first, last, awaited[-1] if awaited else "a * card")
