"""CLAM as the machine and the terminal see it."""

from collections.abc import Iterator

from engine.clam.commands import COMMANDS
from engine.clam.commands.interpreter import Interpreter
from engine.clam.commands.table import NULL_TETRAD, QUIETLY, TETRAD
from engine.clam.tables import DECLARED, DEPENDENT, FACTORS, SUBSTITUTIONS, SWITCHES, TENSORS
from engine.functions import FUNCTIONS, Function
from engine.machine.machine import Machine
from engine.machine.modes import Holding, Topic
from engine.machine.workspace import Workspace
from engine.metrics.geometry import QUANTITIES

# The catalogue makes these from others, as it does any with their indices moved or in a tetrad.
_DERIVED = {
    "R+---": "The Riemann tensor with its first index raised. Any signs may follow any stem.",
    "EIN+-": "The Einstein tensor with its first index raised.",
    "EIN++": "The Einstein tensor with both indices raised.",
    "TG--": "The products of the tetrad's vectors. A T may stand before any tensor's name.",
    "TR--": "The tetrad components of the Ricci tensor.",
    "TEIN--": "The tetrad components of the Einstein tensor.",
}
_HELD = ("ROOT_OF", "ORDER_TERM")  # only the answers of REDUCE's operators have these
_OPERATORS = [
    Topic(
        "CD",
        "CD(expression, letter), in quotes, or (CD expression letter)",
        "The covariant derivative.",
        QUIETLY + 'TENSOR (U+ (1 0 0 0))\nSIMP ("CD(U+(A),A)")',
    ),
    Topic(
        "BOX",
        "BOX(expression), in quotes, or (BOX expression)",
        "The d'Alembertian, of a scalar or a tensor.",
        QUIETLY + 'FUNCTION (F (T R))\nSIMP ("BOX(F)")',
    ),
]


def interpreter(machine: Machine) -> Interpreter:
    return Interpreter(machine)


def read_back(name: str | None, text: str) -> str:
    return f'PRT ("{text}" "{name}")' if name else f'PRT ("{text}")'


def topics() -> list[Topic]:
    helps = {name: each.formula.__doc__ or "" for name, each in QUANTITIES.items()} | _DERIVED
    return [
        *[command.topic for command in COMMANDS.values()],
        *[_of_quantity(name, text) for name, text in helps.items()],
        *_OPERATORS,
        *[_of_function(function) for function in FUNCTIONS.values() if function.name not in _HELD],
    ]


def _of_quantity(name: str, text: str) -> Topic:
    before = NULL_TETRAD if name.startswith("*PSI") else QUIETLY + TETRAD
    return Topic(name, f"CALCULATE ({name})", text, f"{before}\nCALCULATE ({name})")


def _of_function(function: Function) -> Topic:
    name, count = function.name, function.usage.replace(", ...", "").count(",") + 1
    args = " ".join([*"NMA"[: count - 1], "(+ A B)"])
    return Topic(name, f"({name}{' expression' * count})", function.help, f"SIMP (({name} {args}))")


def holdings(workspace: Workspace) -> Iterator[Holding]:
    tables = DECLARED, DEPENDENT, FACTORS, SUBSTITUTIONS, TENSORS
    for table, key, entry in workspace.in_order(*tables):
        if table != DEPENDENT:
            yield Holding("rules", key, entry.text, entry)
        elif key not in workspace.table(FACTORS):
            yield Holding("rules", key, f"FUNCTION ({key} ({entry.text}))", entry)
    for _, key, entry in workspace.in_order(SWITCHES):
        yield Holding("switches", key, entry.text, entry)
