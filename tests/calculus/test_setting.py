import threading

import pytest

from engine.calculus.time_limit import OutOfTime, time_limit
from tests.reduce.support import assert_gives, cases, texts


def spin(outcomes):
    try:
        with time_limit(0.02):
            while True:
                abs(0)
    except OutOfTime:
        outcomes.append("stopped")


def test_the_time_limit_holds_on_any_thread():
    outcomes = []
    spin(outcomes)
    (thread := threading.Thread(target=spin, args=(outcomes,))).start()
    thread.join()
    assert outcomes == ["stopped", "stopped"]


def test_a_call_that_runs_out_of_time_stays(monkeypatch):
    def endless(*_):
        raise OutOfTime

    monkeypatch.setattr("engine.calculus.integrals.antiderivatives.of_rational", endless)
    deck = "timelimit 3$ int(1/(x + 9), x);"
    assert texts(deck, "value") == ["int(1/(x + 9),x)"]
    assert "time limit of 3 s" in texts(deck, "warning")[0]


@pytest.mark.parametrize("name", ["gamma", "beta", "zeta", "sum", "limit"])
@cases("""
    operator N; N(2); df(N(x), x); on rounded; N(2, x, 1); --> N(2); df(N(x),x); N(2,x,1)
    procedure N(u); u + 1$ N(2); --> 3
    array N(3); N(2) := 5$ N(2); --> 5
    N := mat((4, 6))$ N(1, 2); --> 6
    let N(3) = 8; N(3); N(4); --> 8; N(4)
    for all u let N(u, u) = u; N(3, 3); sub(x = 2, N(x, y, 1)); --> 3; N(2,y,1)
    N := 7$ N + 1; --> 8
    df(N(x, 1, 2, 3, 4), x); --> df(N(x,1,2,3,4),x)
    operator g; procedure p(N); N(2)$ p(g); --> g(2)
""")
def test_a_new_name_gives_way_to_the_users_own(name, deck, expected):
    assert "; ".join(texts(deck.replace("N", name), "value")) == expected.replace("N", name)


@cases("""
    operator psi; freeof(df(gamma x, x), psi); --> 1
    gamma := 2$ sum := 0$ gamma(5) + sum(k, k, 1, 3); --> 30
    let x**3 = 0; int(x + 1/(x + 1), x); int(x**2, x); --> x**2/2 + log(x + 1); 0
""")
def test_the_users_names_and_rules_apply_to_the_answer(deck, expected):
    assert_gives(deck, expected)
