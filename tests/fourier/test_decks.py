"""The decks that ship, against what is known of their problems by other means."""

import re
from math import factorial
from pathlib import Path

import mpmath
import pytest
from mpmath import cos, mpf, sin, sqrt

from engine.fourier import expansion
from tests.reduce.support import assert_gives, cases, values

ROOT = Path(__file__).parents[2]


def deck(name, extra=""):
    return (ROOT / "sessions" / f"{name}.red").read_text().replace("\nend;", "\n" + extra)


def number(text, **point):
    exact = re.sub(r"(?<![\w*])(\d+)/", r"mpf(\1)/", text.lower())
    return eval(exact, {"mpf": mpf, "sin": sin, "cos": cos, **point})


@pytest.fixture(autouse=True)
def _precision():
    with mpmath.workdps(40):
        yield


def test_keplers_series_is_that_of_bessel():
    """The coefficient of sin(n*u) is 2/n*J(n, n*ecc)."""
    terms = [
        f"({(-1) ** k * 2}/{n * factorial(k) * factorial(n + k)})*({n}*ecc/2)**{power}*sin({n}*u)"
        for n in range(1, 15)
        for k, power in enumerate(range(n, 15, 2))
    ]
    assert_gives(deck("kepler").replace("1:6", "1:14").partition("% The dis")[0], "+".join(terms))


def test_keplers_deck_finds_the_mean_distance_and_the_anomaly():
    *_, mean, anomaly = values(deck("kepler"))
    assert mean.lower() == "1/2*ecc**2 + 1"
    root = mpmath.findroot(lambda x: x - 0.0934 * sin(x) - 1, 1)
    assert float(anomaly) == pytest.approx(float(root), abs=1e-7)


def ellipse(eccentricity, mean):
    """The radius and the true anomaly."""
    anomaly = mpmath.findroot(lambda x: x - eccentricity * sin(x) - mean, mean)
    along, across = cos(anomaly) - eccentricity, sqrt(1 - eccentricity**2) * sin(anomaly)
    return mpmath.hypot(along, across), mpmath.atan2(across, along)


def disturbing(em, es, gam, ratio, lm, gm, hm, ls, gs, hs):
    """The Sun's potential at the Moon, less the terms that also act on the Earth."""
    (near, fm), (far, fs) = ellipse(em, lm), ellipse(es, ls)
    sun, near = fs + gs + hs, near * ratio
    apart = (1 - gam**2) * cos(fm + gm + hm - sun) + gam**2 * cos(fm + gm - hm + sun)
    whole = 1 / sqrt(far**2 - 2 * near * far * apart + near**2)
    return (whole - 1 / far - near * apart / far**2) / ratio**2


@pytest.mark.parametrize("order", [2, 4, 6])
def test_the_disturbing_function_errs_by_the_next_power(order):
    series = values(deck("moon", "disturbing;").replace("degree := 4", f"degree := {order}"))[-1]
    angles = dict(zip("lm gm hm ls gs hs".split(), map(mpf, (1, 2.5, 3, 0.25, 5, 7)), strict=True))

    def miss(size):
        point = {"em": size, "es": size / 2, "gam": size * 3 / 4, "ratio": size**2, **angles}
        return abs(number(series, **point) - disturbing(**point))

    assert float(mpmath.log(miss(mpf(2) ** -10) / miss(mpf(2) ** -11), 2)) == pytest.approx(
        order + 1, abs=0.1
    )


def test_duffings_frequency_is_that_of_the_elliptic_integral():
    square, x, residual = values(deck("duffing"))
    k = mpf(1) / 1000
    stiffness = 1 + k * number(x, a=1, k=k, u=0) ** 2
    frequency = mpmath.pi * sqrt(stiffness) / 2 / mpmath.ellipk((stiffness - 1) / stiffness / 2)
    assert residual == "0"
    assert abs(number(square, a=1, k=k) - frequency**2) < k**5


def test_hills_exponent_is_that_of_the_integrated_equation():
    residual, theta, _ = values(deck("hill"))
    c, p, q = mpf(1) / 2, mpf(1) / 200, mpf(1) / 30000
    theta = number(theta, c=c, p=p, q=q)

    def slopes(t, x):
        return x[1], -(theta + 2 * p * cos(2 * t) + 2 * q * cos(4 * t)) * x[0]

    with mpmath.workdps(16):
        assert abs(mpmath.odefun(slopes, 0, [1, 0])(mpmath.pi)[0] - cos(mpmath.pi * c)) < 1e-11
    assert residual == "0"


def test_the_manuals_examples_print_what_it_says(tmp_path, program):
    page = (ROOT / "docs" / "fourier.md").read_text()
    examples = re.findall(r"```reduce\n(.*?)```\s+```text\n(.*?)```", page, re.DOTALL)
    assert len(examples) == page.count("```reduce") > 0
    for text, printed in examples:
        (tmp_path / "deck.red").write_text(text)
        done = program("run", "deck.red")
        assert done.stdout.rstrip() == printed.rstrip()


@cases("""
    sqrt(s)**2 - s; s**(-3/2)*s*sqrt s; --> 0; 1
    exp(log s) - s; e**(s - 1)*exp(1 - s); --> 0; 1
    hcoeff(log s, cos(2*u)); --> -k**2/4
""")
def test_functions_of_a_series_are_expanded_to_the_weight_level(deck, expected):
    assert_gives(f"harmonic u; weight k = 1; wtlevel 3; s := 1 + k*f_cos u$ {deck}", expected)


def test_a_series_is_not_multiplied_out_by_being_stored_or_read_again(monkeypatch):
    seen, expanded = [], expansion.expanded
    monkeypatch.setattr(expansion, "expanded", lambda waves: seen.append(waves) or expanded(waves))
    deck = """harmonic u; weight a = 1; wtlevel 4; s := (1 + a*f_cos u)**2$
        wtlevel 3; s := s*s$ hcoeff(s, cos(2*u));"""
    assert_gives(deck, "3*a**2")
    assert [waves for waves in seen if waves.angles] == []
