"""Products whose factors do not commute.

In a term, all the NONCOM factors are one kernel, a word, whose arguments they are. The gamma
matrices of each line are likewise one kernel. So these kernels commute, and forms stay as they are.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, no_storage
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.pairs import by_squaring
from engine.forms.quotient import (
    Scalar,
    from_kernel,
    from_monomial,
    kernels_of,
    parts,
    scalar,
)

if TYPE_CHECKING:
    from engine.rules.declarations import Declarations

WORD = "*"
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
        letters: list[Scalar] = []
        for factor in [k for k, n in powers for _ in range(n)]:
            if vectors.is_string(factor):
                slots = vectors.slots(factor)
                lines[slots[0]] = lines.get(slots[0], slots[:1]) + slots[1:]
            else:
                letters += letters_of(factor)
        if max([len(letters), *map(len, lines.values())]) > MOST_FACTORS:
            cause = f"more than {MOST_FACTORS:,} factors that do not commute"
            raise AlgebraError("PRODUCT TOO LONG", cause)
        kernels = [*map(vectors.string, lines.values()), *kernels_of(word(letters))]
        return forms.from_term(1, forms.monomial([(each, 1) for each in kernels]))

    def power(self, base: Scalar, exponent: int) -> Scalar:
        if exponent < 0:
            return self.power(self.reciprocal(base), -exponent)
        if exponent == 0 or not self.ordered_in(base):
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
            terms.append(self.product([*factors, scalar(rest)]))
        return self.total(terms)


def letters_of(of: Kernel) -> Sequence[Scalar]:
    return of.args if of.name == WORD else [from_kernel(of)]


def word(letters: Sequence[Scalar]) -> Scalar:
    """The product of some kernels, in order.

    >>> show(word([read("B"), read("A")])), word([])
    ('B*A', 1)
    """
    if len(letters) > 1:
        return from_monomial(((kernel(WORD, tuple(letters)), 1),))
    return letters[0] if letters else 1
