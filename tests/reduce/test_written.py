"""The operators and switches that give a value a written form."""

from random import Random

from tests.reduce.support import assert_gives, cases, values


@cases("""
    as_written((y + x)^2*(1/u - 3/(v + 1))); --> (y + x)**2*(1/u - 3/(v + 1))
    as_written(a - (b - c) + (q + p)); --> a - (b - c) + (q + p)
    as_written(sqrt((u + v)^2 + 1)/sqrt(2)); --> sqrt((u + v)**2 + 1)/sqrt(2)
    f := as_written(x*(x + 1))$ g := f$ {g, ws}; --> {x*(x + 1),x*(x + 1)}
    procedure p(a); a$ p(as_written(x*(x + 1)))$ ws; --> x*(x + 1)
    as_written(mat(((x + 1)^2, 1), (2, x*(x + 1)))); --> mat(((x + 1)**2,1),(2,x*(x + 1)))
    as_written({u = (x + 1)^2}); --> {u=(x + 1)**2}
    f := as_written((x + 1)^2)$ f + 0; --> x**2 + 2*x + 1
    f := as_written((x + y)^2)$ y := 1$ f; --> x**2 + 2*x + 1
    let x^2 = 0; as_written((x + 1)^2); --> 2*x + 1
    n := 0$ procedure p(); n := n + 1$ as_written((p() + x)^2)$ n; --> 1
    off exp; (x + 1)^2*(y + 2); --> (x + 1)**2*(y + 2)
    off exp; (x + 1)^2 + y; --> (x + 1)**2 + y
    off exp; a := (x + y)^3$ a/(x + y); --> (x + y)**2
    off exp; a := (x + y)^3$ df(a, x); --> 3*(x + y)**2
    off exp; a := (x + y)^3$ a*z + a*w; --> (w + z)*(x + y)**3
    off exp; (2*x + 2)^2; --> 4*(x + 1)**2
    off exp; x^12 - 1; --> x**12 - 1
    off exp; (x^2 - 1)/(x + 1); --> x - 1
    off exp; a := (x + 1)^2$ on exp; a; --> x**2 + 2*x + 1
    off mcd; 1/x + 1/y + 2; --> 1/x + 1/y + 2
    off mcd; 1/(x + 1) + 1/(x - 1); --> 1/(x - 1) + 1/(x + 1)
    off mcd; a := 1/(x + 1) + y$ a - y; --> 1/(x + 1)
    off mcd; a := 1/x + 1/y$ on mcd; a; --> (x + y)/(x*y)
    on factor; (2 - 2*x^2)/(3*y); --> -2*(x + 1)*(x - 1)/(3*y)
    on factor; (1 + x + y + z)^24*(x - y); --> (x - y)*(x + y + z + 1)**24
""")
def test_the_form_that_prints(deck, expected):
    assert values(deck)[-1] == expected


def test_unexpanded_results_have_their_values():
    for seed in range(12):
        chance, names = Random(seed), ["x", "y", "(x + 1)", "(y - 2)", "(2*x - 4*y)", "3"]
        deck = ""
        for n in range(6):
            a, b, c = [chance.choice(names) for _ in range(3)]
            deck += f"v{n} := {a}{chance.choice('+-*')}{b}^{chance.randint(1, 2)}"
            deck += chance.choice([f"*{c};", f"/({c}^2 + 1);", f" - {c};"])
            names.append(f"v{n}")
        switches = ["exp", "mcd", "exp, mcd"][seed % 3]
        assert_gives(f"off {switches}; {deck}", ";".join(values(deck)))
