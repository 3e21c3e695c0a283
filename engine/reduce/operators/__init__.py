"""The system's operators, by subject. Importing a module enters its operators in the table."""

from engine.reduce.operators import (
    calculus,
    equations,
    fourier,
    integrals,
    lists,
    matrices,
    numbers,
    parts,
    polynomials,
    session,
)
from engine.reduce.operators.table import MANY, OPERATORS, is_transient

__all__ = [
    "MANY",
    "OPERATORS",
    "calculus",
    "equations",
    "fourier",
    "integrals",
    "is_transient",
    "lists",
    "matrices",
    "numbers",
    "parts",
    "polynomials",
    "session",
]
