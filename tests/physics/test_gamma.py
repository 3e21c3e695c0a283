from functools import reduce
from math import prod

import pytest

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import kernel
from engine.physics import traces
from engine.physics.contraction import contract_into
from engine.physics.space import Space
from engine.physics.strings import standard
from engine.physics.traces import Tracer
from tests.physics.matrices import INDICES, VECTORS, Dirac, combination, random_slots, with_gamma5
from tests.support import show

seeded = pytest.mark.parametrize("rng", range(20), indirect=True)


def contract(form, space):
    return contract_into(form, (), space).get((), 0)


@pytest.fixture(params=[False, True], ids=["euclid", "minkowski"])
def dirac(request, rng):
    return Dirac(request.param, rng)


@seeded
def test_a_trace_is_that_of_the_matrices(dirac, rng):
    string = with_gamma5(rng, random_slots(rng, rng.choice([4, 6, 7, 8, 10]), rng.randint(0, 2)))
    expected = sum(weight * dirac.trace(string, at) for weight, at in dirac.summed(string))
    assert dirac.value(Tracer(dirac.space).trace(string)) == expected


@seeded
def test_two_lines_and_a_dot_product_share_indices(dirac, rng):
    slots = random_slots(rng, 12, 2)
    dot, lines = slots[:2], [with_gamma5(rng, slots[2:6]), with_gamma5(rng, slots[6:])]
    expected = sum(
        weight * dirac.tensor(dot, at) * prod(dirac.trace(line, at) for line in lines)
        for weight, at in dirac.summed(slots)
    )
    found = Tracer(dirac.space).traces(dirac.space.dot(*dot), lines)
    assert dirac.value(found.get((), 0)) == expected


@seeded
def test_epsilons_and_dot_products_contract(dirac, rng):
    first, second = rng.sample(VECTORS, 4), rng.sample(VECTORS, 4)
    factors = [first, second, rng.sample(VECTORS, rng.choice([2, 4])), rng.sample(VECTORS, 2)]
    for index in INDICES[: rng.randint(0, 3)]:
        for factor in rng.sample([f for f in factors if set(f) - set(INDICES)], 2):
            factor[rng.choice([n for n, slot in enumerate(factor) if slot in VECTORS])] = index
    space, slots = dirac.space, [slot for factor in factors for slot in factor]
    tensors = [space.dot(*f) if len(f) == 2 else space.epsilon(f) for f in factors]
    expected = sum(w * prod(dirac.tensor(f, at) for f in factors) for w, at in dirac.summed(slots))
    assert dirac.value(contract(reduce(forms.multiply, tensors), space)) == expected


@seeded
def test_the_standard_form_is_the_same_matrix(dirac, rng):
    string = with_gamma5(rng, random_slots(rng, rng.randint(4, 8), rng.randint(0, 2)))
    found = standard(string, dirac.space)
    expected = combination((w, dirac.matrix(string, at)) for w, at in dirac.summed(string))
    terms = [(dirac.value(c), dirac.matrix(s, dirac.vectors)) for s, c in found.items()]
    assert combination(terms) == expected
    assert all([slot.key for slot in s] == sorted({slot.key for slot in s}) for s in found)


@seeded
def test_crossed_indices_in_any_dimension_agree_with_four(dirac, rng):
    string, d = tuple(random_slots(rng, rng.choice([8, 10]), rng.randint(2, 3))), kernel("D")
    general = Tracer(Space(INDICES, dimension=forms.from_kernel(d))).trace(string)
    found = sum(4**n * dirac.value(c) for n, c in forms.coefficients(general, d).items())
    assert found == sum(weight * dirac.trace(string, at) for weight, at in dirac.summed(string))


@seeded
def test_pairings_give_what_anticommuting_does(rng, monkeypatch):
    indices = [kernel(f"U{n}") for n in range(rng.randint(1, 5))]
    slots = [*indices, *indices, *rng.choices(VECTORS, k=max(4, 10 - 2 * len(indices)))]
    string = tuple(rng.sample(slots, len(slots)))
    space = Space(indices, dimension=rng.choice([3, forms.from_kernel(kernel("D"))]))
    found = Tracer(space).trace(string)
    monkeypatch.setattr(traces, "_LONG", 100)
    assert forms.subtract(found, Tracer(space).trace(string)) == 0


@seeded
def test_long_lines_are_joined_by_their_indices(dirac, rng):
    shared = INDICES[: rng.randint(1, 3)]
    lines = [[*rng.sample(VECTORS, n - len(shared)), *shared] for n in (6, 6)]
    lines = [with_gamma5(rng, rng.sample(line, len(line))) for line in lines]
    expected = sum(
        weight * prod(dirac.trace(line, at) for line in lines)
        for weight, at in dirac.summed(lines[0])
    )
    assert dirac.value(Tracer(dirac.space).traces(1, lines).get((), 0)) == expected


@seeded
def test_kreimers_scheme_is_the_usual_gamma5_in_four_dimensions(dirac, rng):
    string, d = with_gamma5(rng, random_slots(rng, 8, rng.randint(0, 2))), kernel("D")
    general = Tracer(dirac.space._replace(dimension=forms.from_kernel(d))).trace(string)
    found = sum(4**n * dirac.value(c) for n, c in forms.coefficients(general, d).items())
    assert found == sum(weight * dirac.trace(string, at) for weight, at in dirac.summed(string))


def test_twelve_matrices_have_a_term_for_each_pairing():
    string = tuple(kernel(f"P{n}") for n in range(1, 13))
    assert forms.size(Tracer(Space()).trace(string)) == 11 * 9 * 7 * 5 * 3


def test_known_dot_products_go_in_at_once():
    p, q = VECTORS[:2]
    massless = Space(value_of=lambda dot: forms.from_kernel(dot) if len(dot.inner) == 2 else 0)
    assert show(Tracer(massless).trace((p, q) * 10)) == "512*P.Q**10"


def test_an_index_may_not_occur_three_times():
    space = Space(INDICES)
    with pytest.raises(AlgebraError, match="REPEATED INDEX MU"):
        contract(forms.power(space.dot(VECTORS[0], INDICES[0]), 3), space)
