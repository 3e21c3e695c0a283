"""The editor's errands: a draft's verdict, its whole difference, and its reading back."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from engine.editing import texts
from engine.editing.selection import masked
from engine.editing.verdict import difference, differences
from engine.errors import AlgebraError, explained
from engine.forms.arithmetic import DEFAULT_STORAGE
from engine.forms.kernel import within
from engine.machine.decks import Deck, Statement
from engine.machine.modes import MODES
from engine.printing.brackets import plain
from engine.printing.records import Record
from tty33.batch.runner import Runner
from tty33.editor.desk import Desk, names_in
from tty33.editor.drafts import DIFFERS, SAME, Draft, Target, Verdict
from tty33.editor.windows import TermWindows
from tty33.journal.files import RecordedFiles
from tty33.journal.history import Json
from tty33.journal.journal import Journal
from tty33.journal.link import Link
from tty33.journal.stored import Encoded, Stored

_MOST_MEASURED = 50_000  # terms: a larger value is not measured, and is read back expanded


def verdict(link: Link, target: list[Any], state: Json) -> Iterator[Verdict]:
    draft = Draft(link, Target(*target), state)
    yield _verdict(link, draft, Desk(link, draft.target))


def whole_difference(link: Link, target: list[Any], state: Json, path: str) -> Iterator[list[Any]]:
    """Put in a journal of its own all by which a draft differs, and list the values there."""
    draft = Draft(link, Target(*target), state)
    desk, style = Desk(link, draft.target), Stored(link, draft.target.value or 0).style
    old, new = map(desk.value_of, _sides(draft))
    if not (found := list(differences(old, new, desk.zeros()))):
        raise AlgebraError("NO DIFFERENCE", "the text has the same value")
    with closing(Journal(Path(path))) as scratch:
        for id, (_, more) in enumerate(found, 1):
            scratch.deposit(0, Encoded(more, style).whole(id))
    yield [(f"DIFFERENCE{place}", id) for id, (place, _) in enumerate(found, 1)]


@lru_cache(maxsize=4)
def _original_length(link: Link, id: int) -> int:
    stored = Stored(link, id)
    return (
        texts.length_of(plain(stored.load()), stored.style) if stored.size <= _MOST_MEASURED else 0
    )


def _verdict(link: Link, draft: Draft, desk: Desk) -> Verdict:
    before = _original_length(link, draft.target.value or 0)
    lengths = (before, texts.characters(draft.windows.whole())) if before else ()
    return _judged(link, draft, desk)._replace(lengths=lengths, relations=tuple(desk.relations()))


def _judged(link: Link, draft: Draft, desk: Desk) -> Verdict:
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
    new_names = sorted(names_in(new) - known.union(names_in(old), *map(names_in, zeros)))
    return Verdict(DIFFERS, differs, tuple(new_names)) if differs else Verdict(SAME)


def _fault(draft: Draft, desk: Desk) -> Verdict | None:
    """The first place at which the text cannot be read."""
    windows = draft.windows
    for run in windows.changed() if isinstance(windows, TermWindows) else [range(len(windows))]:
        text = "\n".join([windows[n] for n in run])
        try:
            desk.value_of(
                _expression(text) if isinstance(windows, TermWindows) else texts.bare(text)
            )
        except AlgebraError as error:
            index, offset = run.start, error.offset or 0
            while offset > len(windows[index]) and index + 1 < run.stop:
                index, offset = index + 1, offset - len(windows[index]) - 1
            return Verdict(error.message, error.cause.partition(", or a $")[0], (), index, offset)
    return None


def _expression(window: str) -> str:
    """A window from which every term has been deleted is zero."""
    return texts.bare(window) if re.search(r"(?m)^\s*[^%\s]", window) else "0"


def _sides(draft: Draft) -> tuple[str, str]:
    """Two texts whose difference is that of the draft and its value: only what has changed."""
    windows = draft.windows
    if not isinstance(windows, TermWindows) or windows.has_new_denominator:
        return draft.target.reference or draft.original(), texts.bare(windows.whole())
    changes = windows.changes()
    old, new = [[_expression(change[side]) for change in changes] for side in (0, 1)]
    return _sum(old, windows.denominator()), _sum(new, windows.denominator())


def _sum(parts: list[str], denominator: str) -> str:
    total = " + ".join(f"({part})" for part in parts) or "0"
    return f"({total})/({denominator})" if denominator and parts else total


def read_back(link: Link, target: list[Any], state: Json) -> Iterator[tuple[Verdict, str]]:
    """The verdict, and a statement that has the draft's value."""
    draft = Draft(link, Target(*target), state)
    desk, mode = Desk(link, draft.target), MODES[draft.target.mode]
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


def _shortest(draft: Draft, desk: Desk) -> str:
    """A large value is read back as itself, less the old terms, plus the new."""
    windows, reference, target = draft.windows, draft.target.reference, draft.target
    keeps_forms = target.reduce_mode == target.mode
    if not (isinstance(windows, TermWindows) and reference) or windows.has_new_denominator:
        text = texts.bare(windows.whole())
        return texts.as_written(text) if keeps_forms and _has_form(text) else text
    pairs = [_trimmed(old, new, desk) for old, new in windows.changes()]
    old, new = [[pair[side] for pair in pairs if pair[side] != "0"] for side in (0, 1)]
    below = windows.denominator()
    rest = reference + "".join(f" - {_sum([part], below)}" for part in old)
    text = rest + "".join(f" + {_sum([part], below)}" for part in new)
    if keeps_forms and windows.size <= _MOST_MEASURED and any(map(_has_form, new)):
        added = "".join(f" + {_sum([part], below) if below else part}" for part in new)
        return texts.as_written(f"ORDINARY({rest}){added}")
    return text


def _has_form(text: str) -> bool:
    """Whether a text has more to keep than the order of its terms."""
    return bool(re.search(r"(?<![\w.])\(|/|\w\([^()]*[-+]", masked(text)))


def _trimmed(old: str, new: str, desk: Desk) -> tuple[str, str]:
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
