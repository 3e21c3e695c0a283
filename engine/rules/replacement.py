"""Replacing kernels at any depth, and rebuilding the operators that held them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.kernel import Kernel, in_order, kernel, order_key, within
from engine.forms.powers import EXP
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.physics.vectors import AXIAL, GAMMA
from engine.rules.derivatives import DF, INT, SUB, is_held, split_derivative
from engine.rules.memory import Remembered
from engine.rules.ordered import WORD, OrderedArithmetic

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

Lookup: TypeAlias = "Callable[[Kernel], Scalar | None]"
Apply: TypeAlias = "Callable[[str, tuple[Scalar, ...]], Scalar]"

_E = kernel(EXP, (1,))


def bound_in(of: Kernel, simplifier: Simplifier) -> list[Kernel]:
    """The variables of a derivative, or of an integral, a sum or the like."""
    if is_held(of, DF):
        return split_derivative(of)[1]
    binds = of.name == INT or of.name in simplifier.handlers
    variable = as_kernel(of.args[1]) if binds and len(of.args) > 1 else None
    return [variable] if variable else []


def _redone(
    simplifier: Simplifier, of: Kernel, inner: Replacement, variables: list[Kernel]
) -> Scalar:
    """A derivative or an integral by some variables, of what a replacement makes of its body."""
    body = inner.of(of.args[0])
    if of.name == DF:
        return simplifier.differentiate(body, variables)
    args = body, from_kernel(variables[0]), *map(inner.of, of.args[2:])
    return simplifier.apply(
        of.name, tuple([simplifier.settle(a) if n != 1 else a for n, a in enumerate(args)])
    )


class Replacement:
    """One simultaneous substitution, which remembers the image of each kernel that it has met.

    `lookup` gives a kernel's image, or None. `apply` rebuilds an operator from its new arguments.
    """

    def __init__(self, simplifier: Simplifier, lookup: Lookup, apply: Apply | None = None) -> None:
        self.simplifier = simplifier
        self._lookup = lookup
        self._apply = apply or simplifier.apply
        self._images: dict[Kernel, Scalar | None] = {}

    def of(self, value: Scalar) -> Scalar:
        kernels = in_order(kernels_of(value))
        images = {k: image for k in kernels if (image := self.image(k)) is not None}
        if not images:
            return value
        arithmetic = self.simplifier.arithmetic
        if isinstance(arithmetic, OrderedArithmetic) and any(
            map(arithmetic.ordered_in, images.values())
        ):
            return arithmetic.substituted(value, images)
        return substitute(value, images, arithmetic)

    def image(self, of: Kernel) -> Scalar | None:
        if of not in self._images:
            self._images[of] = self._found(of)
        return self._images[of]

    def _found(self, of: Kernel) -> Scalar | None:
        image = self._lookup(of)
        if image is None and of.args:
            image = self.rebuilt(of)
        return None if image is None or as_kernel(image) is of else image

    def rebuilt(self, of: Kernel) -> Scalar:
        if slots := self.simplifier.declarations.vectors.slots(of):
            return self._tensor(of, slots)
        if of.name == WORD and all(self.image(letter) is None for letter in of.inner):
            return from_kernel(of)
        if bound_in(of, self.simplifier):
            return self._with_bound(of)
        if is_held(of, SUB):
            bound = [k for arg in of.args[:-1:2] for k in kernels_of(arg)]
            values = [self.of(arg) for arg in of.args[1::2]]
            with self.simplifier.shielding(bound):
                body = self._without(bound).of(of.args[-1])
            return sub(self.simplifier, dict(zip(bound, values, strict=True)), body)
        settle = self.simplifier.settle
        if of.name == EXP and self.simplifier.arithmetic.constants:
            if of is _E:
                return from_kernel(of)
            if (base := self.image(_E)) is not None:
                return self.simplifier.power(base, self.of(of.args[0]))
        return self._apply(of.name, tuple([settle(self.of(arg)) for arg in of.args]))

    def _tensor(self, of: Kernel, slots: Sequence[Kernel]) -> Scalar:
        """Whatever values their names have, gamma-5 stays, and a line can only be renamed."""
        is_string, settle = of.name == GAMMA, self.simplifier.settle
        images = [None if is_string and s.name == AXIAL else self.image(s) for s in slots]
        if is_string and not (images[0] and (line := as_kernel(images[0])) and not line.args):
            images[0] = None
        if all(image is None for image in images):
            return from_kernel(of)
        args = [a if new is None else settle(new) for a, new in zip(of.args, images, strict=True)]
        return self.simplifier.tensor(of.name, args)

    def _with_bound(self, of: Kernel) -> Scalar:
        """Differentiate or integrate first, and only then put values for those variables."""
        variables = bound_in(of, self.simplifier)
        with self.simplifier.shielding(variables):
            value = _redone(self.simplifier, of, self._without(variables), variables)
        images = {v: image for v in variables if (image := self._lookup(v)) is not None}
        return sub(self.simplifier, images, value)

    def _without(self, variables: list[Kernel]) -> Replacement:
        def lookup(of: Kernel) -> Scalar | None:
            return None if of in variables else self._lookup(of)

        return Replacement(self.simplifier, lookup, self._apply)


class ByRules(Replacement):
    """What the rules put for each kernel, remembered for as long as that holds."""

    def __init__(self, simplifier: Simplifier, lookup: Lookup) -> None:
        super().__init__(simplifier, lookup)
        self._remembered = Remembered[Kernel, Scalar | None](simplifier.memory, names_of)

    def image(self, of: Kernel) -> Scalar | None:
        return self._remembered.get(of, self._found) if of.args else self._lookup(of)

    def _found(self, of: Kernel) -> Scalar | None:
        """A rule sees an operator's arguments only once they are up to date."""
        if not bound_in(of, self.simplifier) and any(
            self.image(inner) is not None for inner in in_order(of.inner)
        ):
            image = self.rebuilt(of)
            return None if as_kernel(image) is of else image
        return super()._found(of)


def names_of(of: Kernel) -> tuple[str, ...]:
    return of.names


class _Sub(Replacement):
    def __init__(self, simplifier: Simplifier, images: dict[Kernel, Scalar]) -> None:
        super().__init__(simplifier, images.get, self._renamed)
        self._given = images
        self._names = {k.name for k in images}

    def _renamed(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        """A variable put for another is also put for the operator of that name."""
        new = as_kernel(self._given.get(kernel(name), 0))
        return self.simplifier.apply(new.name if new and not new.args else name, args)

    def rebuilt(self, of: Kernel) -> Scalar:
        """DF(F(X),X) at X = 0 is not DF(F(0),0), nor DF(F(X,Y),X) at Y = X a total derivative."""
        if self._names.isdisjoint(of.names):
            return from_kernel(of)
        if not (variables := bound_in(of, self.simplifier)):
            return super().rebuilt(of)
        inside = set(within(of.inner))
        given = {k: image for k, image in self._given.items() if k in inside or k is _E}
        if not given:
            return super().rebuilt(of)
        renamed = [as_kernel(given[v]) if v in given else v for v in variables]
        if self._commutes(variables, renamed, inside, given):
            new = [variable for variable in renamed if variable]
            with self.simplifier.shielding(new):
                return _redone(self.simplifier, of, _Sub(self.simplifier, given), new)
        pairs = [part for k in sorted(given, key=order_key) for part in (from_kernel(k), given[k])]
        return from_kernel(kernel(SUB, (*pairs, from_kernel(of))))

    def _commutes(
        self,
        variables: list[Kernel],
        renamed: list[Kernel | None],
        inside: set[Kernel],
        given: dict[Kernel, Scalar],
    ) -> bool:
        """Whether the variables stay distinct variables, on which nothing new comes to depend."""
        if any(new is None or (new.args and new not in variables) for new in renamed):
            return False
        depends, fixed = self.simplifier.declarations.depends, renamed == variables
        others = [k for k in inside if k not in variables and (k in given or not k.args)]
        functions = [k for k in others if all(depends(k, v) for v in variables)]
        if not fixed and any(depends(k, v) for k in others for v in variables):
            return False
        images = [given.get(k, from_kernel(k)) for k in others if k not in functions]
        brought = {k for image in images for k in within(kernels_of(image))}
        return len(set(renamed)) == len(set(variables)) and brought.isdisjoint(renamed)


def sub(simplifier: Simplifier, images: dict[Kernel, Scalar], value: Scalar) -> Scalar:
    """Put values for kernels, all at once and inside operators too."""
    return _Sub(simplifier, images).of(value) if images else value
