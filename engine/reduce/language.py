"""REDUCE as the machine and the terminal see it."""

from engine.machine.machine import Machine
from engine.machine.modes import Topic
from engine.reduce.instructions.interpreter import Interpreter
from engine.reduce.runtime.holdings import holdings as holdings


def interpreter(machine: Machine) -> Interpreter:
    return Interpreter(machine)


def read_back(name: str | None, text: str) -> str:
    """The brackets keep an equation from being taken for SM name = value."""
    body = f"({text})" if "=" in text else text
    if name:
        return f"SM {name} = {body} $"
    return f"{body};" if "=" in text else f"SM {body} $"


def topics() -> list[Topic]:
    from engine.reduce.reference import SECTIONS

    return [topic for section in SECTIONS.values() for topic in section]
