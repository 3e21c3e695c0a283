"""What the switches and declarations in force mean for arithmetic."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Quotient, Scalar, kernels_of, size_of
from engine.forms.unexpanded import Unexpanded, UnexpandingArithmetic
from engine.forms.values import Compound, Value
from engine.functions.floats import to_floats
from engine.functions.gaussian import cancelled
from engine.printing.listing import arrange
from engine.printing.regrouping import SMALL, in_factors
from engine.reduce.runtime import fourier
from engine.reduce.runtime.tables import KERNEL_ORDER
from engine.rules.ordered import OrderedArithmetic

if TYPE_CHECKING:
    from engine.algebra.domains import Domain
    from engine.reduce.runtime.evaluator import Evaluator


class Conventions:
    """Made afresh whenever a switch or a declaration changes."""

    def __init__(self, evaluator: Evaluator) -> None:
        settings, declarations = evaluator.settings, evaluator.declarations
        self._evaluator = evaluator
        self._is_complex = settings.is_on("COMPLEX")
        self._rounds = settings.rounds
        self._expands, self._joins = settings.is_on("EXP"), settings.is_on("MCD")
        self.has_vectors = bool(declarations.vectors)
        self.modulus = settings.modulus
        self.has_rule_for_abs = "ABS" in evaluator.book.called
        self._expansions = self._wanted_expansions()
        self.has_domain = bool(self._is_complex or self._rounds or self.modulus or self._expansions)
        # Whether sums of polynomials, and multiples, need nothing done that their parts did not.
        self.is_linear = not (self.has_domain or self.has_vectors or evaluator.angles)
        self.arithmetic = self._arithmetic()

    def _arithmetic(self) -> Arithmetic:
        evaluator = self._evaluator
        declarations, storage = evaluator.declarations, evaluator.interpreter.machine.storage
        found = evaluator.settings.arithmetic(evaluator.book.limits, declarations.weights, storage)
        found.functions = evaluator.calls.functions_in_force()
        found.fractions = self._rounds or evaluator.settings.is_on("RATIONAL")
        if self.has_vectors or declarations.noncommuting:
            found = OrderedArithmetic(found, declarations, evaluator.traced)
        is_plain = type(found) is Arithmetic and not (found.limits or evaluator.angles)
        if is_plain and not (self._expands and self._joins):
            return UnexpandingArithmetic(found, self._expands, self._joins)
        return fourier.series_arithmetic(found, evaluator) if evaluator.angles else found

    def _wanted_expansions(self) -> list[str]:
        """The functions of `algebra.expansions` that are to be applied, in turn."""
        is_on = self._evaluator.settings.is_on
        wanted = {
            "with_powers_split": not is_on("PRECISE"),
            "with_absolute_values": is_on("PRECISE") and self.has_rule_for_abs,
            "with_logs_expanded": is_on("EXPANDLOGS") and not is_on("COMBINELOGS"),
            "with_logs_combined": is_on("COMBINELOGS"),
            "rationalized": is_on("RATIONALIZE"),
        }
        return list(filter(wanted.get, wanted))

    @cached_property
    def domain(self) -> Domain:
        """The numbers and the order of kernels that the algebra of polynomials is to use."""
        from engine.algebra import domains

        settings, arithmetic = self._evaluator.settings, self.arithmetic
        order, is_rational = settings.declared(KERNEL_ORDER), settings.is_on("RATIONAL")
        if self.modulus:
            from engine.algebra.modular import Modular

            return Modular(arithmetic, order, self.modulus, settings.is_on("BALANCED_MOD"))
        if settings.is_on("ROUNDED"):
            from engine.algebra.rounded import Rounded

            return Rounded(arithmetic, order)
        if self._is_complex:
            from engine.algebra.gaussian import Gaussian, GaussianRationals

            return (GaussianRationals if is_rational else Gaussian)(arithmetic, order)
        kind = domains.Rationals if is_rational or self._rounds else domains.Domain
        return kind(arithmetic, order)

    def with_integers_reduced(self, value: Value) -> Value:
        """For MODULAR. One in a list of other things may be a count, as FACTORIZE's are."""
        if not isinstance(value, Compound):
            return self.domain.normal(value) if isinstance(value, int) else value
        is_mixed = value.kind == "list" and not all(isinstance(item, int) for item in value.items)
        items = [
            item if is_mixed and isinstance(item, int) else self.with_integers_reduced(item)
            for item in value.items
        ]
        return Compound(value.kind, tuple(items), value.columns)

    def displayed(self, value: Scalar) -> Scalar:
        """A value with the form that EXP and MCD ask for. Some operators leave none to keep."""
        settings = self._evaluator.settings
        if isinstance(value, Unexpanded):
            if (self._expands and self._joins) or settings.is_on("FACTOR"):
                return value.unwritten()
        elif type(value) is not Quotient:
            return value
        if self._expands or size_of(value) > SMALL:
            return value
        style = settings.style(value)
        factorised = in_factors(value, style)
        return min(value, factorised, key=lambda each: arrange(each, style).size)

    def in_domain(self, value: Scalar) -> Scalar:
        """A settled value, in the numbers and the form that the switches ask for."""
        for name in self._expansions if kernels_of(value) else ():
            from engine.algebra import expansions

            value = getattr(expansions, name)(value, self._evaluator.simplifier)
        if self.modulus:
            return self.domain.normal(value)
        if self._is_complex:
            value = cancelled(value, self._evaluator.simplifier)
        return to_floats(value, self.arithmetic) if self._rounds else value
