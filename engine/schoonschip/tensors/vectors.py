"""Vectors and indices in terms, and what is done to every product: contraction, and I**2 = -1."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import product

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.physics.contraction import contract_into
from engine.physics.space import DOT
from engine.physics.strings import GAMMA5, String
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import EPSILON, IMAGINARY, Functions, Terms
from engine.schoonschip.workspace.names import Names


def multilinear(
    args: Sequence[Scalar], names: Names, of_slots: Callable[[list[Kernel]], Terms]
) -> Terms:
    """A tensor that is known for single vectors, for sums of multiples of them."""
    return terms.total(
        terms.product([*[factor for _, factor in chosen], of_slots([slot for slot, _ in chosen])])
        for chosen in product(*[list(_multiples(arg, names)) for arg in args])
    )


def _multiples(value: Scalar, names: Names) -> Iterator[tuple[Kernel, Terms]]:
    """Where no name is known to be a vector, each must be one."""
    for functions, part in terms.from_scalar(value).items():
        known = any(map(names.is_slot, part.kernels))
        wanted = names.is_slot if known else lambda of: names.kind(of.name) is None
        for powers, factor in laurent.split(part, wanted).items():
            if len(powers) != 1 or powers[0][1] != 1 or powers[0][0].args:
                cause = "each term must have one vector or index; VECTORS and INDEX declare them"
                raise AlgebraError("VECTOR EXPECTED", cause)
            yield powers[0][0], {functions: factor}


def dot(args: Sequence[Scalar], names: Names) -> Terms:
    return multilinear(args, names, lambda slots: terms.commuting(Laurent(names.space.dot(*slots))))


def settled(batch: Terms, names: Names) -> Terms:
    active = {
        f: part
        for f, part in batch.items()
        if (type(part.form) is not int or part.below) and _is_unsettled(part, names)
    }
    if not active:
        return batch
    parts = [new for f, part in active.items() for new in _contracted(f, _real(part), names)]
    return terms.gathered([*parts, *[pair for pair in batch.items() if pair[0] not in active]])


def _is_unsettled(part: Laurent, names: Names) -> bool:
    return any(of is IMAGINARY or (of.args and _is_tensor(of, names)) for of in part.kernels)


def _is_tensor(of: Kernel, names: Names) -> bool:
    return of.name == EPSILON or (of.name == DOT and bool(names.indices_in(of)))


def _real(part: Laurent) -> Laurent:
    """The sum with no power of I but the first."""
    if IMAGINARY not in part.kernels:
        return part
    groups = laurent.split(part, lambda of: of is IMAGINARY).items()
    exponents = [(powers[0][1] if powers else 0, rest) for powers, rest in groups]
    units = [laurent.term(sign, ((IMAGINARY, n),) * n) for sign in (1, -1) for n in (0, 1)]
    return laurent.total([laurent.multiply(rest, units[n % 4]) for n, rest in exponents])


def _contracted(
    functions: Functions, part: Laurent, names: Names
) -> Iterator[tuple[Functions, Laurent]]:
    """The arguments of functions take part as the slots of gamma matrices do."""
    if not any(_is_tensor(of, names) for of in forms.kernels(part.form)):
        yield functions, part
        return
    for lines, form in contract_into(part.form, slots_of(functions), names.space).items():
        yield tuple(map(_with_slots, functions, lines)), part._replace(form=form)


def slots_of(functions: Functions) -> tuple[String, ...]:
    return tuple(map(_slots, functions))


@lru_cache(maxsize=1 << 14)
def _slots(function: Kernel) -> String:
    return tuple([as_kernel(arg) or GAMMA5 for arg in function.args])


@lru_cache(maxsize=1 << 14)
def _with_slots(function: Kernel, slots: String) -> Kernel:
    pairs = zip(function.args, slots, strict=True)
    return kernel(function.name, tuple([a if s is GAMMA5 else from_kernel(s) for a, s in pairs]))
