"""What the terminal relies on: the workspace holds everything, and everything reads back."""

import pytest

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import linear
from engine.reduce import language
from tests.reduce.support import in_both_modes
from tty33.batch.runner import Runner

DEFINITIONS = """
    make h(u) = u + k; k := 2$ for n := 1:3 do k := k + 1; array a(2); a(1) := {x,"Text"}$
    m := mat((x,1))$ procedure p n; begin return n + 1 end; operator f; f(1) := 7$ symmetric s;
    linear li; depend y, x; weight w = 2; wtlevel 3; let z**2 = 3, df(y,x,2) = y;
    match q**2 = 1; rule r(u + v) = u*v; deriv df(t(u), u) = 1;
    for all u such that u > 1 let f(u) = u; for all u match g(u)**2 = u;
    let sin(~u)/cos(~u) => u; rules := {o(~u) => u when u > 0}$ on div; precision 20; order y;
"""
PROBE = """{h(1), a(1), m, p 1, f 1 + f 2 + f 0, s(b,c) - s(c,b), li(2*x,x), df(y,x,3), (1 + w)**3,
    z**3, q**2, r(b + c), df(t(x),x), g(b)**2, sin b/cos b, o(1) where rules}"""


def started(deck, mode):
    printed = []
    runner = Runner(MODES[mode], lambda _, record: printed.append(record), 1 << 30)
    for statement in runner.statements(Deck(deck)):
        runner.run(statement)
    assert [record.text for record in printed if record.kind == "error"] == []
    return runner.machine, printed


@in_both_modes
def test_a_new_interpreter_finds_everything_in_the_workspace(mode):
    machine, _ = started(DEFINITIONS, mode)
    expected, _ = started("depend y, x;", mode)
    value = expected.interpreter.value_of(
        '{6, {x,"Text"}, mat((x,1)), 2, 9 + f(0), 0, 2*li(x,x), df(y,x), 1 + 3*w,'
        "3*z, 1, b*c, 1, b, b, 1}"
    )
    assert machine.interpreter.value_of(PROBE) == value
    assert language.interpreter(machine).value_of(PROBE) == value


@in_both_modes
def test_holdings_define_everything_again(mode):
    machine, _ = started(DEFINITIONS, mode)
    deck = ""
    for holding in language.holdings(machine.workspace):
        value = holding.entry.value if holding.section == "names" else None
        deck += f"{holding.statement} {'' if value is None else linear(value)} $\n"
    again, _ = started(deck, mode)
    assert again.interpreter.value_of(PROBE) == machine.interpreter.value_of(PROBE)


@in_both_modes
@pytest.mark.parametrize("name", [None, "V"])
@pytest.mark.parametrize(
    "text",
    ["x = y + 1", "{x = 1,{}}", "mat((a,1/2))", "sub(x = 0,df(f(x),x))", 'a!-b*!C + f("s", 1)'],
)
def test_a_value_reads_back(text, name, mode):
    machine, _ = started("", mode)
    value = machine.interpreter.value_of(text)
    shown = linear(value, machine.interpreter.style_of(value))
    _, [record] = started(language.read_back(name, shown), mode)
    assert (record.value, record.name and record.name.upper()) == (value, name)
