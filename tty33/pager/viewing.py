"""The pager's errands: searching, filtering, grouping and saving, for values of any size."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, TypeAlias

from engine.editing.texts import parted
from engine.errors import AlgebraError, nearest
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.forms.values import Compound, scalars_in
from engine.machine.files import replace_file
from engine.machine.modes import MODES
from engine.printing.brackets import plain
from engine.printing.paper import linear, record_lines, statement_lines
from engine.printing.records import Record
from engine.printing.style import FORMATS, Style
from tty33.journal.history import History
from tty33.journal.journal import Journal
from tty33.journal.stored import Encoded, Stored
from tty33.pager.queries import Query, squeezed
from tty33.paper.terms import TermRun

Values: TypeAlias = list[Any]  # pairs of a name and a value's number

_STRIDE = 5000  # terms searched between reports
_SUFFIXES = {".f": "fortran", ".for": "fortran", ".tex": "latex", ".py": "python", ".c": "c"}
_TO_READ = ("natural", "three-line")  # by people, since no program reads them back
_POWER = re.compile(r"(.+?)(?:\*\*\(?(-?[0-9]+)\)?)?")


def run_of(history: History, values: Values, patient: bool = True) -> TermRun:
    return TermRun([(name, Stored(history, id, patient)) for name, id in values])


def search(history: History, values: Values, query: str, start: int) -> Iterator[list[int]]:
    """The terms that have a text in them, some at a time, from one term on and round to it."""
    run, find = run_of(history, values), Query(query).matches
    for terms in (range(start, len(run)), range(start)):
        for first in terms[::_STRIDE]:
            stride = range(first, min(first + _STRIDE, terms.stop))
            yield [n for n, text in enumerate(run.texts(stride), first) if find(text)]


def select(history: History, values: Values, having: str, by: str, path: str) -> Iterator[Values]:
    """Put in a journal of their own the terms that have some powers, grouped by some names."""
    found = [
        ((name or "") + label or None, part, value.style)
        for name, value in run_of(history, values).values
        for label, part in scalars_in(plain(value.load()))
    ]
    names = tuple(by.upper().replace(",", " ").split())
    known = {k.name for _, part, _ in found for k in kernels_of(part)}
    for name in set(names) - known:
        raise AlgebraError(f"{name} NOT FOUND", nearest(name, known) or "no term has it")
    kept = [(name, _having(part, having, style), style) for name, part, style in found]
    if having and not (kept := [each for each in kept if each[1]]):
        raise AlgebraError(f"NO TERM HAS {having.upper()}")
    with closing(Journal(Path(path))) as scratch:
        for id, (_, part, style) in enumerate(kept, 1):
            scratch.deposit(
                0, Encoded(part, style._replace(factors=names or style.factors)).whole(id)
            )
    yield [(name, id) for id, (name, _, _) in enumerate(kept, 1)]


def keeping(history: History, values: Values, having: str, mode: str, name: str) -> Iterator[str]:
    """The statement that gives a name to the terms that have some powers. Several are a list."""
    found = [
        _having(part, having, value.style)
        for _, value in run_of(history, values).values
        for _, part in scalars_in(plain(value.load()))
    ]
    if not (kept := [each for each in found if each or not having]):
        raise AlgebraError(f"NO TERM HAS {having.upper()}")
    text = linear(Compound("list", tuple(kept)) if kept[1:] else kept[0])
    yield MODES[mode].language.read_back(name, text)


def _having(value: Scalar, product: str, style: Style) -> Scalar:
    """The terms of the numerator with each factor: a kernel anywhere, or just a certain power."""
    num, den = parts(value)
    shift = dict(forms.monomial_content(den))
    for factor in parted(squeezed(product), "*,"):
        found = _POWER.fullmatch(factor)
        assert found
        named = {k for k in within(kernels_of(value)) if _spelling(k, style) == found[1]}
        if found[2] is None:
            num = _with_kernel(num, named or _operators(value, found[1]), shift)
        else:
            num = forms.total([_with_power(num, k, int(found[2]) + shift.get(k, 0)) for k in named])
    return Arithmetic(cancel=False).divide(scalar(num), scalar(den))


def _spelling(of: Kernel, style: Style) -> str:
    return squeezed(linear(from_kernel(of), style))


def _operators(value: Scalar, name: str) -> set[Kernel]:
    return {kernel for kernel in within(kernels_of(value)) if kernel.name == name}


def _with_kernel(form: Form, wanted: set[Kernel], shift: dict[Kernel, int]) -> Form:
    without = form
    for column in forms.kernels(form) | frozenset(shift):
        if not wanted.isdisjoint(within(frozenset([column]))):
            without = _with_power(without, column, shift.get(column, 0))
    return forms.subtract(form, without)


def _with_power(form: Form, of: Kernel, power: int) -> Form:
    below, through = [forms.truncate(form, {of: n}) if n > 0 else 0 for n in (power, power + 1)]
    return forms.subtract(through, below)


def save(history: History, values: Values, path: str, notation: str) -> Iterator[str]:
    notation = notation or _SUFFIXES.get(Path(path).suffix.lower(), "linear")
    records = (
        Record(
            "value", name=name, value=value.load(), style=value.style._replace(notation=notation)
        )
        for name, value in run_of(history, values).values
    )
    lay_out = record_lines if notation in _TO_READ else statement_lines
    replace_file(path, (line for record in records for line in lay_out(record)))
    yield notation


def file_and_format(answer: str) -> tuple[str, str]:
    """What a user answers when asked where to save.

    >>> file_and_format("my result.txt LaTeX"), file_and_format("a.f")
    (('my result.txt', 'latex'), ('a.f', ''))
    """
    path, _, last = answer.strip().rpartition(" ")
    path, notation = (path, last.lower()) if path and last.lower() in FORMATS else (answer, "")
    return str(Path(path.strip().strip('"')).expanduser()), notation
