import json

import pytest

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import as_kernel, from_kernel
from engine.forms.written import (
    DEEPEST,
    Call,
    Written,
    negative,
    power,
    product,
    quotient,
    total,
    value_of,
    written,
)
from engine.machine import codec, stored_terms, stored_trees
from engine.printing.listing import arrange
from engine.printing.paper import linear
from engine.printing.style import FORMATS, Style
from engine.printing.terms import terms_of
from tests.printing import samples
from tests.printing.samples import printed
from tests.support import read, show

A, B, X = map(kernel, "ABX")


def of(tree):
    return written(value_of(tree, Arithmetic()), tree)


SAMPLE = total(
    [
        product([X, power(total([B, A]), 2)]),
        negative(quotient(product([3, A]), product([2, total([X, -1])]))),
    ]
)


@pytest.mark.parametrize(
    ("notation", "text"),
    [
        ("linear", "X*(B + A)**2 - 3*A/(2*(X - 1))"),
        ("punch", "X*(B+A)**2-3*A/(2*(X-1))"),
        ("teletype", "X * (B   +   A)**2.   -   3. * A / (2. * (X   -   1.))"),
        ("latex", r"$\displaystyle X (B + A)^{2} - \frac{3 A}{2 (X - 1)}$"),
        ("three-line", "      2            -1\nX(B+A) -(3/2)A(X-1)"),
        (
            "natural",
            "         2       3*A\nX*(B + A)  - -----------\n              2*(X - 1)",
        ),
    ],
)
def test_each_notation_prints_the_form_as_it_was_written(notation, text):
    assert printed(of(SAMPLE), notation) == text


@pytest.mark.parametrize("notation", ["teletype", "linear", "punch"])
def test_a_written_form_reads_back_as_its_value(notation):
    for seed in range(80):
        value = samples.written_value(seed)
        text = printed(value, samples.style(seed, notation), width=20 + seed % 60)
        assert read(f"({text}) - ({show(Arithmetic().negate(value))})*(-1)") == 0, text


@pytest.mark.parametrize("notation", FORMATS)
def test_stretches_make_up_the_whole(notation):
    for seed in range(40):
        style = Style(notation)
        listing = arrange(samples.written_value(seed), style)
        terms = terms_of(listing, style)
        stretches = [terms.pieces(n, n + 2) for n in range(0, listing.size, 2)]
        assert [piece for stretch in stretches for piece in stretch] == list(terms.pieces())


def test_arithmetic_and_kernels_drop_the_form():
    square = of(power(total([A, B]), 2))
    assert show(Arithmetic().add(square, 1)) == "A**2 + 2*A*B + B**2 + 1"
    assert show(from_kernel(kernel("UNSEEN", (square,)))) == "UNSEEN(A**2 + 2*A*B + B**2)"


def test_an_argument_can_have_a_form_of_its_own():
    root = as_kernel(read("SQRT(A**2 + 2*A*B + B**2 + 1)"))
    value = of(Call(root, [total([power(total([A, B]), 2), 1]), root.args[1]]))
    assert show(value) == show(stored(value)) == "SQRT((A + B)**2 + 1)"


def test_digits_never_run_together():
    value = of(product([3, power(2, 5), X]))
    assert printed(value, "latex") == r"$\displaystyle 3 \cdot 2^{5} X$"
    assert printed(value, "three-line") == "96X"


def test_a_form_too_deep_to_print_is_dropped():
    tree = X
    for _ in range(DEEPEST // 2):
        tree = total([product([X, tree]), 1])
    assert isinstance(of(tree), Written)
    assert read(linear(stored(of(tree)))) == of(tree)
    assert not isinstance(of(product([X, tree])), Written)


def stored(value):
    header, tables = codec.encode(value, Style())
    texts = [[" ".join(stored_terms.every_term(table))] for table in tables]
    return codec.decode_value(json.loads(json.dumps(header)), texts)


def test_the_codec_keeps_the_form():
    for seed in range(80):
        value = samples.written_value(seed)
        assert stored(value) == value
        assert linear(stored(value)) == linear(value)


@pytest.mark.parametrize("text", ["", "x0 x0", "x1", "x0 +2", "+0", "x0 ^0", "x0 (0", "1/0", "(-1"])
def test_a_damaged_form_is_refused(text):
    with pytest.raises(ValueError, match=r"form|unpack"):
        stored_trees.from_text(text, [X])
