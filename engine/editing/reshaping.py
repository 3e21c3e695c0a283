"""The editor's changes of form: collecting, eliminating a variable, and naming a sum."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import written as trees
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import (
    Scalar,
    from_kernel,
    from_monomial,
    kernels_of,
    parts,
    scalar,
    size_of,
)
from engine.forms.quoting import quoted
from engine.forms.written import Branch, Sum, Tree, value_of
from engine.printing.listing import print_order, spelt_out
from engine.printing.style import Style
from engine.rules.replacement import sub
from engine.rules.simplifier import Simplifier

_exact = Arithmetic()


def collected(
    value: Scalar, names: Sequence[str], style: Style, factorised: Callable[[Scalar], Scalar]
) -> Tree:
    """A value by the powers of some variables or operators, with each coefficient in factors."""
    (num, den), rank = parts(value), print_order(style)
    groups = forms.collect(num, frozenset([of for of in kernels_of(value) if of.name in names]))
    heads = sorted(groups, key=lambda head: [*sorted([(0, rank(k), -n) for k, n in head]), (1,)])
    terms = [(from_monomial(head), factorised(scalar(groups[head]))) for head in heads]
    return trees.quotient(trees.total(map(trees.product, terms)), factorised(scalar(den)))


def eliminated(value: Scalar, of: Kernel, zeros: Sequence[Scalar]) -> Scalar:
    """A value without a kernel, or with its lowest powers only, by the simplest relation for it.

    >>> show(eliminated(read("S**2 + C**4"), kernel("C"), [read("S**2 + C**2 - 1")]))
    'S**4 - S**2 + 1'
    """
    having = [forms.coefficients(parts(zero)[0], of) for zero in zeros if of in kernels_of(zero)]
    if not having:
        raise AlgebraError(f"NO RELATION HAS {quoted(from_kernel(of))}", "SIDE declares one")

    def plainness(relation: dict[int, forms.Form]) -> tuple[int, bool, int]:
        is_monic = isinstance(relation[max(relation)], int)
        return max(relation), not is_monic, sum(map(forms.size, relation.values()))

    relation = min(having, key=plainness)
    leading = relation.pop(degree := max(relation))
    image = _exact.quotient(forms.negate(forms.from_coefficients(relation, of)), leading)
    simplifier = Simplifier(_exact)
    if degree == 1 and not of.args:
        return simplifier.settle(sub(simplifier, {of: image}, value))
    num, den = [_lowered(scalar(form), of, degree, image) for form in parts(value)]
    return simplifier.settle(_exact.divide(num, den))


def _lowered(value: Scalar, of: Kernel, degree: int, image: Scalar) -> Scalar:
    """A polynomial in a kernel, in which a power of that has an image."""
    while max(powers := forms.coefficients(parts(value)[0], of), default=0) >= degree:
        terms = [
            [scalar(c), _exact.power(from_kernel(of), n % degree), *[image] * (n // degree)]
            for n, c in powers.items()
        ]
        total = _exact.total(list(map(_exact.product, terms)))
        value = _exact.divide(total, scalar(parts(value)[1]))
    return value


def named(whole: Scalar, part: Scalar, name: Kernel, style: Style) -> Tree:
    """A form with a name wherever it has some sum, or all the terms of a multiple of that.

    >>> tree = named(read("2*A*X - 2*B*X + Y"), read("A - B"), kernel("D"), Style())
    >>> show(trees.written(read("Z"), tree))
    '2*X*D + Y'
    """
    shapes = [spelt_out(each, style) for each in (part, trees.unwritten(part))]
    patterns = [[value_of(t, _exact) for t in s.parts] for s in shapes if isinstance(s, Sum)]

    def renamed(tree: Tree) -> Tree:
        if not isinstance(tree, Branch):
            return tree
        if not patterns and value_of(tree, _exact) == part:
            return name
        if not isinstance(tree, Sum):
            return tree.with_parts(map(renamed, tree.parts))
        terms: list[tuple[Scalar, Tree]] = [(value_of(t, _exact), renamed(t)) for t in tree.parts]
        for pattern in patterns:
            terms = _gathered(terms, pattern, name)
        return trees.total([term for _, term in terms])

    return renamed(spelt_out(whole, style))


def _gathered(
    terms: Sequence[tuple[Scalar, Tree]], pattern: Sequence[Scalar], name: Kernel
) -> list[tuple[Scalar, Tree]]:
    left = dict(enumerate(terms))
    places = {value: place for place, (value, _) in left.items()}
    for value in list(places) if all(pattern) else ():
        ratio = _exact.divide(value, pattern[0])
        if size_of(scalar(parts(ratio)[0])) == 1 and _below(ratio) <= _below(value):
            wanted = [_exact.multiply(ratio, each) for each in pattern]
            if len(set(wanted)) == len(wanted) and all(each in places for each in wanted):
                first, *others = sorted([places.pop(each) for each in wanted])
                left[first] = 0, trees.product([ratio, name])
                for place in others:
                    del left[place]
    return list(left.values())


def _below(value: Scalar) -> frozenset[Kernel]:
    return forms.kernels(parts(value)[1])
