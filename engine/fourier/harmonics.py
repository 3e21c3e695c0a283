"""Harmonics: the sines and cosines of integer combinations of angles."""

from __future__ import annotations

from functools import lru_cache

from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.quotient import Combination, as_combination
from engine.fourier.series import COS, SIN


@lru_cache(maxsize=1 << 16)
def multipliers(of: Kernel) -> Monomial:
    """The combination of which a kernel is the sine or cosine. It is empty for any other kernel."""
    is_circular = of.name in (SIN, COS) and len(of.args) == 1
    return (is_circular and as_combination(of.args[0])) or ()


def is_harmonic(of: Kernel, angles: frozenset[Kernel]) -> bool:
    return bool(of.inner) and of.inner <= angles and bool(multipliers(of))


def harmonic(is_sine: bool, multiples: Monomial) -> Kernel:
    """The first multiplier must be positive, as it is in any standard SIN or COS."""
    return kernel(SIN if is_sine else COS, (Combination(multiples),))
