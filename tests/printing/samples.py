"""Seeded values of every shape, and a way to print them."""

import random
from functools import cache

import sympy

from engine.forms.arithmetic import Arithmetic
from engine.forms.written import power, product, quotient, total, value_of, written
from engine.printing.paper import record_lines
from engine.printing.records import Record
from engine.printing.style import Style
from tests.support import read, simplifier

_ATOMS = "X Y Z ALPHA X Y SIN(X-Y) COS(Z) SQRT(X+1) SQRT(2) EXP(X/2) Y**(1/3) X**Z LOG(X+2)".split()
_NESTED = ["F(X,H(Y/2,-1))", "SIN(SIN(X/Y)**2)", "(X+Y)**(2/3)", "2**(X**2)", "DF(F(X,Y),X,2)"]
POINT = {"X": 0.7, "Y": 1.3, "Z": 0.4, "ALPHA": 2.1}


def _sum(chance, atoms, most):
    def term():
        number = chance.choice([1, 1, 1, 2, 6, 15, 10 ** chance.randrange(110) + 1])
        powers = [f"({chance.choice(atoms)})**{chance.randint(1, 3)}" for _ in range(3)]
        return "*".join([str(number), *powers[: chance.randint(0, 3)]])

    return "".join(chance.choice("+-") + term() for _ in range(chance.randint(1, most)))


def expression(seed, operators=True):
    chance = random.Random(seed)
    atoms = _ATOMS + (_NESTED if operators else _NESTED[1:4])
    below = chance.choice(["1", "1", "6", "X**2*Y", "4*Z", f"X**5*Y {_sum(chance, atoms[:4], 3)}"])
    common = chance.choice(["1", "1", "2*X", "X+Y"])
    return f"({common})*({_sum(chance, atoms, 7)})/({below})"


@cache
def value(seed, operators=True):
    return read(expression(seed, operators))


@cache
def number(seed):
    """What a sample without unknown operators comes to at POINT, by SymPy."""
    point = {name.lower(): sympy.Float(x, 40) for name, x in POINT.items()}
    return float(sympy.sympify(expression(seed, operators=False).lower(), point))


def tree(chance, depth, atoms=_ATOMS):
    """A tree of any shape, whose leaves are numbers, kernels and sums."""
    if not depth:
        leaves = ["2", "-3", "5/7", "X - 2*Y", "(Y + 1)/(3*Z)", "-X*Y**2", *atoms]
        return _leaf(chance.choice(leaves))
    parts = [tree(chance, chance.randrange(depth), atoms) for _ in range(chance.randint(2, 3))]
    parts[0] = tree(chance, depth - 1, atoms)
    kind = chance.choice("++**^/")
    if kind in "^/" and value_of(parts[0], Arithmetic()):
        exponent = chance.choice([-2, -1, 2, 3])
        return power(parts[0], exponent) if kind == "^" else quotient(parts[1], parts[0])
    return product(parts) if kind == "*" else total(parts)


_leaf = cache(read)


@cache
def written_value(seed):
    shape, settler = tree(random.Random(seed), 1 + seed % 3), simplifier()
    return written(settler.settle(value_of(shape, settler.arithmetic)), shape)


def style(seed, notation):
    chance = random.Random(seed)
    switches = "listed spaced lower divided by_group common reverse period".split()
    return Style(
        notation,
        order=chance.choice([None, ("Z", "Y", "X"), ("ALPHA",)]),
        factors=chance.choice([(), (), ("X",), ("Y", "SIN")]),
        factorised=chance.random() < 0.15,
        **{switch: chance.random() < 0.3 for switch in switches},
    )


def printed(shown, notation="linear", name=None, width=72, **choices):
    shown = read(shown) if isinstance(shown, str) else shown
    style = notation if isinstance(notation, Style) else Style(notation, **choices)
    return "\n".join(record_lines(Record("value", "", name, shown, style), width))
