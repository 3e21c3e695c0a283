"""Running CLAM decks, and an independent calculation of curvature at a point."""

import re
from itertools import product

import mpmath
import sympy

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import record_lines
from tests.oracle import mp
from tty33 import Session
from tty33.batch.runner import Runner

HEAD = "VARIABLES (T R TH PH)\n"
QUIET = HEAD + "NOPRINT ((G-- *G* G++ GAM+-- R---- R-- *R* EIN--))\n"
SPHERE = "R**2*(DTH**2 + SIN(TH)**2*DPH**2)"
POINT = {"T": "0.6", "R": "2.3", "TH": "0.9", "PH": "0.4", "M": "0.35", "A": "0.2", "N": "0.7"}
ALL = range(4)


def values(deck):
    """The text of each result of a deck that has no errors, by name."""
    records = Session("clam").run(deck)
    assert [record.text for record in records if record.kind == "error"] == []
    return {record.name: record.text for record in records if record.kind == "value"}


def last(deck):
    return Session("clam").run(deck)[-1].text


def paper(deck):
    records = []
    runner = Runner(MODES["clam"], lambda _, record: records.append(record), 1 << 32)
    for statement in runner.statements(Deck(deck)):
        runner.run(statement)
    return "\n".join(line for record in records for line in record_lines(record)).split("\n")


def symbolic(text):
    functions = "sin cos tan cot sec csc sinh cosh tanh exp log sqrt atan".split()
    names = {name.upper(): getattr(sympy, name) for name in functions}
    names |= {name: sympy.Symbol(name) for name in "N Q S E O".split()}
    return sympy.sympify(text, names)


def number(text):
    """The value of a text at POINT."""
    names = {
        name.upper(): getattr(mp, name)
        for name in "sin cos tan cot sinh cosh tanh exp log atan".split()
    }
    names |= {"SQRT": mp.sqrt, "I": mp.j} | {name: mp.mpf(x) for name, x in POINT.items()}
    return eval(re.sub(r"\b\d+\b", r"mp.mpf(\g<0>)", text), {"mp": mp}, names)


class Numbers:
    """The textbook's formulas, on derivatives that mpmath takes of SymPy's line element."""

    def __init__(self, line_element):
        coordinates = sympy.symbols("T R TH PH")
        constants = {sympy.Symbol(name): sympy.Rational(POINT[name]) for name in "MAN"}
        interval = symbolic(line_element).subs(constants)
        matrix = sympy.hessian(interval, sympy.symbols("DT DR DTH DPH")) / 2
        self._metric = sympy.lambdify(coordinates, matrix.tolist(), "mpmath")
        self._here = [mp.mpf(POINT[x.name]) for x in coordinates]
        self.g = self.metric(self._here)
        self.gamma = self.christoffel(self._here)
        self.riemann = self._riemann()

    def metric(self, at):
        with mpmath.workdps(60):
            return mp.matrix(self._metric(*at))

    def _slopes(self, function, at):
        step = mp.mpf(10) ** -15
        moved = [
            [[x + s * step * (a == b) for b, x in enumerate(at)] for s in (1, -1)] for a in ALL
        ]
        return [(function(ahead) - function(behind)) / (2 * step) for ahead, behind in moved]

    def christoffel(self, at):
        """A matrix with a row for the upper index."""
        inverse, d = self.metric(at) ** -1, self._slopes(self.metric, at)
        lower = [[d[b][a, c] + d[c][a, b] - d[a][b, c] for b in ALL for c in ALL] for a in ALL]
        return inverse * mp.matrix(lower) / 2

    def _riemann(self):
        d, gamma = self._slopes(self.christoffel, self._here), self.gamma

        def half(a, b, c, e):
            return d[c][a, 4 * b + e] + sum(gamma[a, 4 * c + f] * gamma[f, 4 * b + e] for f in ALL)

        return {
            (a, b, c, e): half(a, b, c, e) - half(a, b, e, c)
            for a, b, c, e in product(ALL, repeat=4)
        }

    def lowered(self, a, *rest):
        return sum(self.g[a, e] * self.riemann[e, *rest] for e in ALL)

    def ricci(self, b, d):
        return sum(self.riemann[a, b, a, d] for a in ALL)
