"""Rules for products of factors that do not commute. They apply to neighbours in a word."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial
from engine.forms.quotient import Scalar, as_kernel, kernels_of
from engine.rules.book import Factor, Rule
from engine.rules.declarations import Declarations
from engine.rules.matching import bindings, may_match
from engine.rules.ordered import WORD, word
from engine.rules.patterns import Applied, Bindings, Free, Pattern
from engine.rules.shapes import Shapes

_BEFORE, _AFTER = " before", " after"


class _Run(NamedTuple):
    """One factor several times over. A `whole` run leaves no like neighbour on either side."""

    target: Kernel | Pattern
    power: int | str
    whole: bool

    def end(self, letters: Sequence[Kernel], start: int) -> int | None:
        """The place after the run, if it may begin at a place."""
        first, end = letters[start], start + 1
        if not may_match(self.target, first):
            return None
        while end < len(letters) and letters[end] is first:
            end += 1
        count = self.power if isinstance(self.power, int) else max(end - start, 2)
        is_whole = start + count == end and (not start or letters[start - 1] is not first)
        return None if start + count > end or (self.whole and not is_whole) else start + count


class Stretch(Applied):
    """Some runs, one after another, anywhere in a word. No two of them share a power."""

    runs: Sequence[_Run] = ()

    def found_in(self, of: Kernel, shapes: Shapes) -> Iterator[Bindings]:
        letters = [next(iter(kernels_of(arg))) for arg in of.args]
        factors = [(run.target, run.power) for run in self.runs]
        for start in range(len(letters) - 1):
            taken = self._taken(letters, start)
            for bound in bindings(factors, taken, {}, shapes) if taken else ():
                end = start + sum(n for _, n in taken)
                yield {**bound, _BEFORE: word(of.args[:start]), _AFTER: word(of.args[end:])}

    def _taken(self, letters: Sequence[Kernel], start: int) -> Monomial:
        taken: Monomial = ()
        for run in self.runs:
            is_new = start < len(letters) and not (taken and taken[-1][0] is letters[start])
            if not is_new or (end := run.end(letters, start)) is None:
                return ()
            taken, start = (*taken, (letters[start], end - start)), end
        return taken


def can_apply_early(rules: Sequence[Rule]) -> bool:
    """Whether there are rules for words, and none waits for a whole power."""
    stretches = [target for rule in rules if isinstance(target := rule.factors[0][0], Stretch)]
    return bool(stretches) and not any(run.whole for each in stretches for run in each.runs)


def for_words(rule: Rule, declarations: Declarations, arithmetic: Callable[[], Arithmetic]) -> Rule:
    """A rule for a product of NONCOM factors as one for words. Any other is left as it is."""
    factors = [each for factor in rule.factors for each in _spelt_out(*factor)]
    ordered = [_is_letter(target, declarations) for target, _ in factors]
    if not any(ordered) or (len(factors) == 1 and factors[0][1] == 1):
        return rule
    if rule.divisor or any(
        not is_letter and not isinstance(target, Free)
        for is_letter, (target, _) in zip(ordered, factors, strict=True)
    ):
        cause = "a left side cannot mix factors that commute with those that do not"
        raise AlgebraError(f"REPLACEMENT FOR {rule.label} NOT ALLOWED", cause)

    def replacement(bound: Bindings) -> Scalar | None:
        image = rule.replacement({k: v for k, v in bound.items() if k not in (_BEFORE, _AFTER)})
        return image and arithmetic().product([bound[_BEFORE], image, bound[_AFTER]])

    stretch = Stretch(WORD, ())
    stretch.runs = [_Run(target, n, rule.exact or isinstance(n, str)) for target, n in factors]
    return Rule(((stretch, 1),), replacement, rule.label)


def _spelt_out(target: Kernel | Pattern, power: int | str) -> list[Factor]:
    if isinstance(target, Kernel) and target.name == WORD:
        runs = groupby(map(as_kernel, target.args))
        return [(letter, len(list(run))) for letter, run in runs if letter]
    return [(target, power)]


def _is_letter(target: Kernel | Pattern, declarations: Declarations) -> bool:
    if isinstance(target, Kernel):
        return declarations.is_letter(target)
    if isinstance(target, Applied):
        inside = any(_is_letter(arg, declarations) for arg in target.args)
        return inside or target.name in declarations.noncommuting
    return False
