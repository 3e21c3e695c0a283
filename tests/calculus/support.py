"""Values of the later REDUCE, and mpmath's opinion of them."""

from engine.machine.decks import Statement
from engine.machine.modes import MODES
from tests.oracle import close, mp, numeric
from tty33.batch.runner import Runner

PARAMETERS = {"A": mp.mpf("0.7"), "B": mp.mpf("1.9")}


def value(*statements):
    """What the last statement gives. Nothing may be left unevaluated."""
    records = []
    runner = Runner(MODES["reduce"], lambda _, record: records.append(record), 1 << 32)
    for statement in statements:
        runner.run(Statement(f"{statement};"))
    assert [r.text for r in records if r.kind == "error" or "unevaluated" in r.text] == []
    return records[-1].value


def assert_integrates(text, places=("0.3", "0.85", "1.6", "-0.45", "-2.2")):
    """The derivative of the answer must be the integrand, wherever that is real."""
    f, found, checked = value(text), value(f"int({text}, x)"), 0
    for x in map(mp.mpf, places):
        expected = mp.chop(numeric(f, PARAMETERS | {"X": x}), 1e-40)
        if not expected.imag:
            slope = mp.diff(lambda t: numeric(found, PARAMETERS | {"X": t}), x, h=mp.mpf(1e-15))
            assert close(slope, expected, 20), (text, x)
            checked += 1
    assert checked
    return found
