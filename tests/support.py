"""Short ways between text and the engine's values."""

from contextlib import contextmanager
from types import SimpleNamespace

from engine.calculus.setting import Setting
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Quotient, parts, scalar
from engine.functions import YIELDING
from engine.functions.expressions import Expr, working_in
from engine.machine.decks import Statement
from engine.machine.modes import MODES
from engine.printing.paper import linear
from engine.rules.simplifier import Simplifier
from tty33.batch.runner import Runner


def answer(text):
    """The record that an expression gives: its value in lowest terms, or an error."""
    records = []
    runner = Runner(MODES["reduce67"], lambda _, record: records.append(record), 1 << 32)
    runner.run(Statement("FACIT $"))
    runner.run(Statement(f"SM {text} $"))
    return records[-1]


def read(text):
    """The value of an expression, in lowest terms."""
    record = answer(text)
    assert record.kind == "value", record.text
    return record.value


def form(text):
    """The standard form of a polynomial."""
    numerator, denominator = parts(read(text))
    assert denominator == 1
    return numerator


def simplifier(**conventions):
    """A simplifier that has no rules."""
    return Simplifier(Arithmetic(**conventions))


@contextmanager
def exactly():
    """The setting in which the calculus works."""
    plain = simplifier(constants=True)
    plain.arithmetic.functions = YIELDING
    host = SimpleNamespace(is_on=lambda switch: True, seconds=0, warn=print)
    with working_in(Setting(plain, host)):
        yield


def expr(text):
    return Expr(read(text))


def show(value):
    """The linear text of a form or a value, with its kernels in alphabetical order."""
    return linear(value if isinstance(value, Quotient) else scalar(value))
