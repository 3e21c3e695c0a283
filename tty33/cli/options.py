"""The options that several commands share."""

from __future__ import annotations

import argparse
from functools import partial

from engine.machine.modes import MODES
from tty33.processes import memory


def parser_for(command: str, description: str, epilog: str = "") -> argparse.ArgumentParser:
    return argparse.ArgumentParser(
        f"tty33 {command}".strip(),
        description=description,
        epilog=epilog,
        # Given no width, argparse would load shutil to find one, which takes 6 ms of every run.
        formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=78),
        allow_abbrev=False,
    )


def add_mode(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--mode", type=str.lower, choices=MODES, help="by default, from the suffix")


def add_memory(parser: argparse.ArgumentParser) -> None:
    told = "the ceiling, such as 400M or 8G; by default half of the machine's"
    parser.add_argument("--memory", type=_size, metavar="SIZE", help=told)


def add_terminal(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--theme", metavar="T", help="for this terminal; .THEME lists them")
    parser.add_argument("--baud", type=whole, default=0, metavar="N", help="110 is a Model 33's")
    parser.add_argument("--line", action="store_true", help="use the terminal's own scrollback")
    add_memory(parser)


def whole(text: str) -> int:
    if not (text.isdecimal() and len(text) < 16):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number")
    return int(text)


def _size(text: str) -> int:
    try:
        return memory.parse_size(text)
    except ValueError as problem:
        raise argparse.ArgumentTypeError(str(problem)) from None
