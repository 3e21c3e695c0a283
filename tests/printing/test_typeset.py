"""The typeset notation."""

import re
from random import Random
from textwrap import dedent

import pytest
import sympy

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import record_lines
from engine.printing.regrouping import shown
from tty33.batch.runner import Runner
from tty33.paper.rows import View


def typeset(deck, width=60, mode="reduce"):
    """The rows of the last value."""
    records = []
    runner = Runner(MODES[mode], lambda _, record: records.append(record), 1 << 32)
    for statement in runner.statements(Deck(deck)):
        runner.run(statement)
    value, style = shown(records[-1].value, records[-1].style)
    record = records[-1]._replace(value=value, style=View(width, 20, True).styled(style))
    return "\n".join(record_lines(record, width))


@pytest.mark.parametrize(
    ("deck", "wanted"),
    [
        ("f := (alpha - 2*x)^2;", "f = α² − 4 α x + 4 x²"),
        ("!Omega*omega12*x_1;", "Ω ω₁₂ x_1"),
        ("sin(theta)^2*abs(x)*sqrt(2);", "√2 |x| sin²(θ)"),
        ("vector p, q; (p.q)^2;", "(p·q)²"),
        ("{a = 1, {}};", "{a = 1, {}}"),
        ("on rounded; 10^(-20)*3;", "3×10⁻²⁰"),
        ("on factor; (x - 1)^2*(y + 1);", "(x − 1)² (y + 1)"),
        ("on fort; x^2;", "      ans=x**2"),
    ],
)
def test_what_takes_one_row(deck, wanted):
    assert typeset(deck) == wanted


@pytest.mark.parametrize(
    ("deck", "wanted"),
    [
        (
            "-x/(2*y);",
            """\
                x
            − ─────
               2 y""",
        ),
        (
            "f((x + 1)/2)^3;",
            """\
             ⎛ x + 1 ⎞³
            f⎜───────⎟
             ⎝   2   ⎠""",
        ),
        (
            "sqrt(1 + x^2)*e^(2*y);",
            """\
              ______   2 y
            ╲╱x² + 1  e""",
        ),
        (
            "depend u, x; df(u, x, 2);",
            """\
             ∂²u
            ─────
             ∂x²""",
        ),
    ],
)
def test_what_is_built_up(deck, wanted):
    assert dedent(typeset(deck)) == dedent(wanted)


def test_a_written_quotient_that_is_too_wide_keeps_its_bar():
    rows = typeset("on factor; f := -(a + b + c + d)^2*(p + q + r + s)*(u + v)/(x + y)^3;", 30)
    *above, bar, below = rows.split("\n")
    assert bar.startswith("f = − ───") and below.strip() == "(x + y)³"
    assert " ".join(map(str.strip, above)) == "(u + v) (a + b + c + d)² (p + q + r + s)"


def test_the_session_of_1967_keeps_its_capitals():
    assert typeset("SM F = (X + THETA)**2*SIN(X) $", mode="reduce67").startswith(
        "F = X² sin(X) + 2"
    )


def read_back(rows):
    text = " ".join(rows).replace("−", "-")
    text = re.sub(
        "[⁰¹²³⁴-⁹]+",
        lambda power: "**" + "".join(str(int(c.encode("idna"))) for c in power[0]),
        text,
    )
    return sympy.sympify(re.sub(r"(?<=\w) +(?=\w)", "*", text))


@pytest.mark.parametrize("seed", range(12))
def test_a_quotient_of_any_length_keeps_to_the_width_and_to_its_value(seed):
    random = Random(seed)
    above = f"({random.randint(2, 9)}*x - y + {random.randint(1, 5)})**{random.randint(1, 12)}"
    below = f"(x - {random.randint(2, 9)}*z)**{random.randint(1, 7)}"
    rows = typeset(f"{above}/{below};", width := random.randint(30, 100)).split("\n")
    [bar] = [n for n, row in enumerate(rows) if "─" in row]
    assert max(map(len, rows)) <= width
    top, bottom = read_back(rows[:bar]), read_back(rows[bar + 1 :])
    assert sympy.expand(top * sympy.sympify(below) - bottom * sympy.sympify(above)) == 0


@pytest.mark.parametrize("width", [20, 33, 77])
def test_nested_things_keep_to_the_width(width):
    deck = "sin(sqrt((a + b + c)^3/(x + 1)) + e^((p + q)^4/3))^2/y + f(1/x, g(2/y))^3;"
    assert max(map(len, typeset(deck, width).split("\n"))) <= width
