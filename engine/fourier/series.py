"""A Fourier series as a value."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Quotient, Scalar, kernels_of
from engine.forms.versions import UNCHECKED

if TYPE_CHECKING:
    from engine.fourier.waves import Waves

SIN, COS = "SIN", "COS"


class Series(Quotient):
    """A sum of harmonics, whose coefficients are free of the angles. There is at least one.

    It has its numerator and denominator, or its waves, or both.
    """

    __slots__ = ("waves",)

    def __init__(self, source: Quotient | Waves) -> None:
        self.lowest, self.version = True, UNCHECKED
        self.waves = None if isinstance(source, Quotient) else source
        if isinstance(source, Quotient):
            super().__init__(source.num, source.den, source.lowest)

    @property
    def names(self) -> set[str]:
        return {SIN, COS, *[name for kernel in mentioned_in(self) for name in kernel.names]}

    def __getattr__(self, name: str) -> Form:
        """Python comes here only for a slot that has not been filled."""
        from engine.fourier.expansion import expanded

        if name not in ("num", "den") or self.waves is None:
            raise AttributeError(name)
        self.num, self.den = expanded(self.waves)
        return self.num if name == "num" else self.den


def ordinary(value: Scalar) -> Scalar:
    """The same value, as an expression in which an angle is a variable like any other."""
    return Quotient(value.num, value.den, value.lowest) if isinstance(value, Series) else value


def mentioned_in(value: Scalar) -> frozenset[Kernel]:
    """The kernels of a value, except that a series may give its angles for its harmonics."""
    return value.waves.kernels if isinstance(value, Series) and value.waves else kernels_of(value)
