"""Long random programs, in which each statement uses earlier results.

The judge keeps each value as a function of a point, modulo a large prime, and knows no algebra.
"""

import pytest

from engine.forms import polynomial as forms
from engine.forms import small_quotients
from engine.forms.quotient import parts, size_of
from engine.machine.decks import Statement
from engine.machine.modes import MODES
from tests.oracle import seeded
from tests.reduce.support import assert_gives, cases, texts
from tty33.batch.runner import Runner

PRIME = 2**61 - 1
VARIABLES = "WXYZ"
PLACES = ("P", "Q", "R(0)", "R(1)", "F(1)", "M(1,2)")
MOST_TERMS = 150


def over(a, b):
    return a * pow(b, -1, PRIME) % PRIME


def at(value, point):
    def total(form):
        found = 0
        for number, powers in forms.terms(form):
            for kernel, n in powers:
                number = number * pow(point[kernel.name], n, PRIME) % PRIME
            found += number
        return found

    return over(*map(total, parts(value)))


def remembered(function):
    known = {}

    def value(point):
        key = tuple(point.values())
        if key not in known:
            known[key] = function(point) % PRIME
        return known[key]

    return value


class Program:
    """Each expression is its text, with the function that it should be."""

    def __init__(self, rng, mode):
        self.rng, self.records, self.log = rng, [], []
        self.runner = Runner(MODES[mode], lambda _, record: self.records.append(record), 1 << 32)
        self.run("ON GCD; ARRAY R(1); OPERATOR F; MATRIX M(2,2); PROCEDURE TWICE U; U + U")
        self.values = {}
        for place in PLACES:
            self.assign(place, *self.short())

    def run(self, text):
        self.log.append(text)
        for statement in text.replace("U; U", "U$ U").split("; "):
            self.runner.run(Statement(statement + ";"))
        assert [r.text for r in self.records if r.kind == "error"] == [], self.log
        return self.records[-1].value if self.records else None

    def check(self, text, function):
        point = {name: self.rng.randrange(PRIME) for name in VARIABLES}
        value = self.run(text)
        assert at(value, point) == function(point) % PRIME, self.log
        return value

    def assign(self, place, text, function):
        self.values[place] = remembered(function)
        value = self.check(f"{place} := {text}", function)
        if size_of(value) > MOST_TERMS or max(map(forms.total_degree, parts(value))) > 12:
            self.assign(place, *self.short())

    def short(self, names=VARIABLES):
        x, y, z = [self.rng.choice(names) for _ in range(3)]
        n, k = self.rng.randint(1, 9), self.rng.randint(2, 4)
        return self.rng.choice(
            [
                (f"({x} + {n})", lambda p: p[x] + n),
                (f"({x}*{y} - {n})", lambda p: p[x] * p[y] - n),
                (f"({x}/{k})", lambda p: over(p[x], k)),
                (f"({n}/{x} + {y})", lambda p: over(n, p[x]) + p[y]),
                (f"({x}/({y} + {n}))", lambda p: over(p[x], p[y] + n)),
                (
                    f"({x} + 2*{y} + {n}*{z} + 1)**{k}",
                    lambda p: (p[x] + 2 * p[y] + n * p[z] + 1) ** k,
                ),
            ]
        )

    def image(self, names=VARIABLES):
        text, function = self.short(names)
        return self.image(names) if "**" in text else (text, function)

    def stored(self):
        place = self.rng.choice(PLACES)
        return place, self.values[place]

    def arithmetic(self):
        (a, f), (b, g), (c, h) = self.stored(), self.stored(), self.short()
        return self.rng.choice(
            [
                (f"{a} + {b}", lambda p: f(p) + g(p)),
                (f"{a} - 3*{b} + {c}", lambda p: f(p) - 3 * g(p) + h(p)),
                (f"{a}*{c}", lambda p: f(p) * h(p)),
                (f"{a}/{c} - {b}", lambda p: over(f(p), h(p)) - g(p)),
                (f"TWICE({a}) - {c}", lambda p: 2 * f(p) - h(p)),
                (f"FOR K := 1:3 SUM K*{a} + {c}", lambda p: 6 * f(p) + 3 * h(p)),
            ]
        )

    def substitution(self):
        (a, f), names = self.stored(), self.rng.sample(VARIABLES, self.rng.randint(1, 4))
        images = {name: self.image() for name in names}
        text = ", ".join(f"{name} = {image[0]}" for name, image in images.items())
        return f"SUB({text}, {a})", lambda p: f(p | {n: i[1](p) % PRIME for n, i in images.items()})

    def under_a_definition(self):
        """A stored value follows a later definition, for just as long as that is there."""
        name, (a, f) = self.rng.choice(VARIABLES), self.stored()
        (first, g), (second, h) = [self.image(VARIABLES.replace(name, "")) for _ in range(2)]
        form = self.rng.choice(["{} := {}", "LET {} = {}", "MAKE {} = {}"])
        self.check(f"({a} WHERE {name} => {first})", lambda p: f(p | {name: g(p) % PRIME}))
        for text, image in ((first, g), (second, h)):
            self.run(form.format(name, text))
            self.check(a, lambda p, image=image: f(p | {name: image(p) % PRIME}))
        self.run(f"CLEAR {name}")
        self.check(a, f)

    def step(self):
        kind = self.rng.random()
        if kind < 0.2:
            self.under_a_definition()
        else:
            self.assign(
                self.rng.choice(PLACES), *(self.arithmetic if kind < 0.6 else self.substitution)()
            )


@seeded(2)
def test_a_long_program_keeps_its_values(rng, thresholds, monkeypatch):
    monkeypatch.setattr(small_quotients, "MOST_TERMS", rng.choice([0, 1000]))
    program = Program(rng, rng.choice(["reduce", "reduce67"]))
    for _ in range(12 if len(VARIABLES) > forms.MOST_COLUMNS else 25):
        try:
            program.step()
        except ValueError:  # the judge has met a zero divisor, as SUB(X = Y, 1/(X - Y)) would
            pytest.skip("this program divides by zero")


@cases("""
    a := x + 1$ x := y$ a; y := 2$ a; clear y; a; --> y + 1; 3; y + 1
    operator f; a := f(1)$ let f(~n) => c when k = 1; a; k := 1$ a; k := 2$ a; --> f(1); c; f(1)
    operator f; b := y$ let f(~n) => n*b; f(2); y := 3$ f(2); --> 2*y; 6
    operator f, g; let f(~n) => g(n); a := f(1)$ g(1) := 4$ a + f(1); --> 8
    array v(1); v(1) := y$ let f(~n) => v(n); f(1); y := 2$ f(1); --> y; 2
    m := mat((y))$ let f(~n) => m(n,n); f(1); m(1,1) := 5$ f(1); --> y; 5
    let f(~n) => mkid(c,n); f(1); c1 := 6$ f(1); --> c1; 6
    l := {x,{y}}$ y := 1$ l; let x = 2; first l; --> {x,{1}}; 2
    s := x$ for k := 1:3 do <<s := s + k*x; let x = 1>>; clear x; s; --> 7
    let x**2 = 2; s := x$ for k := 1:3 do s := s + k*x*x; s; --> x + 12
    procedure p u; u + 1; make f(u) = p(u); f(u + 1); --> u + 2
    procedure p n; begin integer n; return n + 1 end; p 4; --> 5
    procedure p n; begin return begin scalar n; return n end end; p 4; --> 0
    array v(1); procedure p k; v(k); v(1) := 2$ p 1; clear v; p 1; --> 2; v(1)
    on rounded; a := 1/7$ 7*a - 1; operator f; f(pi/4) - f(atan 1); --> 0; 0
""")
def test_a_value_is_looked_at_again_when_what_it_rests_on_changes(deck, expected):
    assert_gives(deck, expected)


def test_rules_are_applied_in_the_kernels_order():
    terms = " + ".join(f"f({k})*x**{k}" for k in (7, 2, 9, 4, 1, 8, 3, 6, 5))
    deck = f"operator f; a := {terms}$ let f(~n) => <<write n; 1>>; a$"
    assert texts(deck, "value") == list("123456789")


def test_squaring_an_integer_for_ever_is_refused():
    records = []
    runner = Runner(MODES["reduce"], lambda _, record: records.append(record), 1 << 22)
    runner.run(Statement("begin scalar a; a := 3; repeat a := a*a until a = 0 end;"))
    assert [record.text[:15] for record in records] == ["NO STORAGE LEFT"]
