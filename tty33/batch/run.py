"""`tty33 run`: a deck in, paper or JSON out."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple, TextIO

from engine.machine.decks import Deck, Statement
from engine.machine.modes import Mode
from engine.printing.identifiers import Identifiers
from engine.printing.paper import FOR_OTHER_PROGRAMS, joined_lines, record_lines, statement_lines
from engine.printing.records import Record
from engine.printing.style import Style
from tty33.batch.restarts import Progress
from tty33.batch.runner import Runner, public_record
from tty33.processes import memory
from tty33.processes.child import private_output
from tty33.workers import workers_for

_PAGE = 100  # lines that are written at once
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0d-\x1f\x7f-\x9f]")


class Options(NamedTuple):
    mode: Mode
    format: str  # "plain", "json", or a notation
    width: int
    echo: bool
    memory: int
    common: str | None = None
    optimise: bool = False
    workers: int | None = None
    cluster: str | None = None


class Paper:
    def __init__(self, options: Options, out: TextIO) -> None:
        self._options = options
        self._out = out
        self._run: list[Record] = []  # a record, and those of the same line so far
        self._identifiers = Identifiers()
        self.failed = False
        self.muted = False

    def echo(self, statement: Statement) -> None:
        if self._options.echo and self._options.format != "json" and not self.muted:
            self._out.write(_harmless(statement.text) + "\n\n")
            self._out.flush()

    def print(self, number: int, record: Record) -> None:
        self.failed |= record.kind == "error"
        if self.muted:
            return
        if not record.style.joined:
            self.flush()
        is_json = self._options.format == "json"
        if is_json:
            print(_json_line(number, record), file=self._out, flush=True)
        elif record.kind in ("value", "text"):
            self._run.append(record)
        if record.kind == "error" or (record.kind == "warning" and not is_json):
            self._complain(record)

    def flush(self) -> None:
        if self._run:
            run, self._run = self._run, []
            lines = self._lines(run)
            while page := list(islice(lines, _PAGE)):
                self._out.write(_harmless("\n".join(page)) + "\n")
            self._out.flush()

    def _lines(self, run: list[Record]) -> Iterator[str]:
        notation, width = self._options.format, self._options.width
        known, run = self._identifiers, [r._replace(style=self._chosen(r.style)) for r in run]
        if notation in FOR_OTHER_PROGRAMS:  # whose texts become comments
            return (line for record in run for line in statement_lines(record, width, known))
        return chain(joined_lines(run, width, known), [""])

    def _chosen(self, style: Style) -> Style:
        style = style._replace(optimised=style.optimised or self._options.optimise)
        notation = self._options.format
        return style if notation == "plain" else style._replace(notation=notation)

    def _complain(self, record: Record) -> None:
        place = record.place
        where = f"{place.file}:{place.line}:{place.column}:\n" if place else ""
        lines = record_lines(record, max(self._options.width, 2 * len(record.text)))
        sys.stderr.write(_harmless(where + "".join(line + "\n" for line in lines)))
        sys.stderr.flush()


def _harmless(text: str) -> str:
    """Even what goes into a pipe may end on a terminal."""
    return _CONTROL.sub("?", text)


def _json_line(number: int, record: Record) -> str:
    import json  # which a plain run need not wait for

    return json.dumps(public_record(number, record)._asdict())


def run(deck: Deck, options: Options, progress: Progress) -> int:
    """Run a deck, and return the exit status."""
    refusal = memory.impose(options.memory)
    paper = Paper(options, private_output())
    runner = Runner(options.mode, paper.print, options.memory)
    machine = runner.machine

    def admit() -> None:
        paper.flush()
        try:
            machine.files = progress.step()
        finally:
            paper.muted = progress.is_repeating

    machine.common, machine.admit = options.common or machine.common, admit
    machine.workers = workers_for(options.memory, options.workers, options.cluster)
    if options.cluster:
        machine.workers.count()
    progress.begin()
    paper.muted = progress.is_repeating
    if refusal:
        paper.print(0, Record("warning", refusal))
    for statement in runner.statements(deck):
        paper.echo(statement)
        runner.run(statement)
        paper.flush()
    return int(paper.failed)
