"""The one rule for what has been worked out: it holds until a name that it mentions changes.

A name changes when it is given a value or a rule, and also when anything changes that was used in
working out its meaning. A switch or a declaration changes every name.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from itertools import repeat
from typing import Generic, TypeVar

from engine.forms.quotient import Quotient
from engine.forms.values import Compound, Value
from engine.forms.versions import Version

Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result", bound=Value | None)


class Memory:
    """
    >>> memory = Memory()
    >>> before, _ = memory.now, memory.working_out("F", lambda: memory.use(["X"]))
    >>> memory.change(["X"])
    >>> [memory.holds(before, [name]) for name in "XFG"]
    [False, False, True]
    """

    def __init__(self) -> None:
        self.now = Version({}, 0)
        self.working = ""  # the name whose meaning is being worked out, if any
        self.users: dict[str, set[str]] = defaultdict(set)  # the names that have used each

    def holds(self, version: Version, names: Iterable[str]) -> bool:
        """Whether none of some names has changed since a version."""
        changes = self.now.changes
        return version.changes is changes and (
            max(map(changes.get, names, repeat(0)), default=0) <= version.number
        )

    def change(self, names: Iterable[str]) -> None:
        changes, number, waiting = self.now.changes, self.now.number + 1, list(names)
        for name in waiting:
            changes[name] = number
            waiting += self.users.pop(name, ())
        if waiting:
            self.now = Version(changes, number)

    def change_if_used(self, name: str) -> None:
        """For a name that no value can mention, such as that of an array."""
        if name in self.users:
            self.change([name])

    def change_all(self) -> None:
        self.now = Version({}, 0)
        self.users.clear()

    def use(self, names: Iterable[str]) -> None:
        """Note that the work in hand depends on some names."""
        for name in names if self.working else ():
            self.users[name].add(self.working)

    def working_out(self, name: str, work: Callable[[], Result]) -> Result:
        """Find part of the meaning of a name, which then depends on all that the result holds."""
        outer, self.working = self.working, name
        try:
            result = work()
            if isinstance(result, Quotient | Compound):
                self.use(result.names)
            return result
        finally:
            self.working = outer


class Remembered(Generic[Key, Result]):
    """Results by their keys. `names` gives those that a key mentions, its own first."""

    def __init__(self, memory: Memory, names: Callable[[Key], tuple[str, ...]]) -> None:
        self._memory = memory
        self._names = names
        self._known: dict[Key, tuple[Version, tuple[str, ...], Result]] = {}

    def get(self, key: Key, work: Callable[[Key], Result]) -> Result:
        memory, known = self._memory, self._known.get(key)
        now = memory.now
        if known is None or known[0] is not now:
            names = known[1] if known else self._names(key)
            if known and memory.holds(known[0], names):
                result = known[2]
            else:
                result = memory.working_out(names[0], lambda: work(key))
            known = self._known[key] = now, names, result
        if memory.working:
            memory.use(known[1])
        return known[2]
