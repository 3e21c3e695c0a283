"""Running decks, and comparing what they print."""

import re

import sympy

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import linear, record_lines
from tty33.batch.runner import Runner


class Job:
    def __init__(self, storage=1 << 32):
        self.records = []
        self.runner = Runner(MODES["schoonschip"], lambda _, r: self.records.append(r), storage)
        self.machine = self.runner.machine

    def run(self, cards):
        """The records of some cards. Here a semicolon ends a card too."""
        self.records = []
        for statement in self.runner.statements(Deck(re.sub("; ", "\n", cards))):
            self.runner.run(statement)
        return self.records

    def values(self, cards):
        records = self.run(cards)
        errors = [r.text for r in records if r.kind == "error"]
        assert not errors, errors
        return [linear(r.value, r.style) for r in records if r.kind == "value"]

    def error(self, cards):
        [text] = [record.text for record in self.run(cards) if record.kind == "error"]
        return text


def result(cards):
    """The text of the last value, after a * BEGIN."""
    return Job().values(cards + "; * BEGIN")[-1]


def paper(cards):
    return "\n".join(line for record in Job().run(cards) for line in record_lines(record))


def parsed(text):
    """A text for SymPy, in which each function with its arguments is a noncommuting symbol."""
    names = {}

    def named(found):
        word = found[0].replace(" ", "")
        symbol = sympy.I if word == "I" else sympy.Symbol(word, commutative="(" not in word)
        return names.setdefault(symbol, f"v{len(names)}")

    code = re.sub(r"[A-Z][\w.]*(?:\((?:[^()]|\([^()]*\))*\))?", named, text)
    return sympy.expand(sympy.sympify(code, {name: symbol for symbol, name in names.items()}))
