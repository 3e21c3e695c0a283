"""Why something cannot be part of a Fourier series."""

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, within
from engine.forms.quotient import Scalar, as_kernel, kernels_of
from engine.forms.quoting import quoted
from engine.fourier.series import COS, SIN


def angle_and_variable(name: str, cause: str) -> AlgebraError:
    return AlgebraError(f"{name} USED AS BOTH ANGLE AND VARIABLE", cause)


def not_harmonic(value: Scalar, angles: frozenset[Kernel]) -> AlgebraError:
    """The fault of a kernel that is neither a harmonic nor fit for a coefficient."""
    found = as_kernel(value)
    assert found
    if found.name in (SIN, COS) and found.args:
        return not_angles(found.args[0], angles)
    inside = angles.intersection(within(frozenset((found,))))
    if not inside:
        return AlgebraError("COEFFICIENT NOT ALLOWED", f"{quoted(value)} depends on an angle")
    angle = min(k.name for k in inside)
    where = f", and here it is in {quoted(value)}" if found.args else ""
    cause = f"in a series an angle stands only in SIN and COS{where}; ORDINARY(series) lifts that"
    return angle_and_variable(angle, cause)


def not_angles(argument: Scalar, angles: frozenset[Kernel]) -> AlgebraError:
    """The fault of an argument that is no integer combination of angles."""
    inside = list(within(kernels_of(argument)))
    if any(k.name in (SIN, COS) and k.args for k in inside):
        return sine_of_sine()
    names = sorted([k.name for k in inside if not k.args and k not in angles])
    cause = f"{names[0]} is not declared HARMONIC" if names else "write one like 2*U - V"
    return AlgebraError(f"{quoted(argument)} IS NOT AN INTEGER COMBINATION OF ANGLES", cause)


def sine_of_sine() -> AlgebraError:
    cause = "a sine or cosine of a series is no harmonic; HSUB expands one whose series is small"
    return AlgebraError("SINE OF A SINE NOT ALLOWED", cause)


def not_divisible() -> AlgebraError:
    cause = "a divisor needs a term with no weight, and a WEIGHT in each of its harmonics"
    return AlgebraError("DIVISION BY A SERIES NOT ALLOWED", cause)


def not_commuting() -> AlgebraError:
    cause = "those of a series must commute; ORDINARY(series) may be multiplied by any"
    return AlgebraError("COEFFICIENT NOT ALLOWED", cause)
