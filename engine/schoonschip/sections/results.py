"""Printing results, and keeping them as their * card says."""

from __future__ import annotations

import math
from collections.abc import Callable

from engine.errors import AlgebraError, counted, nearest
from engine.forms.quotient import Scalar, kernels_of
from engine.machine.machine import LAST_RESULT, STATE
from engine.printing.records import Record
from engine.printing.style import Style
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.encoding import from_bytes
from engine.schoonschip.expressions.hashing import MOST_PARTS, parted
from engine.schoonschip.expressions.sizes import ENTRY
from engine.schoonschip.expressions.store import Expression, count
from engine.schoonschip.expressions.streams import Streams, each
from engine.schoonschip.expressions.terms import Functions, is_frozen
from engine.schoonschip.sections.flow import Pass
from engine.schoonschip.sections.section import Section
from engine.schoonschip.workspace.library import (
    FORMULAS,
    FROZEN,
    KEPT,
    SETTINGS,
    WAITING,
    Held,
    stem,
)
from engine.schoonschip.workspace.names import SYMBOL

ENDINGS = ("BEGIN", "NEXT", "YEP", "END")
STYLE = Style("schoonschip", order=(), divided=True)

_PRINTED_TERM = 400  # the bytes that a term may take on its way to paper or a program
_COPIES = 6  # and of its functions and a long coefficient
_SPARE = 4  # a part takes about one in so many of the bytes that it could


def finish(section: Section, ending: str, carry_out: Callable[[Pass], Expression]) -> None:
    """Do what a * card asks."""
    _check_names(section)
    results = dict(section.results(carry_out))
    for name in section.library.names(KEPT) if section.print.names else ():
        if name in section.print and name not in results:
            _print(section, name, section.library.get(KEPT, name))
    for name, held in results.items():
        if name in section.print or not (ending == "YEP" or name in section.nprint):
            _print(section, name, held)
        elif ending != "YEP":
            _say(section, f"{name} HAS {counted(count(held.expression), 'TERM', 'TERMS')}")
    _store(section, results, ending)


def _check_names(section: Section) -> None:
    library = section.library
    known = [*section.definitions, *library.names(KEPT), *library.names(FORMULAS)]
    names = {*known, *map(stem, known)}
    for choice in (section.keep, section.print, section.freeze):
        for name, card in choice.names.items():
            if name not in names:
                raise card.blamed(not_found(name, known))


def not_found(name: str, known: list[str]) -> AlgebraError:
    return AlgebraError(f"{name} NOT FOUND", nearest(name, known) or "no expression has that name")


def _say(section: Section, text: str) -> None:
    section.library.machine.emit(Record("text", text))


def _print(section: Section, name: str, held: Held | None) -> None:
    """A result that would not fit in memory as one value is printed in parts, which add up."""
    expression = held.expression if held else []
    first, *others = _parts(expression, section.streams, 0)
    if not others:
        value = terms.to_scalar(terms.total(each(first)))
        _emit(section, name, value)
        section.library.workspace.set(STATE, LAST_RESULT, value=value)
        return
    _say(section, f"{name} HAS {count(expression):,} TERMS, IN {len(others) + 1:,} PARTS")
    for part in (first, *others):
        _emit(section, name, terms.to_scalar(terms.total(each(part))))
    section.library.workspace.remove(STATE, LAST_RESULT)


def _parts(expression: Expression, streams: Streams, salt: int) -> list[Expression]:
    """They go by a hash, and so do not depend on how the terms came to be stored."""
    needed = _bytes_to_print(expression, streams.storage) / streams.storage
    if needed <= 1 or count(expression) < 2:
        return [expression]
    parts: list[Expression] = [[] for _ in range(min(math.ceil(_SPARE * needed), MOST_PARTS))]
    for batch in each(expression):
        for part, data in zip(parts, parted([batch], len(parts), salt), strict=True):
            part += [streams.shelf.put(from_bytes(data))] if data else []
    return [found for part in parts if part for found in _parts(part, streams, salt + 1)]


def _bytes_to_print(expression: Expression, storage: int) -> int:
    """Weights are estimates that vary with the pieces, so they only say whether to count."""
    least = count(expression) * _PRINTED_TERM
    if sum([piece.weight for piece in expression]) * _COPIES * _SPARE < max(least, storage):
        return least
    strings, bits = set[Functions](), 0
    for batch in each(expression):
        strings.update(batch)
        numbers = (number for part in batch.values() for number, _ in laurent.terms(part))
        bits += sum([n.numerator.bit_length() + n.denominator.bit_length() for n in numbers])
    return max(least, _COPIES * (ENTRY * len(strings) + bits // 8))


def _emit(section: Section, name: str, value: Scalar) -> None:
    symbols = [name for name, kind in section.names.declared().items() if kind == SYMBOL]
    style = STYLE._replace(order=tuple(symbols))
    if section.bracket is not None:
        outside = {of.name for of in kernels_of(value) if terms.is_function(of) or is_frozen(of)}
        style = style._replace(factors=(*section.bracket, *sorted(outside)))
    section.library.machine.emit(Record("value", name=name, value=value, style=style))


def _store(section: Section, results: dict[str, Held], ending: str) -> None:
    library = section.library
    for name in library.names(WAITING):
        library.remove(WAITING, name)
    for name, held in results.items():
        if ending == "YEP":
            library.put(WAITING, name, held)
        elif _is_kept(section, name, ending):
            library.put(KEPT, name, held)
    if ending != "YEP":
        library.remove(SETTINGS, "BRACKET")
    if ending in ("BEGIN", "END"):
        _begin(section)


def _is_kept(section: Section, name: str, ending: str) -> bool:
    if name in section.keep or section.library.is_common(name):
        return True
    return ending == "NEXT" and (not section.keep or name in section.library.workspace.table(KEPT))


def _begin(section: Section) -> None:
    library = section.library
    for table in (KEPT, FORMULAS):
        for name in library.names(table):
            if not _is_kept(section, name, "BEGIN"):
                library.remove(table, name)
    if not library.names(KEPT):
        for name in library.names(FROZEN):
            library.remove(FROZEN, name)
    section.names.begin()
