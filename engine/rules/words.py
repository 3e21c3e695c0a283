"""Rules for products of factors that do not commute. They apply to neighbours in a word.

Putting a word in order goes through many others, so words are rewritten as plain tuples, and only
those that are left at the end become kernels.
"""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError, EndlessError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.quotient import Scalar, kernels_of, parts
from engine.rules.book import Factor, Rule
from engine.rules.declarations import Declarations
from engine.rules.matching import bindings, portions
from engine.rules.ordered import WORD, Letters, check_length, letters_of, word_of
from engine.rules.patterns import Applied, Free, Pattern

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

Words: TypeAlias = dict[Letters, Scalar]  # each with its coefficient


class WordRewriter:
    """What is found is kept only while nothing changes. The simplifier remembers whole words."""

    def __init__(self, simplifier: Simplifier) -> None:
        self._simplifier = simplifier
        self._version = simplifier.memory.now
        self._words: dict[Letters, Words | None] = {}  # None while one is being rewritten
        self._windows: dict[tuple[Rule, Monomial], tuple[Monomial, Words] | None] = {}

    def image(self, word: Kernel) -> Scalar | None:
        memory, arithmetic = self._simplifier.memory, self._simplifier.arithmetic
        if self._version is not memory.now:
            self._version, self._words, self._windows = memory.now, {}, {}
        found = self._rewritten(letters_of(word))
        if letters_of(word) in found and len(found) == 1:
            return None
        return arithmetic.sum_of_products(list(map(word_of, found)), list(found.values()))

    def _rewritten(self, letters: Letters, read: int = 0) -> Words:
        """No rule ends in a run that closes before `read` letters."""
        words = self._words
        if letters not in words:
            check_length(len(letters))
            words[letters] = None
            try:
                words[letters] = self._after_first_rule(letters, read)
            finally:
                if words[letters] is None:
                    del words[letters]
        if (found := words[letters]) is None:
            raise EndlessError("the rules for factors that do not commute bring a product back")
        return found

    def _after_first_rule(self, letters: Letters, read: int) -> Words:
        """The first rule is that which is complete soonest, as the word is read."""
        runs, end = tuple([(letter, len(list(run))) for letter, run in groupby(letters)]), 0
        for last, (_, count) in enumerate(runs):
            end += count
            for rule in self._simplifier.book.words if end >= read else ():
                window = runs[max(last + 1 - len(rule.factors), 0) : last + 1]
                if (rule, window) not in self._windows:
                    self._windows[rule, window] = self._replacement(rule, window)
                if found := self._windows[rule, window]:
                    taken, image = found
                    stop = end - count + taken[-1][1]
                    return self._spliced(
                        letters[: stop - sum([n for _, n in taken])], image, letters[stop:]
                    )
        return {letters: 1}

    def _replacement(self, rule: Rule, window: Monomial) -> tuple[Monomial, Words] | None:
        """What a rule takes of some runs, of which only the outer two may keep anything."""
        simplifier, fits = self._simplifier, len(window) == len(rule.factors)
        taken = portions(rule.factors, window, rule.exact) if fits else None
        if not taken or taken[1:-1] != window[1:-1]:
            return None
        for bound in bindings(rule.factors, taken, {}, simplifier.shapes):
            with simplifier.applying(rule, taken):
                image = simplifier.replacement(rule, bound)
            if image is not None:
                return taken, self._as_words(image)
        return None

    def _as_words(self, value: Scalar) -> Words:
        simplifier, (num, den) = self._simplifier, parts(value)
        letters = frozenset(filter(simplifier.declarations.is_letter, kernels_of(value)))
        return {
            letters_of(powers[0][0]) if powers else (): simplifier.arithmetic.quotient(rest, den)
            for powers, rest in forms.collect(num, letters).items()
        }

    def _spliced(self, before: Letters, image: Words, after: Letters) -> Words:
        arithmetic, total = self._simplifier.arithmetic, Words()
        for middle, factor in image.items():
            found = self._rewritten(before + middle + after, len(before))
            if factor == 1 and len(image) == 1:
                return found
            for letters, coefficient in found.items():
                term = coefficient if factor == 1 else arithmetic.multiply(factor, coefficient)
                total[letters] = arithmetic.add(total[letters], term) if letters in total else term
        return {letters: coefficient for letters, coefficient in total.items() if coefficient}


def can_apply_early(rules: tuple[Rule, ...]) -> bool:
    """Whether there are rules for words, and none waits for a whole power."""
    waits = (rule.exact or isinstance(n, str) for rule in rules for _, n in rule.factors)
    return bool(rules) and not any(waits)


def for_words(rule: Rule, declarations: Declarations) -> Rule | None:
    """A rule for a product of NONCOM factors with those in a row, or None for any other rule."""
    factors = [each for factor in rule.factors for each in _spelt_out(*factor)]
    ordered = [_is_letter(target, declarations) for target, _ in factors]
    if not any(ordered) or (len(factors) == 1 and factors[0][1] == 1):
        return None
    if rule.divisor or any(
        not is_letter and not isinstance(target, Free)
        for is_letter, (target, _) in zip(ordered, factors, strict=True)
    ):
        cause = "a left side cannot mix factors that commute with those that do not"
        raise AlgebraError(f"REPLACEMENT FOR {rule.label} NOT ALLOWED", cause)
    return rule.varied(tuple(factors))


def _spelt_out(target: Kernel | Pattern, power: int | str) -> list[Factor]:
    if isinstance(target, Kernel) and target.name == WORD:
        return [(letter, len(list(run))) for letter, run in groupby(letters_of(target))]
    return [(target, power)]


def _is_letter(target: Kernel | Pattern, declarations: Declarations) -> bool:
    if isinstance(target, Kernel):
        return declarations.is_letter(target)
    if isinstance(target, Applied):
        inside = any(_is_letter(arg, declarations) for arg in target.args)
        return inside or target.name in declarations.noncommuting
    return False
