"""Standard quotients, and the scalars that the evaluators pass about."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.packed import Packed, unpack
from engine.forms.polynomial import Form
from engine.forms.recursive import Recursive, StandardTerm
from engine.forms.versions import UNCHECKED, Version

_new = object.__new__
_NO_KERNELS = frozenset[Kernel]()


class Quotient:
    """A numerator over a denominator whose leading term is positive.

    The two share no number or kernel as a factor. They are known to share no factor at all when
    `lowest` is set: until FACIT, common factors are kept. `version` is that of the definitions and
    rules under which nothing is left to do to it.
    """

    __slots__ = ("den", "lowest", "num", "version")

    def __init__(
        self, num: Form, den: Form = 1, lowest: bool = True, version: Version = UNCHECKED
    ) -> None:
        self.num = num
        self.den = den
        self.lowest = lowest
        self.version = version

    @property
    def kernels(self) -> frozenset[Kernel]:
        above = _NO_KERNELS if isinstance(self.num, int) else self.num.kernels
        return above if isinstance(self.den, int) else above | self.den.kernels

    @property
    def names(self) -> set[str]:
        """Those of its variables and operators, at any depth."""
        return {name for kernel in self.kernels for name in kernel.names}

    def unwritten(self) -> Quotient:
        """The value without any written form."""
        return self

    def key(self) -> str:
        """A text that equal quotients share and no others do."""
        if alone := as_kernel(self):  # the same text, sooner
            return f"[{alone.key}]1#00000001"
        above = _form_key(self.num)
        return above if self.den == 1 else f"{above}/{_form_key(self.den)}"

    def __eq__(self, other: object) -> bool:
        """Whether the two are written alike. To compare values, subtract."""
        return isinstance(other, Quotient) and self.num == other.num and self.den == other.den

    def __hash__(self) -> int:
        return hash((self.num, self.den))

    def __repr__(self) -> str:
        return f"Quotient({self.key()})"


class Combination(Quotient):
    """A sum of integer multiples of variables that knows it is one, as in a series' harmonics."""

    __slots__ = ("multiples",)

    def __init__(self, multiples: Monomial) -> None:
        super().__init__(Recursive(tuple([(variable, 1, n) for variable, n in multiples])))
        self.multiples = multiples

    @property
    def kernels(self) -> frozenset[Kernel]:
        return frozenset(dict(self.multiples))

    def key(self) -> str:
        return "+".join(map(_multiple_key, self.multiples))


# Integers stand for themselves, so that counting in a loop makes no objects.
Scalar: TypeAlias = int | Quotient


@lru_cache(maxsize=4096)
def _multiple_key(multiple: tuple[Kernel, int]) -> str:
    return f"[{multiple[0].key}]1#{multiple[1]:08x}"


def _form_key(form: Form) -> str:
    if multiples := as_combination(scalar(form)):  # the same text, sooner
        return "+".join(map(_multiple_key, multiples))
    return "+".join(
        "".join([f"[{kernel.key}]{n:x}" for kernel, n in powers]) + f"#{coefficient:08x}"
        for coefficient, powers in forms.terms(form)
    )


def scalar(num: Form, den: Form = 1, lowest: bool = True) -> Scalar:
    """A scalar from parts that already obey the rules of `Quotient`."""
    if isinstance(num, int) and (den == 1 or not num):
        return num
    return Quotient(num, den, lowest)


def small_polynomial(terms: tuple[StandardTerm, ...], constant: int, version: Version) -> Quotient:
    """Made without the two constructors, which are half of the time that a running sum takes."""
    value, form = _new(Quotient), _new(Recursive)
    form.terms, form.constant, form.flat = terms, constant, None
    form._size, form._kernels = 0, None
    value.num, value.den, value.lowest = form, 1, True
    value.version = version
    return value


def parts(value: Scalar) -> tuple[Form, Form]:
    """The numerator and the denominator."""
    return (value, 1) if isinstance(value, int) else (value.num, value.den)


def kernels_of(value: Scalar) -> frozenset[Kernel]:
    return frozenset() if isinstance(value, int) else value.kernels


def size_of(value: Scalar) -> int:
    """The number of terms, above and below the line."""
    num, den = parts(value)
    return forms.size(num) + (0 if isinstance(den, int) else den.size)


def is_negative(value: Scalar) -> bool:
    """Whether the leading term is negative. Of a value and its negative, just one is."""
    return forms.leading_number(parts(value)[0]) < 0


def from_kernel(kernel: Kernel) -> Quotient:
    return Quotient(Recursive(((kernel, 1, 1),)))


def from_monomial(powers: Monomial) -> Scalar:
    return scalar(forms.from_term(1, powers))


def from_fraction(number: Fraction) -> Scalar:
    return scalar(number.numerator, number.denominator)


def as_fraction(value: Scalar) -> Fraction | None:
    num, den = parts(value)
    return Fraction(num, den) if isinstance(num, int) and isinstance(den, int) else None


def as_monomial(value: Scalar) -> Monomial | None:
    """The powers of a value that is a product of kernels and nothing more."""
    num, den = parts(value)
    if den != 1 or forms.size(num) != 1:
        return None
    coefficient, powers = forms.leading_term(num)
    return powers if coefficient == 1 else None


def as_combination(value: Scalar) -> Monomial | None:
    """The multiplier of each variable, if a value is an integer combination of variables.

    >>> [as_combination(read(text)) for text in ("2*U - V", "U/2", "U + 1", "U*V")]
    [((U, 2), (V, -1)), None, None, None]
    """
    if isinstance(value, Combination):
        return value.multiples
    num, den = parts(value)
    if isinstance(num, int) or den != 1:
        return None if num else ()
    if isinstance(num, Packed) and forms.total_degree(num) == 1:
        num = unpack(num)
    if not isinstance(num, Recursive) or num.constant:
        return None
    found = [(k, n) for k, power, n in num.terms if power == 1 and type(n) is int and not k.args]
    return tuple(found) if len(found) == len(num.terms) else None


def as_kernel(value: Scalar) -> Kernel | None:
    if isinstance(value, int) or value.den != 1:
        return None
    num = value.num
    if isinstance(num, Packed) and num.size == 1:
        num = unpack(num)
    if type(num) is not Recursive or len(num.terms) > 1 or num.constant:
        return None
    kernel, power, coefficient = num.terms[0]
    return kernel if power == 1 and type(coefficient) is int and coefficient == 1 else None
