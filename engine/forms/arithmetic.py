"""The four rules and integer powers, on scalars."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from engine.errors import AlgebraError
from engine.forms import collins, factors, recursive
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel
from engine.forms.packed import Packed
from engine.forms.pairs import by_squaring, in_pairs
from engine.forms.polynomial import Form
from engine.forms.quotient import Quotient, Scalar, parts, scalar
from engine.forms.recursive import Recursive
from engine.forms.series import truncated_product
from engine.forms.small_quotients import SmallQuotients
from engine.forms.storage import check_integer, check_power, check_product

DEFAULT_STORAGE = 8 << 30
_SHORT = 1 << 256  # under such a denominator one GCD at the end costs less than two beforehand
_small = SmallQuotients()


class Arithmetic:
    """Arithmetic under one set of conventions.

    With `cancel` every result is in lowest terms. Without it only common numbers and kernels
    are divided out, as in 1967. `force_collins` keeps every GCD from FLINT. `limits` gives the
    powers of kernels from which terms are dropped. `storage` is the memory at hand, in bytes.
    With `constants`, PI is the number. `digits` is how many a rounded number keeps, and
    `rounds` says that every result is going to be rounded. `functions` names those built-in
    functions that could have given way to the user's own, and have not.
    """

    functions: frozenset[str] = frozenset()
    fractions = False  # whether a coefficient may be one

    def __init__(
        self,
        cancel: bool = True,
        force_collins: bool = False,
        limits: dict[Kernel, int] | None = None,
        storage: int = DEFAULT_STORAGE,
        constants: bool = False,
        digits: int = 12,
        rounds: bool = False,
    ) -> None:
        self.cancel = cancel
        self.gcd = collins.gcd if force_collins else factors.gcd
        self.limits = limits or {}
        self.storage = storage
        self.constants = constants
        self.digits = digits
        self.rounds = rounds

    def quotient(self, num: Form, den: Form) -> Scalar:
        """Any form over any other, made standard.

        >>> show(Arithmetic(cancel=False).quotient(form("2*X**3 - 2*X"), form("4*X - 4*X**2")))
        '(-X**2 + 1)/(2*X - 2)'
        """
        if not den:
            raise _zero_divisor(num)
        if not num or den == 1:
            return scalar(num)
        if isinstance(num, int) and isinstance(den, int) and 0 < den < _SHORT:
            return _fraction(num, den)
        if isinstance(den, int) and 0 < den < _SHORT:
            common = math.gcd(den, forms.numeric_content(num))
            return Quotient(forms.exact_quotient(num, common), den // common)
        num, den = self._cancelled(num, den)
        if forms.leading_number(den) < 0:
            num, den = forms.negate(num), forms.negate(den)
        return scalar(num, den, self.cancel or isinstance(den, int))

    def _cancelled(self, num: Form, den: Form) -> tuple[Form, Form]:
        if den == 1 or num == 1:
            return num, den
        common = self.gcd(num, den) if self.cancel else factors.common_term(num, den)
        return forms.exact_quotient(num, common), forms.exact_quotient(den, common)

    def lowest_terms(self, value: Scalar) -> Scalar:
        """Cancel common factors, whatever the convention."""
        if isinstance(value, int) or value.lowest:
            return value
        common = self.gcd(value.num, value.den)
        num, den = [forms.exact_quotient(part, common) for part in parts(value)]
        return scalar(num, den)

    def standard(self, value: Scalar) -> Scalar:
        """A value from elsewhere, brought under these conventions."""
        if self.limits:
            value = self.truncate(value)
        return self.lowest_terms(value) if self.cancel else value

    def truncates(self, kernels: frozenset[Kernel]) -> bool:
        """Whether high enough powers of some of these kernels are dropped."""
        return not kernels.isdisjoint(self.limits)

    def truncate(self, value: Scalar) -> Scalar:
        num, den = parts(value)
        above, below = forms.truncate(num, self.limits), forms.truncate(den, self.limits)
        return value if above is num and below is den else self.quotient(above, below)

    def add(self, a: Scalar, b: Scalar) -> Scalar:
        """The sum, over the least common denominator.

        >>> show(Arithmetic().add(read("1/(X**2 - 1)"), read("1/(X + 1)")))
        'X/(X**2 - 1)'
        """
        p, q = (a, 1) if isinstance(a, int) else (a.num, a.den)  # `parts`, without the calls
        r, s = (b, 1) if isinstance(b, int) else (b.num, b.den)
        if q == 1 and s == 1:
            if type(p) is Recursive and type(r) is int:  # as in a running sum
                return Quotient(Recursive(p.terms, p.constant + r))
            is_small = type(p) is Recursive and type(r) is Recursive
            num = recursive.add(p, r) if is_small else forms.add(p, r)  # type: ignore[arg-type]
            return num if type(num) is int else Quotient(num)
        if self.rounds and type(q) is int and type(s) is int:
            total = _rounded_sum(forms.multiply(p, s), forms.multiply(r, q), self.digits)
            return self.quotient(total, q * s)
        if type(p) is int and type(q) is int and type(r) is int and type(s) is int:
            return _fraction(p * s + r * q, q * s) if q * s < _SHORT else self._unlike_sum(a, b)
        if self._suits_flint(a, b) and (found := _small.add((p, q, r, s))) is not None:
            return found
        return self.quotient(forms.add(p, r), q) if q == s else self._unlike_sum(a, b)

    def _suits_flint(self, a: Scalar, b: Scalar) -> bool:
        """Whether a sum or a product will need a true GCD, and nothing but that."""
        if not (self.cancel and self.gcd is factors.gcd and _is_lowest(a) and _is_lowest(b)):
            return False
        return _has_long_divisor(a) or _has_long_divisor(b)

    def _unlike_sum(self, a: Scalar, b: Scalar) -> Scalar:
        (p, q), (r, s) = parts(a), parts(b)
        common = 1 if q == 1 or s == 1 else self.gcd(q, s)
        q_alone, s_alone = forms.exact_quotient(q, common), forms.exact_quotient(s, common)
        num = forms.add(forms.multiply(p, s_alone), forms.multiply(r, q_alone))
        if num and self.cancel and _is_lowest(a) and _is_lowest(b):
            # Henrici's rule: only a factor of both denominators can divide the new numerator.
            num, common = self._cancelled(num, common)
            return scalar(num, forms.multiply(forms.multiply(q_alone, s_alone), common))
        return self.quotient(num, forms.multiply(q_alone, s))

    def negate(self, value: Scalar) -> Scalar:
        if isinstance(value, int):
            return -value
        return Quotient(forms.negate(value.num), value.den, value.lowest)

    def subtract(self, a: Scalar, b: Scalar) -> Scalar:
        return self.add(a, self.negate(b))

    def total(self, values: Sequence[Scalar]) -> Scalar:
        """The sum of many values. Those with the same denominator are merged once."""
        if len(values) == 2:
            a, b = values
            return self.add(a, b) if a and b else _unwritten(a or b)
        number = sum([value for value in values if isinstance(value, int)])
        values = [*[value for value in values if not isinstance(value, int)], number]
        values = values if number else values[:-1] or [0]
        if len(values) == 1:
            return _unwritten(values[0])
        if len(values) <= 2 or self.rounds:
            return in_pairs(values, self.add)
        numerators: dict[Form, list[Form]] = defaultdict(list)
        for value in values:
            num, den = parts(value)
            numerators[den].append(num)
        whole = [den for den in numerators if isinstance(den, int)]
        if len(whole) > 1 and (common := math.lcm(*whole)) < _SHORT:
            scaled = [forms.multiply(forms.total(numerators.pop(n)), common // n) for n in whole]
            numerators[common] = scaled
        sums = [self.quotient(forms.total(nums), den) for den, nums in numerators.items()]
        return in_pairs(sums, self.add)

    def sum_of_products(self, left: Sequence[Scalar], right: Sequence[Scalar]) -> Scalar:
        return self.total(list(map(self.multiply, left, right)))

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        if not a or not b:
            return 0
        p, q = (a, 1) if isinstance(a, int) else (a.num, a.den)
        r, s = (b, 1) if isinstance(b, int) else (b.num, b.den)
        if q == 1 and s == 1:
            if type(p) is int and type(r) is Recursive and not self.limits:
                return Quotient(recursive.scale(r, p))
            return scalar(self.truncated_product(p, r))
        if isinstance(q, int) and isinstance(s, int) and (self.limits or q * s < _SHORT):
            if type(p) is int and type(r) is int and -_SHORT < p < _SHORT:
                return _fraction(p * r, q * s)
            return self.quotient(self.truncated_product(p, r), q * s)
        if self._suits_flint(a, b) and (found := _small.multiply((p, q, r, s))) is not None:
            return self.standard(found)
        (p, s), (r, q) = self._cancelled(p, s), self._cancelled(r, q)
        den = forms.multiply(q, s)
        lowest = isinstance(den, int) or (self.cancel and _is_lowest(a) and _is_lowest(b))
        return self.standard(scalar(forms.multiply(p, r), den, lowest))

    def truncated_product(self, a: Form, b: Form) -> Form:
        if self.limits and not (isinstance(a, int) and isinstance(b, int)):
            return truncated_product(a, b, self.limits)
        if isinstance(a, Packed) and isinstance(b, Packed):
            check_product(a, b, self.storage)
        elif isinstance(a, int) and isinstance(b, int):
            check_integer(
                a.bit_length() + b.bit_length(), self.storage, "this product is too large"
            )
        return forms.multiply(a, b)

    def product(self, values: Sequence[Scalar]) -> Scalar:
        if len(values) == 2:
            return self.multiply(*values)
        return in_pairs(values, self.multiply) if values else 1

    def divide(self, a: Scalar, b: Scalar) -> Scalar:
        if not b:
            raise _zero_divisor(parts(a)[0])
        return self.multiply(a, self.reciprocal(b))

    def reciprocal(self, value: Scalar) -> Scalar:
        if not value:
            raise _zero_divisor(1)
        den, num = parts(value)
        if forms.leading_number(den) < 0:
            num, den = forms.negate(num), forms.negate(den)
        return scalar(num, den, _is_lowest(value))

    def power(self, base: Scalar, exponent: int) -> Scalar:
        """An integer power. Terms past a limit are dropped at every squaring.

        >>> show(Arithmetic(limits={kernel("X"): 3}).power(read("1 + X"), 10**6))
        '499999500000*X**2 + 1000000*X + 1'
        """
        if exponent < 0:
            return self.reciprocal(self.power(base, -exponent))
        if exponent == 1 and not self.limits and type(base) is Quotient and base.lowest:
            return base
        if not exponent:
            if not base:
                raise AlgebraError("0**0 FORMED")
            return 1
        if isinstance(base, Quotient) and not base.kernels.isdisjoint(self.limits):
            for part in parts(base):
                self.check_power(forms.truncate(part, dict.fromkeys(self.limits, 1)), exponent)
            return by_squaring(scalar(*parts(base), base.lowest), exponent, self.multiply)
        num, den = parts(self.lowest_terms(base) if self.cancel else base)
        self.check_power(num, exponent)
        self.check_power(den, exponent)
        lowest = self.cancel or _is_lowest(base)
        return scalar(forms.power(num, exponent), forms.power(den, exponent), lowest)

    def check_power(self, form: Form, exponent: int) -> None:
        check_power(form, exponent, self.storage)


def _rounded_sum(a: Form, b: Form, digits: int) -> Form:
    """A sum in which a coefficient is zero if all but its last two digits have cancelled.

    >>> show(_rounded_sum(form("999999*X + 999*Y"), form("-1000000*X - 1000*Y"), 6))
    '-Y'
    """
    total, scale = forms.add(a, b), 10 ** (digits - 2)
    if isinstance(total, int) and isinstance(a, int):
        return 0 if abs(total) * scale < abs(a) else total
    sizes = {powers: abs(n) for n, powers in forms.terms(a)}
    lost = [
        (-n, powers) for n, powers in forms.terms(total) if abs(n) * scale < sizes.get(powers, 0)
    ]
    return forms.total([total, *[forms.from_term(*term) for term in lost]]) if lost else total


def _fraction(num: int, den: int) -> Scalar:
    common = math.gcd(num, den)
    return num // den if common == den else Quotient(num // common, den // common)


def _zero_divisor(num: Form) -> AlgebraError:
    if num:
        return AlgebraError("ZERO DIVISOR", "the denominator comes to zero")
    return AlgebraError("0/0 FORMED", "both numerator and denominator come to zero")


def _has_long_divisor(value: Scalar) -> bool:
    if isinstance(value, int) or isinstance(value.den, int):
        return False
    return isinstance(value.num, Packed) or value.den.size > 1


def _is_lowest(value: Scalar) -> bool:
    return isinstance(value, int) or value.lowest


def _unwritten(value: Scalar) -> Scalar:
    return value if isinstance(value, int) else value.unwritten()
