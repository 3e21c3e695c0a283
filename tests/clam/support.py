"""Running CLAM decks in this process, and reading their results as numbers or as SymPy's."""

import re
from typing import NamedTuple

import sympy

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import linear, record_lines
from tests.oracle import mp
from tty33.batch.runner import Runner

HEAD = "VARIABLES (T R TH PH)\n"
SILENT = "NOPRINT ((G-- *G* G++ GAM+-- R---- R-- *R* EIN--))\n"
QUIET = HEAD + SILENT
SPHERE = "R**2*(DTH**2 + SIN(TH)**2*DPH**2)"
POINT = {"T": "0.6", "R": "2.3", "TH": "0.9", "PH": "0.4", "X": "0.8", "Y": "1.7", "Z": "1.1"}
POINT |= {"M": "0.35", "A": "0.2", "N": "0.7"}

_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh coth sech exp log sqrt asin acos atan".split()


class Printed(NamedTuple):
    input: int
    kind: str
    name: str | None
    text: str


class Clam:
    def __init__(self):
        self.records = []
        self.runner = Runner(MODES["clam"], lambda *pair: self.records.append(pair), 1 << 32)

    def run(self, deck):
        self.records.clear()
        for statement in self.runner.statements(Deck(deck)):
            self.runner.run(statement)
        return [
            Printed(n, r.kind, r.name, r.text if r.value is None else linear(r.value, r.style))
            for n, r in self.records
        ]


def results(deck):
    """What a deck prints, which must have no errors."""
    printed = Clam().run(deck)
    assert [each.text for each in printed if each.kind == "error"] == [], deck
    return printed


def values(deck):
    return {each.name: each.text for each in results(deck) if each.kind == "value"}


def texts(deck):
    return [each.text for each in results(deck)]


def last(deck):
    return Clam().run(deck)[-1].text


def paper(deck):
    clam = Clam()
    clam.run(deck)
    return "\n".join(line for _, record in clam.records for line in record_lines(record)).split(
        "\n"
    )


def components(found, name):
    """The indices and the text of each of a quantity's components among some values."""
    for label, text in found.items():
        if label and label.partition("(")[0] == name:
            yield tuple(map(int, re.findall(r"\d+", label[len(name) :]))), text


def symbolic(text):
    names = {name.upper(): getattr(sympy, name) for name in _FUNCTIONS}
    names |= {name: sympy.Symbol(name) for name in "N Q S E O".split()}
    return sympy.sympify(text, names)


def equal(text, expected):
    return sympy.simplify(symbolic(text) - symbolic(expected)) == 0


def compiled(text):
    """A text as a function of the names that differ from POINT."""
    code = compile(re.sub(r"\b\d+\b", r"mpf(\g<0>)", " ".join(text.split())), "", "eval")
    known = {name.upper(): getattr(mp, name) for name in _FUNCTIONS} | {"I": mp.j, "mpf": mp.mpf}
    known |= {name: mp.mpf(x) for name, x in POINT.items()}
    return lambda **names: eval(code, known, names)


def number(text, **names):
    return compiled(text)(**names)
