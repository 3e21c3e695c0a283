"""The cards in the order in which they act: loops unrolled, blocks called and files read."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from engine.errors import AlgebraError, counted, nearest
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.reader.parser import Parser
from engine.schoonschip.reader.scanner import Card, Source, Token, cards_of, syntax_error
from engine.schoonschip.reader.statements import CLOSERS
from engine.schoonschip.workspace.library import BLOCKS

Dummies: TypeAlias = Mapping[str, list[Token]]  # loop variables, and the names of a block
Cards: TypeAlias = Iterator[tuple[Card, Parser]]

_MOST_CALLS = 100
_SHIPPED = {"COLOUR": "colour.sch", "COLOR": "colour.sch"}


@contextmanager
def blaming(card: Card) -> Iterator[None]:
    try:
        yield
    except AlgebraError as error:
        raise card.blamed(error) from None


class Reader:
    def __init__(self, evaluator: Evaluator, file: str) -> None:
        self._evaluator = evaluator
        self._machine = evaluator.library.machine
        self._folder = os.path.dirname(file)
        self._depth = 0

    def read(self, cards: Sequence[Card], dummies: Dummies) -> Cards:
        """Each card that is not about other cards, with a parser for it."""
        place = 0
        while place < len(cards):
            card = cards[place]
            with blaming(card):
                last = _closer(cards, place)
                yield from self._obey(cards[place : last + 1], dummies)
            place = last + 1

    def _obey(self, cards: Sequence[Card], dummies: Dummies) -> Cards:
        match cards[0].keyword:
            case "DO":
                yield from self._loop(cards, dummies)
            case "BLOCK":
                name, text = _heading(cards[0])[0], cards[0].source.text
                self._machine.workspace.set(BLOCKS, name, text[cards[0].start : cards[-1].end])
            case "CALL":
                yield from self._call(cards[0], dummies)
            case "READ":
                yield from self._inside(cards_of(self._file(cards[0])), dummies)
            case _:
                yield cards[0], _parser(cards[0], cards[0].tokens, dummies)

    def _loop(self, cards: Sequence[Card], dummies: Dummies) -> Cards:
        head, *body, tail = cards
        name = Parser(head.tokens, head.end).name()
        if [token.text for token in tail.tokens] not in ([], [name]):
            raise tail.blamed(syntax_error(f"the loop that ends here is that of {name}"))
        for number in self._range(_parser(head, head.tokens[1:], dummies)):
            yield from self.read(body, {**dummies, name: [Token("", head.start, number)]})

    def _range(self, parser: Parser) -> range:
        parser.expect("=")
        self._evaluator.forget()
        limits = [self._evaluator.integer(node, {}) for node in parser.several(parser.expression)]
        parser.finish()
        if len(limits) not in (2, 3) or limits[2:] == [0]:
            raise syntax_error("write DO J=first,last or DO J=first,last,step; no step is zero")
        first, last, step = [*limits, 1][:3]
        return range(first, last + (1 if step > 0 else -1), step)

    def _call(self, card: Card, dummies: Dummies) -> Cards:
        parser, blocks = _parser(card, card.tokens, dummies), self._machine.workspace.table(BLOCKS)
        name = parser.name()
        text = blocks[name].text if name in blocks else _shipped(name, blocks)
        args = parser.in_brackets(parser.argument)
        parser.finish()
        head, *body, _ = cards_of(Source(text, f"BLOCK {name}", caller=card))
        if len(args) != len(names := _heading(head)[1]):
            raise AlgebraError(
                "MISMATCH OF ARGUMENTS", f"{name} takes {counted(len(names), 'name')}"
            )
        yield from self._inside(body, dict(zip(names, map(_bracketed, args), strict=True)))

    def _file(self, card: Card) -> Source:
        """A file is sought in the working folder, and then beside the deck."""
        path = card.text.partition("\n")[0][len(card.keyword) :].strip().lstrip(", ").strip('"“”')
        if not path:
            raise syntax_error("write READ and the name of a file")
        try:
            return Source(self._machine.files.read(path), path, caller=card)
        except AlgebraError:
            if not self._folder:
                raise
        return Source(self._machine.files.read(os.path.join(self._folder, path)), path, caller=card)

    def _inside(self, cards: Sequence[Card], dummies: Dummies) -> Cards:
        self._depth += 1
        if self._depth > _MOST_CALLS:
            raise AlgebraError("RECURSION TOO DEEP", "a block calls itself, or a file reads itself")
        yield from self.read(cards, dummies)
        self._depth -= 1


def _shipped(name: str, others: Iterable[str]) -> str:
    """A block that comes with tty33. The user's own of that name is taken first."""
    if name not in _SHIPPED:
        raise AlgebraError(f"BLOCK {name} NOT FOUND", nearest(name, [*others, *_SHIPPED]))
    with open(os.path.join(os.path.dirname(__file__), _SHIPPED[name]), encoding="utf-8") as file:
        return file.read()


def _closer(cards: Sequence[Card], place: int) -> int:
    """The place of the card that ends a loop or a block. Any other card ends itself."""
    awaited: list[str] = []
    for last in range(place, len(cards)):
        word = cards[last].keyword
        if word in CLOSERS:
            awaited.append(CLOSERS[word])
        elif word in CLOSERS.values() and (not awaited or awaited.pop() != word):
            raise cards[last].blamed(syntax_error(f"no {word[3:]} is open here"))
        if not awaited:
            return last
    raise syntax_error(f"{awaited[0]} is missing")


def _heading(card: Card) -> tuple[str, list[str]]:
    parser = Parser(card.tokens, card.end)
    found = parser.name(), parser.in_brackets(parser.name)
    parser.finish()
    return found


def _bracketed(tokens: list[Token]) -> list[Token]:
    """An expression stays whole where it is put. A single name may be that of anything."""
    return [Token("(", 0), *tokens, Token(")", 0)] if len(tokens) > 1 else tokens


def _parser(card: Card, tokens: list[Token], dummies: Dummies) -> Parser:
    if dummies:
        tokens = [
            put._replace(offset=token.offset)
            for token in tokens
            for put in dummies.get(token.text, (token,))
        ]
    return Parser(tokens, card.end)
