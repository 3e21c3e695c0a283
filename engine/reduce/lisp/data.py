"""Lisp's data, held as REDUCE's values, so that they can be stored like any others.

A symbol is a variable, and a string or an integer is itself. A list is a list, and NIL the empty
one. Any other algebraic value can only be passed about and compared.
"""

import re

from engine.errors import AlgebraError
from engine.forms.values import Compound, Value
from engine.printing.paper import linear
from engine.reduce.reader.scanner import NAME
from engine.reduce.reader.syntax import Datum
from engine.reduce.runtime.arguments import bare_name, brief, is_a, items_of
from engine.reduce.runtime.compounds import list_of
from engine.reduce.runtime.quotations import quoted, string_in

NIL, T, _LIST = list_of(()), quoted("T"), quoted("LIST")


def beyond(cause: str) -> AlgebraError:
    return AlgebraError("SYMBOLIC MODE NOT AVAILABLE", cause)


def truth(holds: object) -> Value:
    return T if holds else NIL


def symbol(text: str) -> Value:
    """The symbol that is printed as a text.

    >>> [bare_name(symbol(text)) for text in ("ab1", "1", "A-b")]
    ['AB1', '!1', '!A!-B']
    """
    name = re.sub(
        "^[^a-z]|[^a-z0-9_]|([a-z])", lambda m: m[0].upper() if m[1] else "!" + m[0], text
    )
    return NIL if name == "NIL" else quoted(name or "!")


def string(text: str) -> Value:
    return quoted('"' + text.replace('"', '""') + '"')


def is_symbol(value: Value) -> bool:
    return value == NIL or (bare_name(value) is not None and string_in(value) is None)


def printed(value: Value, escaped: bool = False) -> str:
    """A value as PRIN2 prints it, or with the marks that let it be read again."""
    if is_a("list", value):
        inside = " ".join([printed(item, escaped) for item in items_of(value)])
        return f"({inside})" if inside else "nil"
    if (text := string_in(value)) is not None:
        return str(bare_name(value)) if escaped else text
    return re.sub("!(.)|.", lambda m: m[not escaped] if m[1] else m[0].lower(), linear(value))


def from_datum(datum: Datum) -> Value:
    if isinstance(datum, tuple):
        return list_of(map(from_datum, datum))
    if datum.isdigit():
        return int(datum)
    return (
        NIL if datum == "NIL" else quoted(datum) if re.match(f'"|{NAME}', datum) else symbol(datum)
    )


def from_algebra(value: Value) -> Value:
    """As in REDUCE, the list {A,B} is (LIST A B)."""
    return list_of([_LIST, *map(from_algebra, items_of(value))]) if is_a("list", value) else value


def to_algebra(value: Value) -> Value:
    if not isinstance(value, Compound) or value.kind != "list":
        return value
    if value.items and value.items[0] != _LIST:
        raise beyond(f"{brief(value)} is a prefix form, and only that of a list can be read")
    return list_of(map(to_algebra, value.items[1:])) if value.items else 0
