"""Rules for quotients, such as SIN(X)//COS(X) => TAN(X).

The divisor is sought among the kernels that divide the whole denominator, and the rest of the left
side in each term of the numerator.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations, product
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.quotient import Scalar, from_monomial, parts, scalar
from engine.rules.book import Factor, Rule
from engine.rules.matching import bindings, portions

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier


def rewritten(value: Scalar, simplifier: Simplifier) -> Scalar | None:
    """The value after one rule has been applied to each term, or None if none applies."""
    arithmetic, (num, den) = simplifier.arithmetic, parts(value)
    below = forms.monomial_content(den)
    terms = list(forms.terms(num)) if below else []
    ratios = [_ratio(powers, below, simplifier) for _, powers in terms]
    if all(ratio is None for ratio in ratios):
        return None
    changed = [
        arithmetic.multiply(scalar(forms.from_term(*term)), 1 if ratio is None else ratio)
        for term, ratio in zip(terms, ratios, strict=True)
    ]
    return arithmetic.divide(arithmetic.total(changed), scalar(den))


def _ratio(above: Monomial, below: Monomial, simplifier: Simplifier) -> Scalar | None:
    """The right side of the first rule that applies, over its left."""
    arithmetic, common = simplifier.arithmetic, dict(forms.common_monomial(above, below))
    num, den = [{k: n - common.get(k, 0) for k, n in powers} for powers in (above, below)]
    for rule in simplifier.book.quotients:
        for under, over in product(_ways(rule.divisor, den, rule), _ways(rule.factors, num, rule)):
            for bound in bindings(rule.divisor + rule.factors, under + over, {}, simplifier.shapes):
                if (right := simplifier.replacement(rule, bound)) is not None:
                    top, bottom = [from_monomial(forms.monomial(side)) for side in (over, under)]
                    return arithmetic.divide(arithmetic.multiply(right, bottom), top)
    return None


def _ways(factors: Sequence[Factor], powers: dict[Kernel, int], rule: Rule) -> list[Monomial]:
    found = [
        portions(factors, each, rule.exact) for each in permutations(powers.items(), len(factors))
    ]
    return [taken for taken in found if taken is not None]
