"""The table of cards. A card's docstring is its help."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from engine.machine.modes import Topic
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.sections.section import Section

Action: TypeAlias = Callable[[Section, Card, Parser], None]


class Kind(NamedTuple):
    topic: Topic
    action: Action


CARDS: dict[str, Kind] = {}


def card(usage: str, example: str) -> Callable[[Action], Action]:
    def enter(action: Action) -> Action:
        topic = Topic.of(action, usage, f"{example}\n* BEGIN")
        CARDS[topic.name] = Kind(topic, action)
        return action

    return enter
