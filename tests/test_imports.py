"""Imports point one way: screen and line mode, then host, then engine."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
INTERFACE = ("textual", "rich", "prompt_toolkit", "pygments", "tty33.screen", "tty33.line")


def imports_of(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "barred"),
    [
        ("engine", (*INTERFACE, "tty33", "sqlite3", "subprocess", "socket", "pickle")),
        ("tty33/host", (*INTERFACE, "tty33.cli", "pickle")),
        ("tty33/screen", ("tty33.line", "tty33.cli", "prompt_toolkit")),
        ("tty33/line", ("tty33.screen", "tty33.cli", "textual")),
    ],
)
def test_a_layer_imports_nothing_above_it(folder, barred):
    assert [found for found in imports_of(folder) if found[1].startswith(barred)] == []


def test_a_small_batch_run_loads_no_large_library():
    command = [sys.executable, "-X", "importtime", "-m", "tty33", "run", "-"]
    done = subprocess.run(command, input="SM (X + 1)**2 $", capture_output=True, text=True)
    loaded = [line.rpartition("|")[2].strip() for line in done.stderr.splitlines()]
    assert "engine.machine.machine" in loaded
    assert [name for name in loaded if name.startswith((*INTERFACE, "flint", "sqlite3"))] == []
