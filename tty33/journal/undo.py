"""Undo and redo. Both only add changes to the journal, so they survive whatever it does."""

from collections.abc import Iterable

from engine.errors import AlgebraError
from tty33.journal.history import Printed, Report
from tty33.journal.journal import Journal

_QUOTED = 50  # characters of a statement


def undo(journal: Journal, now: int) -> Report:
    """Take back the last statement that defined or removed something."""
    done, _ = stacks(journal.effects(now))
    if not done:
        raise AlgebraError("NOTHING TO UNDO", "no statement has changed the workspace")
    earlier = [journal.before(done[-1], c.table, c.key) for c in journal.changes(done[-1])]
    return Report.of(_said("TAKEN BACK", journal, done[-1]), changes=earlier)


def redo(journal: Journal, now: int) -> Report:
    _, undone = stacks(journal.effects(now))
    if not undone:
        raise AlgebraError("NOTHING TO REDO", "nothing has been taken back since the last change")
    return Report.of(_said("DONE AGAIN", journal, undone[-1]), changes=journal.changes(undone[-1]))


def stacks(effects: Iterable[tuple[int, str]]) -> tuple[list[int], list[int]]:
    """After some inputs, by id and effect: those that can be taken back, and those that are."""
    done: list[int] = []
    undone: list[int] = []
    for id, effect in effects:
        if effect == "change":
            done.append(id)
            undone.clear()
        elif effect == "purge":
            done, undone = [], []
        else:
            source, target = (done, undone) if effect == "undo" else (undone, done)
            target += source[-1:]
            del source[-1:]
    return done, undone


def _said(what: str, journal: Journal, id: int) -> Printed:
    [source] = journal.inputs(id, id)
    text = " ".join((source.statement.text if source.number else source.text)[:1000].split())
    brief = text if len(text) <= _QUOTED else text[: _QUOTED - 3] + "..."
    return Printed("text", f"{what}: {source.prompt}{brief}")
