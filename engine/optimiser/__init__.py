"""Cheap code: values as assignments that take few operations, in no particular language.

`horner` nests each polynomial into a `graph` that holds equal sums once, `sharing` finds the pairs
of factors and of terms that recur, and `schedule` names what is used twice. Whichever process
prints code runs it.
"""

from engine.optimiser.schedule import Schedule, operations, optimised

__all__ = ["Schedule", "operations", "optimised"]
