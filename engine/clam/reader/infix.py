"""An expression in double quotes as a tree. REDUCE's parser reads it, but for a few names.

Components such as R+-(0,1) and *R*, and the primes of F'(R/T), are hidden from the parser behind
plain names of the same length, so that every place in the text stays true.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import AlgebraError
from engine.metrics.chart import PRIME

if TYPE_CHECKING:
    from engine.reduce.reader.syntax import Node

_STEM = r"[A-Z][A-Z0-9_]*+"
_COMPONENT = rf"(?P<tensor>{_STEM}[-+]+)\((?P<indices>\s*\w+\s*(?:,\s*\w+\s*)*)\)"
# A star begins a name only where it could not be the sign of a product or of a power.
_SCALAR = rf"(?:^|(?<=[(+\-/,^])|(?<=\*\s))\s*(?P<scalar>\*{_STEM}\*)"
_PRIMED = rf"(?P<primed>{_STEM}(?:(?<!!)'[1-9]*)+)(?=\s*\()"
_SPECIAL = re.compile(f"{_COMPONENT}|{_SCALAR}|{_PRIMED}", re.IGNORECASE | re.ASCII)
_IN_A_LIST = re.compile(
    rf"\(\s*(?P<tensor>{_STEM}[-+]+)\s(?P<indices>[\w\s,]*)\)", re.IGNORECASE | re.ASCII
)
_PASTED = str.maketrans("−–\N{PRIME}", "--'")


class Hidden(NamedTuple):
    """A quantity and its indices, or with None for those a function with primes."""

    name: str
    indices: list[str] | None


def parsed(text: str, is_tensor: Callable[[str], bool]) -> tuple[Node, dict[int, Hidden]]:
    """The tree, and what each hidden name is, by its place."""
    from engine.reduce.reader.parser import parse_expression

    hidden: dict[int, Hidden] = {}
    spellings: dict[str, str] = {}

    def mask(found: re.Match[str]) -> str:
        shown = found[0].lstrip()
        name = (found["tensor"] or shown).upper()
        indices = _words(found["indices"] or "")
        if len(indices) == 1 and not is_tensor(name):  # as in R-(M), which is a difference
            return found[0]
        is_primed = bool(found["primed"])
        what = Hidden(name.replace("'", PRIME), None) if is_primed else Hidden(name, indices)
        hidden[found.end() - len(shown)] = what
        plain = "X" + re.sub(r"\W", "_", shown[1:].upper())
        spellings[plain] = shown.upper()
        return found[0].replace(shown, plain)

    masked = _SPECIAL.sub(mask, text.translate(_PASTED))
    try:
        return parse_expression(masked, every_node=True), hidden
    except AlgebraError as error:
        cause = re.sub(r"\w+", lambda word: spellings.get(word[0], word[0]), error.cause)
        raise AlgebraError(error.message, cause, error.offset) from None


def letters_in(command: str, is_tensor: Callable[[str], bool]) -> set[str]:
    """The names that stand as indices of any component in a command, in quotes or not."""
    every = [*_SPECIAL.finditer(command), *_IN_A_LIST.finditer(command)]
    components = [
        found for found in every if found["tensor"] and is_tensor(found["tensor"].upper())
    ]
    return {word for found in components for word in _words(found["indices"])}


def _words(indices: str) -> list[str]:
    return indices.upper().replace(",", " ").split()
