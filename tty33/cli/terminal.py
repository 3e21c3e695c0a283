"""tty33 and tty33 attach: a terminal on a new job or an old one."""

from __future__ import annotations

import gc
import os
import sys
from argparse import Namespace
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.machine.files import Files
from engine.machine.modes import mode_for_file
from tty33.cli import options
from tty33.journal.history import Json
from tty33.journal.home import Home
from tty33.journal.link import dial
from tty33.monitor.settings import Settings
from tty33.paper.themes import load_theme

if TYPE_CHECKING:
    from tty33.monitor.monitor import Terminal

_COMMANDS = """\
other commands, each with its own --help:
  tty33 run FILE          run a deck and print its results
  tty33 jobs              list your jobs
  tty33 attach [JOB]      return to one, running or not
  tty33 export JOB FILE   write one as a recording, a transcript or a deck
  tty33 play [RECORDING]  play a recording
  tty33 delete JOB ...    delete old jobs' journals"""


def start(argv: list[str]) -> int:
    parser = options.parser_for("", "Start a job, and work in it.", _COMMANDS)
    parser.add_argument("file", nargs="?", metavar="FILE", help="a deck to begin with")
    options.add_mode(parser)
    options.add_terminal(parser)
    parser.add_argument("--version", action="store_true", help="print the version")
    args = parser.parse_args(argv)
    if args.version:
        return _version()
    if not sys.stdin.isatty() or args.file == "-":
        return _as_batch(args)
    insist_on_terminal()
    home, text = Home.to_work_in(), Files().read(args.file) if args.file else ""
    mode = args.mode or (mode_for_file(args.file).name if args.file else "reduce67")

    def begin(terminal: Terminal) -> None:
        from tty33.monitor.commands import take_file

        take_file(terminal, args.file, text)

    settings = settings_for(home, args)
    return open_terminal(
        home, settings, home.new_job(), args, {"mode": mode}, begin if text else None
    )


def _version() -> int:
    from importlib.metadata import version

    print("tty33", version("tty33"))
    return 0


def _as_batch(args: Namespace) -> int:
    from tty33.cli.run import run

    given = [f"--{name}={x}" for name in ("mode", "memory") if (x := getattr(args, name))]
    return run([*given, "--", args.file or "-"])


def attach(argv: list[str]) -> int:
    parser = options.parser_for("attach", "Return to a job, with its roll and its workspace.")
    parser.add_argument(
        "job", nargs="?", type=options.whole, metavar="JOB", help="the latest, with its tabs"
    )
    options.add_terminal(parser)
    args, home = parser.parse_args(argv), Home.to_work_in()
    tabs = [args.job]
    if args.job is None:
        from tty33.job.roster import latest, tabs_of

        tabs = tabs_of(home, latest(home))

    def begin(terminal: Terminal) -> None:
        for number in [*sorted(tabs), tabs[-1]]:
            terminal.attach(number, terminal.notes)

    if not sys.stdin.isatty():
        dial(home, tabs[-1]).close()  # a fault in the job matters more
    insist_on_terminal()
    return open_terminal(
        home, settings_for(home, args), min(tabs), args, {}, begin if tabs[1:] else None
    )


def settings_for(home: Home, args: Namespace) -> Settings:
    settings = Settings(home.path / "settings.json", baud=args.baud)
    if args.theme:
        settings.theme = load_theme(home, args.theme).name
    return settings


def open_terminal(
    home: Home,
    settings: Settings,
    number: int,
    args: Namespace,
    first_notes: Json,
    begin: Callable[[Terminal], None] | None = None,
) -> int:
    notes = {"echo": settings.echo, **({"memory": args.memory} if args.memory else {})}
    with ThreadPoolExecutor(1) as pool:  # the job starts while the libraries load
        started = pool.submit(dial, home, number)
        run = _line_mode() if args.line or os.environ.get("TERM") == "dumb" else _screen()
        started.result().close()
    gc.freeze()  # or every full collection would go through the libraries, and delay a key
    from tty33.monitor.attachment import Attachment

    return run(home, settings, notes, Attachment(home, number, notes | first_notes), begin)


def insist_on_terminal() -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise AlgebraError("THIS NEEDS A TERMINAL", "tty33 run and tty33 export do not")


def _screen() -> Callable[..., int]:
    os.environ.setdefault("TEXTUAL_FPS", "240")  # an answer waits for the next frame
    from tty33.screen.app import run

    return run


def _line_mode() -> Callable[..., int]:
    from tty33.line.terminal import run

    return run
