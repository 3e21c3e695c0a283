"""Giving back to the disk the large results that a job's workspace no longer holds."""

from engine.errors import counted
from tty33.journal.history import Printed, Report, every_input, every_record
from tty33.journal.journal import Journal


def purge(journal: Journal) -> Report:
    """The history before it is then no longer whole, so undo and verification begin after it."""
    spare = journal.large_apart_from({c.value for c in journal.workspace() if c.value})
    records = [
        (each.id, place, _notice(journal, record))
        for each in every_input(journal)
        for place, record in enumerate(every_record(journal, each))
        if record.value in spare
    ]
    before = journal.database.size
    journal.forget(spare, records)
    journal.database.shrink()
    sizes = f"the journal took {before / 1e6:,.1f} MB, and takes {journal.database.size / 1e6:,.1f}"
    return Report.of(Printed("text", f"{counted(len(spare), 'VALUE', 'VALUES')} PURGED: {sizes}"))


def _notice(journal: Journal, record: Printed) -> Printed:
    assert record.value
    terms = counted(sum(journal.description(record.value)["sizes"][::2]), "term")
    return Printed("text", f"{record.name or 'A RESULT'}, of {terms}, WAS PURGED")
