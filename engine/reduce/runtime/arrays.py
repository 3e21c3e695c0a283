"""Arrays. Each element is an entry of its own, so that setting one does not copy the rest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.runtime.arguments import brief, integer_of
from engine.reduce.runtime.tables import ARRAYS, elements_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

# An element that is zero takes no room in the workspace, and so few of them are noted.
_MOST_NOTED = 1 << 20


class Arrays:
    """`noted` has the elements that have been used, by their subscripts, for compiled code."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._workspace = evaluator.workspace
        self.table = self._workspace.table(ARRAYS)
        self.noted: dict[str, dict[tuple[Value, ...], Value]] = defaultdict(dict)

    def declare(self, name: str, bounds: Sequence[Value]) -> None:
        self.clear(name)
        self._workspace.set(ARRAYS, name, ",".join([str(integer_of(n, 0)) for n in bounds]))
        self._evaluator.variables.discard(name)

    def clear(self, name: str) -> bool:
        for key in list(self._workspace.table(elements_of(name))) if name in self.table else ():
            self._workspace.remove(elements_of(name), key)
        self.noted[name].clear()
        self._evaluator.memory.change_if_used(name)
        return self._workspace.remove(ARRAYS, name)

    def bounds(self, name: str) -> tuple[int, ...]:
        return _numbers(self.table[name].text)

    def get(self, name: str, subscripts: Sequence[Value]) -> Value:
        noted, place = self.noted[name], tuple(subscripts)
        value = noted.get(place)
        if value is None:
            entry = self._workspace.table(elements_of(name)).get(self._key(name, subscripts))
            value = (entry.value or 0) if entry else 0
            if len(noted) < _MOST_NOTED:
                noted[place] = value
        return self._evaluator.variables.read(value)

    def set(self, name: str, subscripts: Sequence[Value], value: Value) -> None:
        noted, place = self.noted[name], tuple(subscripts)
        if value == 0 and noted.get(place) == 0:
            return
        key = self._key(name, subscripts)
        if value:
            self._workspace.set(elements_of(name), key, "", value)
        else:
            self._workspace.remove(elements_of(name), key)
        noted[place] = value
        self._evaluator.memory.change_if_used(name)

    def _key(self, name: str, subscripts: Sequence[Value]) -> str:
        bounds = self.bounds(name)
        for n, most in zip(subscripts, bounds, strict=False):
            if type(n) is not int or not 0 <= n <= most:
                break
        else:
            if len(subscripts) == len(bounds):
                return ",".join(map(str, subscripts))
        key = ",".join([brief(integer_of(n)) for n in subscripts])
        cause = f"{name}({key}) is not in ARRAY {name}({self.table[name].text})"
        raise AlgebraError("SUBSCRIPT OUT OF RANGE", cause)


@lru_cache(maxsize=256)
def _numbers(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(",")))
