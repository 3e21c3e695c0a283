"""What the switches and declarations in force mean for arithmetic."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar
from engine.functions.floats import to_floats
from engine.functions.gaussian import cancelled
from engine.reduce.runtime import fourier
from engine.rules.ordered import OrderedArithmetic

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class Conventions:
    """Made afresh whenever a switch or a declaration changes."""

    def __init__(self, evaluator: Evaluator) -> None:
        settings, declarations = evaluator.settings, evaluator.declarations
        self._evaluator = evaluator
        self._is_complex = settings.is_on("COMPLEX")
        self._rounds = settings.rounds
        self.has_vectors = bool(declarations.vectors)
        self.has_domain = self._is_complex or self._rounds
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
        return fourier.series_arithmetic(found, evaluator) if evaluator.angles else found

    def in_domain(self, value: Scalar) -> Scalar:
        """A settled value, in the numbers that COMPLEX and ROUNDED ask for."""
        if self._is_complex:
            value = cancelled(value, self._evaluator.simplifier)
        return to_floats(value, self.arithmetic) if self._rounds else value
