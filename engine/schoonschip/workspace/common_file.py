"""The common file, which carries expressions from one run to another.

docs/schoonschip.md describes the layout. Nothing in the file is ever run.
"""

from __future__ import annotations

import json
import re
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

from engine.errors import AlgebraError
from engine.forms.kernel import within
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import scalar_of
from engine.machine import codec, stored_terms
from engine.printing.style import Style
from engine.schoonschip.expressions.shelf import Piece, Shelf
from engine.schoonschip.expressions.terms import from_scalar, is_frozen
from engine.schoonschip.workspace.library import COMMON, FROZEN, KEPT, Held, Library, stem
from engine.schoonschip.workspace.names import (
    BY_USE,
    CONJUGATES,
    DIMENSIONS,
    FUNCTION,
    HERMITIAN,
    INDEX,
    USUAL,
    VECTOR,
    Names,
)

FORMAT, VERSION = "tty33 schoonschip common", 2

_NAME = re.compile(r"[A-Z][A-Z0-9_]*(?:!'[0-9]*)?")
_ELEMENT = re.compile(rf"{_NAME.pattern}(?:\(-?\d+(?:,-?\d+)*\))?")
_LASTING = [kind + how for kind in (VECTOR, INDEX, FUNCTION) for how in ("", BY_USE)]


def lines_of(library: Library, names: Names) -> Iterator[str]:
    """The file for the common expressions as they are now. Its lines are made as they are read."""
    held = {
        n: h for n in library.names(KEPT) if library.is_common(n) and (h := library.get(KEPT, n))
    }
    if missing := sorted(set(library.names(COMMON)) - set(map(stem, held))):
        raise AlgebraError(f"{missing[0]} NOT FOUND", "it is common, but has no value yet")
    if not held:
        raise AlgebraError("NOTHING IS COMMON", "a COMMON card names the expressions to write")
    head = {
        "format": FORMAT,
        "version": VERSION,
        "names": {name: kind for name, kind in names.declared().items() if kind in _LASTING},
        "conjugates": {name: names.conjugate(name) for name in library.names(CONJUGATES)},
        "dimensions": {k: e.text for k, e in library.workspace.table(DIMENSIONS).items()},
        "hermitian": library.names(HERMITIAN),
    }
    return _checked(map(json.dumps, _objects(head, dict(sorted(held.items())), library)))


def _objects(head: object, held: dict[str, Held], library: Library) -> Iterator[object]:
    yield head
    for name, (dummies, expression) in held.items():
        yield {"expression": name, "arguments": dummies}
        for piece in expression:
            value = piece()
            if library.names(FROZEN) and any(map(is_frozen, within(kernels_of(value)))):
                raise AlgebraError("FROZEN BRACKET", f"EXPAND {name} before it is written")
            yield _encoded(value)


def _encoded(value: Scalar) -> object:
    header, tables = codec.encode(value, Style())
    return {"value": header, "terms": [stored_terms.to_text(t.between(0, len(t))) for t in tables]}


def _checked(lines: Iterable[str]) -> Iterator[str]:
    checksum = 0
    for line in lines:
        checksum = zlib.crc32(line.encode(), checksum)
        yield line
    yield json.dumps({"crc32": checksum})


def enter(path: str, library: Library, names: Names, shelf: Shelf) -> None:
    """Take in a common file's names and expressions."""
    text = library.machine.files.read(path)
    try:
        _check(text, path)
        objects = map(json.loads, _lines(text))
        _declare(next(objects), library, names)
        for name, held in _expressions(objects, shelf).items():
            library.workspace.set(COMMON, stem(name))
            library.put(KEPT, name, held)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise AlgebraError(f"CANNOT READ {path}", "it is damaged, or is no common file") from None


def _lines(text: str) -> Iterator[str]:
    return (found[0] for found in re.finditer(r"[^\n]+", text))


def _check(text: str, path: str) -> None:
    head, checksum, last = json.loads(next(_lines(text), "")), 0, ""
    _require(head["format"] == FORMAT)
    if head["version"] not in range(1, VERSION + 1):
        cause = f"it is a common file of another version, and this tty33 reads up to {VERSION}"
        raise AlgebraError(f"CANNOT READ {path}", cause)
    for line in _lines(text):
        checksum, last = zlib.crc32(last.encode(), checksum), line
    _require(json.loads(last)["crc32"] == checksum)


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _declare(head: Any, library: Library, names: Names) -> None:
    """What this run has declared for itself stays."""
    for name, text in head.get("dimensions", {}).items():
        _require(name == USUAL or _NAME.fullmatch(name))
        if names.kind(name) is None and name not in library.workspace.table(DIMENSIONS):
            names.set_dimension(name, text)
    for name in head.get("hermitian", []):
        _require(_NAME.fullmatch(name))
        library.workspace.set(HERMITIAN, name)
    for name, kind in head["names"].items():
        _require(_NAME.fullmatch(name) and kind in _LASTING)
        if names.kind(name) is None:
            names.declare(name, kind)
    for name, other in head["conjugates"].items():
        _require(_NAME.fullmatch(name) and _NAME.fullmatch(other))
        library.workspace.set(CONJUGATES, name, other)


def _expressions(objects: Iterable[Any], shelf: Shelf) -> dict[str, Held]:
    found: list[tuple[str, Held]] = []
    for item in objects:
        if "expression" in item:
            _require(_ELEMENT.fullmatch(item["expression"]))
            _require(all(map(_NAME.fullmatch, item["arguments"])))
            found.append((item["expression"], Held(tuple(item["arguments"]), [])))
        elif "value" in item:
            found[-1][1].expression.append(_piece(item["value"], item["terms"], shelf))
    return dict(found)


def _piece(header: Any, tables: list[str], shelf: Shelf) -> Piece:
    [part] = header["scalars"]
    inner = [text for _, *args in part["kernels"] for _, *texts in args for text in texts]
    _require(all(map(stored_terms.is_well_formed, [*tables, *inner])) and tables[1])
    _require(all(isinstance(name, str) and name for name, *_ in part["kernels"]))
    return shelf.put(from_scalar(scalar_of(codec.decode_value(header, [[t] for t in tables]))))
