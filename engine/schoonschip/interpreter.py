"""The interpreter gathers cards into sections, and runs each at its * card."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from engine.errors import AlgebraError, nearest, no_storage
from engine.forms.values import Value
from engine.machine.decks import Statement
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.printing.records import Record
from engine.printing.style import Style
from engine.schoonschip.cards import CARDS
from engine.schoonschip.cards.loops import Reader, blaming
from engine.schoonschip.expressions.streams import Streams
from engine.schoonschip.parallel.spreading import carried_out
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card, Source, cards_of, syntax_error
from engine.schoonschip.sections import results
from engine.schoonschip.sections.section import Section
from engine.schoonschip.workspace import common_file
from engine.schoonschip.workspace.library import Library
from engine.schoonschip.workspace.names import Names

_EDITED = "EDITED"


class Interpreter:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._streams = Streams(machine.storage)
        self._failed: Statement | None = None  # the last that did

    def style_of(self, value: Value) -> Style:
        return results.STYLE

    def value_of(self, text: str) -> Value:
        """REDUCE could not read it for us, since there its functions would commute."""
        cards = cards_for(_EDITED, text)
        try:
            _Run(self._machine, self._streams).obey(Statement(cards))
        except AlgebraError as error:
            before = cards[len(f"Z {_EDITED}=") : error.offset or 0]
            offset = len(before) - before.count("\n")
            raise AlgebraError(error.message.split(", ")[-1], error.cause, offset) from None
        if entry := self._machine.workspace.table(STATE).get(LAST_RESULT):
            return entry.value or 0
        raise no_storage("the value is too long to compare")

    def execute(self, statement: Statement) -> None:
        failed = self._failed
        is_spoilt = failed is not None and _follows(statement, failed)
        self._failed = failed if is_spoilt else statement
        if (workers := self._machine.workers) and workers.is_remote:
            workers.count()  # a cluster that is not there is known at once, and not after hours
        run = _Run(self._machine, self._streams)
        run.obey(statement)
        if run.common and is_spoilt:
            text = f"{self._machine.common} NOT WRITTEN: an earlier card of this deck was faulty"
            self._machine.emit(Record("warning", text))
        elif run.common:
            with blaming(run.common[0]):
                self._machine.files.replace(self._machine.common, run.common[1])
        self._failed = failed if is_spoilt else None
        if run.ending == "END":
            self._machine.end_deck()


def cards_for(name: str | None, text: str) -> str:
    r"""The cards that print an expression and keep it.

    >>> cards_for("K(S)", "S\n+ 1")
    'Z K(S)=S\n + 1\n* NEXT'
    """
    continued = text.replace("\n", "\n ")
    return f"Z {name or 'RESULT'}={continued}\n* NEXT"


def _follows(statement: Statement, earlier: Statement) -> bool:
    """Whether two statements are of one reading of a deck, in that order."""
    return statement.source is earlier.source and statement.start > earlier.start


class _Run:
    """One statement. The common file waits for its end, so that a fault leaves the old one."""

    def __init__(self, machine: Machine, streams: Streams) -> None:
        self._parts = Library(machine, streams.shelf), streams, Names(machine.workspace)
        self._section = Section(*self._parts)
        self.common: tuple[Card, Iterator[str]] | None = None
        self.ending = "NEXT"  # of the last section, or nothing while one is open

    def obey(self, statement: Statement) -> None:
        cards = cards_of(Source(statement.text, first_line=statement.place(0).line))
        reader = Reader(self._section.evaluator, statement.file)
        for card, parser in reader.read(cards, {}):
            with blaming(card):
                self._take(card, parser)
            if self.ending == "END":
                return
        if statement.lacks and not self.ending:
            cause = "a * card, such as * BEGIN, must follow to start the calculation"
            raise cards[-1].blamed(AlgebraError("UNFINISHED SECTION", cause))
        if not self.ending:  # the * card was in a loop that never ran
            self._finish("YEP")

    def _take(self, card: Card, parser: Parser) -> None:
        self._section.note(card, parser.tokens)
        if card.keyword == "*":
            if not (word := parser.take(*results.ENDINGS)):
                raise parser.unexpected("BEGIN, NEXT, YEP or END")
            parser.finish()
            self._finish(word.text)
        elif card.keyword in CARDS:
            self.ending = ""
            CARDS[card.keyword].action(self._section, card, parser)
            parser.finish()
        else:
            hint = nearest(card.keyword, CARDS) or "a continuation must start with a blank"
            raise syntax_error(f"no card starts with {card.keyword[:40]!r}; {hint}")

    def _finish(self, ending: str) -> None:
        section = self._section
        results.finish(section, ending, partial(carried_out, section))
        if card := section.writes_common:
            with blaming(card):
                self.common = card, common_file.lines_of(section.library, section.names)
        self._section, self.ending = Section(*self._parts), ending
