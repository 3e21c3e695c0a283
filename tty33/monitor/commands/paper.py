"""The commands that explain the terminal, and that change how it looks and prints."""

from __future__ import annotations

import os

from engine.errors import AlgebraError
from engine.machine.files import Files
from tty33.monitor import help
from tty33.monitor.monitor import COMMANDS, Terminal, Typed, command, number_in
from tty33.monitor.tasks import tasks_of
from tty33.paper.themes import load_theme, theme_files


@command(".HELP [topic]", ".HELP LET")
def help_(terminal: Terminal, typed: Typed) -> str:
    """Explain a task, an instruction or a command, with an example. .HELP KEYS lists the keys."""
    job, commands = terminal.job, [each.topic for each in COMMANDS.values()]
    return help.text(typed.argument, tasks_of(job.mode.name), job.topics(), commands)


@command(".THEME [name]", ".THEME AMBER")
def theme(terminal: Terminal, typed: Typed) -> str:
    """Change the colours, for good. Without a name, list the themes."""
    home, settings = terminal.home, terminal.settings
    if not typed.argument:
        marks = {name: "*" if name == settings.theme else " " for name in theme_files(home)}
        return "\n".join(f"{mark} {name.upper()}" for name, mark in marks.items())
    settings.theme = load_theme(home, typed.argument).name
    return _changed(terminal, "theme")


@command(".TYPESET [ON|OFF]", ".TYPESET ON")
def typeset(terminal: Terminal, typed: Typed) -> str:
    """Show results as a book would, with raised digits, Greek letters and colour, or as the mode
    prints them. It is remembered, and changes nothing that is stored or exported."""
    terminal.settings.typeset = _is_on(typed) if typed.argument else not terminal.settings.typeset
    return _changed(terminal, "typeset")


@command(".BAUD [rate]", ".BAUD 110")
def baud(terminal: Terminal, typed: Typed) -> str:
    """Print as a teletype does, in 72 columns of capitals. 110 is the Model 33's ten characters
    a second. With no rate, or 0, print at full speed."""
    terminal.settings.baud = number_in(typed) if typed.argument else 0
    terminal.settings_changed()
    return "" if terminal.settings.baud else "FULL SPEED"


@command(".BELL ON|OFF", ".BELL OFF")
def bell(terminal: Terminal, typed: Typed) -> str:
    """Ring when typing nears column 72, and when a long calculation ends."""
    terminal.settings.bell = _is_on(typed)
    return _changed(terminal, "bell")


@command(".ECHO ON|OFF", ".ECHO OFF")
def echo(terminal: Terminal, typed: Typed) -> str:
    """Print the statements of a file as IN reads them, or, like BEGIN's option N, do not."""
    terminal.settings.echo = terminal.notes["echo"] = _is_on(typed)
    terminal.job.keep(echo=terminal.settings.echo)
    return _changed(terminal, "echo")


@command(".PRINTER file|OFF", ".PRINTER listing.txt")
def printer(terminal: Terminal, typed: Typed) -> str:
    """Add a full copy of this job's paper to a file from now on, as BEGIN's option L did."""
    path = os.path.abspath(os.path.expanduser(typed.argument.strip('"')))
    if typed.argument.upper() == "OFF":
        path = ""
    else:
        Files().write(path, (), append=True)
    terminal.job.print_to(path)
    return ""


def _is_on(typed: Typed) -> bool:
    if typed.argument.upper() not in ("ON", "OFF"):
        raise AlgebraError("ON OR OFF REQUIRED")
    return typed.argument.upper() == "ON"


def _changed(terminal: Terminal, setting: str) -> str:
    terminal.settings_changed()
    terminal.settings.remember(setting)
    return ""
