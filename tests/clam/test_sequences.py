"""Long random sequences of substitutions, each on earlier results, checked at a point.

A substitution is an equation, so at a point where it holds it must change no value.
"""

import re
from fractions import Fraction

from engine.machine.stack import deep_stack
from tests.clam.support import Clam
from tests.oracle import seeded

NAMES = "ABCXY"
LONGEST = 500  # characters of a result that is used again


def value_at(text, point):
    """F is a function of X, whose derivatives are numbered from F0."""
    text = re.sub(r"DF\(F,X(?:,(\d+))?\)", lambda found: f"F{found[1] or 1}", text)
    text = re.sub(r"\b\d+\b", r"Fraction(\g<0>)", re.sub(r"\bF\b", "F0", text))
    with deep_stack():
        return eval(text, {"Fraction": Fraction}, point)


def random_sum(rng, names):
    terms = [
        "*".join([str(rng.randint(1, 5)), *rng.choices(names, k=rng.randint(0, 2))])
        for _ in range(rng.randint(1, 2))
    ]
    return f"({rng.choice(names)} + {' + '.join(terms)})"


def random_quotient(rng, names):
    return random_sum(rng, names) + f"/{random_sum(rng, names)}" * (rng.random() < 0.3)


def names_in_turn(rng, point):
    """The right sides may have any name, so the last substitution moves the point first."""
    rules = [(name, random_quotient(rng, NAMES)) for name in rng.sample("ABCY", rng.randint(1, 2))]
    moved = dict(point)
    for name, right in reversed(rules):
        moved[name] = value_at(right, moved)
    return " ".join(f'SUBSTITUTE ({name} "{right}")' for name, right in rules), moved


def relation(rng, point):
    a, b, c = rng.sample("ABCY", 3)
    left = rng.choice([f"{a}**2", f"{a}*{b}", f"3*{a}**2/{b}", f"1/{a}**2", f"{a} + {b}"])
    rest = random_sum(rng, [a, b, "X"])
    point[c] = value_at(f"{left} - {rest}", point)
    return f'SUBSTITUTE ("{left}" "{c} + {rest}")', point


def common_factor(rng, point):
    name, *others = rng.sample("ABCY", 4)
    definition = random_quotient(rng, others)
    point[name] = value_at(definition, point)
    return f'FACTOR ({name} "{definition}") SWITCHFAC ({rng.choice(["ON", "OFF", "NAMES"])})', point


def constraint(rng, point):
    """F is a multiple of the exponential of A*X."""
    point |= {f"F{n}": point["F0"] * point["A"] ** n for n in range(1, 4)}
    sides = rng.choice(['"DF(F,X)" "A*F"', '"DF(F,X)**2" "A**2*F**2"', '"DF(F,X,2)" "A*DF(F,X)"'])
    return f"SUBSTITUTE ({sides})", point


@seeded(1)
def test_a_long_sequence_of_substitutions(rng, thresholds):
    clam = Clam()
    clam.run("VARIABLES (X Z) FUNCTION (F (X)) SWITCHSUB (ON)")
    fresh = [*NAMES, "F", "DF(F,X)", "DF(F,X,2)", "DF(F,X,3)"]
    earlier, checked = [], 0
    for _ in range(30):
        operands = rng.sample(earlier[-6:], min(len(earlier), 1))
        operands += [(text, text) for text in (random_quotient(rng, fresh), random_sum(rng, fresh))]
        shape = rng.choice(["({})*({}) + {}", "({}) - ({})*{}**2", "({0})/{2} + {1}"])
        typed, meant = [shape.format(*side, "1") for side in zip(*operands, strict=True)]
        names = [*NAMES, "F0", "F1", "F2", "F3"]
        point = {name: Fraction(rng.randint(1, 10**6), rng.randint(1, 10**3)) for name in names}
        kind = rng.choice([names_in_turn, names_in_turn, relation, common_factor, constraint])
        commands, before = kind(rng, point)
        clam.run(f"LOSE (SUBS FACTORS) EXPAND ({rng.choice([1, 1, 3])}) {commands}")
        [printed] = clam.run(f'SIMP ("{typed}")')
        assert printed.kind == "value", (commands, meant, printed.text)
        assert value_at(printed.text, point) == value_at(meant, before), (commands, meant)
        checked += bool(earlier)
        if len(printed.text) < LONGEST:
            earlier.append((f"WS({printed.input})", printed.text))
    assert checked > 15
