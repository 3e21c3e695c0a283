"""Tables of built-in functions. A function's docstring is its help."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from engine.errors import AlgebraError
from engine.machine.modes import Topic

Action = TypeVar("Action")


class BuiltIn(NamedTuple, Generic[Action]):
    topic: Topic
    counts: range  # of arguments
    action: Action


class Table(dict[str, BuiltIn[Action]]):
    def enter(self, usage: str, example: str, counts: range) -> Callable[[Action], Action]:
        def entered(action: Action) -> Action:
            topic = Topic.of(action, usage, f"{example}\n* BEGIN")
            self[topic.name] = BuiltIn(topic, counts, action)
            return action

        return entered

    def action(self, name: str, count: int) -> Action:
        if count not in self[name].counts:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"write {self[name].topic.usage}")
        return self[name].action
