"""A quotient whose integers a machine cannot hold, with numbers that it can."""

from __future__ import annotations

from fractions import Fraction

from engine.forms import written as trees
from engine.forms.integers import flint
from engine.forms.quotient import from_fraction
from engine.forms.rows import PackedRows, Powers, Rows
from engine.forms.written import Power, Tree
from engine.optimiser.schedule import LARGEST
from engine.printing.listing import Listing

_FAR = 10**100  # a power that such a number balances is likely to overflow by itself


def largest_in(rows: Rows) -> int:
    if isinstance(rows, PackedRows):
        return int(max(map(abs, rows.poly.coeffs()), default=0))
    return max([abs(number) for number, _ in rows.between(0, len(rows))], default=0)


def overflows(listing: Listing) -> bool:
    """Whether there is a number beyond double precision, and a variable to be multiplied by it."""
    largest = max(largest_in(listing.numerator), largest_in(listing.denominator))
    return largest > LARGEST and bool(listing.columns)


def in_range(listing: Listing) -> Tree:
    """Both halves over the largest number below the line. X**200/200! becomes (0.013*X)**200."""
    unit = largest_in(listing.denominator)

    def term(number: Fraction, powers: Powers) -> Tree:
        factors = [trees.power(listing.columns[column], n) for column, n in powers]
        place = max(range(len(powers)), key=lambda n: powers[n][1], default=0)
        if powers and powers[place][1] > 1 and not Fraction(1, _FAR) < abs(number) < _FAR:
            column, n = powers[place]
            inside = trees.product([from_fraction(_root(abs(number), n)), listing.columns[column]])
            factors[place], number = Power(inside, n), number / abs(number)
        return trees.product([from_fraction(number), *factors])

    above, below = [
        trees.total([term(Fraction(c, unit), powers) for c, powers in rows.between(0, len(rows))])
        for rows in (listing.numerator, listing.denominator)
    ]
    return trees.quotient(above, below)


def _root(number: Fraction, degree: int) -> Fraction:
    with flint().ctx.workprec(128):
        ball = flint().arb(flint().fmpq(number.numerator, number.denominator))
        mantissa, exponent = (ball.log() / degree).exp().mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
