"""How each system is started on a problem."""

import ast
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

Command: TypeAlias = list[str]
HERE = Path(__file__).resolve().parent


def _program(name: str) -> str | None:
    """Those that pip installs are beside this Python, which need not be on the path."""
    folders = [str(Path(sys.executable).parent), os.environ.get("PATH", "")]
    return shutil.which(name, path=os.pathsep.join(folders))


def on_deck(name: str, deck: str, *arguments: str) -> Command | None:
    """The deck's path takes the place of {} in the arguments."""
    program, path = _program(name), HERE / deck
    if program is None or not path.exists():
        return None
    return [program, *[argument.format(path) for argument in arguments]]


def _in_python(module: str, problem: str) -> Command | None:
    """The module is not imported, since a child's peak memory starts from its parent's."""
    functions = ast.parse((HERE / f"{module}.py").read_text()).body
    known = any(getattr(function, "name", None) == problem for function in functions)
    return [sys.executable, "-m", f"benchmarks.{module}", problem] if known else None


def tty33(problem: str) -> Command | None:
    [deck] = HERE.glob(f"decks/{problem}.*")
    return on_deck("tty33", f"decks/{deck.name}", "run", "--width", "1000", "{}")


def flint(problem: str) -> Command | None:
    return _in_python("with_flint", problem)


PEERS: dict[str, Callable[[str], Command | None]] = {
    "SymPy": lambda problem: _in_python("with_sympy", problem),
    "FORM": lambda problem: on_deck("form", f"form/{problem}.frm", "-q", "{}"),
    "Maxima": lambda problem: on_deck(
        "maxima", f"maxima/{problem}.mac", "--very-quiet", '--batch-string=batchload("{}")$'
    ),
}
