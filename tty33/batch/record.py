"""A record as other programs get it."""

from typing import NamedTuple


class Record(NamedTuple):
    """One thing that a statement printed: a line of `tty33 run --format json`.

    `kind` is "value", "text", "warning" or "error". A value's `text` is linear and reads back.
    """

    input: int
    kind: str
    name: str | None
    text: str
