import pytest

from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import bracket
from engine.forms.values import Compound
from engine.printing.stacks import barred
from engine.printing.typesetting import box, built_up, raised, typeset, width_of
from tests.printing.samples import printed
from tests.support import read


def picture(*rows):
    return "\n".join(rows)


def test_natural_raises_exponents_and_builds_fractions_up():
    assert printed("(X**2 + 1)/(Y**(N/2) - 3)", "natural", "f", lower=True) == picture(
        "        2",
        "       x  + 1",
        "f := ----------",
        "       n/2",
        "      y    - 3",
    )


def test_a_minus_sign_stands_clear_of_a_bar():
    assert printed("-X/2", "natural", divided=True) == picture("   1", "- ---*X", "   2")


def test_a_fraction_too_wide_for_the_line_is_laid_flat():
    assert printed("(A + B + C + D + F + K)/H", "natural", width=20) == picture(
        "(A + B + C + D + F", "", " + K)/H"
    )


def test_a_matrix_is_a_table_until_it_is_too_wide():
    matrix = Compound("matrix", (read("X**2"), 1, 100, read("1/Y")), columns=2)
    assert printed(matrix, "natural", "M") == picture(
        "     [ 2      ]",
        "     [X     1 ]",
        "M := [        ]",
        "     [      1 ]",
        "     [100  ---]",
        "     [      Y ]",
    )
    wide = Compound("matrix", (10**11, 10**12), columns=2)
    assert printed(wide, "natural", "M", 25) == picture(
        "M(1,1) := 100000000000", "", "M(1,2) := 1000000000000"
    )


def test_three_line_puts_a_term_in_the_papers_order():
    term = Arithmetic().multiply(
        read("2/3*U*M/R*EXP(2*B - 2*C)*SIN(R)**2*DF(H(R),R)"), bracket(read("R - M"))
    )
    style = {"order": ("U", "R", "B", "C"), "coordinates": ("U", "R")}
    assert printed(term, "three-line", "GAM+--(0,1,1)", **style) == picture(
        "   0           -1   2    2B-2C",
        "GAM   =(2/3)MUR  SIN (R)E     (R-M)H(R)",
        "    11                                 1",
    )


def test_three_line_joins_the_powers_of_one_base():
    assert printed("3*X**(3/2)*2**N", "three-line") == picture("    N 3/2", "3(2) X")


def test_three_line_has_no_fourth():
    assert printed("EXP(-X**2/4)", "three-line") == picture(" -(1/4)X^2", "E")


def test_a_term_longer_than_the_line_breaks_between_factors():
    term = Arithmetic().divide(bracket(read("SIN(TH)**2 + A + B")), bracket(read("COS(TH) + R")))
    assert printed(term, "three-line", width=22) == picture(
        "    2", "(SIN (TH)+A+B)", "", "           -1", "(COS(TH)+R)"
    )


def test_three_line_breaks_after_the_last_term_that_fits():
    assert printed("(X + 1)**6", "three-line", width=19) == picture(
        " 6   5    4    3", "X +6X +15X +20X", "", "    2", "+15X +6X+1"
    )


def test_an_exponent_stands_after_a_name_in_any_alphabet():
    assert list(typeset([f"λ{raised('2')}*β{raised('-10')}"], 72)) == [picture(" 2  -10", "λ *β")]


@pytest.mark.parametrize(
    "before", ["", "-", "A - ", raised("2"), raised("N - 1"), raised("N" + raised("2"))]
)
@pytest.mark.parametrize("parts", [(), ("1", "22"), ("333", "4"), ("X" + raised("2"), "Y")])
def test_the_short_ways_of_setting_a_line_agree_with_the_box(before, parts):
    text = f"Z{before}{built_up(*parts) if parts else ''}*X{raised('10')} + 1"
    assert list(typeset([text], 72)) == [box(text).drawn()]
    assert width_of(text) == box(text).width


@pytest.mark.parametrize("width", [72, 12])
@pytest.mark.parametrize(
    "before", ["", "-", "λ - ", "?" + raised("N") + "*(-", built_up("A", "B") + "*"]
)
@pytest.mark.parametrize("parts", [("1", "22"), ("333", "4"), ("1234567890123", "9876543210")])
def test_a_fraction_of_digits_is_set_like_any_other(parts, before, width):
    short, marked = [f"{before}{make(*parts)}*X{raised('10')}" for make in (barred, built_up)]
    assert list(typeset([short, " + 1"], width)) == list(typeset([marked, " + 1"], width))
    assert width_of(short) == box(short).width == box(marked).width


def test_a_fraction_stands_beside_a_name_in_any_alphabet():
    assert list(typeset([f"-{barred('1', '24')}*λ{raised('2')}"], 72)) == [
        picture("   1    2", "- ----*λ", "   24")
    ]
