"""CLAM as the machine and the terminal see it."""

from collections.abc import Iterator

from engine.clam.commands import COMMANDS
from engine.clam.commands.table import QUIETLY, TETRAD
from engine.clam.interpreter import Interpreter
from engine.clam.tables import DECLARED, FACTORS, SUBSTITUTIONS, SWITCHES
from engine.functions import ELEMENTARY
from engine.machine.machine import Machine
from engine.machine.modes import Holding, Topic
from engine.machine.workspace import Workspace
from engine.metrics.curvature import QUANTITIES
from engine.reduce.runtime.tables import DEPENDENT


def interpreter(machine: Machine) -> Interpreter:
    return Interpreter(machine)


def read_back(name: str | None, text: str) -> str:
    return f'PRT ("{text}" "{name}")' if name else f'PRT ("{text}")'


def topics() -> list[Topic]:
    quantities = [
        Topic(
            name,
            f"CALCULATE ({name})",
            formula.__doc__ or "",
            f"{QUIETLY}{TETRAD}\nCALCULATE ({name})",
        )
        for name, (_, formula) in QUANTITIES.items()
    ]
    functions = [
        Topic(name, f"({name} expression)", function.help, f"SIMP (({name} (+ A B)))")
        for name, function in ELEMENTARY.items()
    ]
    return [*[command.topic for command in COMMANDS.values()], *quantities, *functions]


def holdings(workspace: Workspace) -> Iterator[Holding]:
    for table, key, entry in workspace.in_order(DECLARED, DEPENDENT, FACTORS, SUBSTITUTIONS):
        if table != DEPENDENT:
            yield Holding("rules", key, entry.text, entry)
        elif key not in workspace.table(FACTORS):
            yield Holding("rules", key, f"FUNCTION ({key} ({entry.text}))", entry)
    for _, key, entry in workspace.in_order(SWITCHES):
        yield Holding("switches", key, entry.text, entry)
