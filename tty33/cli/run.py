"""tty33 run."""

from __future__ import annotations

import argparse
import os
import sys

from engine.machine.decks import Deck, decode
from engine.machine.files import Files
from engine.machine.modes import MODES, mode_for_file
from engine.printing.style import FORMATS, TELETYPE_WIDTH
from tty33.batch.restarts import Progress, in_children
from tty33.cli import options
from tty33.processes import memory

_NARROWEST = 20
_MOST_WORKERS = 256


def run(argv: list[str]) -> int:
    args = _parser().parse_args(argv)
    piped = args.file == "-"
    text = decode(sys.stdin.buffer.read(), "-") if piped else Files().read(args.file)
    usual = MODES["reduce67"] if piped else mode_for_file(args.file)
    columns = os.get_terminal_size().columns if sys.stdout.isatty() else 0

    def work(progress: Progress) -> int:
        from tty33.batch import run as batch

        chosen = batch.Options(
            MODES[args.mode] if args.mode else usual,
            args.format,
            args.width or (columns if columns >= _NARROWEST else TELETYPE_WIDTH),
            args.echo,
            args.memory or memory.default_ceiling(),
            args.common,
            args.optimize,
            args.workers,
            args.cluster,
        )
        return batch.run(Deck(text, "<stdin>" if piped else args.file), chosen, progress)

    in_children(work)


def _parser() -> argparse.ArgumentParser:
    about = "Run a deck. Exits 0, 1 if a statement failed, or 2 if it cannot start."
    parser = options.parser_for("run", about)
    parser.add_argument("file", metavar="FILE", help="a deck, or - for standard input")
    options.add_mode(parser)
    formats = ("plain", "json", *FORMATS)
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=formats,
        default="plain",
        metavar="F",
        help=", ".join(formats),
    )
    parser.add_argument("--width", type=_width, metavar="N", help="72, or that of a terminal")
    parser.add_argument("--optimize", action="store_true", help="write code with few operations")
    parser.add_argument("--echo", action="store_true", help="print each statement too")
    parser.add_argument("--common", metavar="FILE", help="for SCHOONSCHIP's COMMON expressions")
    sharing = parser.add_mutually_exclusive_group()
    told = "processes for long work in SCHOONSCHIP; by default one for each core"
    sharing.add_argument("--workers", type=_workers, metavar="N", help=told)
    told = "do that work on the Dask scheduler there"
    sharing.add_argument("--cluster", type=_address, metavar="ADDRESS", help=told)
    options.add_memory(parser)
    return parser


def _workers(text: str) -> int:
    if not 1 <= options.whole(text) <= _MOST_WORKERS:
        raise argparse.ArgumentTypeError(f"give a number from 1 to {_MOST_WORKERS}")
    return int(text)


def _address(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("give an address, such as tcp://host:8786")
    return text.strip()


def _width(text: str) -> int:
    if options.whole(text) < _NARROWEST:
        raise argparse.ArgumentTypeError(f"give a number of columns, at least {_NARROWEST}")
    return int(text)
