"""The table of commands. A command's docstring is its help."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.clam.reader.lists import Item
from engine.machine.modes import Topic

if TYPE_CHECKING:
    from engine.clam.commands.interpreter import Interpreter

Action: TypeAlias = "Callable[[Interpreter, Sequence[Item]], None]"

NONE, ONE, TWO = range(1), range(1, 2), range(2, 3)
SOME, ANY = range(1, sys.maxsize), range(sys.maxsize)

# Parts of the examples.
VARIABLES = "VARIABLES (T R TH PH)\n"
EXPANDING = 'METRIC ("DT**2 - T*(DR**2 + DTH**2 + DPH**2)")'
TETRAD = 'TETRAD (((1 0 0 0) (0 "T**(-1/2)" 0 0) (0 0 "T**(-1/2)" 0) (0 0 0 "T**(-1/2)")))'
QUIETLY = f"{VARIABLES}STOPAFTER (G--)\n{EXPANDING}\n"
NULL_TETRAD = """VARIABLES (U V X Y)
STOPAFTER (G--)
METRIC ("2*DU*DV + X*Y*DU**2 - 2*(DX**2 + DY**2)")
TETRAD (((0 1 0 0) (1 "-X*Y/2" 0 0) (0 0 "1/2" "I/2") (0 0 "1/2" "-I/2")))"""


class Command(NamedTuple):
    topic: Topic
    counts: range  # of arguments
    action: Action


COMMANDS: dict[str, Command] = {}


def command(usage: str, example: str, counts: range) -> Callable[[Action], Action]:
    def enter(action: Action) -> Action:
        topic = Topic.of(action, usage, example)
        COMMANDS[topic.name] = Command(topic, counts, action)
        return action

    return enter
