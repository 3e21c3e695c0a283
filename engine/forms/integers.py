"""Integers of any size. Long ones go through FLINT, which Python's own routines trail."""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import count
from types import ModuleType
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.resources import usable_cores, usable_threads

if TYPE_CHECKING:
    from flint import fmpz

# Python converts in quadratic time, and refuses to beyond 4,300 digits.
_LONG_DIGITS = 4000
_LONG_BITS = 13000
_HUGE_BITS = 50_000  # from here FLINT repays the conversion in a product, quotient or GCD
_MOST_THREADS = 64  # python-flint refuses more
_TRIAL_LIMIT = 1000
# A product of two primes of half this size splits in a few milliseconds.
_FACTORABLE_BITS = 120
# And of half this size, in about a minute.
_SIEVABLE_BITS = 230
# The search for middling primes takes about a second at this size.
_SEARCHABLE_BITS = 2500
_JOBS_BEFORE_LOADING = 100
_small_jobs = count()


@cache
def flint() -> ModuleType:
    """FLINT, on the machine's threads. Loading takes 40 ms, so small work never does."""
    import flint

    # FLINT waits for ever for a thread that cannot start.
    flint.ctx.threads = usable_threads(min(usable_cores(), _MOST_THREADS))
    return flint


def is_flint_due() -> bool:
    """For small work that FLINT does sooner: whether there has been enough to repay loading it."""
    return "flint" in sys.modules or next(_small_jobs) > _JOBS_BEFORE_LOADING


@contextmanager
def one_thread() -> Iterator[None]:
    """A fork has none of FLINT's other threads, and would wait for ever if it gave them work."""
    settings = flint().ctx
    before, settings.threads = settings.threads, 1
    try:
        yield
    finally:
        settings.threads = usable_threads(before)


def digits(number: int) -> str:
    """The decimal text of a number, however long."""
    return str(number if number.bit_length() < _LONG_BITS else flint().fmpz(number))


def from_digits(text: str) -> int:
    return int(text if len(text) < _LONG_DIGITS else flint().fmpz(text))


def integer_product(a: int, b: int) -> int:
    if a.bit_length() < _HUGE_BITS or b.bit_length() < _HUGE_BITS:
        return a * b
    return int(flint().fmpz(a) * b)


def integer_quotient(a: int, b: int) -> int | None:
    """The quotient if it is exact."""
    quotient, left = divmod(a if b.bit_length() < _HUGE_BITS else flint().fmpz(a), b)
    return None if left else int(quotient)


def integer_gcd(a: int, b: int) -> int:
    if a.bit_length() < _HUGE_BITS or b.bit_length() < _HUGE_BITS:
        return math.gcd(a, b)
    return int(flint().fmpz(a).gcd(b))


def integer_power(base: int, exponent: int) -> int:
    if abs(base) <= 1 or base.bit_length() * exponent < 10 * _HUGE_BITS:
        return int(base**exponent)
    return int(flint().fmpz(base) ** exponent)


def factorial(number: int) -> int:
    return math.factorial(number) if number < _LONG_BITS else int(flint().fmpz.fac_ui(number))


def all_prime_factors(number: int) -> dict[int, int]:
    """The primes of a positive number, however long that takes within reason."""
    primes: Counter[int] = Counter()
    for part, power in prime_factors(number).items():
        if part < _TRIAL_LIMIT**2 or _is_prime(part):
            primes[part] += power
        elif part.bit_length() <= _SIEVABLE_BITS:
            primes.update({int(p): int(n) * power for p, n in flint().fmpz(part).factor()})
        else:
            cause = f"a part of {len(digits(part)):,} digits has no small factor"
            raise AlgebraError("NUMBER TOO HARD TO FACTORIZE", cause)
    return primes


def _is_prime(number: int) -> bool:
    return number.bit_length() <= _HUGE_BITS and bool(flint().fmpz(number).is_probable_prime())


def prime_factors(number: int) -> dict[int, int]:
    """The primes of a positive number, with their powers. A part too hard to split stays whole.

    >>> prime_factors(360)
    {2: 3, 3: 2, 5: 1}
    """
    if number >= _TRIAL_LIMIT**2:
        return _long_factors(number)
    factors: dict[int, int] = {}
    trial = 2
    while number > 1:
        prime = trial if trial * trial <= number else number
        while number % prime == 0:
            factors[prime] = factors.get(prime, 0) + 1
            number //= prime
        trial += 1
    return factors


def _long_factors(number: int) -> dict[int, int]:
    long = flint().fmpz(number)
    if number.bit_length() > _SEARCHABLE_BITS:
        return _small_factors(long)
    pairs = long.factor() if number.bit_length() <= _FACTORABLE_BITS else long.factor_smooth(30, 0)
    return {int(prime): int(power) for prime, power in pairs}


def _small_factors(number: fmpz) -> dict[int, int]:
    """The small primes, then the factors of the rest if it is short or a power."""
    factors: dict[int, int] = {}
    for prime, _ in number.gcd(flint().fmpz.primorial_ui(_TRIAL_LIMIT)).factor():
        factors[int(prime)] = _multiplicity(prime, number)
        number //= prime ** factors[int(prime)]
    if number.bit_length() <= _SEARCHABLE_BITS:
        return factors | prime_factors(int(number))
    if not number.is_perfect_power():
        return factors | {int(number): 1}
    degree = next(n for n in count(2) if number.root(n) ** n == number)
    return factors | {p: n * degree for p, n in prime_factors(int(number.root(degree))).items()}


def _multiplicity(prime: fmpz, number: fmpz) -> int:
    if number % prime:
        return 0
    even = 2 * _multiplicity(prime**2, number)
    return even + (number % prime ** (even + 1) == 0)
