"""Reading a long run of plain terms, such as a printed result, without a tree for each term."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import from_digits
from engine.forms.kernel import Kernel, placeholder
from engine.forms.quotient import Scalar, as_kernel, scalar
from engine.forms.rows import Powers, Row, from_rows
from engine.forms.substitution import substitute
from engine.reduce.reader.scanner import NAME

_PLAIN = r'[^()%"“”;$!]'
_ATOM = rf"{NAME}(?:\((?:{_PLAIN}++|\({_PLAIN}*+\))*+\))?+"
_INTEGER = r"[0-9]++\.?+"
_POWER = rf"{_ATOM}(?:(?:\*\*|\^)(?:{_INTEGER}|\(-{_INTEGER}\)))?+"
_TERM = re.compile(
    rf"[-+]\s*+(?:{_INTEGER}|{_POWER})"
    rf"(?:\s*+(?:\*\s*+(?:{_INTEGER}|{_POWER})|/\s*+[1-9][0-9]*+\.?+))*+\s*+(?=[-+])"
)
_FACTOR = re.compile(rf"{_POWER}|/?\s*+[0-9]++")
_ATOM_ALONE = re.compile(_ATOM)


class Run(NamedTuple):
    """Terms as powers of atoms, which are names or calls. `atoms` has where each first occurs."""

    terms: list[tuple[int, int, Powers]]  # a numerator, a denominator and powers
    atoms: dict[str, int]
    end: int


def read_run(source: str, position: int) -> Run:
    """Read signed terms from a position for as long as they are plain and another follows."""
    terms, reader = [], _Reader(source)
    while found := _TERM.match(source, position):
        terms.append(reader.term(position, found.end()))
        position = found.end()
    return Run(terms, reader.atoms, position)


class _Reader:
    def __init__(self, source: str) -> None:
        self.source = source
        self.atoms: dict[str, int] = {}
        self._columns: dict[str, int] = {}
        self._powers: dict[str, tuple[int, int]] = {}

    def term(self, start: int, end: int) -> tuple[int, int, Powers]:
        above, below = -1 if self.source[start] == "-" else 1, 1
        powers: dict[int, int] = {}
        for factor in _FACTOR.findall(self.source, start, end):
            if factor[0].isalpha() or factor[0] == "!":
                column, n = self._powers.get(factor) or self._power(factor, start)
                powers[column] = powers.get(column, 0) + n
            elif factor[0] == "/":
                below *= from_digits(factor[1:].strip())
            else:
                above *= from_digits(factor.strip())
        return above, below, tuple(powers.items())

    def _power(self, factor: str, start: int) -> tuple[int, int]:
        found = _ATOM_ALONE.match(factor)
        assert found
        atom, exponent = found[0], factor[found.end() :].strip("*^().")
        self.atoms.setdefault(atom, self.source.index(factor, start))
        column = self._columns.setdefault(atom, len(self._columns))
        self._powers[factor] = column, from_digits(exponent or "1")
        return self._powers[factor]


def value_of(run: Run, atoms: Sequence[Scalar], arithmetic: Arithmetic) -> Scalar:
    """The sum of a run, given the value of each atom."""
    kernels: list[Kernel] = [kernel for atom in atoms if (kernel := as_kernel(atom))]
    plain = len(set(kernels)) == len(atoms)
    columns = kernels if plain else [placeholder(n) for n in range(len(atoms))]
    common = math.lcm(*{below for _, below, _ in run.terms})
    lowest = [0] * len(columns)
    for column, n in {pair for _, _, powers in run.terms for pair in powers}:
        lowest[column] = min(lowest[column], n)
    rows: list[Row] = [(a * (common // b), powers) for a, b, powers in run.terms]
    if any(lowest):
        rows = [(number, _raised(powers, lowest)) for number, powers in rows]
    below = forms.from_term(common, forms.monomial(zip(columns, [-n for n in lowest], strict=True)))
    value = arithmetic.divide(scalar(from_rows(rows, columns)), scalar(below))
    return value if plain else substitute(value, dict(zip(columns, atoms, strict=True)), arithmetic)


def _raised(powers: Powers, lowest: list[int]) -> Powers:
    found = dict(powers)
    return tuple([(column, found.get(column, 0) - n) for column, n in enumerate(lowest)])
