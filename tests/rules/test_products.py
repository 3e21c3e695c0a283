from tests.oracle import close, numeric, seeded
from tests.reduce.support import values
from tests.support import read

LINEARISE = """{cos(~p)*cos(~q) => (cos(p + q) + cos(p - q))/2,
    sin(~p)*cos(~q) => (sin(p + q) + sin(p - q))/2,
    sin(~p)*sin(~q) => (cos(p - q) - cos(p + q))/2,
    cos(~p)**2 => (1 + cos(2*p))/2, sin(~p)**2 => (1 - cos(2*p))/2}"""


@seeded(5)
def test_rules_that_are_identities_keep_the_value(rng):
    waves = [f"{rng.choice(['sin', 'cos'])}({rng.randint(1, 3)}*x + {n}*y)" for n in range(3)]
    text = f"({waves[0]} + 2*{waves[1]} - {waves[2]}/3)**{rng.randint(2, 4)}"
    [linear] = values(f"{text} where {LINEARISE};")
    assert ")*" not in linear
    point = {"X": rng.randint(1, 9), "Y": rng.randint(1, 9)}
    assert close(numeric(read(linear), point), numeric(read(text), point))
