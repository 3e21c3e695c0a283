from fractions import Fraction
from functools import cache
from math import prod
from random import Random

import pytest

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import parts
from engine.forms.written import Branch, Call, Power, Sum, power, total, value_of, written
from engine.optimiser import horner, operations, optimised
from tests.printing import samples
from tests.support import read


def at_a_point(tree, temporaries):
    """Exact arithmetic, in which each function is some fixed and arbitrary one."""

    def applied(name, args):
        return Fraction(Random(f"{name}{args}").randrange(2, 10**6), 1009)

    @cache
    def of_form(form):
        return sum(c * prod(of(k) ** n for k, n in powers) for c, powers in forms.terms(form))

    def of(node):
        if isinstance(node, Kernel):
            known = temporaries.get(node)
            return applied(node.name, list(map(of, node.args))) if known is None else known
        if not isinstance(node, Branch):
            return Fraction(*map(of_form, parts(node)))
        inside = list(map(of, node.parts))
        if isinstance(node, Call):
            return applied(node.kernel.name, inside)
        if isinstance(node, Power):
            return inside[0] ** node.exponent
        return sum(inside) if isinstance(node, Sum) else prod(inside)

    return of(tree)


def check(values):
    schedule, temporaries = optimised(values), {}
    for name, tree in schedule.steps:
        temporaries[name] = at_a_point(tree, temporaries)
    found = [at_a_point(tree, temporaries) for tree in schedule.results]
    assert found == [at_a_point(value, {}) for value in values]
    return schedule.operations


@pytest.fixture(autouse=True)
def _short_search(monkeypatch):
    monkeypatch.setattr(horner, "_MOST_TRIES", 6)


def test_the_code_has_the_values():
    for seed in range(40):
        tree = samples.tree(Random(seed), 3, ["X", "Y", "SIN(X + Y)"])
        short = written(value_of(tree, Arithmetic()), tree)
        check([samples.value(seed), samples.value(seed + 1), short, seed - 1])
        check([short])


def test_dense_polynomials_with_few_coefficients():
    for seed in range(20):
        chance = Random(seed)
        terms = ["*".join(chance.choices(["2", "3", "(-1)", *"ABCDE"], k=4)) for _ in range(120)]
        values = [read("+".join(terms[n::2])) for n in (0, 1)]
        assert check(values) < sum(map(operations, values)) * 0.7


def test_a_resultant_takes_fewer_operations_than_in_form():
    a, b = ["+".join(f"{c}{k}*X**{k}" for k in range(n + 1)) for c, n in (("A", 7), ("B", 4))]
    value = read(f"RESULTANT({a}, {b}, X)")
    assert operations(value) == 29163  # by FORM, whose O2 takes 3,969
    assert check([value]) < 3969


@pytest.mark.parametrize(
    ("texts", "count"),
    [
        (["X**5 + 2*X**4 + 3*X**3 + 4*X**2 + 5*X + 6"], 9),
        (["(1 + X + Y + Z)**8"], 6),
        (["A*SIN(X + Y)", "B*SIN(X + Y)", "X + Y"], 4),
        (["A + B + C", "A + B + D", "E - A - B"], 4),
        (["X**1024"], 10),
    ],
)
def test_what_is_shared_is_worked_out_once(texts, count):
    assert check(list(map(read, texts))) == count


def test_a_written_form_is_used_if_it_is_cheaper():
    tree = total([power(read("A + B + C"), 8), power(read("A - D"), 4)])
    assert check([written(read("(A + B + C)**8 + (A - D)**4"), tree)]) == 9


def test_a_high_degree_needs_no_deep_recursion():
    assert check([read("FOR K := 1:1500 SUM (K**2 + 1)*X**K")]) == 2999
