"""Products whose factors do not commute.

In a term, all the NONCOM factors are one kernel, a word, whose arguments they are. The gamma
matrices of each line are likewise one kernel. So these kernels commute, and forms stay as they are.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError, no_storage
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.pairs import by_squaring
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    from_kernel,
    kernels_of,
    parts,
    scalar,
)

if TYPE_CHECKING:
    from engine.rules.declarations import Declarations

WORD = "*"
Letters: TypeAlias = tuple[Kernel, ...]
MOST_FACTORS = 2000
_KERNEL_BYTES = 4000  # for a new word, with its key and its term


class OrderedArithmetic(Arithmetic):
    """Another arithmetic does the work on coefficients. `contracted` prepares a divisor."""

    def __init__(
        self, plain: Arithmetic, declarations: Declarations, contracted: Callable[[Scalar], Scalar]
    ) -> None:
        vars(self).update(vars(plain))
        self._plain = plain
        self._declarations = declarations
        self._contracted = contracted

    def ordered_in(self, value: Scalar) -> frozenset[Kernel]:
        return frozenset(filter(self._declarations.is_ordered, kernels_of(value)))

    def truncates(self, kernels: frozenset[Kernel]) -> bool:
        return self._plain.truncates(kernels)

    def standard(self, value: Scalar) -> Scalar:
        return self._plain.standard(value)

    def truncated_product(self, a: forms.Form, b: forms.Form) -> forms.Form:
        return self._plain.truncated_product(a, b)

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        if isinstance(a, int) or isinstance(b, int):
            return self._plain.multiply(a, b)
        if not (left := self.ordered_in(a)) or not (right := self.ordered_in(b)):
            return self._plain.multiply(a, b)
        (p, q), (r, s) = parts(a), parts(b)
        firsts, seconds = forms.collect(p, left).items(), forms.collect(r, right).items()
        if len(firsts) * len(seconds) * _KERNEL_BYTES > self.storage:
            raise no_storage("this product has too many terms that do not commute")
        terms = [
            forms.multiply(self._joined(m + n), self.truncated_product(c, d))
            for m, c in firsts
            for n, d in seconds
        ]
        return self.standard(self.quotient(forms.total(terms), forms.multiply(q, s)))

    def _joined(self, powers: Monomial) -> forms.Form:
        vectors, lines = self._declarations.vectors, dict[Kernel, tuple[Kernel, ...]]()
        letters: Letters = ()
        for factor in [k for k, n in powers for _ in range(n)]:
            if vectors and vectors.is_string(factor):
                slots = vectors.slots(factor)
                lines[slots[0]] = lines.get(slots[0], slots[:1]) + slots[1:]
            else:
                letters += letters_of(factor)
        check_length(max([len(letters), *map(len, lines.values())]))
        if not lines:
            return parts(word_of(letters))[0]
        strings = forms.monomial([(vectors.string(line), 1) for line in lines.values()])
        return forms.multiply(parts(word_of(letters))[0], forms.from_term(1, strings))

    def power(self, base: Scalar, exponent: int) -> Scalar:
        if exponent < 0:
            return self.power(self.reciprocal(base), -exponent)
        if exponent in (0, 1) or not self.ordered_in(base):
            return self._plain.power(base, exponent)
        return by_squaring(base, exponent, self.multiply)

    def reciprocal(self, value: Scalar) -> Scalar:
        """Indices are summed over first, or P.U*Q.U/(P.U*R.U) would lose a factor."""
        if self.ordered_in(value):
            raise AlgebraError("DIVISOR DOES NOT COMMUTE", "only a scalar can be divided by")
        return self._plain.reciprocal(self._contracted(value))

    def substituted(self, value: Scalar, images: dict[Kernel, Scalar]) -> Scalar:
        """Substitute by way of `multiply` alone, which large forms would otherwise go round."""
        num, den = parts(value)
        sides = [self._image(form, images) for form in (num, den)]
        return self.divide(*sides)

    def _image(self, form: forms.Form, images: dict[Kernel, Scalar]) -> Scalar:
        moving = self.ordered_in(scalar(form)).union(images)
        terms = []
        for powers, rest in forms.collect(form, moving).items():
            factors = [self.power(images.get(k, from_kernel(k)), n) for k, n in powers]
            terms.append(self._plain.multiply(self.product(factors), scalar(rest)))
        return self.total(terms)


def check_length(count: int) -> None:
    if count > MOST_FACTORS:
        cause = f"more than {MOST_FACTORS:,} factors that do not commute"
        raise AlgebraError("PRODUCT TOO LONG", cause)


@cache
def letters_of(of: Kernel) -> Letters:
    return tuple(filter(None, map(as_kernel, of.args))) if of.name == WORD else (of,)


@cache
def word_of(letters: Letters) -> Scalar:
    """The product of some kernels, in order.

    >>> show(word_of((kernel("B"), kernel("A")))), word_of(())
    ('B*A', 1)
    """
    if len(letters) > 1:
        return from_kernel(kernel(WORD, tuple([word_of((letter,)) for letter in letters])))
    return from_kernel(letters[0]) if letters else 1
