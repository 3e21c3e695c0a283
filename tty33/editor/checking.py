"""The editor's errands: a draft's verdict, its reading back, and the reshaping of a part."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, cast

from engine.editing import texts
from engine.editing.verdict import difference
from engine.errors import AlgebraError, explained
from engine.forms.arithmetic import DEFAULT_STORAGE, Arithmetic
from engine.forms.kernel import within
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import Value, scalar_of, scalars_in
from engine.machine.decks import Deck, Statement
from engine.machine.machine import SIDE, Machine
from engine.machine.modes import MODES, Reader
from engine.machine.stack import deep_stack
from engine.machine.workspace import Workspace
from engine.printing.paper import linear
from engine.printing.records import Record
from engine.rules.replacement import sub
from engine.rules.simplifier import Simplifier, variable_of
from tty33.batch.runner import Runner
from tty33.editor.drafts import DIFFERS, SAME, Draft, Target, Verdict
from tty33.editor.windows import TermWindows
from tty33.journal.files import RecordedFiles
from tty33.journal.history import Json
from tty33.journal.link import Link
from tty33.journal.restored import restore
from tty33.journal.stored import Stored

_SHARED = (SIDE, "depend")  # what another mode's workspace says about how its values read


@lru_cache(maxsize=4)
def _load(link: Link, id: int) -> Value:
    return Stored(link, id).load()


class _Desk:
    """The job's workspace as it now is, in which texts are read. Nothing goes back to the job."""

    interactive = False

    def __init__(self, link: Link, target: Target) -> None:
        self._link, mode = link, MODES[target.mode]
        changes = [c for c in link.workspace() if mode.reader == mode.name or c.table in _SHARED]
        workspace = restore(Workspace(), changes, lambda id: _load(link, id))
        machine = Machine(MODES[mode.reader], self, workspace, files=RecordedFiles({}))
        self._workspace, self._reader = workspace, cast(Reader, machine.interpreter)
        self.value_of = cache(self._value_of)

    def _value_of(self, text: str) -> Value:
        with deep_stack(), self._workspace.transaction(keep=False):
            return self._reader.value_of(text)

    def zeros(self) -> list[Scalar]:
        """The side relations, under whatever has been substituted since they were declared."""
        stored = [entry.value or 0 for _, _, entry in self._workspace.in_order(SIDE)]
        return [scalar_of(self.value_of(linear(zero))) for zero in stored]

    def result(self, number: int) -> Value | None:
        id = self._link.result(number)
        return None if id is None else _load(self._link, id)

    def input(self, number: int) -> str | None:
        found = self._link.numbered(number)
        return found.statement.text if found else None

    def emit(self, record: Record) -> None: ...

    def reached(self, statement: Statement) -> None: ...

    def progress(self, text: str) -> None: ...


def verdict(link: Link, target: list[Any], state: Json) -> Iterator[Verdict]:
    draft = Draft(link, Target(*target), state)
    yield _verdict(link, draft, _Desk(link, draft.target))


def _verdict(link: Link, draft: Draft, desk: _Desk) -> Verdict:
    assert draft.target.value is not None
    original = Stored(link, draft.target.value)
    try:
        if fault := _fault(draft, desk):
            return fault
        old, new = map(desk.value_of, _sides(draft))
        zeros = desk.zeros()
        differs = difference(old, new, zeros, texts.exact(original.style))
    except Exception as problem:
        error = explained(problem)
        return Verdict(error.message, error.cause)
    known = {k.name for _, part in original.listings for k in within(frozenset(part.columns))}
    new_names = sorted(_names(new) - known.union(_names(old), *map(_names, zeros)))
    return Verdict(DIFFERS, differs, tuple(new_names)) if differs else Verdict(SAME)


def _names(value: Value) -> set[str]:
    kernels = [k for _, part in scalars_in(value) for k in within(kernels_of(part))]
    return {kernel.name for kernel in kernels if kernel.name[0].isalpha()}


def _fault(draft: Draft, desk: _Desk) -> Verdict | None:
    """The first place at which the text cannot be read."""
    windows = draft.windows
    by_terms = isinstance(windows, TermWindows)
    for index in windows.changed() if isinstance(windows, TermWindows) else [0]:
        try:
            desk.value_of(_expression(windows[index]) if by_terms else texts.bare(windows.whole()))
        except AlgebraError as error:
            offset = error.offset or 0
            while not by_terms and offset > len(windows[index]) and index + 1 < len(windows):
                index, offset = index + 1, offset - len(windows[index]) - 1
            return Verdict(error.message, error.cause.partition(", or a $")[0], (), index, offset)
    return None


def _expression(window: str) -> str:
    """A window from which every term has been deleted is zero."""
    return texts.bare(window) if re.search(r"(?m)^\s*[^%\s]", window) else "0"


def _sides(draft: Draft) -> tuple[str, str]:
    """Two texts whose difference is that of the draft and its value: only what has changed."""
    windows = draft.windows
    if not isinstance(windows, TermWindows) or any(map(windows.is_below, windows.changed())):
        return draft.target.reference or draft.original(), texts.bare(windows.whole())
    old = [_expression(windows.original(n)) for n in windows.changed()]
    new = [_expression(windows[n]) for n in windows.changed()]
    return _sum(old, windows.denominator()), _sum(new, windows.denominator())


def _sum(parts: list[str], denominator: str) -> str:
    total = " + ".join(f"({part})" for part in parts) or "0"
    return f"({total})/({denominator})" if denominator and parts else total


def read_back(link: Link, target: list[Any], state: Json) -> Iterator[tuple[Verdict, str]]:
    """The verdict, and a statement that has the draft's value."""
    draft = Draft(link, Target(*target), state)
    desk, mode = _Desk(link, draft.target), MODES[draft.target.mode]
    found = _refusal(draft.target) or _verdict(link, draft, desk)
    if found.is_fault:
        yield found, ""
        return
    statement = mode.language.read_back(draft.target.name, _shortest(draft, desk))
    first = Deck(statement).take(mode.next_statement)
    if first is None or first.text != statement:
        found = Verdict("SYNTAX ERROR", "the text must be one expression")
    yield found, statement


def _refusal(target: Target) -> Verdict | None:
    """Why a value cannot be given its name, if it cannot."""
    records: list[Record] = []
    runner = Runner(MODES[target.mode], lambda _, record: records.append(record), DEFAULT_STORAGE)
    runner.machine.files = RecordedFiles({})
    runner.run(Statement(runner.machine.mode.language.read_back(target.name, "0")))
    if not any(record.kind == "error" for record in records):
        return None
    return Verdict(f"{target.name} IS NOT A NAME", "it cannot be given a value")


def _shortest(draft: Draft, desk: _Desk) -> str:
    """A large value is read back as itself, less the old terms, plus the new."""
    windows, reference = draft.windows, draft.target.reference
    if not (isinstance(windows, TermWindows) and reference) or any(
        map(windows.is_below, windows.changed())
    ):
        return texts.bare(windows.whole())
    pairs = [_trimmed(windows.original(n), windows[n], desk) for n in windows.changed()]
    old, new = [[pair[side] for pair in pairs if pair[side] != "0"] for side in (0, 1)]
    below = windows.denominator()
    less = "".join(f" - {_sum([part], below)}" for part in old)
    return reference + less + "".join(f" + {_sum([part], below)}" for part in new)


def _trimmed(old: str, new: str, desk: _Desk) -> tuple[str, str]:
    """Two texts without the lines that they share, if that leaves their difference the same."""
    before, after = old.split("\n"), new.split("\n")
    shared = set(before) & set(after)
    less, more = [
        _expression("\n".join(x for x in xs if x not in shared)) for xs in (before, after)
    ]
    with suppress(AlgebraError):
        if desk.value_of(f"({_expression(new)}) - ({_expression(old)}) + ({less}) - ({more})") == 0:
            return less.removeprefix("+ "), more.removeprefix("+ ")
    return _expression(old), _expression(new)


def reshape(
    link: Link, target: list[Any], selected: str | Json, how: str, given: str
) -> Iterator[str]:
    """A part, or a whole draft, expanded, factorised, collected or substituted into."""
    edited = Target(*target)
    part = selected if isinstance(selected, str) else Draft(link, edited, selected).windows.whole()
    assert edited.value is not None
    desk, style = _Desk(link, edited), texts.exact(Stored(link, edited.value).style)
    value = desk.value_of(texts.bare(part))
    if how == "substitute":
        value = _substituted(scalar_of(value), given, desk)
    names = tuple(given.upper().replace(",", " ").split()) if how == "collect" else ()
    if missing := [name for name in names if name not in _names(value)]:
        raise AlgebraError(f"{missing[0]} NOT FOUND", "it is not in the selection")
    if how == "factorise":
        yield texts.factors_of(Arithmetic().lowest_terms(scalar_of(value)), style)
    else:
        yield texts.text_of(value, style._replace(factors=names))


def _substituted(value: Scalar, equations: str, desk: _Desk) -> Scalar:
    images = {}
    for equation in texts.parted(equations, ","):
        left, _, right = equation.partition("=")
        if not right or not (variable := variable_of(scalar_of(desk.value_of(left)))):
            raise AlgebraError("SYNTAX ERROR", "write a variable and its value, like X = A + 1")
        images[variable] = scalar_of(desk.value_of(right))
    simplifier = Simplifier(Arithmetic())
    return simplifier.settle(sub(simplifier, images, value))
