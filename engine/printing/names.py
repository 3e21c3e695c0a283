"""Names, made safe for each kind of text. An exclamation mark escapes the character after it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

_ESCAPE = re.compile(r"!(.)", re.DOTALL)
_CASED = re.compile(r'!.|"[^"]*"?|[^!"]+', re.DOTALL)
_READABLE = re.compile(r"(?:[A-Za-z]|!.)(?:[A-Za-z0-9_]|!.)*", re.DOTALL)
_STRANGE = re.compile(r"^[^A-Za-z]|[^A-Za-z0-9_]")
_COMPONENT = re.compile(r"([A-Z]\w*)([-+]+)\(([\d,]+)\)")
_INVARIANT = re.compile(r"\*([A-Z]\w*)\*")
_SUBSCRIPTED = re.compile(r"((?:!.|[^(])*)((?:\(\d+(?:,\d+)*\))*)", re.DOTALL)


class Label(NamedTuple):
    """The name of a result, taken apart. `places` has + for an upper index and - for a lower."""

    stem: str
    indices: tuple[str, ...] = ()
    places: str = ""

    def scripts(self) -> list[tuple[str, str]]:
        """Each run of indices in one place, with that place."""
        runs = groupby(zip(self.places, self.indices, strict=False), key=lambda pair: pair[0])
        return [(place, run_together([n for _, n in run])) for place, run in runs]


def run_together(indices: Sequence[str]) -> str:
    """Commas part the indices if any has two digits."""
    return ("," if any(len(n) > 1 for n in indices) else "").join(indices)


def label_of(name: str) -> Label:
    """Recognise a tensor's component, an invariant, or an element of an array.

    >>> [tuple(label_of(name)) for name in ("EIN+-(0,1)", "*R*", "M(2)(1,1)")]
    [('EIN', ('0', '1'), '+-'), ('R', (), ''), ('M', ('2', '1', '1'), '')]
    """
    if found := _COMPONENT.fullmatch(name):
        return Label(found[1], tuple(found[3].split(",")), found[2])
    if found := _INVARIANT.fullmatch(name):
        return Label(found[1])
    found = _SUBSCRIPTED.fullmatch(name)
    return Label(found[1], tuple(re.findall(r"\d+", found[2]))) if found else Label(name)


@lru_cache(maxsize=1024)
def lowered(name: str) -> str:
    """Escaped characters and quotations keep their case."""
    return _CASED.sub(lambda run: run[0] if run[0][0] in '!"' else run[0].lower(), name)


@lru_cache(maxsize=1024)
def unescaped(name: str) -> str:
    """A name, or a quotation, as it is meant to be seen."""
    return printable(name[1:-1] if name.startswith('"') else _ESCAPE.sub(r"\1", name))


def printable(text: str) -> str:
    return "".join([c if c.isprintable() else " " if c.isspace() else "?" for c in text])


def identifier(name: str) -> str:
    """A name that a compiler can take only as a name. Other characters go by their codes.

    >>> identifier("A!-B"), identifier("!1ST")
    ('A_2D_B', 'U_31_ST')
    """
    coded = _STRANGE.sub(lambda found: f"_{ord(found[0]):X}_", _ESCAPE.sub(r"\1", name))
    return "U" + coded if coded.startswith("_") else coded


def assignable(name: str) -> str:
    """The name of a result as REDUCE can assign to it.

    >>> assignable("F(X)"), assignable("GAM+--(0,1,1)"), assignable("TWO WORDS")
    ('F(X)', 'GAM_UDD(0,1,1)', 'TWO_20_WORDS')
    """
    label = label_of(name)
    if label.places:
        return f"{tensor_stem(label)}({','.join(label.indices)})"
    head = _READABLE.match(name)
    if head and name[head.end() : head.end() + 1] in ("", "("):
        return name
    return identifier(label.stem)


def tensor_stem(label: Label) -> str:
    places = label.places.replace("+", "U").replace("-", "D")
    return identifier(label.stem) + (places and "_" + places)
