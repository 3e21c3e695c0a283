"""A series is laid flat straight from its waves, and any stretch of it can be printed."""

import pytest

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.fourier.arithmetic import SeriesArithmetic
from engine.fourier.series import Series
from engine.printing.listing import arrange
from engine.printing.style import Style
from engine.printing.terms import terms_of
from engine.rules.declarations import Declarations
from tests.printing.samples import printed
from tests.support import read

BY_HARMONIC = {"factors": ("COS", "SIN"), "trailing": True, "divided": True}
TEXTS = [
    "(A + B**2 - 3)*SIN(U - V)/2 - A*COS(U) + (A*B + B)*COS(2*V)/7 + A - 1",
    "A**300*COS(U + 1000*V) + (SIN(X) + COS(B))*SIN(V) + 5*F(X)",
    "SIN(U)",
]


def from_waves(text):
    angles = frozenset(map(kernel, "UV"))
    return Series(SeriesArithmetic(Arithmetic(), angles, Declarations(), 0).waves(read(text)))


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("choices", [{}, BY_HARMONIC, {"factors": ("B",)}])
@pytest.mark.parametrize("order", [None, ("V", "B", "U", "A")])
def test_a_series_prints_as_the_expression_it_was_made_from(text, choices, order):
    assert printed(from_waves(text), order=order, **choices) == printed(
        text, order=order, **choices
    )


@pytest.mark.parametrize("reverse", [False, True])
def test_a_stretch_may_begin_or_end_inside_a_coefficient(reverse):
    style = Style(reverse=reverse, **BY_HARMONIC)
    terms = terms_of(arrange(from_waves(TEXTS[0]), style), style)
    whole = list(terms.pieces())
    assert read("".join(whole)) == read(TEXTS[0])
    for stop in range(1, len(whole) + 1):
        assert all(list(terms.pieces(start, stop)) == whole[start:stop] for start in range(stop))


@pytest.mark.parametrize("argument", ["U - V", "U**2 - V"])
def test_a_factor_does_not_turn_an_argument_round(argument):
    assert printed(f"SIN({argument})", factors=("V",)) == f"SIN({argument})"
