"""Texts as the cells of a journal hold them.

SQLite checks its own structure but would not notice a changed digit, so most have a checksum.
"""

import json
import zlib

_SHORT = 400  # characters, under which deflating gains little

json_text = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def packed(text: str) -> tuple[str | bytes, int]:
    """A text, deflated if it is long, and its checksum."""
    data = text.encode()
    return text if len(data) < _SHORT else zlib.compress(data, 1), zlib.crc32(data)


def unpacked(cell: object, crc: int) -> str | None:
    """The text, unless it is damaged.

    >>> unpacked(*packed("+x0 " * 999)) == "+x0 " * 999, unpacked("+x1", packed("+x0")[1])
    (True, None)
    """
    try:
        data = zlib.decompress(cell) if isinstance(cell, bytes) else str(cell).encode()
    except zlib.error:
        return None
    return data.decode() if zlib.crc32(data) == crc else None


def as_cell(text: str) -> str | bytes:
    """A text that may hold a path, which need not be in UTF-8 as SQLite's texts must."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return text.encode(errors="surrogatepass")
    return text


def from_cell(cell: str | bytes) -> str:
    return cell if isinstance(cell, str) else cell.decode(errors="surrogatepass")
