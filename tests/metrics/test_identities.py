"""Random metrics in two to six dimensions, against identities and against finite differences."""

import pytest

from tests.clam.support import SILENT, components, number, texts, values
from tests.metrics.differences import COORDINATES, Differences
from tests.oracle import close, seeded

DIMENSIONS = pytest.mark.parametrize("dimension", range(2, 7))
ATOMS = (
    "{} {}**2 SIN({}) EXP({}/2) SQRT({}) TANH({}) LOG(1+{}) COSH({}) {}**N 1/{} TAN({}/3)".split()
)


def random_metric(rng, dimension, more=()):
    """Its declaration, and its line element. It has one crossed term, and is not flat."""
    names = COORDINATES[:dimension]
    atoms = [atom.format(rng.choice(names)) for atom in rng.sample([*ATOMS, *more], 3)]
    terms = [f"{rng.choice(['', '-', '2*', '-3*'])}{rng.choice(atoms)}*D{x}**2" for x in names]
    a, b, c = *rng.sample(names, 2), rng.randrange(dimension)
    terms[c] += f"*(M + {names[c - 1]})"
    line = " + ".join([*terms, f"A*{rng.choice(['1', a, *atoms])}*D{a}*D{b}"])
    return f'VARIABLES ({" ".join(names)}) {SILENT} SWITCHZERO (OFF) METRIC ("{line}")\n', line


IDENTITIES = {
    "Z----(A,B,C,D)": "R----(A,B,C,D) + R----(A,C,D,B) + R----(A,D,B,C)",
    "Z+----(A,B,C,D,E)": "CD(R+---(A,B,C,D),E) + CD(R+---(A,B,D,E),C) + CD(R+---(A,B,E,C),D)",
    "Z-(A)": "CD(EIN+-(B,A),B)",
    "Z---(A,B,C)": "CD(G--(A,B),C)",
    "Z++-(A,B,C)": "CD(G++(A,B),C)",
    "Z--(A,B)": "C+---(C,A,C,B)",
    "Z+-(A,B)": "R+-(A,B) - RIC+-(A,B)",
    "Z+--(A,B,C)": "CD(V+(A),C,B) - CD(V+(A),B,C) - R+---(A,D,B,C)*V+(D)",
    "Z+(A)": "G++(A,B)*(DF(*G*,B) - 2*(*G*)*GAM+--(C,C,B))",
    "*Z*": "BOX(V+(A)*V-(A)) - 2*V+(A)*BOX(V-(A)) - 2*G++(A,B)*CD(V+(C),A)*CD(V-(C),B)",
}


@DIMENSIONS
@seeded(1)
def test_the_identities_of_bianchi_and_ricci_hold(rng, dimension):
    rng.seed(rng.random() + dimension)
    deck, _ = random_metric(rng, dimension, more=["F({}/(1 + T))", "H({})"])
    deck += 'TENSOR (V+ (0) "R" (1) "T**2") CALCULATE (R----)\n'
    names = [left.partition("(")[0] for left in IDENTITIES]
    for name, (left, right) in zip(names, IDENTITIES.items(), strict=True):
        deck += f'TENSOR ("{left}" "{right}") CALCULATE ({name})\n'
    *curvature, zeros = (found := texts(deck))[: -len(names)], found[-len(names) :]
    assert curvature != [["ALL COMPONENTS OF R---- ARE ZERO"]]
    assert zeros == [*[f"ALL COMPONENTS OF {name} ARE ZERO" for name in names[:-1]], "0"]


@DIMENSIONS
@seeded(1)
def test_components_in_any_places_agree_with_finite_differences(rng, dimension):
    rng.seed(rng.random() + dimension)
    deck, line = random_metric(rng, dimension)
    stems = [("G", 2), ("GAM", 3), ("R", 4), ("R", 2), ("EIN", 2), ("C", 4)]
    names = [stem + "".join(rng.choices("+-", k=rank)) for stem, rank in stems]
    names += ["*G*", "*R*", "*K*"]
    found = values(f"{deck} SWITCHZERO (ON) CALCULATE ({' '.join(names)})")
    differences = Differences(line, COORDINATES[:dimension])
    for name in names:
        expected, printed = differences.quantity(name), dict(components(found, name))
        assert printed
        for indices, text in printed.items():
            assert close(0 if text == "0" else number(text), expected[indices], 18), (name, indices)


@pytest.mark.parametrize("dimension", [2, 3])
@seeded(1)
def test_tetrad_components_agree_with_finite_differences(rng, dimension):
    deck, line = random_metric(rng, dimension)
    differences = Differences(line, COORDINATES[:dimension])
    vectors = {
        (i, a): rng.choice(["0", "1", "R"] if a < i else ["T", "2"] if a == i else ["0"])
        for i, a in differences.indices(2)
    }
    listed = " ".join(vectors.values())
    found = values(f"{deck} SWITCHZERO (ON) TETRAD (({listed})) CALCULATE (TR---- TR+-)")
    matrix = {at: number(text) for at, text in vectors.items()}
    expected = differences.riemann
    for place in range(4):
        expected = differences.changed(expected, place, matrix)
    assert all(close(number(x), expected[at], 18) for at, x in components(found, "TR----"))
    trace = sum(number(found[f"TR+-({i},{i})"]) for i in range(dimension))
    assert close(trace, differences.scalar, 18)
