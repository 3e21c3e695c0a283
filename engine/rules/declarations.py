"""What has been declared of operators and variables: symmetry, linearity, dependence, weight."""

from __future__ import annotations

from collections.abc import Container, Iterator
from functools import reduce
from itertools import permutations
from typing import TYPE_CHECKING, cast

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.permutations import parity
from engine.forms.polynomial import Form
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    is_negative,
    kernels_of,
    parts,
    scalar,
)
from engine.physics.space import DOT
from engine.physics.vectors import EPSILON, Vectors
from engine.rules.book import Replace, Rule
from engine.rules.patterns import Applied, Bindings
from engine.rules.shapes import rank_of

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

LINEAR, SYMMETRIC, ANTISYMMETRIC, EVEN, ODD = "LINEAR", "SYMMETRIC", "ANTISYMMETRIC", "EVEN", "ODD"
NONCOM, NONZERO = "NONCOM", "NONZERO"
_MOST_PERMUTED = 5  # arguments of a pattern


class Declarations:
    """With `all_depend`, every variable is a function of every other."""

    def __init__(self, all_depend: bool = False) -> None:
        self.properties: dict[str, frozenset[str]] = {}
        self.dependencies: dict[str, frozenset[Kernel]] = {}
        self.weights: dict[Kernel, int] = {}
        self.noncommuting: set[str] = set()
        self.vectors = Vectors()
        self.all_depend = all_depend
        self._letters: dict[Kernel, bool] = {}
        self._depends: dict[tuple[Kernel, Kernel], bool] = {}

    def is_letter(self, of: Kernel) -> bool:
        """Whether a kernel is, or holds, one that has been declared NONCOM."""
        if of not in self._letters:
            self._letters[of] = of.name in self.noncommuting or any(map(self.is_letter, of.inner))
        return self._letters[of]

    def is_ordered(self, of: Kernel) -> bool:
        return self.vectors.is_string(of) or (bool(self.noncommuting) and self.is_letter(of))

    def is_declared(self, name: str, variable: Kernel) -> bool:
        """Whether DEPEND makes a name a function of a variable, directly or through others."""
        waiting, seen = [name], {name}
        while waiting and self.dependencies:
            for found in within(self.dependencies.get(waiting.pop(), frozenset())):
                if found is variable:
                    return True
                if found.name not in seen:
                    seen.add(found.name)
                    waiting.append(found.name)
        return False

    def depends(self, of: Kernel, variable: Kernel) -> bool:
        if self.all_depend or of is variable:
            return True
        if (of, variable) not in self._depends:
            inside = any(self.depends(k, variable) for k in of.inner)
            self._depends[of, variable] = inside or self.is_declared(of.name, variable)
        return self._depends[of, variable]

    def simplified(
        self, simplifier: Simplifier, name: str, args: tuple[Scalar, ...]
    ) -> Scalar | None:
        """What an operator comes to by its properties, or None if it is a kernel as it stands."""
        has, arithmetic = self.properties[name], simplifier.arithmetic
        spread = self.spread(simplifier, name, args) if LINEAR in has and args[1:] else None
        if spread is not None:
            return spread
        is_zero = ODD in has and not args[0] and NONZERO not in has
        if is_zero or (ANTISYMMETRIC in has and len(set(args)) < len(args)):
            return 0
        if not has.isdisjoint((EVEN, ODD)) and is_negative(args[0]):
            written = kernel(name, args)
            if as_kernel(ruled := simplifier.by_rules(written)) is not written:
                return ruled
            mirrored = simplifier.apply(name, (arithmetic.negate(args[0]), *args[1:]))
            return arithmetic.negate(mirrored) if ODD in has else mirrored
        if has.isdisjoint((SYMMETRIC, ANTISYMMETRIC)):
            return None
        order = sorted(range(len(args)), key=lambda n: rank_of(args[n]))
        if order == sorted(order):
            return None
        value = simplifier.apply(name, tuple([args[n] for n in order]))
        return arithmetic.multiply(parity(order) if ANTISYMMETRIC in has else 1, value)

    def spread(self, simplifier: Simplifier, name: str, args: tuple[Scalar, ...]) -> Scalar | None:
        """An operator taken through the sum in its first argument, and past whatever factors do
        not depend on its second. None if there is nothing to take it through."""
        arithmetic, (num, den) = simplifier.arithmetic, parts(args[0])
        kernels, variables = kernels_of(args[0]), kernels_of(args[1])
        moving = frozenset([k for v in variables for k in kernels if self.depends(k, v)])
        groups = forms.collect(num, moving)
        outside = reduce(arithmetic.gcd, forms.collect(den, moving).values(), cast(Form, 0))
        if list(groups.values()) == [1] and outside == 1:
            return None
        inside, rest = forms.exact_quotient(den, outside), args[1:]
        images = [simplifier.on_term((name, powers, inside, rest)) for powers in groups]
        total = arithmetic.sum_of_products(list(map(scalar, groups.values())), images)
        return arithmetic.divide(total, scalar(outside))

    def variants(self, rule: Rule) -> Iterator[Rule]:
        """A rule for a symmetric operator, with its arguments in every order; its own is last."""
        if rule.divisor:
            yield rule
            return
        (target, power), rest = rule.factors[0], rule.factors[1:]
        has = self._symmetry(target.name) if isinstance(target, Applied) else ()
        if (
            isinstance(target, Applied)
            and isinstance(power, int)
            and len(target.args) <= _MOST_PERMUTED
        ):
            orders = list(permutations(range(len(target.args))))[1:]
            for order in orders if SYMMETRIC in has or ANTISYMMETRIC in has else ():
                permuted = Applied(target.name, tuple([target.args[n] for n in order]))
                sign = parity(order) ** power if ANTISYMMETRIC in has else 1
                yield rule.varied(((permuted, power), *rest), _scaled(rule, sign))
        yield rule

    def _symmetry(self, name: str) -> Container[str]:
        if name == DOT or (name == EPSILON and self.vectors and name not in self.vectors.taken):
            return [SYMMETRIC if name == DOT else ANTISYMMETRIC]
        return self.properties.get(name, ())


def _scaled(rule: Rule, sign: int) -> Replace:
    def replacement(bound: Bindings) -> Scalar | None:
        image = rule.replacement(bound)
        return image and Arithmetic().multiply(sign, image)

    return replacement
