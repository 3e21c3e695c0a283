"""The values of dummies."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import Any, TypeAlias

from engine.errors import AlgebraError, counted
from engine.forms.kernel import kernel, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.schoonschip.tensors import summed
from engine.schoonschip.workspace.names import INDEX, Names

Bindings: TypeAlias = Mapping[str, Scalar | tuple[Scalar, ...]]  # a dummy with ++ has several


def paired(name: str, dummies: tuple[str, ...], args: list[Scalar]) -> dict[str, Scalar]:
    if len(args) != len(dummies):
        cause = f"the expression {name} has {counted(len(dummies), 'argument')}"
        raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
    return dict(zip(dummies, args, strict=True))


def single(name: str, bindings: Bindings) -> Scalar:
    if isinstance(value := bindings[name], tuple):
        cause = f"{name}++ stands for several arguments, and so can only be an argument"
        raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
    return value


def values_of(names: Sequence[str]) -> Callable[[Bindings], tuple[Any, ...]]:
    if len(names) > 1:
        return itemgetter(*names)
    return (lambda bindings: (bindings[names[0]],)) if names else lambda _: ()


def kept_apart(bindings: Bindings, repeated: Sequence[str], names: Names) -> Bindings:
    """With new names for the indices that an expression repeats, where a dummy brings them in."""
    own = [kernel(name) for name in repeated if name not in bindings and names.kind(name) == INDEX]
    if not own:
        return bindings
    values = [v for of in bindings.values() for v in (of if isinstance(of, tuple) else [of])]
    brought = set(within(frozenset().union(*map(kernels_of, values))))
    found, taken = dict(bindings), brought.union(own)
    for index in own:
        taken.add(new := summed.fresh(index, taken) if index in brought else index)
        found[index.name] = from_kernel(new)
    return found
