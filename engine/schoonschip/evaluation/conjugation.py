"""Complex conjugation. Names are real unless COMPLEX pairs them, and functions turn round."""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar
from engine.schoonschip.evaluation.functions import call
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.terms import EPSILON, IMAGINARY, ORDERED, Terms
from engine.schoonschip.tensors.dirac import ADJOINT, GAMMA, SPINOR, is_dirac
from engine.schoonschip.workspace.names import Names

_BARRED = {SPINOR: ADJOINT, ADJOINT: SPINOR, GAMMA: GAMMA}


def conjugate(batch: Terms, names: Names) -> Terms:
    def is_changed(of: Kernel) -> bool:
        return _of_factor(of, names) != terms.factor(of)

    found = []
    for functions, part in batch.items():
        turned = terms.product([_of_factor(of, names) for of in reversed(functions)])
        for powers, rest in laurent.split(part, is_changed).items():
            factors = [_of_power(of, n, names) for of, n in powers]
            found.append(terms.product([{(): rest}, *factors, turned]))
    return terms.total(found)


def _of_power(of: Kernel, power: int, names: Names) -> Terms:
    image = _of_factor(of, names)
    base = image if power > 0 else terms.reciprocal(image)
    return terms.commuting(laurent.power(base[()], abs(power)))


def _of_factor(of: Kernel, names: Names) -> Terms:
    """With imaginary time, EPF and the gamma matrices between two spinors change sign."""
    if terms.is_frozen(of):
        raise AlgebraError("FROZEN BRACKET", "its conjugate is not known; EXPAND it first")
    if of.name == ORDERED:
        return terms.factor(terms.bare_function(names.conjugate(terms.function_name(of))))
    if not of.args:
        return terms.term(-1 if of is IMAGINARY else 1, ((kernel(names.conjugate(of.name)), 1),))
    name = _BARRED[of.name] if is_dirac(of) else names.conjugate(terms.function_name(of))
    args = of.args[::-1] if names.is_hermitian(terms.function_name(of)) else of.args
    image = call(name, [_of_argument(arg, names) for arg in args], names)
    odd = of.name in (GAMMA, EPSILON)
    return terms.multiply(image, terms.term(-1)) if odd else image


def _of_argument(value: Scalar, names: Names) -> Scalar:
    return terms.to_scalar(conjugate(terms.from_scalar(value), names))
