"""Arrays. Each element is an entry of its own, so that setting one does not copy the rest."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.machine.workspace import Workspace
from engine.reduce.runtime.arguments import integer_of
from engine.reduce.runtime.tables import ARRAYS, elements_of


class Arrays:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.table = workspace.table(ARRAYS)

    def declare(self, name: str, bounds: Sequence[Value]) -> None:
        self.clear(name)
        self._workspace.set(ARRAYS, name, ",".join([str(integer_of(n, 0)) for n in bounds]))

    def clear(self, name: str) -> bool:
        for key in list(self._workspace.table(elements_of(name))) if name in self.table else ():
            self._workspace.remove(elements_of(name), key)
        return self._workspace.remove(ARRAYS, name)

    def bounds(self, name: str) -> tuple[int, ...]:
        return _numbers(self.table[name].text)

    def get(self, name: str, subscripts: Sequence[Value]) -> Value:
        entry = self._workspace.table(elements_of(name)).get(self._key(name, subscripts))
        return (entry.value or 0) if entry else 0

    def set(self, name: str, subscripts: Sequence[Value], value: Value) -> None:
        key = self._key(name, subscripts)
        if value:
            self._workspace.set(elements_of(name), key, value=value)
        else:
            self._workspace.remove(elements_of(name), key)

    def _key(self, name: str, subscripts: Sequence[Value]) -> str:
        numbers, bounds = [integer_of(n) for n in subscripts], self.bounds(name)
        key = ",".join(map(str, numbers))
        if len(numbers) != len(bounds) or min(numbers) < 0 or any(map(int.__gt__, numbers, bounds)):
            cause = f"{name}({key}) is not in ARRAY {name}({self.table[name].text})"
            raise AlgebraError("SUBSCRIPT OUT OF RANGE", cause)
        return key


@lru_cache(maxsize=256)
def _numbers(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(",")))
