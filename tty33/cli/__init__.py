"""The command line. Each command imports what it needs, so that none waits for another's."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module

from engine.errors import explained
from engine.printing.names import printable
from tty33.processes import memory

# The module that has each command, as a function of the same name.
_COMMANDS = {
    "run": "run",
    "attach": "terminal",
    "jobs": "journals",
    "export": "journals",
    "delete": "journals",
    "play": "play",
}


def main(argv: list[str] | None = None) -> int:
    args = sys.argv[1:] if argv is None else argv
    command, rest = (args[0], args[1:]) if args and args[0] in _COMMANDS else ("start", args)
    memory.collect_seldom()
    if isinstance(sys.stdout, io.TextIOWrapper):  # whose encoding may be ASCII
        sys.stdout.reconfigure(errors="replace")
    module = import_module(f"tty33.cli.{_COMMANDS.get(command, 'terminal')}")
    try:
        status: int = getattr(module, command)(rest)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 0
    except Exception as problem:
        print(f"tty33: {printable(str(explained(problem)))}", file=sys.stderr)
        return 2
    return status
