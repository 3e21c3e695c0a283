"""The workspace: everything that one statement leaves for the next.

It is a set of tables of immutable entries. Every change is logged, so a statement can be taken
back whole, and the journal can store just what it changed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeAlias

from engine.forms.values import Value

Address: TypeAlias = tuple[str, str]  # a table and a key


class Entry:
    """Source text, a value, or both. A higher rank marks a later definition."""

    __slots__ = ("_value", "rank", "text")

    def __init__(self, text: str, value: Value | None, rank: int) -> None:
        self.text = text
        self._value = value
        self.rank = rank

    @property
    def value(self) -> Value | None:
        return self._value

    def fetch(self) -> Value | None:
        """The value, for a caller that keeps it. If it must be loaded, the entry does not."""
        return self.value


class Deferred(Entry):
    """An entry whose value is made each time that it is wanted, and that nothing should hold."""

    __slots__ = ("load",)

    def __init__(self, text: str, load: Callable[[], Value], rank: int) -> None:
        super().__init__(text, None, rank)
        self.load = load

    @property
    def value(self) -> Value:
        return self.load()


class Workspace:
    def __init__(self) -> None:
        self._tables: dict[str, dict[str, Entry]] = defaultdict(dict)
        self._before: dict[Address, Entry | None] = {}
        self._rank = 0
        self._seen = 0  # no entry of a higher rank has been stored, or could be wanted back
        self.version = 0  # rises when entries change behind an interpreter's back

    def table(self, name: str) -> Mapping[str, Entry]:
        """A live view of a table."""
        return self._tables[name]

    def in_order(self, *names: str) -> list[tuple[str, str, Entry]]:
        """The table, key and entry of everything in some tables, the oldest first."""
        found = [(name, *item) for name in names for item in self._tables[name].items()]
        return sorted(found, key=lambda row: row[2].rank)

    def set(self, table: str, key: str, text: str = "", value: Value | None = None) -> None:
        entries = self._tables[table]
        self._before.setdefault((table, key), entries.get(key))
        self._rank += 1
        entries[key] = Entry(text, value, self._rank)

    def update(self, table: str, key: str, value: Value) -> None:
        """Give an entry another value. A loop may do so a million times, and makes just one."""
        entry = self._tables[table][key]
        if entry.rank > self._seen and type(entry) is Entry:
            entry._value = value
        else:
            self.set(table, key, entry.text, value)

    def defer(self, table: str, key: str, text: str, load: Callable[[], Value]) -> None:
        """Set an entry whose value may be on disk."""
        self.set(table, key, text)
        self._tables[table][key] = Deferred(text, load, self._rank)

    def remove(self, table: str, key: str) -> bool:
        """Remove an entry, and say whether there was one."""
        entry = self._tables[table].get(key)
        if entry is not None:
            self._before.setdefault((table, key), entry)
            del self._tables[table][key]
        return entry is not None

    def restore(self, entries: Mapping[Address, Entry | None]) -> None:
        """Put entries back as they once were, outside any transaction."""
        self.version += 1
        for (table, key), entry in entries.items():
            if entry is None:
                self._tables[table].pop(key, None)
            else:
                self._tables[table][key] = entry
                self._rank = max(self._rank, entry.rank)
        self._seen = self._rank

    @contextmanager
    def transaction(self, keep: bool = True) -> Iterator[None]:
        """Take back every change if an exception passes, or in any case without `keep`."""
        outer, self._before, self._seen = self._before, {}, self._rank
        try:
            yield
        except BaseException:
            keep = False
            raise
        finally:
            if keep:
                for address, entry in self._before.items():
                    outer.setdefault(address, entry)
            else:
                self.restore(self._before)
            self._before = outer

    def take_changes(self) -> dict[Address, Entry | None]:
        """The entries changed since the last call, as they now are. None marks one removed."""
        before, self._before, self._seen = self._before, {}, self._rank
        now = {address: self._tables[address[0]].get(address[1]) for address in before}
        return {address: entry for address, entry in now.items() if entry is not before[address]}
