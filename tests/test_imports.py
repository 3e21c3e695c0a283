"""Folders import downwards only, and each library is used where it belongs."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

# A package's parts, from the top. A part may import those on later lines, and none on its own
# line. The part "*" is whatever else lies in the package.
LAYERS = {
    "": ["tty33", "engine"],
    "tty33": [
        "__init__ __main__ host",
        "cli",
        "screen line",
        "monitor",
        "job",
        "recording",
        "editor",
        "pager",
        "paper",
        "batch",
        "journal workers",
        "processes lexers",
    ],
    "engine.calculus": ["differential sums", "integrals", "equations", "series", "*"],
    "engine.clam": [
        "language",
        "commands",
        "calculation integrators layout",
        "results store",
        "program",
        "reader substitution tables",
    ],
    "engine": [
        "clam schoonschip",
        "reduce",
        "machine",
        "editing metrics plots",
        "printing",
        "calculus optimiser",
        "algebra fourier",
        "rules",
        "functions physics",
        "forms",
        "errors",
    ],
    "engine.reduce": [
        "*",
        "instructions",
        "compiler lisp operators rules",
        "runtime",
        "reader",
    ],
    "engine.schoonschip": [
        "*",
        "parallel",
        "cards",
        "sections",
        "substitution",
        "evaluation",
        "tensors",
        "workspace",
        "expressions reader",
    ],
    "tty33.screen": ["*", "player", "editor pager roll", "widgets"],
}

INTERFACE = ("textual", "rich", "prompt_toolkit", "pygments")
# The parts that alone may import a library.
USERS = {
    "textual": ("tty33.screen",),
    "rich": ("tty33.screen",),
    "prompt_toolkit": ("tty33.line",),
    "pygments": ("tty33.screen", "tty33.line", "tty33.lexers"),
    "sqlite3": ("tty33.journal",),
    "subprocess": ("tty33",),
    "socket": ("tty33",),
    "distributed": ("tty33.workers",),
    "multiprocessing": ("tty33.workers",),
    "pickle": (),
}


def _imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    """Pairs of a module and what it imports, inside functions and for types too."""
    paths = [path for package in LAYERS[""] for path in sorted((ROOT / package).rglob("*.py"))]
    return [
        (".".join(path.relative_to(ROOT).with_suffix("").parts), imported)
        for path in paths
        for imported in _imports(path)
    ]


def test_folders_import_downwards(imports):
    upward = []
    for package, layers in LAYERS.items():
        depth = {part: n for n, layer in enumerate(layers) for part in layer.split()}
        prefix = f"{package}." if package else ""
        for pair in imports:
            if all(name.startswith(prefix) for name in pair):
                parts = [name.removeprefix(prefix).partition(".")[0] for name in pair]
                if package or parts[1] in depth:
                    user, used = (part if part in depth else "*" for part in parts)
                    assert user in depth and used in depth, f"{pair} is in no layer"
                    upward += [pair] * (user != used and depth[user] >= depth[used])
    assert upward == []


def test_libraries_are_used_where_they_belong(imports):
    allowed = [(user, used, USERS.get(used.partition(".")[0], "")) for user, used in imports]
    assert [(user, used) for user, used, users in allowed if not user.startswith(users)] == []


def test_a_small_batch_run_loads_no_large_library():
    command = [sys.executable, "-X", "importtime", "-m", "tty33", "run", "-"]
    done = subprocess.run(command, input="SM (X + 1)**2 $", capture_output=True, text=True)
    loaded = [line.rpartition("|")[2].strip() for line in done.stderr.splitlines()]
    assert "engine.machine.machine" in loaded
    large = (*INTERFACE, "flint", "sqlite3", "tty33.screen", "tty33.line")
    assert [name for name in loaded if name.startswith(large)] == []
